package org.almin.core.internal.alm;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.almin.api.Derivatives;
import org.almin.api.InnerMinimizer;
import org.almin.api.Options;
import org.almin.api.Problem;
import org.almin.api.Search;
import org.almin.api.Stop;
import org.almin.api.Task;
import org.almin.core.internal.guard.LenientTask;
import org.almin.numerics.internal.Dense;

/** The rounds and the three phases of Cho et al., section 3.1.3. */
final class AlmSearch implements Search {
    /** Below this the penalty swamps the objective in double precision. */
    private static final double SMALLEST_MU = 1e-16;

    /** Rounds of phase 1 in a row that may leave the violation as it was before the problem counts as infeasible. */
    private static final int MOST_IDLE_ROUNDS = 8;

    /** A round that leaves more than this share of the violation is stuck. */
    private static final double STUCK = 0.7;

    /** After so many of those in a row, a rescaled violation of {@link #ACCEPTABLE} times eta will do. */
    private static final int MOST_STUCK_ROUNDS = 3;

    private static final double ACCEPTABLE = 100;

    /** In its own units, a constraint holds to this many eta. */
    private static final double OWN_UNITS = 10;

    private final Task task;
    private final String limit;
    private final AugmentedFunction function;
    private final Search minimizer;
    private final boolean usesMultipliers;
    private final boolean plain;
    private final boolean relativeEta;
    private final double mu0;
    private final double tauMu;
    private final double finalEta;
    private final double alpha;
    private final double gamma;
    private final double beta0;
    private final double beta;
    private final double lambda0;
    private final double precision;
    private final int rounds;
    private final double[] previous;

    AlmSearch(Task task, Options options, InnerMinimizer inner, boolean usesMultipliers) {
        this.task = task;
        this.usesMultipliers = usesMultipliers;
        plain = options.get(AlmOptions.PLAIN);
        relativeEta = options.get(AlmOptions.RELATIVE_ETA);
        mu0 = options.get(AlmOptions.MU0);
        tauMu = options.get(AlmOptions.TAU_MU);
        finalEta = options.get(AlmOptions.ETA);
        alpha = options.get(AlmOptions.ALPHA);
        gamma = options.get(AlmOptions.GAMMA);
        beta0 = options.get(AlmOptions.BETA0);
        beta = options.get(AlmOptions.BETA);
        lambda0 = options.get(AlmOptions.LAMBDA0);
        precision = options.get(AlmOptions.PRECISION);
        rounds = options.get(AlmOptions.ROUNDS);
        limit = "the option rounds is " + rounds;
        function = new AugmentedFunction(task, plain);
        previous = new double[task.problem().dimension()];
        Problem.Builder subproblem = Problem.builder().errorDef(precision);
        task.problem().parameters().forEach(subproblem::parameter);
        minimizer = inner.open(subproblem.build(Derivatives.SECOND, this::function));
    }

    @Override
    public Stop run(double[] x) {
        function.mu = mu0;
        if (!function.reset(x, lambda0)) {
            return Stop.NOT_FINITE;
        }
        double lastViolation = function.violation(x);
        double lastObjective = Double.NaN;
        // The tolerance eta_k in units of the final one, which may follow the mass scale from round to round.
        double looseness = alpha * Math.pow(Math.min(mu0, gamma), beta0);
        int idleRounds = 0;
        int stuckRounds = 0;
        for (int round = 0; round < rounds && function.mu > SMALLEST_MU; round++) {
            Dense.copy(x, previous);
            Stop inner = minimizer.run(x);
            double violation = function.violation(x);
            if (inner == Stop.NOT_FINITE && Arrays.equals(x, previous)) {
                return inner;
            }
            double unit = relativeEta ? finalEta * Math.max(1, Math.sqrt(Math.abs(function.objective()))) : finalEta;
            boolean ranAway = !plain && violation > 100 * Math.max(1, lastViolation);
            stuckRounds = violation > STUCK * lastViolation ? stuckRounds + 1 : 0;
            // Where new multipliers do not lower the violation, a stiffer penalty must.
            boolean updates = usesMultipliers && violation < looseness * unit && (plain || stuckRounds < 2);
            int phase = isFeasible(violation, unit, stuckRounds) ? 3 : updates ? 2 : 1;
            task.countIteration();
            observe(x, phase, Math.max(1, looseness) * unit, violation);
            if (phase == 3 && !plain && function.sharpen(precision)) {
                lastObjective = Double.NaN;
            } else if (phase == 3) {
                if (plain || inner == Stop.CONVERGED) {
                    return converged(unit);
                }
                if (Math.abs(function.scaledObjective() - lastObjective) <= precision) {
                    return Stop.STALLED;
                }
                lastObjective = function.scaledObjective();
            } else if (phase == 2) {
                function.updateMultipliers();
                looseness *= Math.pow(Math.min(function.mu, 0.5), beta);
            } else {
                function.mu *= tauMu;
                looseness = alpha * Math.pow(gamma * function.mu, beta);
            }
            if (ranAway) {
                // The penalty was too weak to hold an objective that falls without bound off the constraints.
                Dense.copy(previous, x);
                continue;
            }
            idleRounds = phase == 1 && Math.abs(violation - lastViolation) < 1e-3 * violation && function.mu < 1e-4
                    ? idleRounds + 1
                    : 0;
            if (idleRounds == MOST_IDLE_ROUNDS) {
                break;
            }
            lastViolation = violation;
        }
        function.violation(x);
        boolean exhausted = idleRounds == MOST_IDLE_ROUNDS || function.mu <= SMALLEST_MU;
        if (!exhausted) {
            task.reportMessage(limit);
            return Stop.BUDGET;
        }
        return function.breaksConstraints(100 * finalEta) ? Stop.INFEASIBLE : Stop.STALLED;
    }

    private AugmentedFunction function() {
        return function;
    }

    /**
     * Rescaling must not let a constraint with large values off lightly, so it holds to 10 eta in its own units too. Where the rounds
     * get no further, the problem's own tolerance is enough.
     */
    private boolean isFeasible(double violation, double eta, int stuckRounds) {
        if (plain) {
            return violation < eta;
        }
        double unscaled = function.unscaledViolation();
        return (violation < eta && unscaled <= OWN_UNITS * eta)
                || (stuckRounds >= MOST_STUCK_ROUNDS
                        && violation < ACCEPTABLE * eta
                        && unscaled <= task.problem().tolerance());
    }

    /** The tolerance that is reported follows from the options alone, and never from what was reached. */
    private Stop converged(double eta) {
        if (task instanceof LenientTask lenient) {
            lenient.reportTolerance(plain ? eta : OWN_UNITS * eta);
        }
        task.reportWeights(function.estimatedWeights());
        return Stop.CONVERGED;
    }

    private void observe(double[] x, int phase, double eta, double violation) {
        if (task.isObserved()) {
            Map<String, Double> details = new HashMap<>(
                    Map.of("phase", (double) phase, "mu", function.mu, "eta", eta, "violation", violation));
            for (int i = 0; i < task.problem().constraints().size(); i++) {
                details.put("lambda" + (i + 1), function.multiplier(i));
            }
            task.observe(x, function.objective(), details);
        }
    }
}

package org.almin.core.internal.claims;

import java.util.Arrays;
import java.util.Optional;
import org.almin.api.Derivatives;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.core.internal.guard.Context;
import org.almin.core.internal.guard.GuardedTask;
import org.almin.core.internal.guard.Meter;
import org.almin.core.internal.guard.Reduction;
import org.almin.core.internal.result.RunResult;
import org.almin.core.internal.result.RunResult.Fault;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;
import org.jspecify.annotations.Nullable;

/** Checks a backend's claim that a point is a minimum, or that no point is feasible. */
public final class ClaimCheck {
    /** A point may be lower than a minimum by this many errordefs, which is ten times Migrad's goal. */
    private static final double MARGIN = 1e-3;

    /** And by this share of the value, since a large one cannot meet an absolute accuracy. */
    private static final double RELATIVE_MARGIN = 1e-9;

    /** And by this multiple of the noise, and of what the constraints' tolerance is worth. */
    private static final double SAFETY = 10;

    /** That tolerance is worth at most this share of the value, so that inflated weights excuse nothing. */
    private static final double MOST_WORTH = 1e-3;

    /** A violation that changes by less than this share over a step is flat. */
    private static final double FLAT = 1e-6;

    /** A check may take this many calls for each that the search took. */
    private static final int CALLS_PER_SEARCH_CALL = 2;

    /** However short the search was, the check may visit this many neighbours, and {@link #VISITS_PER_PARAMETER} more. */
    private static final int VISITS = 50;

    /** Two for each side of an axis. */
    private static final int VISITS_PER_PARAMETER = 4;

    /** Where derivatives tell nothing, each step along a crease or a valley takes line searches, and this many times the visits are added. */
    private static final int WITHOUT_DERIVATIVES = 16;

    /** Whether the problem was asked for a proof of the last claim, and whether it had one. */
    public boolean askedForProof;

    public boolean proved;

    private final Context context;
    private final Reduction reduction;
    private final GuardedTask task;
    private final Problem problem;
    private final Probe probe;
    private final Valleys valleys;
    private final Optimality optimality;
    private final Noise noise;
    private final Relation[] relations;
    private final double[] steps;
    private final double[] point;
    private final double[] rows;
    private final double[] nearby;

    /** The calls of the run that were not those of a check. */
    private long searchCalls;

    private long callsAfterCheck;

    public ClaimCheck(Context context, Reduction reduction, GuardedTask task) {
        this.context = context;
        this.reduction = reduction;
        this.task = task;
        problem = task.problem();
        probe = new Probe(task);
        valleys = new Valleys(task, probe);
        optimality = new Optimality(task);
        noise = new Noise(task);
        relations = Scales.rowRelations(problem);
        steps = Scales.steps(problem);
        point = new double[steps.length];
        rows = new double[relations.length];
        nearby = new double[relations.length];
    }

    /** Begins a run. */
    public void reset() {
        searchCalls = 0;
        callsAfterCheck = 0;
    }

    /** Books the calls from now on as those of a check, and limits them in proportion to the search. */
    private void begin() {
        searchCalls += task.counter.calls - callsAfterCheck;
        context.meter().checking = true;
        task.allow(allowance());
    }

    private <T> T end(T found) {
        callsAfterCheck = task.counter.calls;
        context.meter().checking = false;
        return found;
    }

    private long allowance() {
        return CALLS_PER_SEARCH_CALL * searchCalls + callsPerVisit() * visits();
    }

    /** Under constraints a neighbour must be moved back onto them, which takes a Jacobian and a second call. */
    private long callsPerVisit() {
        return rows.length == 1 ? 1 : 2 + task.callsPerJacobian();
    }

    private long visits() {
        return VISITS + (long) VISITS_PER_PARAMETER * steps.length;
    }

    /** Writes the value and the violation of a claimed minimum. If it finds a lower point, it moves {@code x} there. */
    public Fault ofMinimum(double[] x, RunResult outcome) {
        begin();
        return end(testMinimum(x, outcome));
    }

    private Fault testMinimum(double[] x, RunResult outcome) {
        if (!reduction.isWithinLimits(x)) {
            return Fault.BAD_POINT;
        }
        boolean known = task.bestValue < Double.POSITIVE_INFINITY && Arrays.equals(x, task.bestPoint);
        outcome.value = known ? task.bestValue : task.value(x);
        outcome.violation = known ? task.bestViolation : task.lastViolation;
        if (Double.isInfinite(outcome.value)) {
            return Fault.BAD_POINT;
        }
        if (outcome.violation > task.tolerance) {
            if (!task.holdsWithinRounding(x)) {
                return Fault.BROKEN_CONSTRAINT;
            }
            double[] polished = x.clone();
            double value = probe.polish(polished);
            if (Double.isNaN(value)) {
                return Fault.ROUNDED_CONSTRAINT;
            }
            Dense.copy(polished, x);
            outcome.value = value;
            outcome.violation = task.lastViolation;
        }
        if (Scales.hasRunAway(x, steps)) {
            return Fault.RUNAWAY;
        }
        askedForProof = true;
        proved = context.evaluator().certifies(reduction.external(x), task.weights);
        if (proved) {
            return Fault.NONE;
        }
        return task.edm > task.edmGoal ? Fault.EDM_ABOVE_GOAL : ofNeighbours(x, outcome);
    }

    private Fault ofNeighbours(double[] x, RunResult outcome) {
        double value = outcome.value;
        double margin = margin(value);
        probe.begin(x, value, margin);
        boolean checks = context.meter().settings.checks();
        if (checks
                && context.depth()
                        > 0) { // The handler's own claim is checked in full, so its rounds need only a glance.
            probe.alongAxes(false);
        } else if (checks && x.length > 0 && context.meter().couldBeAnswer(value)) {
            boolean expanded = problem.hasGradients() && canExpand(x);
            if (expanded && task.wrongRow < 0 && hasWrongSlope(x)) {
                return Fault.WRONG_DERIVATIVE;
            }
            explore(x, value, margin, expanded);
        }
        // Unlike the neighbours, the points that the backend saw may use all the slack of the constraints.
        boolean seenLower =
                task.bestViolation <= problem.tolerance() && task.bestValue < value - margin - worthOfTolerance();
        if (seenLower || probe.lowest < value - margin) {
            Dense.copy(seenLower && task.bestValue < probe.lowest ? task.bestPoint : probe.lowestPoint, x);
            return Fault.LOWER_POINT;
        }
        outcome.endless = probe.endless < 0 ? -1 : reduction.unlimitedIndex(probe.endless);
        if (context.depth() == 0 && outcome.violation <= problem.tolerance()) {
            context.meter().confirm(value, margin);
        }
        return Fault.NONE;
    }

    private boolean canExpand(double[] x) {
        return task.affords(optimality.mostCalls()) && optimality.expand(x);
    }

    /** Noise spoils the differences and not the derivative, so it excuses a mismatch. */
    private boolean hasWrongSlope(double[] x) {
        int row = optimality.wrongRow(x);
        if (row < 0 || !problem.derivatives(row).includes(Derivatives.FIRST) || task.noise() > 0 || findsNoise(x)) {
            return false;
        }
        task.distrustDerivatives(row);
        return true;
    }

    /** Tries the cheapest tests first, and stops once the point is shown to be a minimum or not to be one. */
    private void explore(double[] x, double value, double margin, boolean expanded) {
        // A Hessian from values is dear. It is not worth repeating the backend's unless it can spare projections.
        boolean wanted = rows.length > 1 || !task.hasCovariance;
        boolean curved = (expanded || (wanted && canExpand(x))) && optimality.curve(x, margin);
        if (curved && rows.length > 1 && optimality.isStrictMinimum(margin)) {
            // A problem that offers starts finds what lies beyond a point of inflection from those.
            if (!context.evaluator().offersStarts() && optimality.isNearlyFlat(margin)) {
                probe.bothWays(optimality.downward);
            }
            return;
        }
        if (curved && optimality.curvesDown()) {
            probe.bothWays(optimality.downward);
        }
        boolean sloping = curved && optimality.hasNewtonStep(margin);
        if (sloping) {
            probe.backtrack(optimality.newtonStep);
        }
        // Once exact derivatives have shown a stationary point, only terms of higher order can refute it, and a few
        // walks show those.
        boolean stationary = curved && !sloping && optimality.isSmooth() && task.callsPerJacobian() == 0;
        if (stationary) {
            task.allow(visits());
        }
        if (rows.length > 1 && probe.lowest >= value - margin) {
            probe.downhill();
        }
        if (probe.lowest >= value - margin) {
            probe.betweenAxes();
            probe.alongAxes(true);
        }
        // Pieces declare their creases, and the search downhill has followed those.
        if (probe.lowest >= value - margin && problem.pieces() == 1) {
            boolean exact = curved && task.callsPerJacobian() == 0;
            task.allow(allowance());
            boolean sharp = !stationary && valleys.isSharp(x, value);
            task.allow(exact && !sharp ? visits() / 2 : allowance() + WITHOUT_DERIVATIVES * callsPerVisit() * visits());
            valleys.follow(x, value, margin, sharp, exact && !sharp ? optimality : null);
        }
    }

    /** Measures the noise of the values once in a run, and tells whether there is any. */
    public boolean findsNoise(double[] x) {
        Meter meter = context.meter();
        if (task.noiseMeasured || (context.depth() > 0 && !meter.noisy)) {
            return false;
        }
        boolean within = meter.checking;
        if (!within) {
            begin();
        }
        task.setNoise(noise.near(x));
        if (!within) {
            end(x);
        }
        meter.noisy |= task.noise() > 0;
        return task.noise() > 0;
    }

    /**
     * A search that gives up where the violation is flat, or still falls, has learned nothing about the constraints.
     * A problem that offers starts has chosen them to find feasible points, and is believed.
     */
    public Fault ofInfeasibility(double[] x) {
        begin();
        return end(testInfeasibility(x));
    }

    /**
     * Tells whether a claim that missed the constraints by rounding alone is the best that the run has. Far out, anything holds
     * within rounding. A problem that offers starts has scaled its constraints, so that large terms there mean a pole.
     */
    public boolean standsDespiteRounding(double[] x, double value) {
        return context.depth() == 0
                && !context.evaluator().offersStarts()
                && !Scales.hasRunAway(x, steps)
                && (task.bestViolation > task.tolerance || value <= task.bestValue + margin(value));
    }

    /** Says which linear constraints contradict each other, or returns null. A problem that offers starts has its own proofs. */
    public @Nullable Conflict contradiction() {
        if (context.depth() > 0
                || steps.length == 0
                || task.bestValue == Double.POSITIVE_INFINITY
                || context.meter().testedLinearity
                || context.evaluator().offersStarts()) {
            return null;
        }
        context.meter().testedLinearity = true;
        begin();
        KnownLinearity known = context.evaluator() instanceof KnownLinearity offered ? offered : row -> false;
        return end(Optional.ofNullable(new LinearConflict(task, known).near(task.bestPoint.clone())))
                .orElse(null);
    }

    private Fault testInfeasibility(double[] x) {
        if (context.depth() > 0
                || !context.meter().settings.checks()
                || x.length == 0
                || context.evaluator().offersStarts()
                || !task.affords(2 * x.length + 1)
                || Double.isInfinite(task.values(x, rows))) {
            return Fault.NONE;
        }
        boolean resists = false;
        for (int k = 0; k < 2 * x.length; k++) {
            Dense.copy(x, point);
            point[k / 2] += (k % 2 == 0 ? 1 : -1) * steps[k / 2];
            if (!reduction.isWithinLimits(point) || Double.isInfinite(task.values(point, nearby))) {
                resists = true;
                continue;
            }
            boolean rises = false;
            boolean falls = false;
            for (int row = problem.pieces(); row < rows.length; row++) {
                double before = relations[row].violation(rows[row]);
                double change = relations[row].violation(nearby[row]) - before;
                rises |= change > FLAT * before;
                falls |= before > problem.tolerance() && change < -FLAT * before;
            }
            if (falls && !rises) {
                return Fault.FLAT_VIOLATION;
            }
            resists |= rises;
        }
        return resists ? Fault.NONE : Fault.FLAT_VIOLATION;
    }

    /** How much lower another feasible point may be: by the tolerances of the objective and of the constraints. */
    private double margin(double value) {
        double worth = worthOfTolerance();
        double most = MOST_WORTH * (Math.abs(value) + problem.errorDef()) * task.tolerance / problem.tolerance();
        return MARGIN * problem.errorDef()
                + RELATIVE_MARGIN * Math.abs(value)
                + SAFETY * task.noise()
                + (worth < most ? worth : most);
    }

    private double worthOfTolerance() {
        double worth = 0;
        for (int row = problem.pieces(); row < task.weights.length; row++) {
            worth += SAFETY * task.tolerance * Math.abs(task.weights[row]);
        }
        return worth;
    }
}

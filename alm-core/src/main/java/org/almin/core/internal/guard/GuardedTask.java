package org.almin.core.internal.guard;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.almin.api.ConicForm;
import org.almin.api.Iteration;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Stop;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Derivator;
import org.almin.numerics.internal.Scales;
import org.jspecify.annotations.Nullable;

/** The task that a backend is given. It screens what is not finite, and keeps the best point and the reports. */
public final class GuardedTask implements LenientTask {
    /** The share of its terms to which a constraint can be computed, with room for some cancellation. */
    private static final double ROUNDING = 1e-11;

    public final CountingEvaluator counter;
    public final double[] bestPoint;
    public final double[] weights;
    public final double[] gradient;
    public final double[] covariance;
    public double bestValue;
    public double bestViolation;
    public double lastViolation;
    public double tolerance;
    public double edm;
    public double edmGoal;
    public boolean hasWeights;
    public boolean hasGradient;
    public boolean hasCovariance;
    public int badRow;
    public boolean noiseMeasured;

    /** The row whose supplied derivative the values have contradicted, or -1. */
    public int wrongRow;

    /** The backend's own words, or null. */
    public @Nullable String message;

    /** Why the task has ended the run, if that was for what a point showed. */
    public @Nullable Stop verdict;

    private final String backend;
    private final Context context;
    private final Reduction reduction;
    private final Problem problem;
    private final Derivator derivator;
    private final Relation[] relations;
    private final int pieces;
    private final double[] rows;
    private final double[] jacobian;
    private final Divergence divergence;
    private final long seed;
    private final int depth;
    private int iteration;
    private int counted;

    /** The count of calls up to which {@link #affords} says yes. */
    private long allowance;

    private double noise;

    /** Whether the evaluations are those of a difference, which must not begin another. */
    private boolean differencing;

    public GuardedTask(String backend, Reduction reduction, Context context, long seed) {
        this.seed = seed;
        depth = context.depth();
        this.backend = backend;
        this.context = context;
        this.reduction = reduction;
        problem = reduction.problem();
        counter = new CountingEvaluator(problem.newEvaluator(), depth == 0 ? context.meter() : null);
        divergence = new Divergence(reduction, counter);
        derivator = new Derivator(problem, counter, this::valuesForDifference);
        relations = Scales.relations(problem);
        pieces = problem.pieces();
        int n = problem.dimension();
        rows = new double[problem.rows()];
        weights = new double[rows.length];
        jacobian = new double[rows.length * n];
        bestPoint = new double[n];
        gradient = new double[context.covariance() ? n : 0];
        covariance = new double[context.covariance() ? n * n : 0];
    }

    public void reset(long budget) {
        counter.reset(budget);
        bestValue = Double.POSITIVE_INFINITY;
        bestViolation = Double.POSITIVE_INFINITY;
        badRow = -1;
        wrongRow = -1;
        iteration = 0;
        counted = 0;
        allowance = budget;
        verdict = null;
        divergence.reset();
        noise = 0;
        differencing = false;
        noiseMeasured = false;
        derivator.reset();
        forgetReports();
    }

    public void forgetReports() {
        tolerance = problem.tolerance();
        edm = Double.NaN;
        hasWeights = false;
        hasGradient = false;
        Arrays.fill(weights, 0);
        hasCovariance = false;
        message = null;
    }

    public boolean affords(int calls) {
        return counter.calls + calls <= allowance;
    }

    /** Lets a check have this many more calls, as far as the run's budget goes. */
    public void allow(long calls) {
        allowance = Math.min(counter.budget, counter.calls + calls);
    }

    /** Returns the calls of the value that one Jacobian takes. */
    public int callsPerJacobian() {
        return derivator.callsPerJacobian();
    }

    /** Returns the calls of the value that one Hessian takes at most. */
    public int callsPerHessian() {
        return derivator.callsPerHessian();
    }

    /** A backend that only shows its iterations to the observer has counted them too. */
    public int iterations() {
        return Math.max(counted, iteration);
    }

    @Override
    public void countIteration() {
        counted++;
    }

    @Override
    public long remainingCalls() {
        long own = counter.budget - counter.calls;
        GuardedTask handler = context.handler();
        return handler == null ? own : Math.min(own, handler.remainingCalls());
    }

    @Override
    public long seed() {
        return seed;
    }

    @Override
    public void reportMessage(String text) {
        message = text;
    }

    /** Takes differences for the rest of the run. */
    public void distrustDerivatives(int row) {
        wrongRow = row;
        derivator.useDifferences();
    }

    public void setNoise(double measured) {
        noise = measured;
        noiseMeasured = true;
        derivator.allowForNoise(measured / problem.errorDef());
    }

    @Override
    public double noise() {
        return noise;
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public double value(double[] x) {
        return values(x, rows);
    }

    @Override
    public double values(double[] x, double[] out) {
        counter.values(x, out);
        if (!screen(out, 1)) {
            lastViolation = Double.POSITIVE_INFINITY;
            return Double.POSITIVE_INFINITY;
        }
        double value = out[Dense.largest(out, pieces)];
        double violation = 0;
        for (int i = 0; i < relations.length; i++) {
            violation = Math.max(violation, relations[i].violation(out[pieces + i]));
        }
        lastViolation = violation;
        boolean bothFeasible = violation <= problem.tolerance() && bestViolation <= problem.tolerance();
        boolean lowest = value < bestValue;
        if (bothFeasible ? lowest : violation < bestViolation) {
            bestValue = value;
            bestViolation = violation;
            Dense.copy(x, bestPoint);
        }
        if (depth == 0 && bestViolation <= problem.tolerance() && (lowest || value == bestValue)) {
            haltIfDecisive(x, out, value, violation <= problem.tolerance());
        }
        return value;
    }

    /** Ends the run at a point that reaches the target, or shows that the objective has no lower bound. */
    private void haltIfDecisive(double[] x, double[] values, double value, boolean feasible) {
        if (feasible && value <= context.meter().settings.target()) {
            verdict = Stop.TARGET;
            throw counter.halt;
        }
        if (!differencing
                && divergence.isSuggestedBy(x, value, feasible)
                && (feasible || holdWithinRounding(x, values))
                && divergence.goesOnBeyond(x, values, value)) {
            verdict = Stop.UNBOUNDED;
            throw counter.halt;
        }
    }

    @Override
    public boolean gradient(double[] x, double[] gradient) {
        if (pieces > 1) {
            values(x, rows);
        }
        boolean finite = jacobian(x, jacobian);
        System.arraycopy(jacobian, Dense.largest(rows, pieces) * x.length, gradient, 0, x.length);
        return finite;
    }

    @Override
    public boolean jacobian(double[] x, double[] out) {
        derivator.jacobian(x, out);
        return screen(out, x.length);
    }

    @Override
    public boolean hessian(double[] x, double[] rowWeights, double[] hessian) {
        derivator.hessian(x, rowWeights, hessian);
        return Dense.isFinite(hessian);
    }

    @Override
    public boolean residualHessian(double[] x, double[] hessian) {
        derivator.residualHessian(x, hessian);
        return Dense.isFinite(hessian);
    }

    @Override
    public boolean isObserved() {
        return context.meter().observer != null;
    }

    @Override
    public void observe(double[] x, double value, Map<String, Double> details) {
        Meter meter = context.meter();
        if (meter.observer == null) {
            return;
        }
        long calls = depth == 0 ? meter.calls + counter.calls : counter.calls;
        counter.inProblem = true;
        meter.cancelled = !meter.observer.proceed(
                new Iteration(backend, depth, ++iteration, calls, value, reduction.freeValues(x), details));
        counter.inProblem = false;
        haltIfCancelled();
    }

    public void haltIfCancelled() {
        if (context.meter().cancelled) {
            throw counter.halt;
        }
    }

    @Override
    public void reportWeights(double[] reported) {
        System.arraycopy(reported, 0, weights, 0, weights.length);
        hasWeights = true;
    }

    @Override
    public void reportCovariance(double[] reported) {
        System.arraycopy(reported, 0, covariance, 0, covariance.length);
        hasCovariance = context.covariance() && Dense.isFinite(covariance);
    }

    @Override
    public void reportGradient(double[] reported) {
        System.arraycopy(reported, 0, gradient, 0, gradient.length);
        hasGradient = context.covariance() && Dense.isFinite(gradient);
    }

    @Override
    public boolean wantsCovariance() {
        return context.covariance();
    }

    @Override
    public void reportEdm(double estimate, double goal) {
        edm = estimate;
        edmGoal = goal;
    }

    @Override
    public void reportTolerance(double violation) {
        tolerance = Math.max(problem.tolerance(), violation);
    }

    /**
     * Tells whether every constraint holds to the tolerance or, if its terms are so large that rounding exceeds
     * that, to eleven digits of them.
     */
    public boolean holdsWithinRounding(double[] x) {
        values(x, rows);
        return holdWithinRounding(x, rows);
    }

    private boolean holdWithinRounding(double[] x, double[] values) {
        double violation = lastViolation;
        boolean holds = jacobian(x, jacobian);
        for (int i = 0; i < relations.length; i++) {
            double size = 0;
            for (int j = 0; j < x.length; j++) {
                size += Math.abs(jacobian[(pieces + i) * x.length + j] * x[j]);
            }
            holds &= relations[i].violation(values[pieces + i]) <= Math.max(tolerance, ROUNDING * size);
        }
        lastViolation = violation;
        return holds;
    }

    private void valuesForDifference(double[] x, double[] out) {
        differencing = true;
        values(x, out);
        differencing = false;
    }

    private boolean screen(double[] numbers, int perRow) {
        for (int i = 0; i < numbers.length; i++) {
            if (!(Math.abs(numbers[i]) <= Double.MAX_VALUE)) {
                badRow = i / perRow;
                return false;
            }
        }
        return true;
    }

    @Override
    public Optional<ConicForm> conicForm() {
        return reduction.isIdentity() ? context.evaluator().conicForm() : Optional.empty();
    }

    int depth() {
        return depth;
    }
}

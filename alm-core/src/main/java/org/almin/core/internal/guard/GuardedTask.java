package org.almin.core.internal.guard;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.almin.api.ConicForm;
import org.almin.api.Iteration;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Derivator;
import org.almin.numerics.internal.Scales;

/** The task that a backend is given. It screens what is not finite, and keeps the best point and the reports. */
public final class GuardedTask implements LenientTask {
    public final CountingEvaluator counter;
    public final double[] bestPoint;
    public final double[] weights;
    public final double[] covariance;
    public double bestValue;
    public double bestViolation;
    public double lastViolation;
    public double tolerance;
    public double edm;
    public double edmGoal;
    public boolean hasWeights;
    public boolean hasCovariance;
    public int badRow;
    public boolean noiseMeasured;

    /** The row whose supplied derivative the values have contradicted, or -1. */
    public int wrongRow;

    private final String backend;
    private final Context context;
    private final Reduction reduction;
    private final Problem problem;
    private final Derivator derivator;
    private final Relation[] relations;
    private final int pieces;
    private final double[] rows;
    private final double[] jacobian;
    private int iteration;
    private double noise;

    public GuardedTask(String backend, Reduction reduction, Context context) {
        this.backend = backend;
        this.context = context;
        this.reduction = reduction;
        problem = reduction.problem();
        counter = new CountingEvaluator(problem.newEvaluator());
        derivator = new Derivator(problem, counter, this::values);
        relations = Scales.relations(problem);
        pieces = problem.pieces();
        int n = problem.dimension();
        rows = new double[problem.rows()];
        weights = new double[rows.length];
        jacobian = new double[rows.length * n];
        bestPoint = new double[n];
        covariance = new double[context.covariance() ? n * n : 0];
    }

    public void reset(long budget) {
        counter.reset(budget);
        bestValue = Double.POSITIVE_INFINITY;
        bestViolation = Double.POSITIVE_INFINITY;
        badRow = -1;
        wrongRow = -1;
        iteration = 0;
        noise = 0;
        noiseMeasured = false;
        derivator.reset();
        forgetReports();
    }

    public void forgetReports() {
        tolerance = problem.tolerance();
        edm = Double.NaN;
        hasWeights = false;
        Arrays.fill(weights, 0);
        hasCovariance = false;
    }

    public boolean affords(int calls) {
        return counter.calls + calls <= counter.budget;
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
        if (bothFeasible ? value < bestValue : violation < bestViolation) {
            bestValue = value;
            bestViolation = violation;
            Dense.copy(x, bestPoint);
        }
        return value;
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
        long calls = context.depth() == 0 ? meter.calls + counter.calls : counter.calls;
        counter.inProblem = true;
        meter.cancelled = !meter.observer.proceed(
                new Iteration(backend, context.depth(), ++iteration, calls, value, reduction.freeValues(x), details));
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
        boolean holds = jacobian(x, jacobian);
        for (int i = 0; i < relations.length; i++) {
            double size = 0;
            for (int j = 0; j < x.length; j++) {
                size += Math.abs(jacobian[(pieces + i) * x.length + j] * x[j]);
            }
            holds &= relations[i].violation(rows[pieces + i]) <= Math.max(tolerance, 1e-11 * size);
        }
        return holds;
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
}

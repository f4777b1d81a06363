package org.almin.backend.migrad.internal;

import java.util.Map;
import org.almin.api.Derivatives;
import org.almin.api.Options;
import org.almin.api.Problem;
import org.almin.api.Search;
import org.almin.api.Stop;
import org.almin.api.Task;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;
import org.jspecify.annotations.Nullable;

/** The variable-metric iteration: step along -V g, update V, and stop when the EDM is small and V can be trusted. */
final class MigradSearch implements Search {
    /** Forward differences serve while the EDM is this many times its goal. */
    private static final double FAR = 100;
    /** Minuit's convention: the EDM's goal is this times tolerance times errordef. */
    private static final double EDM_PER_TOLERANCE = 0.001;
    /** A difference of two values is taken to carry this many errors of the stated precision. */
    private static final double ROUNDINGS = 16;
    /** A decrease below this share of the goal is no progress. */
    private static final double LEAST_GAIN = 1e-3;
    /** The updates learn the metric in about one step per parameter, so twice that without progress is a stall. */
    private static final int IDLE_PER_PARAMETER = 2;
    /** Further steps without progress, for the smallest problems. */
    private static final int SPARE_IDLE_STEPS = 4;
    /** A failed step may predict this multiple of the noise, as cancellation can cost three digits. */
    private static final double HIDDEN_NOISE = 1e3;
    /** Trials to leave a saddle: both ways at eight lengths, which span five decades. */
    private static final int SADDLE_TRIALS = 16;
    /** Each pair of those trials has this share of the last length. */
    private static final double SADDLE_SHRINKAGE = 0.2;
    /** A step that fits this often into the parameters changes only their last three digits. */
    private static final double NEGLIGIBLE_REACH = 1e13;

    private final Task task;
    private final int strategy;
    private final int iterations;
    private final double tolerance;
    private final double precision;
    private final double @Nullable [] startCovariance;
    private final Slopes slopes;
    private final Metric metric;
    private final ParabolicLineSearch line;
    private final double[] ranges;
    private final double[] gradient;
    private final double[] change;
    private final double[] step;
    private final double[] downhill;
    private final double[] hessian;
    private double value;
    private boolean positive;

    /** Whether the metric is the inverse of the Hessian at the current point, repaired if need be. */
    private boolean fresh;

    MigradSearch(Task task, Options options) {
        this.task = task;
        Problem problem = task.problem();
        int n = problem.dimension();
        strategy = options.get(Migrad.STRATEGY);
        iterations = options.get(Migrad.ITERATIONS);
        precision = options.get(Migrad.PRECISION);
        tolerance = EDM_PER_TOLERANCE * options.get(Migrad.TOLERANCE) * problem.errorDef();
        startCovariance = problem.startCovariance().orElse(null);
        slopes = new Slopes(task, precision);
        metric = new Metric(Scales.steps(problem), problem.errorDef());
        line = new ParabolicLineSearch(task);
        ranges = Scales.ranges(problem);
        gradient = new double[n];
        change = new double[n];
        step = new double[n];
        downhill = new double[n];
        hessian = new double[n * n];
    }

    @Override
    public Stop run(double[] x) {
        if (!seed(x)) {
            return Stop.NOT_FINITE;
        }
        int idle = 0;
        for (int iteration = 0; iteration < iterations; iteration++) {
            task.countIteration();
            double edm = metric.step(gradient, step);
            double rounding = ROUNDINGS * precision * Math.abs(value);
            double goal = Math.max(tolerance, Math.max(rounding, task.noise()));
            task.reportEdm(edm, goal);
            if (task.isObserved()) {
                task.observe(x, value, Map.of("edm", edm));
            }
            double before = value;
            if (edm >= goal && descend(x, edm, goal)) {
                if (!Dense.isFinite(gradient)) {
                    return Stop.NOT_FINITE;
                }
                idle = before - value > LEAST_GAIN * goal ? 0 : idle + 1;
                if (idle > IDLE_PER_PARAMETER * x.length + SPARE_IDLE_STEPS) {
                    return Stop.STALLED;
                }
            } else if (!fresh) {
                if (strategy == 0 && edm >= 0 && edm < goal && iteration > 0) {
                    return converged();
                }
                if (!refresh(x)) {
                    return Stop.NOT_FINITE;
                }
            } else if (positive || !leaveSaddle(x, goal)) {
                // A step that fails counts only if it predicted no more than rounding can hide.
                double hidden = Math.max(HIDDEN_NOISE * rounding, ROUNDINGS * task.noise());
                double reachable = edm < goal ? goal : Math.max(goal, Math.max(hidden, resolution(x)));
                task.reportEdm(edm, reachable);
                return edm < reachable ? converged() : Stop.STALLED;
            }
        }
        task.reportMessage("the option iterations is " + iterations);
        return Stop.BUDGET;
    }

    private boolean seed(double[] x) {
        value = task.value(x);
        slopes.reset();
        fresh = false;
        positive = true;
        if (Double.isInfinite(value) || !slopes.gradient(x, value, true, gradient)) {
            return false;
        }
        if (startCovariance != null && metric.setCovariance(startCovariance)) {
            return true;
        }
        metric.setDiagonal(slopes.curvatures);
        if (strategy == 2 || task.problem().derivatives() == Derivatives.SECOND) {
            refresh(x);
        } else if (slopes.areSupplied() && slopes.hessian(x, value, hessian)) {
            for (int i = 0; i < x.length; i++) {
                change[i] = hessian[i * x.length + i];
            }
            metric.setDiagonal(change);
        }
        return true;
    }

    /** Makes one line search and updates the metric. Tells whether the point moved. */
    private boolean descend(double[] x, double edm, double goal) {
        double length = line.search(x, value, step, -2 * edm, Math.min(1, reach(x, step)));
        if (length == 0) {
            return false;
        }
        Dense.scale(step, length);
        Dense.move(x, 1, step, x);
        double gain = value - line.value;
        value = line.value;
        Dense.copy(gradient, change);
        slopes.gradient(x, value, strategy == 2 || Math.max(edm, gain) < FAR * goal, gradient);
        Dense.move(gradient, -1, change, change);
        metric.update(step, change);
        fresh = false;
        return true;
    }

    /** Replaces the metric by the inverse of the Hessian. Tells whether the derivatives are finite. */
    private boolean refresh(double[] x) {
        if (!slopes.wasAccurate() && !slopes.gradient(x, value, true, gradient)) {
            return false;
        }
        if (!slopes.hessian(x, value, hessian)) {
            return false;
        }
        positive = metric.setHessian(hessian, downhill);
        fresh = true;
        return true;
    }

    /** Moves along a direction of negative curvature if the function really falls there. */
    private boolean leaveSaddle(double[] x, double goal) {
        double length = reach(x, downhill);
        for (int attempt = 0; attempt < SADDLE_TRIALS; attempt++) {
            Dense.move(x, length, downhill, step);
            double found = task.value(step);
            if (found < value - LEAST_GAIN * goal) {
                Dense.copy(step, x);
                value = found;
                fresh = false;
                return slopes.gradient(x, value, true, gradient);
            }
            length *= attempt % 2 == 0 ? -1 : -SADDLE_SHRINKAGE;
        }
        return false;
    }

    /** Returns the multiple of a direction at which some parameter has moved by its size plus its range. */
    private double reach(double[] x, double[] direction) {
        double reach = Double.MAX_VALUE;
        for (int i = 0; i < x.length; i++) {
            reach = Math.min(reach, (Math.abs(x[i]) + ranges[i]) / Math.abs(direction[i]));
        }
        return reach;
    }

    /** Returns the change of the value that comes from the last digits of the parameters, if the step changes no others. */
    private double resolution(double[] x) {
        double change = 0;
        for (int i = 0; i < x.length; i++) {
            change += Math.abs(gradient[i]) * (Math.abs(x[i]) + ranges[i]) / NEGLIGIBLE_REACH;
        }
        return reach(x, step) > NEGLIGIBLE_REACH ? change : 0;
    }

    private Stop converged() {
        task.reportGradient(gradient);
        if (task.wantsCovariance() && positive) {
            metric.covariance(hessian);
            task.reportCovariance(hessian);
        }
        return Stop.CONVERGED;
    }
}

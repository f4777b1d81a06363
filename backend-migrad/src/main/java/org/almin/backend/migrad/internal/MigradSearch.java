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

    private final Task task;
    private final int strategy;
    private final int iterations;
    private final double tolerance;
    private final double precision;
    private final double @Nullable [] startCovariance;
    private final Slopes slopes;
    private final Metric metric;
    private final LineSearch line;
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
        tolerance = 0.001 * options.get(Migrad.TOLERANCE) * problem.errorDef();
        startCovariance = problem.startCovariance().orElse(null);
        slopes = new Slopes(task, precision);
        metric = new Metric(Scales.steps(problem), problem.errorDef());
        line = new LineSearch(task);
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
            double edm = metric.step(gradient, step);
            double noise = 16 * precision * Math.abs(value);
            double goal = Math.max(tolerance, noise);
            task.reportEdm(edm, goal);
            if (task.isObserved()) {
                task.observe(x, value, Map.of("edm", edm));
            }
            double before = value;
            if (edm >= goal && descend(x, edm, goal)) {
                if (!Dense.isFinite(gradient)) {
                    return Stop.NOT_FINITE;
                }
                idle = before - value > 1e-3 * goal ? 0 : idle + 1;
                if (idle > 2 * x.length + 4) {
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
                // A step that fails counts only if it promised no more than rounding can hide.
                return edm < Math.max(goal, 1e3 * noise) || isNegligible(x) ? converged() : Stop.STALLED;
            }
        }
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
        for (int attempt = 0; attempt < 16; attempt++) {
            Dense.move(x, length, downhill, step);
            double found = task.value(step);
            if (found < value - 1e-3 * goal) {
                Dense.copy(step, x);
                value = found;
                fresh = false;
                return slopes.gradient(x, value, true, gradient);
            }
            length *= attempt % 2 == 0 ? -1 : -0.2;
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

    private boolean isNegligible(double[] x) {
        return reach(x, step) > 1e13;
    }

    private Stop converged() {
        if (task.wantsCovariance() && positive) {
            metric.covariance(hessian);
            task.reportCovariance(hessian);
        }
        return Stop.CONVERGED;
    }
}

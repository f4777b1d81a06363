package org.almin.backend.combi.internal;

import org.almin.api.Task;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Vertices;

/** One simplex minimization, with Newton steps on the side (sections 2.2 to 2.5). */
final class SimplexRun {
    /** The expansion, reflection and contraction of eq. 5, in the order in which they are tried. */
    private static final double[] RHOS = {2, 1, -0.5};
    /** Growing steps cover ten decades in this many, so a descent that goes on has no bottom. */
    private static final int MOST_STEPS_ALONG_AXIS = 60;
    /** A step along an axis grows by this factor while it succeeds, so a poor first step costs little. */
    private static final double AXIS_GROWTH = 1.5;
    /** The moves needed grow about as the square of the dimension. A run that takes more is better restarted. */
    private static final int MOVES_PER_SQUARE = 200;
    /** A smaller step, in ranges, is lost in the rounding of the parameters. */
    private static final double SMALLEST_STEP = 1e-16;
    /** A simplex that cannot move is too large for the valley, and is rebuilt with this share of the step. */
    private static final double STEP_SHRINKAGE = 0.2;
    /** The function counts as quadratic if the model is right to this share of the accuracy. */
    private static final double EXACT_MISFIT = 0.01;
    /** It must also vary by this multiple of the accuracy, since any function fits where it is level. */
    private static final double EXACT_RANGE = 1000;
    /** A run ends at this share of the accuracy: half of the spread at which the minima of several runs agree. */
    private static final double CLOSED_SPREAD = 5e-3;
    /** The relative spread of values that rounding alone can cause. */
    private static final double SAME_VALUE = 8 * Dense.EPSILON;
    /** A vertex nearer to the centre of gravity than this would flatten the simplex. */
    private static final double LEAST_RHO = 0.1;
    /** The parabola is not trusted this far from the centre, beyond the points that it was fitted to. */
    private static final double MOST_RHO = 3;

    private final Task task;
    private final int n;
    private final double[] ranges;
    private final double accuracy;
    private final Vertices vertices;
    private final QuadraticModel model;
    private final double[] widths;
    private final double[] trial;
    private final double[] found = new double[RHOS.length];
    private boolean exact;

    SimplexRun(Task task, double[] ranges, double accuracy) {
        this.task = task;
        this.ranges = ranges;
        this.accuracy = accuracy;
        n = ranges.length;
        vertices = new Vertices(n);
        model = new QuadraticModel(n);
        widths = new double[n];
        trial = new double[n];
    }

    /** Minimizes from x with a first step in ranges, leaves the minimum in x, and returns its value. */
    double minimize(double[] x, double firstStep) {
        model.clear();
        exact = false;
        double step = firstStep;
        double value = build(x, evaluate(x), step);
        for (int move = 0; move < MOVES_PER_SQUARE * n * n && !exact && isOpen(value) && step > SMALLEST_STEP; move++) {
            boolean replaced = replaceWorst();
            value = vertices.bestValue();
            Dense.copy(vertices.point(vertices.best()), x);
            double predicted = model.isReady() && model.minimum(trial) ? task.value(trial) : Double.POSITIVE_INFINITY;
            exact = Math.abs(predicted - model.lowest) < EXACT_MISFIT * accuracy
                    && model.misfit < EXACT_MISFIT * accuracy
                    && model.range > EXACT_RANGE * accuracy;
            if (predicted < value) {
                Dense.copy(trial, x);
                value = exact ? predicted : build(x, predicted, Math.min(step, vertices.size(ranges)));
            } else if (!replaced) {
                step *= STEP_SHRINKAGE;
                value = build(x, value, step);
            }
        }
        return value;
    }

    /**
     * Tells whether the last run ended because the function is a quadratic form, whose minimum it found (section 2.6).
     */
    boolean isExact() {
        return exact;
    }

    private boolean isOpen(double value) {
        return vertices.worstValue() - value > CLOSED_SPREAD * accuracy + SAME_VALUE * Math.abs(value);
    }

    /** Descends along each axis, builds the simplex from the steps that this leaves, and moves x to its best point. */
    private double build(double[] x, double start, double step) {
        double value = start;
        for (int i = 0; i < n; i++) {
            double width = step * ranges[i];
            for (int tries = 0, failures = 0; failures < 2 && tries < MOST_STEPS_ALONG_AXIS; tries++) {
                double centre = x[i];
                x[i] += width;
                double there = evaluate(x);
                boolean lower = there < value;
                x[i] = lower ? x[i] : centre;
                value = Math.min(value, there);
                failures = lower ? 0 : failures + 1;
                width *= lower ? AXIS_GROWTH : -1;
            }
            widths[i] = width / 2;
        }
        vertices.set(n, x, value);
        for (int i = 0; i < n; i++) {
            Dense.copy(x, trial);
            trial[i] += widths[i];
            vertices.set(i, trial, evaluate(trial));
        }
        vertices.rank();
        Dense.copy(vertices.point(vertices.best()), x);
        return vertices.bestValue();
    }

    /** Tries the points of eq. 5, and tells whether one was better than the worst vertex. */
    private boolean replaceWorst() {
        for (int k = 0; k < RHOS.length; k++) {
            vertices.alongWorst(RHOS[k], trial);
            found[k] = evaluate(trial);
            if (k < 2 && found[k] < vertices.secondWorstValue()) {
                vertices.replaceWorst(trial, found[k]);
                return true;
            }
        }
        double rho = RHOS[2];
        double lowest = found[2];
        double vertex = parabola(vertices.worstValue(), found[2], found[1], found[0]);
        vertex = Math.copySign(Math.max(Math.abs(vertex), LEAST_RHO), vertex);
        if (Math.abs(vertex) < MOST_RHO) {
            vertices.alongWorst(vertex, trial);
            double there = evaluate(trial);
            rho = there < lowest ? vertex : rho;
            lowest = Math.min(lowest, there);
        }
        if (!(lowest < vertices.worstValue())) {
            return false;
        }
        vertices.alongWorst(rho, trial);
        vertices.replaceWorst(trial, lowest);
        return true;
    }

    /** Returns the lowest rho of the least-squares parabola through the values at -1, -0.5, 1 and 2, or NaN. */
    static double parabola(double worst, double inside, double reflected, double expanded) {
        // In polynomials that are orthogonal on those four points: u = rho - 3/8, and u^2 - (81/364) u - 91/64.
        double slope = (-11 * worst - 7 * inside + 5 * reflected + 13 * expanded) / 45.5;
        double curvature = (47 * worst - 28 * inside - 71 * reflected + 52 * expanded) / 177;
        return curvature > 0 ? 0.375 + 81.0 / 728 - slope / (2 * curvature) : Double.NaN;
    }

    private double evaluate(double[] x) {
        double value = task.value(x);
        model.add(x, value);
        return value;
    }
}

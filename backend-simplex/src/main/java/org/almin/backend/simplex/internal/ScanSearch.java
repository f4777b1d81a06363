package org.almin.backend.simplex.internal;

import java.util.Arrays;
import java.util.Map;
import org.almin.api.Search;
import org.almin.api.Stop;
import org.almin.api.Task;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;

/** Sweeps a grid along each axis, then along the sweep's own displacement, which follows a valley. */
final class ScanSearch implements Search {
    /** A smaller relative decrease may be rounding, and following it would never end. */
    private static final double LEAST_GAIN = 4 * Dense.EPSILON;
    /** Neighbours within this relative difference are level but for rounding, whatever the tolerance. */
    private static final double LEVEL = 64 * Dense.EPSILON;
    /** A finer grid, in steps, is lost in the rounding of the parameters. */
    private static final double FINEST_SPACING = 1e-14;
    /** Each grid is this many times finer: few enough that it still covers the gaps of the last. */
    private static final double REFINEMENT = 4;

    private final Task task;
    private final int half;
    private final double range;
    private final int sweeps;
    private final double tolerance;
    private final double[] steps;
    private final double[] origin;
    private final double[] direction;
    private final double[] trial;
    private double value;
    private double highest;

    ScanSearch(Task task, int half, double range, int sweeps, double tolerance) {
        this.task = task;
        this.half = half;
        this.range = range;
        this.sweeps = sweeps;
        this.tolerance = tolerance;
        steps = Scales.steps(task.problem());
        origin = new double[steps.length];
        direction = new double[steps.length];
        trial = new double[steps.length];
    }

    @Override
    public Stop run(double[] x) {
        value = task.value(x);
        double spacing = range / half;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            double before = value;
            highest = value;
            Dense.copy(x, origin);
            for (int axis = 0; axis < x.length; axis++) {
                Arrays.fill(direction, 0);
                direction[axis] = spacing * steps[axis];
                scan(x);
            }
            if (Double.isInfinite(value)) {
                return Stop.NOT_FINITE;
            }
            task.countIteration();
            if (task.isObserved()) {
                task.observe(x, value, Map.of("spacing", spacing));
            }
            if (before - value > LEAST_GAIN * Math.abs(value)) {
                Dense.move(x, -1, origin, direction);
                scan(x);
            } else if (highest - value <= Math.max(tolerance, LEVEL * Math.abs(value)) || spacing < FINEST_SPACING) {
                return Stop.CONVERGED;
            } else {
                spacing /= REFINEMENT;
            }
        }
        return Stop.BUDGET;
    }

    private void scan(double[] x) {
        int best = 0;
        for (int point = -half; point <= half; point++) {
            if (point != 0) {
                Dense.move(x, point, direction, trial);
                double found = task.value(trial);
                highest = Math.abs(point) == 1 ? Math.max(highest, found) : highest;
                if (found < value - LEAST_GAIN * Math.abs(found)) {
                    best = point;
                    value = found;
                }
            }
        }
        Dense.move(x, best, direction, x);
    }
}

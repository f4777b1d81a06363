package org.almin.core.internal.claims;

import org.almin.core.internal.guard.GuardedTask;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.NoiseTable;
import org.almin.numerics.internal.Scales;
import org.almin.numerics.internal.Scatter;

/** Measures the noise of the objective, on the finest scale that shows it. */
final class Noise {
    /** The largest error of a value, in standard deviations. */
    private static final double DEVIATIONS = 2;

    /** The spacings in steps. A wider one is tried only if the narrower is too fine to show the rounding. */
    private static final double[] SPACINGS = {1e-7, 1e-5, 1e-3, 1e-2, 1e-1, 1};

    /** Less than this share of the value and the errordef is the ordinary rounding that every backend expects. */
    private static final double LEAST = 1e-12;

    /** More than this many errordefs is the function's shape, and no accuracy worth the name. */
    private static final double MOST = 0.05;

    private final GuardedTask task;
    private final double[] steps;
    private final double[] lower;
    private final double[] upper;
    private final double[] point;
    private final NoiseTable differences = new NoiseTable();
    private final double[] table = differences.values;

    Noise(GuardedTask task) {
        this.task = task;
        steps = Scales.steps(task.problem());
        lower = Scales.lower(task.problem());
        upper = Scales.upper(task.problem());
        point = new double[steps.length];
    }

    /** Returns the error of the values near a point, or 0 if they are as precise as doubles usually are. */
    double near(double[] x) {
        for (double spacing : SPACINGS) {
            if (!task.affords(table.length) || !tabulate(x, spacing)) {
                return 0;
            }
            double size = Math.abs(table[0]);
            double noise = DEVIATIONS * differences.deviation();
            if (differences.isResolved()) {
                double errorDef = task.problem().errorDef();
                return noise > LEAST * (size + errorDef) && noise < MOST * errorDef ? noise : 0;
            }
        }
        return 0;
    }

    private boolean tabulate(double[] x, double spacing) {
        for (int k = 0; k < table.length; k++) {
            for (int j = 0; j < x.length; j++) {
                double move = spacing * steps[j] * (0.5 + Scatter.uniform(2, j));
                point[j] = x[j] + (k + 1) * (x[j] + table.length * move > upper[j] ? -move : move);
                if (point[j] < lower[j]) {
                    return false;
                }
            }
            table[k] = task.value(point);
        }
        return Dense.isFinite(table);
    }
}

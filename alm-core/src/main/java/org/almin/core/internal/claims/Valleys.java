package org.almin.core.internal.claims;

import org.almin.core.internal.guard.GuardedTask;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;
import org.almin.numerics.internal.Scatter;
import org.jspecify.annotations.Nullable;

/**
 * Follows a crease or a flat valley through a claimed minimum. If that curves, the objective rises along every straight
 * line, so the search steps aside along one axis, and returns to the floor along the others.
 */
final class Valleys {
    /** Over a tenth of the distance a smooth bend keeps 1/100 of its size, and a crease 1/10. This lies between. */
    private static final double SHARP = 0.03;

    /** The shortest and the longest step aside, in steps. */
    private static final double NEAREST = 0.1;

    private static final double FURTHEST = 1e4;

    /** A valley may dip only briefly, so the steps aside grow slowly. */
    private static final double GROWTH = 3;

    /** The return makes at most this many line searches, each along the axis that then falls most steeply. */
    private static final int RETURN_SEARCHES = 5;

    /** With exact derivatives it takes at most this many of Newton's steps instead. */
    private static final int NEWTON_STEPS = 2;

    /** That fall is measured over this share of the step aside, so that it seldom crosses a crease. */
    private static final double NUDGE = 1e-4;

    /** Without a crease only this many flat axes are followed, since a problem with wide errors has many. */
    private static final int FLAT_AXES = 3;

    /** A bracket starts as wide as the step aside, and may triple this often. */
    private static final int WIDENINGS = 12;

    /** Golden sections that narrow a bracket by eight orders of magnitude. */
    private static final int SECTIONS = 40;

    private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

    private final GuardedTask task;
    private final Probe probe;
    private final double[] steps;
    private final double[] point;
    private final double[] trial;
    private final double[] falls;
    private @Nullable Optimality smooth;

    Valleys(GuardedTask task, Probe probe) {
        this.task = task;
        this.probe = probe;
        steps = Scales.steps(task.problem());
        point = new double[steps.length];
        trial = new double[steps.length];
        falls = new double[steps.length];
    }

    /** Searches until the probe has a point that is lower by the margin, if there is a crease or a flat axis at all.
     *
     * @param expansion the derivatives at the point if they are exact and it lies on no crease, or else null
     */
    void follow(double[] x, double value, double margin, boolean sharp, @Nullable Optimality expansion) {
        smooth = expansion;
        int followed = 0;
        for (int i = 0; x.length > 1 && i < x.length && probe.lowest >= value - margin; i++) {
            if (sharp || (probe.flat[i] && followed++ < FLAT_AXES)) {
                walk(x, i, -1, value, margin);
                walk(x, i, 1, value, margin);
            }
        }
    }

    private void walk(double[] x, int axis, int sign, double value, double margin) {
        double last = value;
        for (double distance = NEAREST; distance <= FURTHEST; distance *= GROWTH) {
            double found = stepAside(x, axis, sign * distance);
            if (!(found < last + margin) || probe.lowest < value - margin) {
                return;
            }
            last = found;
        }
        boolean moved = Math.abs(trial[axis] - x[axis]) > FURTHEST * steps[axis] / (2 * GROWTH);
        if (moved && last <= value + task.noise() && probe.endless < 0) {
            probe.endless = axis;
        }
    }

    /** Tells whether the point lies on a crease. */
    boolean isSharp(double[] x, double value) {
        if (x.length < 2) {
            return false;
        }
        double wide = bend(x, value, Probe.DISTANCE);
        return SHARP * wide > task.noise() && bend(x, value, Probe.DISTANCE / 10) > SHARP * wide;
    }

    private double bend(double[] x, double value, double distance) {
        double sum = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int j = 0; j < x.length; j++) {
                trial[j] = x[j] + sign * distance * steps[j] * (0.5 + Scatter.uniform(0, j));
            }
            sum += probe.visit(trial) - value;
        }
        return sum;
    }

    private double stepAside(double[] x, int axis, double distance) {
        Dense.copy(x, point);
        point[axis] += distance * steps[axis];
        double value = along(axis, 0);
        if (smooth != null) {
            return returnByNewton(smooth, axis, value);
        }
        double width = Math.abs(distance);
        int steepest = axis;
        for (int count = 0; count < Math.min(RETURN_SEARCHES, 2 * x.length - 3) && Double.isFinite(value); count++) {
            for (int j = 0; j < x.length; j++) {
                falls[j] = j == axis || j == steepest
                        ? 0
                        : value - Math.min(along(j, NUDGE * width), along(j, -NUDGE * width));
            }
            steepest = Dense.largest(falls, falls.length);
            if (!(falls[steepest] > 0)) {
                break;
            }
            value = minimizeAlong(steepest, value, width);
        }
        return value;
    }

    private double returnByNewton(Optimality expansion, int axis, double start) {
        double value = start;
        for (int count = 0; count < NEWTON_STEPS && Double.isFinite(value); count++) {
            Dense.copy(trial, point);
            double found = expansion.stepAcross(axis, trial) ? probe.visit(trial) : value;
            if (!(found < value)) {
                Dense.copy(point, trial);
                break;
            }
            value = found;
        }
        return value;
    }

    /** Moves the point to the lowest place along an axis, and returns the value there. */
    private double minimizeAlong(int axis, double value, double width) {
        double left = -width;
        double right = width;
        for (int count = 0; count < WIDENINGS && along(axis, left) < value; count++) {
            left *= 3;
        }
        for (int count = 0; count < WIDENINGS && along(axis, right) < value; count++) {
            right *= 3;
        }
        double best = 0;
        double lowest = value;
        for (int count = 0; count < SECTIONS; count++) {
            double next = best + GOLDEN * (right - best > best - left ? right - best : left - best);
            double found = along(axis, next);
            double dropped = found < lowest ? best : next;
            if (found < lowest) {
                best = next;
                lowest = found;
            }
            if (dropped < best) {
                left = dropped;
            } else {
                right = dropped;
            }
        }
        point[axis] += best * steps[axis];
        return lowest;
    }

    private double along(int axis, double distance) {
        Dense.copy(point, trial);
        trial[axis] += distance * steps[axis];
        return probe.visit(trial);
    }
}

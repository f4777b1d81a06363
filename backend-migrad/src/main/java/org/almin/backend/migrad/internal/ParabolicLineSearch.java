package org.almin.backend.migrad.internal;

import org.almin.api.Task;
import org.almin.numerics.internal.Dense;

/** Finds a lower point along a direction by parabolic interpolation, with no more calls than are worth it. */
final class ParabolicLineSearch {
    /** Each failed trial at least halves the step, so this many shorten it by seven decades or more. */
    private static final int MOST_TRIALS = 25;
    /** A trial within this share of the vertex has about nine tenths of the decrease, which is enough. */
    private static final double NEAR_VERTEX = 0.3;
    /** A step grows by this factor at most, since a parabola says little far beyond its points. */
    private static final double MOST_GROWTH = 5;
    /** A failed step keeps at least this share, because a very high value puts the vertex too near. */
    private static final double LEAST_KEPT = 0.05;
    /** No later trial goes beyond this share of a failed step, so that backing off ends. */
    private static final double MOST_KEPT = 0.5;

    /** The value at the length last returned. */
    double value;

    private final Task task;
    private final double[] trial;

    ParabolicLineSearch(Task task) {
        this.task = task;
        trial = new double[task.problem().dimension()];
    }

    /** Returns the multiple of the direction that gave the lowest value, or 0 if none lowers it. */
    double search(double[] x, double start, double[] direction, double slope, double first) {
        value = start;
        double best = 0;
        double length = first;
        double tooFar = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < MOST_TRIALS; attempt++) {
            Dense.move(x, length, direction, trial);
            double found = task.value(trial);
            // The parabola through the start, with its slope, and this trial.
            double curvature = (found - start - slope * length) / (length * length);
            double vertex = curvature > 0 ? -slope / (2 * curvature) : Double.POSITIVE_INFINITY;
            if (found < value) {
                boolean backingOff = length < best || tooFar < Double.POSITIVE_INFINITY;
                value = found;
                best = length;
                if (Math.abs(vertex - length) < NEAR_VERTEX * length
                        || (backingOff && vertex > MOST_KEPT * tooFar)
                        || (vertex < length && attempt > 0)) {
                    break;
                }
                length = Math.min(vertex, MOST_GROWTH * length);
            } else if (best > 0 || -slope * length <= Dense.EPSILON * Math.abs(start)) {
                break;
            } else {
                tooFar = length;
                length = Dense.clamp(vertex, LEAST_KEPT * length, MOST_KEPT * length);
            }
        }
        return best;
    }
}

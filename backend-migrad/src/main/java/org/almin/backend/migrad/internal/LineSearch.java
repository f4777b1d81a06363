package org.almin.backend.migrad.internal;

import org.almin.api.Task;
import org.almin.numerics.internal.Dense;

/** Finds a lower point along a direction by parabolic interpolation, with no more calls than are worth it. */
final class LineSearch {
    private static final int MOST_TRIALS = 25;

    /** The value at the length last returned. */
    double value;

    private final Task task;
    private final double[] trial;

    LineSearch(Task task) {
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
            double bend = (found - start - slope * length) / (length * length);
            double vertex = bend > 0 ? -slope / (2 * bend) : Double.POSITIVE_INFINITY;
            if (found < value) {
                boolean backingOff = length < best || tooFar < Double.POSITIVE_INFINITY;
                value = found;
                best = length;
                if (Math.abs(vertex - length) < 0.3 * length
                        || (backingOff && vertex > 0.5 * tooFar)
                        || (vertex < length && attempt > 0)) {
                    break;
                }
                length = Math.min(vertex, 5 * length);
            } else if (best > 0 || -slope * length <= Dense.EPSILON * Math.abs(start)) {
                break;
            } else {
                tooFar = length;
                length = Dense.clamp(vertex, 0.05 * length, 0.5 * length);
            }
        }
        return best;
    }
}

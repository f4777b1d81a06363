package org.almin.compare.internal;

import java.util.Arrays;

/**
 * The median of repeated times, in nanoseconds.
 *
 * @param spread half of the distance between the quartiles; NaN for a single time
 */
public record Timing(double median, double spread) {
    public static Timing of(double... times) {
        double[] sorted = times.clone();
        Arrays.sort(sorted);
        return new Timing(
                quantile(sorted, 0.5),
                sorted.length < 2 ? Double.NaN : (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / 2);
    }

    private static double quantile(double[] sorted, double share) {
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[(int) Math.ceil(place)] - sorted[below]);
    }
}

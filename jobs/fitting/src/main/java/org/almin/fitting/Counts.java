package org.almin.fitting;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The contents of a histogram's bins, with their variances. It is immutable.
 *
 * @since 1.1
 */
public final class Counts {
    final double[] sums;
    final double[] variances;

    private final Set<Integer> blinded;

    private Counts(double[] sums, double[] variances, Set<Integer> blinded) {
        this.blinded = blinded;
        Cost.require("the count", sums, sums.length, value -> true, "finite");
        Cost.require("the variance", variances, sums.length, value -> value >= 0, "finite and not negative");
        for (int i = 0; i < sums.length; i++) {
            if (sums[i] != 0 && variances[i] == 0) {
                throw new IllegalArgumentException("point " + (i + 1) + " has a count but no variance");
            }
        }
        this.sums = sums.clone();
        this.variances = variances.clone();
    }

    /** Returns plain counts. */
    public static Counts of(double[] counts) {
        Cost.require("the count", counts, counts.length, value -> value >= 0, "finite and not negative");
        return new Counts(counts, counts, Set.of());
    }

    /** Returns the sums of weights, and of their squares. They are fitted by the scaled Poisson law of Bohm and Zech (2014). If a sum is negative, the bins are taken as Gaussian. */
    public static Counts weighted(double[] sums, double[] sumsOfSquares) {
        return new Counts(sums, sumsOfSquares, Set.of());
    }

    /**
     * Returns these counts with some bins, counted from 0, left out of the fit and of its degrees of freedom.
     *
     * @since 1.2
     */
    public Counts blinded(int... bins) {
        Set<Integer> all = new HashSet<>(blinded);
        for (int bin : bins) {
            if (bin < 0 || bin >= sums.length) {
                throw new IllegalArgumentException("there is no bin " + bin + " among " + sums.length);
            }
            all.add(bin);
        }
        return new Counts(sums, variances, all);
    }

    boolean isBlinded(int bin) {
        return blinded.contains(bin);
    }

    /** Returns the bins that are not blinded. */
    Counts kept() {
        return new Counts(keptOf(sums), keptOf(variances), Set.of());
    }

    Points keptOf(Points points) {
        Cost.require("the count", sums, points.size(), value -> true, "finite");
        return Points.of(Arrays.stream(points.columns).map(this::keptOf).toArray(double[][]::new));
    }

    private double[] keptOf(double[] ofBins) {
        return IntStream.range(0, ofBins.length)
                .filter(bin -> !isBlinded(bin))
                .mapToDouble(bin -> ofBins[bin])
                .toArray();
    }

    /** Returns what turns each sum into an effective count. An empty bin takes the factor of the whole histogram. */
    double[] scales() {
        double total = Arrays.stream(sums).map(Math::abs).sum();
        double overall = total > 0 ? total / Arrays.stream(variances).sum() : 1;
        return IntStream.range(0, sums.length)
                .mapToDouble(i -> sums[i] > 0 ? sums[i] / variances[i] : overall)
                .toArray();
    }
}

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
    /** If the negative bins hold more than this share of the variance, a background was subtracted. Below it they are strays. */
    private static final double STRAY_SHARE = 0.02;

    /** Entries that cancel lower a bin's sum over its variance. This share of the histogram's ratio is left if one in eight is negative. */
    private static final double MOSTLY_POSITIVE = 0.75;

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

    /** Returns the sums of weights, and of their squares. They are fitted by the scaled Poisson law of Bohm and Zech (2014). If a sum is negative, bins whose entries cancel are taken as Gaussian. */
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

    /**
     * Returns the variance of each bin that is to be Gaussian, and 0 for the others. After a subtraction that is every bin with
     * entries, since a choice by each bin's own fluctuation would bias the fit.
     */
    double[] gaussianVariances() {
        double ofNegative = IntStream.range(0, sums.length)
                .filter(i -> sums[i] < 0)
                .mapToDouble(i -> variances[i])
                .sum();
        if (ofNegative > STRAY_SHARE * Arrays.stream(variances).sum()) {
            return variances;
        }
        double overall = overallScale();
        // A few small weights do not measure a bin better than one usual entry does.
        return IntStream.range(0, sums.length)
                .mapToDouble(i -> sums[i] >= MOSTLY_POSITIVE * overall * variances[i]
                        ? 0
                        : Math.max(variances[i], 1 / (overall * overall)))
                .toArray();
    }

    private double overallScale() {
        double total = Arrays.stream(sums).map(Math::abs).sum();
        return total > 0 ? total / Arrays.stream(variances).sum() : 1;
    }

    /** Returns what turns each sum into an effective count. An empty bin takes the factor of the whole histogram. */
    double[] scales() {
        double overall = overallScale();
        return IntStream.range(0, sums.length)
                .mapToDouble(i -> sums[i] > 0 ? sums[i] / variances[i] : overall)
                .toArray();
    }
}

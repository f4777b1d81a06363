package org.almin.compare.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Sums weights by value, in bounded memory whatever the range. It keeps each value until there are too many, and then fine
 * bins whose width is a power of ten. So its sums are exact between any round edges no closer than {@link #resolution}.
 */
public final class Histogram {
    /** A tenth of these is left after widening, which is still far more than a plot shows. */
    private static final int MOST_BINS = 16_384;

    /** Counter-events lie close to each other, so this many pairs of bins leave the bins fine, and take some 10 MB. */
    private static final int MOST_PAIRS = 8 * MOST_BINS;
    /** The first bins keep this many digits of the median. */
    private static final int FIRST_DIGITS = 12;

    /** What lies in a bin. */
    private static final class Sums {
        long entries;
        double weight;
        double squares;

        Sums add(long moreEntries, double moreWeight, double moreSquares) {
            entries += moreEntries;
            weight += moreWeight;
            squares += moreSquares;
            return this;
        }
    }

    /** The lower edges of two bins, the lower first. */
    private record Pair(double low, double high) {}

    /** Twice the products of the weights of entries that belong together, which an error has beside the squares. */
    private Map<Pair, Double> covariances = new HashMap<>();
    /** By their lower edges. */
    private Map<Double, Sums> bins = new HashMap<>();

    private boolean binned;
    private int exponent;
    /** Ten to the exponent's magnitude, which unlike its inverse has no rounding. */
    private double power = 1;

    private boolean whole = true;
    private long total;

    public void add(double value) {
        add(value, 1);
    }

    /** Adds a value, unless it is not finite. The weight may be negative. */
    public void add(double value, double weight) {
        if (!Double.isFinite(value)) {
            return;
        }
        bins.computeIfAbsent(lowerEdge(value), edge -> new Sums()).add(1, weight, weight * weight);
        whole &= value == Math.rint(value);
        total++;
        while (bins.size() > MOST_BINS) {
            widen();
        }
    }

    /** Says that two entries which have been added come from one group of events, so that their weights count as one in a range with both. */
    public void correlate(double value, double weight, double otherValue, double otherWeight) {
        if (Double.isFinite(value) && Double.isFinite(otherValue)) {
            covariances.merge(
                    new Pair(lowerEdge(Math.min(value, otherValue)), lowerEdge(Math.max(value, otherValue))),
                    2 * weight * otherWeight,
                    Double::sum);
        }
        while (covariances.size() > MOST_PAIRS) {
            widen();
        }
    }

    /** Returns the number of entries. */
    public long total() {
        return total;
    }

    /** Returns the narrowest bin that makes sense: that of the fine bins, or 1 for whole numbers. It may be 0. */
    public double resolution() {
        return Math.max(binned ? edge(1) : 0, whole && total > 0 ? 1 : 0);
    }

    /** Returns the value below which this share of the entries lies, to the width of a bin; NaN if there is none. */
    public double quantile(double share) {
        return quantile(share, sums -> (double) sums.entries);
    }

    /** Returns the lowest value up to which half of the weight lies; NaN unless the total is positive. */
    public double weightedMedian() {
        return quantile(0.5, sums -> sums.weight);
    }

    /** Returns the sum of the weights from one value to before another. */
    public double weight(double from, double to) {
        return sum(from, to, sums -> sums.weight);
    }

    /** Returns the statistical error of that sum, which is the root of the summed squares, each of an event or a group. */
    public double error(double from, double to) {
        double shared = covariances.entrySet().stream()
                .filter(pair -> pair.getKey().low >= from && pair.getKey().high < to)
                .mapToDouble(Map.Entry::getValue)
                .sum();
        return Math.sqrt(Math.max(0, sum(from, to, sums -> sums.squares) + shared));
    }

    private double sum(double from, double to, ToDoubleFunction<Sums> term) {
        return bins.entrySet().stream()
                .filter(bin -> bin.getKey() >= from && bin.getKey() < to)
                .mapToDouble(bin -> term.applyAsDouble(bin.getValue()))
                .sum();
    }

    private double quantile(double share, ToDoubleFunction<Sums> term) {
        double all = bins.values().stream().mapToDouble(term).sum();
        List<Map.Entry<Double, Sums>> sorted = bins.entrySet().stream()
                .sorted(Comparator.comparingDouble(Map.Entry::getKey))
                .toList();
        double seen = 0;
        for (Map.Entry<Double, Sums> bin : sorted) {
            seen += term.applyAsDouble(bin.getValue());
            if (all > 0 && seen >= share * all) {
                return bin.getKey();
            }
        }
        return Double.NaN;
    }

    private void widen() {
        exponent = binned ? exponent + 1 : Math.max(-FIRST_DIGITS, magnitude(quantile(0.5))) - FIRST_DIGITS + 2;
        power = Math.pow(10, Math.abs(exponent));
        binned = true;
        Map<Double, Sums> merged = new HashMap<>();
        bins.forEach((edge, sums) -> merged.merge(
                lowerEdge(edge), sums, (first, second) -> first.add(second.entries, second.weight, second.squares)));
        bins = merged;
        Map<Pair, Double> pairs = new HashMap<>();
        covariances.forEach(
                (pair, sum) -> pairs.merge(new Pair(lowerEdge(pair.low), lowerEdge(pair.high)), sum, Double::sum));
        covariances = pairs;
    }

    private static int magnitude(double value) {
        return (int) Math.floor(Math.log10(Math.abs(value)));
    }

    /** Adding 0 makes one key of both zeros. */
    private double lowerEdge(double value) {
        double bin = Math.floor(exponent < 0 ? value * power : value / power);
        if (!binned || Double.isInfinite(bin)) {
            return value + 0.0;
        }
        // The product is rounded, so it may name a neighbour of the right bin.
        return edge(edge(bin) > value ? bin - 1 : edge(bin + 1) <= value ? bin + 1 : bin) + 0.0;
    }

    private double edge(double bin) {
        return exponent < 0 ? bin / power : bin * power;
    }
}

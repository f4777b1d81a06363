package org.almin.report.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.almin.tables.internal.print.Rounded;

/** Histograms on common, round bins. Each bin includes its lower edge. A long tail is cut off, and the caption says so. */
public final class Overlay {
    private static final int FEWEST_BINS = 20;
    private static final int MOST_BINS = 100;

    /** What lies beyond this share of the entries, at either end, may be a tail. */
    private static final double TAIL = 0.02;

    /** Values that agree to this share of their size differ only by rounding, and get one bin. */
    private static final double ONE_BIN = 1e-6;

    /**
     * A distribution.
     *
     * @param resolution no bin may be narrower
     * @param quantile of the entries, or NaN if there are none
     * @param height of the bin between two edges
     * @param error of that height
     */
    public record Series(
            String name,
            double entries,
            double resolution,
            DoubleUnaryOperator quantile,
            DoubleBinaryOperator height,
            DoubleBinaryOperator error) {}

    private final List<Series> all;

    public Overlay(List<Series> all) {
        this.all = all;
    }

    /** Draws what should agree. The narrowest sets the range, so that wrong values do not squeeze the right ones. */
    public Chart ofSolvers(String caption, String axis) {
        return chart(caption, axis, "entries", quantile(TAIL, Math::max), quantile(1 - TAIL, Math::min));
    }

    /** Draws the bulk of every series. The quantity says what the heights are. */
    public Chart ofSamples(String caption, String axis, String quantity) {
        return chart(caption, axis, quantity, quantile(TAIL, Math::min), quantile(1 - TAIL, Math::max));
    }

    private Chart chart(String caption, String axis, String quantity, double bulkFrom, double bulkTo) {
        double least = quantile(0, Math::min);
        double most = quantile(1, Math::max);
        double margin = bulkTo > bulkFrom ? (bulkTo - bulkFrom) / 2 : Double.POSITIVE_INFINITY;
        double low = Math.max(least, bulkFrom - margin);
        double high = Math.min(most, bulkTo + margin);
        BigDecimal width = width(low, high);
        BigDecimal first = BigDecimal.valueOf(low).divide(width, 0, RoundingMode.FLOOR);
        int bins = 1
                + BigDecimal.valueOf(high)
                        .divide(width, 0, RoundingMode.FLOOR)
                        .subtract(first)
                        .intValue();
        double[] edges = IntStream.rangeClosed(0, bins)
                .mapToDouble(
                        i -> first.add(BigDecimal.valueOf(i)).multiply(width).doubleValue())
                .toArray();
        Chart chart = new Chart(
                caption
                        + (least < edges[0] ? " (the tail goes down to " + Rounded.text(least, 4) + ")" : "")
                        + (most >= edges[bins] ? " (the tail goes on to " + Rounded.text(most, 4) + ")" : ""),
                Axis.linear(axis),
                Axis.linear(quantity + " per bin of " + Rounded.text(width.doubleValue(), 2)));
        for (Series series : all) {
            chart.steps(series.name(), edges, byBin(edges, series.height()), byBin(edges, series.error()));
        }
        return chart;
    }

    /** Returns 1, 2 or 5 times a power of ten, for at most twice the root of the entries in bins. */
    private BigDecimal width(double low, double high) {
        double entries = all.stream().mapToDouble(Series::entries).max().orElse(0);
        double bins = Math.max(FEWEST_BINS, Math.min(MOST_BINS, 2 * Math.sqrt(entries)));
        double rough = Math.max(
                all.stream().mapToDouble(Series::resolution).max().orElse(0),
                Math.max(high / bins - low / bins, ONE_BIN * Math.abs(low)));
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen(rough > 0 ? (int) Math.floor(Math.log10(rough)) : 0);
        return IntStream.of(1, 2, 5)
                .mapToObj(factor -> power.multiply(BigDecimal.valueOf(factor)))
                .filter(round -> round.doubleValue() >= rough)
                .findFirst()
                .orElse(power.scaleByPowerOfTen(1));
    }

    private double quantile(double share, DoubleBinaryOperator choice) {
        return all.stream()
                .mapToDouble(series -> series.quantile().applyAsDouble(share))
                .filter(Double::isFinite)
                .reduce(choice)
                .orElse(0);
    }

    private static double[] byBin(double[] edges, DoubleBinaryOperator sum) {
        return IntStream.range(0, edges.length - 1)
                .mapToDouble(bin -> sum.applyAsDouble(edges[bin], edges[bin + 1]))
                .toArray();
    }
}

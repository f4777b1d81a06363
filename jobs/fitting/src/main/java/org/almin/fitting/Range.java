package org.almin.fitting;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a density lives: an interval for the first column of the points, or for each of the first two or three. An end
 * may be infinite. It is immutable.
 *
 * @since 1.1
 */
public final class Range {
    /** Each further observable makes an integral about a hundred times dearer. */
    private static final int MOST_OBSERVABLES = 3;

    record Ends(double from, double to) {
        /** Returns these ends, with an infinite one replaced by a point at a typical distance from the other. */
        Ends finite() {
            double low = Double.isFinite(from)
                    ? from
                    : Math.min(0, to) - Math.max(1, Double.isFinite(to) ? Math.abs(to) : 0);
            return new Ends(low, Double.isFinite(to) ? to : Math.max(0, low) + Math.max(1, Math.abs(low)));
        }
    }

    final List<Ends> ends;

    private Range(List<Ends> ends) {
        this.ends = ends;
    }

    /** Returns a range of the first column. */
    public static Range of(double from, double to) {
        return new Range(List.of()).and(from, to);
    }

    /** Returns this range with an interval for the next column. */
    public Range and(double from, double to) {
        if (!(from < to)) {
            throw new IllegalArgumentException("the range " + from + " to " + to + " must be rising");
        }
        if (ends.size() == MOST_OBSERVABLES) {
            throw new IllegalArgumentException("a range can have at most " + MOST_OBSERVABLES + " observables");
        }
        return new Range(
                Stream.concat(ends.stream(), Stream.of(new Ends(from, to))).toList());
    }

    List<Integer> columns() {
        return IntStream.range(0, ends.size()).boxed().toList();
    }

    void requireInside(Points points) {
        if (points.columns.length < ends.size()) {
            throw new IllegalArgumentException(
                    "the range has " + ends.size() + " columns, but the points have " + points.columns.length);
        }
        for (int column = 0; column < ends.size(); column++) {
            for (double x : points.columns[column]) {
                requireInside(column, x);
            }
        }
    }

    void requireInside(int column, double x) {
        Ends own = ends.get(column);
        if (x < own.from || x > own.to) {
            throw new IllegalArgumentException(
                    "the point " + x + " lies outside the density's range, " + own.from + " to " + own.to);
        }
    }
}

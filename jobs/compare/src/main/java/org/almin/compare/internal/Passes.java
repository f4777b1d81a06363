package org.almin.compare.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The times of several solvers in repeated passes over the same events. The first passes hold what happens only once, such as the
 * loading and compiling of a fallback that a single event needs, so only the later half counts.
 */
public final class Passes {
    /** The last two quarters of the passes are compared, and each needs three for a median. */
    private static final int LEAST_PASSES = 12;

    /** The compiler works in the background for about this long after code has become hot. */
    private static final long LEAST_NANOS = 1_000_000_000;

    /** The figures are steady if the medians of those quarters agree to this share. */
    private static final double STEADY = 0.05;

    /** On a busy machine they may never agree, and the spread then shows it. */
    private static final long MOST_NANOS = 6_000_000_000L;

    /** Even then the later half must hold two passes. */
    private static final int FEWEST_PASSES = 3;

    private final List<double[]> times = new ArrayList<>();

    /** Adds one pass, with a time for each solver. */
    public void add(double[] nanos) {
        times.add(nanos);
    }

    /** Tells whether to stop, given how long the passes have taken. */
    public boolean suffice(long elapsedNanos) {
        int count = times.size();
        if (count >= FEWEST_PASSES && elapsedNanos >= MOST_NANOS) {
            return true;
        }
        return count >= LEAST_PASSES
                && elapsedNanos >= LEAST_NANOS
                && IntStream.range(0, times.get(0).length).allMatch(solver -> {
                    double earlier = between(solver, count / 2, 3 * count / 4).median();
                    return Math.abs(between(solver, 3 * count / 4, count).median() - earlier) <= STEADY * earlier;
                });
    }

    public Timing of(int solver) {
        return between(solver, times.size() / 2, times.size());
    }

    private Timing between(int solver, int from, int to) {
        return Timing.of(times.subList(from, to).stream()
                .mapToDouble(pass -> pass[solver])
                .toArray());
    }
}

package org.almin.compare.internal;

/** Counts ratios on a logarithmic scale, in bounded memory. The counts are exact at the powers of a base. */
public final class RatioCounts {
    /** Zero has no logarithm, and a double resolves no finer ratio than this. */
    private static final double SMALLEST = 1e-16;

    private final double base;
    /** A bin holds its lower edge, so the logarithms are negated to let "at most" include a power itself. */
    private final Histogram negated = new Histogram();

    public RatioCounts(double base) {
        this.base = base;
    }

    /** An infinite ratio is never reached, and so is not kept. */
    public void add(double ratio) {
        if (Double.isFinite(ratio)) {
            negated.add(-logarithm(ratio));
        }
    }

    public double atMost(double ratio) {
        return (double) negated.total()
                - (ratio == Double.POSITIVE_INFINITY ? 0 : negated.weight(Double.NEGATIVE_INFINITY, -logarithm(ratio)));
    }

    /** Rounds to single precision, so that a power of the base gives a whole number. */
    private double logarithm(double ratio) {
        return (float) (Math.log(Math.max(SMALLEST, ratio)) / Math.log(base));
    }
}

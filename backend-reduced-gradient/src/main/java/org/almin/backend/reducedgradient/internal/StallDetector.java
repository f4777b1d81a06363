package org.almin.backend.reducedgradient.internal;

/** Tells when a quantity that should go to zero has stopped falling. */
final class StallDetector {
    private final int patience;
    private final double factor;
    private double mark;
    private int idle;

    /** The quantity must shrink by this factor within so many iterations. */
    StallDetector(int patience, double factor) {
        this.patience = patience;
        this.factor = factor;
    }

    void reset() {
        mark = Double.POSITIVE_INFINITY;
        idle = 0;
    }

    /** Notes the quantity after an iteration. */
    boolean hasStalled(double quantity) {
        if (quantity <= factor * mark) {
            mark = quantity;
            idle = 0;
        }
        return ++idle > patience;
    }
}

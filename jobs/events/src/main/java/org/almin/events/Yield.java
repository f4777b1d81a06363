package org.almin.events;

/**
 * The events that are left after a cut and all before it.
 *
 * @param cut the condition as the card has it, or an empty string for all events
 * @param weight the sum of the events' weights, which may be negative
 * @param squaredWeights the sum of their squares, in which the events of an LHE group count as one
 * @since 1.1
 */
public record Yield(String cut, long events, double weight, double squaredWeights) {
    /** Returns the statistical error of the weight. */
    public double error() {
        return Math.sqrt(squaredWeights);
    }

    /** Returns the yield of these events and some others, after the same cut. */
    public Yield plus(Yield later) {
        return new Yield(cut, events + later.events, weight + later.weight, squaredWeights + later.squaredWeights);
    }
}

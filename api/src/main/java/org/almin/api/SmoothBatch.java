package org.almin.api;

/**
 * Smooth problems of one {@link SmoothShape}, of which {@link #LANES} are evaluated side by side. A backend gives each problem a
 * lane, iterates on all lanes together, and hands a lane to the next problem when one has ended. One thread uses a batch.
 *
 * @since 1.2
 */
public interface SmoothBatch {
    /** How many problems stand side by side. */
    int LANES = 32;

    /** Returns the numbers themselves, always in the same array. An entry's value in a lane is at {@code entry * LANES + lane}. */
    double[] numbers();

    /** Puts a problem into a lane. It writes the starting point, and sets the multipliers to zero. */
    void load(int problem, int lane);

    /** Computes all other entries from the point and the multipliers, in the first {@code lanes} lanes. They may be NaN. */
    void evaluate(int lanes);

    /**
     * Ends a problem at the point and the multipliers in its lane, which need not have been evaluated. The framework checks a claim
     * of {@link Stop#CONVERGED}, and accepts it if one step of Newton's method from there settles a strict minimum.
     *
     * @param evaluations how often the problem was evaluated
     */
    void finish(int problem, int lane, Stop stop, int evaluations);
}

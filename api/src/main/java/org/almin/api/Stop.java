package org.almin.api;

/**
 * Why a search ended.
 *
 * @since 1.0
 */
public enum Stop {
    /** The point is a local minimum by the backend's tolerances. */
    CONVERGED,
    /** The search cannot come any nearer to meeting the constraints. */
    INFEASIBLE,
    /** No step improves the point, yet it does not pass the test for a minimum. */
    STALLED,
    /** The calls, the iterations or the time are used up. The result's message says which. */
    BUDGET,
    /** A value or derivative that the search needs is not finite. */
    NOT_FINITE,
    /** The observer asked to stop. */
    CANCELLED,
    /**
     * The objective kept falling on points that meet the constraints, until they lay some twenty orders of magnitude out.
     *
     * @since 1.2
     */
    UNBOUNDED,
    /**
     * A point that meets the constraints has reached the value at which the caller asked to stop. It need not be a minimum.
     *
     * @since 1.2
     */
    TARGET
}

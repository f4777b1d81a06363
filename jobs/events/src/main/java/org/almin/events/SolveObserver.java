package org.almin.events;

import java.util.function.DoubleUnaryOperator;
import org.almin.api.Observer;

/**
 * Watches the iterations of each solve of an {@link EventJob}, one solve at a time.
 *
 * @since 1.1
 */
public interface SolveObserver extends Observer {
    /**
     * Announces a variable or fit for the next event.
     *
     * @param reported turns an iteration's value, which is scaled for the solver, into the card's own terms
     */
    void begin(String name, DoubleUnaryOperator reported);

    /**
     * Tells of a step that the prover has taken for the event.
     *
     * @param method says in words what it tried, such as "branch and bound"
     * @param programs how many cone programs or semidefinite programs that took
     * @param bound the proved lower bound so far, in the card's terms: positive infinity if no point is feasible, and negative
     *     infinity if there is no bound yet
     * @since 1.2
     */
    default void proofStep(String method, int programs, double bound) {}

    /** Gives the outcome and the solver's reason for it. It is not called for an unmatched or invalid event. */
    void end(EventStatus status, String message);
}

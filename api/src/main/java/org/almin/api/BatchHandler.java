package org.almin.api;

import java.util.Optional;

/**
 * A constraint handler that also takes many smooth problems at once, such as the kinematic fits of a block of events. What it
 * leaves unsolved there goes to its ordinary search, so it should give up early.
 *
 * @since 1.2
 */
public interface BatchHandler extends ConstraintHandler {
    /** Makes one thread's workspace for problems of a shape, or nothing if the shape or the options call for the ordinary search. */
    Optional<BatchSearch> open(SmoothShape shape, Options options);
}

package org.almin.kinematics.internal.pipeline;

/** One step of a {@link Pipeline}. It serves one thread. */
@FunctionalInterface
public interface Stage {
    /** Leaves every event open. */
    Stage NONE = (events, answers, from, to) -> {};

    /** Works on the open events from one row to before another. It closes those that it can, and leaves what it has learned. */
    void advance(Measurements events, Answers answers, int from, int to);
}

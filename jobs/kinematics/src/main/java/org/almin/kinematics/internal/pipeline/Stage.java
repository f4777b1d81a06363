package org.almin.kinematics.internal.pipeline;

import java.util.function.Supplier;

/** One step of a {@link Pipeline}. It serves one thread. */
@FunctionalInterface
public interface Stage {
    /** Leaves every event open. */
    Stage NONE = (events, answers, from, to) -> {};

    /** Works on the open events from one row to before another. It closes those that it can, and leaves what it has learned. */
    void advance(Measurements events, Answers answers, int from, int to);

    default Stage andThen(Stage next) {
        return (events, answers, from, to) -> {
            advance(events, answers, from, to);
            next.advance(events, answers, from, to);
        };
    }

    /** Returns a stage that asks for the real one only when it meets an open event. */
    static Stage onDemand(Supplier<Stage> stage) {
        return (events, answers, from, to) -> {
            int first = from;
            while (first < to && !(events.usable[first] && answers.isOpen(first))) {
                first++;
            }
            if (first < to) {
                stage.get().advance(events, answers, first, to);
            }
        };
    }
}

package org.almin.events;

import java.io.IOException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.almin.events.internal.generate.GeneratedEvents;
import org.almin.kinematics.Card;
import org.almin.kinematics.internal.pipeline.Generator;
import org.almin.tables.Target;

/**
 * Makes phase-space events at the masses of a card's {@code [masses]} table. It is immutable.
 *
 * <pre>{@code
 * Target target = Target.of(Path.of("events.parquet"), List.of());
 * EventGenerator.of(Card.read(Path.of("ttbar.toml"))).seed(7).write(target, 1_000_000, () -> false);
 * target.finish();
 * }</pre>
 *
 * @since 1.1
 */
public final class EventGenerator {
    private final Card card;
    private final long seed;
    private final Optional<Boolean> boost;

    private EventGenerator(Card card, long seed, Optional<Boolean> boost) {
        this.card = card;
        this.seed = seed;
        this.boost = boost;
    }

    /** Starts with the seed 1. Several parents move, and a lone parent is at rest. */
    public static EventGenerator of(Card card) {
        return new EventGenerator(card, 1, Optional.empty());
    }

    /** Chooses the seed. The same seed gives the same events, in every format. */
    public EventGenerator seed(long value) {
        return new EventGenerator(card, value, boost);
    }

    /** Chooses whether the parents move, or are made at rest. */
    public EventGenerator boost(boolean moving) {
        return new EventGenerator(card, seed, Optional.of(moving));
    }

    /**
     * Writes the seed's first events, as LHE or a table, whichever the target's name asks for. The caller then finishes
     * or abandons the target.
     *
     * @param cancelled is asked now and then; once it is true, the output ends with the events so far
     */
    public void write(Target target, long count, BooleanSupplier cancelled) throws IOException {
        if (count < 0) {
            throw new IllegalArgumentException("the number of events, " + count + ", must not be negative");
        }
        new GeneratedEvents(Generator.of(card, seed, boost)).write(target, count, cancelled);
    }
}

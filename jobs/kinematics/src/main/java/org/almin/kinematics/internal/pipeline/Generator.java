package org.almin.kinematics.internal.pipeline;

import java.util.List;
import java.util.Optional;

/** Draws one event after another at a card's true masses. */
public interface Generator {
    /**
     * A particle of the decays.
     *
     * @param id its PDG id
     * @param mother its parent's place among the particles, or -1
     * @param momentum the array that always holds its E, px, py and pz in the latest event, in GeV
     */
    record Particle(int id, boolean decays, int mother, double mass, double[] momentum) {}

    /** Returns the generator of a public {@code Card}. */
    static Generator of(Object card, long seed, Optional<Boolean> moving) {
        return ParsedCard.of(card).generator(seed, moving);
    }

    /** Draws the next event. */
    void next();

    /** Returns the names of the columns that a table of its events has. */
    List<String> columns();

    /** Returns a column's number in the latest event, in the card's unit. */
    double column(int index);

    /** Returns all particles, or throws an {@link IllegalArgumentException} if the card lacks the id of one. */
    List<Particle> particles();
}

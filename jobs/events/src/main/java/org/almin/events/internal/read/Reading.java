package org.almin.events.internal.read;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.almin.events.internal.particles.ParticleFiles;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.tables.Formats;
import org.almin.tables.Wanted;

/**
 * What is to be read from every table of a run.
 *
 * @param kept the columns that are copied to the output
 * @param unit GeV in one unit of all tables; without it a table is in the card's unit, and a file of particles in GeV
 * @param tree the tree of the ROOT files, in place of the card's, or an empty string
 * @param skipsUnreadable whether the job goes on past a file that cannot be read
 *
 */
public record Reading(
        CompiledCard card,
        Supplier<Formats> formats,
        List<String> kept,
        OptionalDouble unit,
        String tree,
        boolean skipsUnreadable,
        boolean isSharded) {
    Formats allFormats() {
        return formats.get().with(new ParticleFiles(Optional.of(card.selection().mapping())));
    }

    Wanted wanted() {
        return new Wanted(
                Stream.concat(EventColumns.wanted(card).stream(), kept.stream()).toList(),
                tree.isEmpty() ? card.selection().mapping().tree() : tree);
    }
}

package org.almin.events.internal.particles;

import java.util.List;
import org.almin.tables.internal.text.CellSplitter;
import org.almin.tables.internal.text.Records;

/** A file format that lists each event's particles. */
interface ParticleFormat extends Records.Cutter {
    /** Returns the format's name. This and the next three are asked once the first event has been cut. */
    String name();

    /** Returns the columns that every event has beside its particles. */
    List<Particles.Scalar> scalars();

    /** Returns the names of the further weights that the file declares before its events. */
    default List<String> weightNames() {
        return List.of();
    }

    /** Returns what the user should be told about the file. */
    default List<String> notes() {
        return List.of();
    }

    /** Tells whether events that have been cut belong together in groups. */
    default boolean hasGroups() {
        return false;
    }

    /** Reads one event, or throws an {@code InvalidEvent}. Any thread may call this. */
    void parse(Records records, int record, CellSplitter cells, Particles into);

    /** Tells whether the missing momentum is the sum of the invisible particles, and not an object of its own. */
    default boolean sumsInvisibles() {
        return true;
    }

    /** Tells whether a particle with this code answers to a PDG id. */
    default boolean matches(int code, int id) {
        return code == id;
    }
}

package org.almin.events.internal.particles;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.kinematics.internal.pipeline.Selection;

/** Notices final-state particles that may be invisible, but that the missing momentum leaves out. It serves all threads. */
final class Uncounted {
    /** A file with more such ids than this is damaged, and they must not fill the memory. */
    private static final int MOST = 1000;

    private static final int FIRST_HADRON = 100;
    private static final int FIRST_NUCLEUS = 1_000_000_000;
    private static final int MILLION = 1_000_000;

    private final int[] listed;
    private final Set<Integer> found = new ConcurrentSkipListSet<>();

    Uncounted(Selection.Mapping card) {
        listed = Stream.concat(
                        card.missingIds().stream(), card.pdg().values().stream().flatMap(List::stream))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    void see(Particles particles) {
        for (int i = 0; particles.fault == null && i < particles.count; i++) {
            int id = particles.codes[i];
            if (!isVisible(Math.abs(id)) && !isListed(id) && !found.contains(id) && found.size() < MOST) {
                found.add(id);
            }
        }
    }

    Optional<String> note() {
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of("the missing momentum leaves out the final-state particles with the ids "
                        + Names.list(found.stream().map(String::valueOf).toList())
                        + "; if they are invisible, add them to 'missing' in [pdg]");
    }

    private boolean isListed(int id) {
        for (int other : listed) {
            if (other == id) {
                return true;
            }
        }
        return false;
    }

    /**
     * In the PDG's scheme these are the Standard Model's particles without the neutrinos, hadrons and nuclei. A hadron has
     * at least two quark digits, and its seventh digit is 0, or 9 with a sixth that is not.
     */
    private static boolean isVisible(int id) {
        if (id < FIRST_HADRON) {
            return (id >= 1 && id <= 6) || id == 11 || id == 13 || id == 15 || (id >= 21 && id <= 25);
        }
        boolean hasQuarks = id / 100 % 10 > 0 && id / 10 % 100 > 0;
        return id >= FIRST_NUCLEUS || (hasQuarks && (id < MILLION || (id / MILLION == 9 && id / 100_000 != 99)));
    }
}

package org.almin.events.internal.particles;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.almin.kinematics.internal.pipeline.Selection;

/** Gives an event's particles to the labels of a card's [pdg] table, on one thread. */
final class Matching {
    private final ParticleFormat format;
    private final int[][] idsOfLabels;
    private final int[] missingIds;
    private final BitSet taken = new BitSet();

    Matching(Selection.Mapping card, ParticleFormat format) {
        this.format = format;
        idsOfLabels = card.pdg().values().stream().map(Matching::array).toArray(int[][]::new);
        missingIds = array(card.missingIds());
    }

    /**
     * Writes each label's four-momentum, or NaN, and then the missing momentum. In the table's order, each label takes
     * the hardest particle with one of its ids that is still free.
     */
    void match(Particles particles, double[] values) {
        taken.clear();
        int at = 0;
        for (int[] ids : idsOfLabels) {
            int hardest = hardestFree(particles, ids);
            if (hardest >= 0) {
                taken.set(hardest);
                System.arraycopy(particles.momenta, 4 * hardest, values, at, 4);
            } else {
                Arrays.fill(values, at, at + 4, Double.NaN);
            }
            at += 4;
        }
        values[at] = particles.missingX;
        values[at + 1] = particles.missingY;
        for (int i = 0; format.sumsInvisibles() && i < particles.count; i++) {
            if (answers(particles.codes[i], missingIds)) {
                values[at] += particles.px(i);
                values[at + 1] += particles.py(i);
            }
        }
    }

    private int hardestFree(Particles particles, int[] ids) {
        int hardest = -1;
        for (int i = 0; i < particles.count; i++) {
            if (!taken.get(i)
                    && answers(particles.codes[i], ids)
                    && (hardest < 0 || particles.ptSquared(i) > particles.ptSquared(hardest))) {
                hardest = i;
            }
        }
        return hardest;
    }

    private boolean answers(int code, int[] ids) {
        for (int id : ids) {
            if (format.matches(code, id)) {
                return true;
            }
        }
        return false;
    }

    private static int[] array(List<Integer> ids) {
        return ids.stream().mapToInt(Integer::intValue).toArray();
    }
}

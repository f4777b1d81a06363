package org.almin.codegen.internal.lanes;

import java.util.List;
import java.util.function.Consumer;

/**
 * Compiled arithmetic, bound to one thread's {@link Lanes}. It starts on scalar instructions, and a long job changes over
 * to vector ones. Both give the same bits.
 */
public final class LaneRoutine {
    /** Threads report their work in portions of this many lanes, so that they rarely touch the shared count. */
    private static final int PORTION = 1 << 14;

    /** Below this a vector would be mostly idle. */
    private static final int FEWEST_FOR_VECTORS = 3;

    private final LaneCode code;
    private final double[][] arrays;
    private int unreported;

    LaneRoutine(LaneCode code, double[][] arrays) {
        this.code = code;
        this.arrays = arrays;
    }

    /** Compiles what an author drafts. Drafts of the same arithmetic on fields in the same places share their code. */
    public static LaneRoutine of(Consumer<LaneDraft> author) {
        LaneDraft draft = new LaneDraft();
        author.accept(draft);
        return draft.compile();
    }

    /** Returns the same code for other numbers, which stand for the draft's in the order in which it first used them. */
    public LaneRoutine on(List<Lanes> lanes) {
        return code.on(lanes);
    }

    /** Works on the first lanes, and perhaps on a few after them. */
    public void run(int count) {
        if (count < FEWEST_FOR_VECTORS) {
            code.scalar.run(arrays, 0, count);
            return;
        }
        code.fastest.run(arrays, 0, count);
        unreported += count;
        if (unreported >= PORTION) {
            code.report(unreported);
            unreported = 0;
        }
    }

    /** Works on one lane alone. */
    public void runLane(int lane) {
        code.scalar.run(arrays, lane, lane + 1);
    }
}

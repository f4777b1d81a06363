package org.almin.codegen.internal.lanes;

import java.util.List;
import java.util.function.Consumer;
import org.almin.codegen.internal.bytecode.LaneLoops;

/**
 * Compiled arithmetic, bound to one thread's {@link Lanes}. It starts on scalar instructions, and a long job changes over
 * to vector ones. Both give the same bits.
 */
public final class LaneRoutine {
    /** Threads report their work in portions of this many lanes, so that they rarely touch the shared count. */
    private static final int PORTION = 1 << 14;

    /** Below this a vector would be mostly idle. */
    private static final int FEWEST_FOR_VECTORS = 3;

    public final LaneCode code;

    /** The numbers that stand for the code's arrays. */
    public final List<Lanes> lanes;

    private final double[][] arrays;
    private int unreported;

    LaneRoutine(LaneCode code, List<Lanes> lanes, double[][] arrays) {
        this.lanes = List.copyOf(lanes);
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
    public LaneRoutine on(List<Lanes> others) {
        return code.on(others);
    }

    /** Works on the first lanes, and perhaps on a few after them. */
    public void run(int count) {
        LaneLoops vector = code.vector;
        if (vector != null && count >= FEWEST_FOR_VECTORS) {
            run(vector, 0, count);
        } else {
            runOn((int) ((1L << count) - 1));
        }
    }

    /** Tells whether vector code has taken over. That may happen at any time. */
    public boolean isVectorised() {
        return code.vector != null;
    }

    /** Works on just the lanes whose bits are set, with scalar code. */
    public void runOn(int lanes) {
        int count = Integer.bitCount(lanes);
        for (long rest = Integer.toUnsignedLong(lanes); rest != 0; ) {
            // Adding the lowest bit carries through the first run of ones.
            long carried = rest + Long.lowestOneBit(rest);
            run(code.scalarLoops(), Long.numberOfTrailingZeros(rest), Long.numberOfTrailingZeros(carried));
            rest &= carried;
        }
        unreported += count < FEWEST_FOR_VECTORS ? 0 : count;
        if (unreported >= PORTION) {
            code.report(unreported);
            unreported = 0;
        }
    }

    /** Works on one lane alone. */
    public void runLane(int lane) {
        run(code.scalarLoops(), lane, lane + 1);
    }

    private void run(LaneLoops loops, int from, int to) {
        if (arrays[arrays.length - 1].length < loops.spilled() * Lanes.COUNT) {
            arrays[arrays.length - 1] = new double[loops.spilled() * Lanes.COUNT];
        }
        loops.run(arrays, from, to);
    }
}

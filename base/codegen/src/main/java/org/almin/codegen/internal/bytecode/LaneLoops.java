package org.almin.codegen.internal.bytecode;

/** Generated loops over lanes. They keep no state, so all threads share them. */
public abstract class LaneLoops {
    /** Enough that a loop's overhead is small, and few enough that a small problem's numbers stay in the first cache. */
    public static final int LANES = 32;

    int spilled;

    /** Returns how many entries the spill needs. */
    public final int spilled() {
        return spilled;
    }

    /** Works on the lanes from {@code from} to before {@code to}. The last array is the spill. */
    public abstract void run(double[][] arrays, int from, int to);
}

package org.almin.codegen.internal.bytecode;

import java.util.Arrays;

/** A compiled {@link Draft}. One that is shared has no arrays; each thread runs a copy that is bound to its own. */
public abstract class Routine {
    /** The draft's arrays, then the values that pass from one generated method to a later one. */
    protected double[][] arrays = {};

    int spilled;

    public abstract void run();

    /** Returns a copy that works on these arrays, which stand for the draft's in the same order. */
    public final Routine on(double[]... own) {
        Routine copy = Emitter.instantiate(getClass());
        copy.arrays = Arrays.copyOf(own, own.length + 1);
        copy.arrays[own.length] = new double[spilled];
        return copy;
    }
}

package org.almin.formula.internal;

import java.util.List;

/** Compiled nodes. It keeps scratch space, so each thread needs its own {@link #copy}. */
public abstract class Kernel {
    /** Values that pass from one generated method to a later one. */
    protected double[] spill = {};

    /** Writes the nodes' values. The first three arrays are those of {@link Source}; one that is not read may be empty. */
    public abstract void run(double[] variables, double[] data, double[] weights, double[] out);

    public static Kernel compile(List<Node> outputs) {
        return new Emitter(outputs).load();
    }

    public final Kernel copy() {
        return instantiate(getClass(), spill.length);
    }

    static Kernel instantiate(Class<?> type, int spilled) {
        try {
            Kernel kernel = (Kernel) type.getConstructor().newInstance();
            kernel.spill = new double[spilled];
            return kernel;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a compiled formula cannot be loaded", e);
        }
    }
}

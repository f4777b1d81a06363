package org.almin.codegen.internal.bytecode;

import java.util.List;
import java.util.stream.IntStream;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;

/** Compiled nodes. It keeps scratch space, so each thread needs its own {@link #copy}. */
public abstract class Kernel {
    /** Values that pass from one generated method to a later one. */
    protected double[] spill = {};

    /** Writes the nodes' values. The first three arrays are those of {@link Source}; one that is not read may be empty. */
    public abstract void run(double[] variables, double[] data, double[] weights, double[] out);

    public static Kernel compile(List<Node> outputs) {
        int out = Source.values().length;
        return Emitter.kernel(
                IntStream.range(0, outputs.size())
                        .mapToObj(i -> new Store(outputs.get(i), out, i))
                        .toList(),
                out + 1);
    }

    public final Kernel copy() {
        Kernel copy = Emitter.instantiate(getClass());
        copy.spill = new double[spill.length];
        return copy;
    }
}

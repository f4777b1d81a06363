package org.almin.codegen.internal.scalar;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.almin.codegen.internal.bytecode.Emitter;
import org.almin.codegen.internal.bytecode.Routine;
import org.almin.codegen.internal.bytecode.Store;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;

/**
 * Records arithmetic on some arrays, to be compiled for just their sizes. On a handful of numbers the JIT's loops spend
 * several times more on counting and checking than on arithmetic, and code without loops does not.
 */
public final class Draft {
    private final Graph graph = new Graph();
    private final List<double[]> arrays;
    private final List<Store> stores = new ArrayList<>();

    /** The arrays serve as names and give the sizes. What they hold is not looked at. */
    Draft(double[]... arrays) {
        this.arrays = List.of(arrays);
    }

    public Node constant(double value) {
        return graph.constant(value);
    }

    /** Returns an array's entries as they are when the routine starts. */
    public Node[] read(double[] array) {
        int which = arrays.indexOf(array);
        return IntStream.range(0, array.length)
                .mapToObj(i -> graph.input(which, i))
                .toArray(Node[]::new);
    }

    /** Sets the entries from an index on. That happens after all the arithmetic, in the order of these calls. */
    public void write(double[] array, int from, Node... values) {
        for (int i = 0; i < values.length; i++) {
            stores.add(new Store(values[i], arrays.indexOf(array), from + i));
        }
    }

    Routine compile() {
        return Emitter.routine(stores, arrays.size());
    }
}

package org.almin.codegen.internal.lanes;

import java.util.ArrayList;
import java.util.List;
import org.almin.codegen.internal.bytecode.Store;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Vectors;

/** Records what is to be done in every lane, as arithmetic on one. All reads see the numbers from before any write. */
public final class LaneDraft {
    private final Graph graph = new Graph();
    private final List<Lanes> used = new ArrayList<>();
    private final List<Store> stores = new ArrayList<>();

    LaneDraft() {}

    public Node constant(double value) {
        return graph.constant(value);
    }

    public Node[] read(Lanes.Field field) {
        int array = indexOf(field.lanes());
        return Vectors.of(field.length(), entry -> graph.input(array, field.first() + entry));
    }

    /** Reads a field of one entry. */
    public Node number(Lanes.Field field) {
        return read(field)[0];
    }

    /** Returns formulas of another graph with these nodes for their inputs, which are given in the order of {@link Source}. */
    public Node[] apply(List<Node> formulas, Node[]... sources) {
        return graph.substitute(formulas, node -> switch (node.op) {
                    case CONSTANT -> graph.constant(node.number);
                    case INPUT -> sources[node.array][(int) node.number];
                    default -> null;
                })
                .toArray(Node[]::new);
    }

    public void write(Lanes.Field field, Node... values) {
        for (int entry = 0; entry < values.length; entry++) {
            stores.add(new Store(values[entry], indexOf(field.lanes()), field.first() + entry));
        }
    }

    LaneRoutine compile() {
        return LaneCode.of(stores, used.size()).on(used);
    }

    private int indexOf(Lanes lanes) {
        if (!used.contains(lanes)) {
            used.add(lanes);
        }
        return used.indexOf(lanes);
    }
}

package org.almin.codegen.internal.scalar;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;

/** Splits formulas in two: what depends on the data alone is computed once, and the rest reads it as its data. */
public final class Hoister {
    private final Graph graph;
    private final Map<Node, Integer> hoisted = new LinkedHashMap<>();

    public Hoister(Graph graph) {
        this.graph = graph;
    }

    /** Returns the index of a node of the data among the prepared numbers. */
    public int slot(Node node) {
        return hoisted.computeIfAbsent(node, unused -> hoisted.size());
    }

    /** Compiles nodes to read the prepared numbers. */
    public Kernel compile(List<Node> outputs) {
        return Kernel.compile(hoisted(outputs));
    }

    /** Rewrites nodes to read the prepared numbers. */
    public List<Node> hoisted(List<Node> outputs) {
        Set<Node> border = new HashSet<>(outputs);
        for (Node node : Graph.closure(outputs)) {
            if (!isData(node)) {
                border.add(node.left);
                border.add(node.right);
            }
        }
        return graph.substitute(
                outputs,
                node -> !isData(node)
                        ? null
                        : border.contains(node) && node.op != Op.CONSTANT
                                ? graph.input(Source.DATA, slot(node))
                                : node);
    }

    /** Returns how many numbers are prepared. */
    public int size() {
        return hoisted.size();
    }

    /** Returns the prepared numbers as formulas of the data. Call it last. */
    public List<Node> prepared() {
        return List.copyOf(hoisted.keySet());
    }

    /** Compiles the step from the data to the prepared numbers. Call it last. */
    public Kernel preparation() {
        return Kernel.compile(prepared());
    }

    private static boolean isData(Node node) {
        return !node.dependsOn(Source.VARIABLES) && !node.dependsOn(Source.WEIGHTS);
    }
}

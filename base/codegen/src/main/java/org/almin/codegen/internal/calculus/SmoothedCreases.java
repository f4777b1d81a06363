package org.almin.codegen.internal.calculus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;

/**
 * Rows with each crease rounded off: |u| becomes sqrt(u^2 + w^2), and a maximum likewise. This is not exact, so it
 * serves only to find a start.
 *
 * @param rows the given rows, which read each crease's width w from {@link Source#DATA}
 * @param gaps each crease's u, which is zero on the crease
 */
public record SmoothedCreases(List<Node> rows, List<Node> gaps) {
    /** Rounds rows that read no data of their own. */
    public static SmoothedCreases of(List<Node> rows) {
        Graph graph = rows.get(0).graph;
        List<Node> gaps = new ArrayList<>();
        Map<Node, Node> rounded = new HashMap<>();
        for (Node node : Graph.closure(rows)) {
            Node a = rounded.getOrDefault(node.left, node.left);
            Node b = rounded.getOrDefault(node.right, node.right);
            if (Signs.isCrease(node)) {
                Node width = graph.input(Source.DATA, gaps.size());
                boolean abs = node.op == Op.ABS;
                gaps.add(abs ? node.left : node.left.minus(node.right));
                Node size =
                        (abs ? a : a.minus(b)).squared().plus(width.squared()).sqrt();
                rounded.put(
                        node,
                        abs
                                ? size
                                : a.plus(b)
                                        .plus(node.op == Op.MAX ? size : size.negated())
                                        .times(0.5));
            } else if (node.op.arity > 0) {
                rounded.put(node, node.op.arity == 1 ? a.apply(node.op) : a.apply(node.op, b));
            }
        }
        return new SmoothedCreases(
                rows.stream().map(row -> rounded.getOrDefault(row, row)).toList(), gaps);
    }
}

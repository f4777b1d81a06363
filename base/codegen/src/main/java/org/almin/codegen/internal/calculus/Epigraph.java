package org.almin.codegen.internal.calculus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;

/**
 * Rows in which auxiliary variables stand for creases. Where no row gains from a larger {@code max(a, b)}, a variable t
 * with t >= a and t >= b can take its place, and the minimum stays what it was. The same goes for {@code abs}, and
 * with the signs turned for {@code min}. A sum of n such terms needs 2 n bounds, where it has 2^n pieces.
 *
 * @param rows the given rows, in the same order
 * @param bounds further rows, each of which must be at least zero
 * @param creases what each auxiliary variable stands for
 */
public record Epigraph(List<Node> rows, List<Node> bounds, List<Node> creases) {
    /**
     * Replaces every crease that allows it.
     *
     * @param sides for each row, 1 if lower is better, -1 if higher is, and 0 for an equality
     * @param dimension the index of the first auxiliary variable
     */
    public static Epigraph of(List<Node> rows, List<Integer> sides, int dimension) {
        Graph graph = rows.get(0).graph;
        Signs signs = new Signs(rows);
        Map<Node, Integer> side = new HashMap<>();
        IntStream.range(0, rows.size()).forEach(row -> meet(side, rows.get(row), sides.get(row)));
        Map<Node, Node> variables = new LinkedHashMap<>();
        List<Node> all = new ArrayList<>(rows);
        List<Node> nodes = Graph.closure(rows);
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            if (!signs.hasCrease(node)) {
                continue;
            }
            int own = side.getOrDefault(node, 0);
            meet(side, node.left, own * trend(node, true, own, signs));
            if (node.op.arity == 2) {
                meet(side, node.right, own * trend(node, false, own, signs));
            }
            if (Signs.isCrease(node) && own == (node.op == Op.MIN ? -1 : 1)) {
                Node variable = graph.input(Source.VARIABLES, dimension + variables.size());
                variables.put(node, variable);
                all.add(variable.minus(node.left).times(own));
                all.add(variable.minus(node.op == Op.ABS ? node.left.negated() : node.right)
                        .times(own));
            }
        }
        List<Node> smooth = graph.substitute(all, variables::get);
        return new Epigraph(
                smooth.subList(0, rows.size()),
                smooth.subList(rows.size(), smooth.size()),
                List.copyOf(variables.keySet()));
    }

    /** A node that is pushed both ways has no side. */
    private static void meet(Map<Node, Integer> sides, Node node, int side) {
        sides.merge(node, side, (known, added) -> known.equals(added) ? known : 0);
    }

    /**
     * Returns 1 if a node rises with one operand, -1 if it falls, and 0 if neither is sure. On side 1 an auxiliary
     * variable can only raise an operand, so one that is never negative stays so; on side -1 it need not.
     */
    private static int trend(Node node, boolean left, int side, Signs signs) {
        Node other = left ? node.right : node.left;
        return switch (node.op) {
            case ADD, MAX, MIN, EXP, SINH, TANH, ATAN -> 1;
            case NEGATE -> -1;
            case SUBTRACT -> left ? 1 : -1;
            case MULTIPLY ->
                !signs.hasCrease(node.left)
                                || !signs.hasCrease(node.right)
                                || (side > 0 && signs.of(node.left) > 0 && signs.of(node.right) > 0)
                        ? signs.of(other)
                        : 0;
            case DIVIDE -> left ? signs.of(other) : 0;
            // The root of a bare crease is a cusp, and would still have no slope at its tip.
            case SQRT, LOG -> side > 0 && signs.of(node.left) > 0 && !Signs.isCrease(node.left) ? 1 : 0;
            default -> 0;
        };
    }
}

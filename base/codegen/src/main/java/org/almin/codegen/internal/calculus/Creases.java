package org.almin.codegen.internal.calculus;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.almin.api.Relation;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;

/**
 * Rewrites formulas with {@code min}, {@code max} and {@code abs} as several smooth ones, wherever that is exact and
 * needs no further variable. {@link Epigraph} goes on from there.
 */
public final class Creases {
    /** Each term of a sum multiplies its pieces. A sum that would have more than this stays whole. */
    private static final int MOST_PIECES_OF_SUM = 16;

    /** Definitions that use one another can double the pieces at each step. */
    private static final int MOST_PIECES = 1000;

    private final Signs signs;
    /** For each node with a crease, the nodes whose maximum it is. */
    private final Map<Node, List<Node>> maxima = new HashMap<>();
    /** For each node with a crease, the nodes whose minimum it is. */
    private final Map<Node, List<Node>> minima = new HashMap<>();

    private Creases(Node formula) {
        signs = new Signs(List.of(formula));
        for (Node node : Graph.closure(List.of(formula))) {
            if (signs.hasCrease(node)) {
                maxima.put(node, bounded(node, split(node, 1)));
                minima.put(node, bounded(node, split(node, -1)));
            }
        }
    }

    /** Returns formulas whose maximum is this one, everywhere. */
    public static List<Node> pieces(Node formula) {
        return new Creases(formula).parts(formula, 1);
    }

    /** Returns rows that all stand in a relation to zero just where this one does. */
    public static List<Node> rows(Node row, Relation relation) {
        return relation == Relation.EQUAL ? zeros(row) : new Creases(row).parts(row, -relation.sign());
    }

    /** A sum of squares or of absolute values has no slope where it vanishes, and is one equality for each term. */
    private static List<Node> zeros(Node row) {
        Signs signs = new Signs(List.of(row));
        List<Node> zeros = new ArrayList<>();
        Set<Node> seen = new HashSet<>();
        Deque<Node> open = new ArrayDeque<>(List.of(row));
        while (!open.isEmpty()) {
            Node node = open.pop();
            List<Node> terms = vanishing(node, signs);
            if (terms.isEmpty()) {
                zeros.add(node);
            }
            terms.stream().filter(seen::add).forEach(open::add);
        }
        // A mere factor or sign is no reason to rewrite a row.
        boolean flat = Stream.concat(Stream.of(row), seen.stream())
                .anyMatch(node -> signs.of(node) > 0 && !zeros.contains(node));
        return flat && zeros.stream().allMatch(zero -> zero.dependsOn(Source.VARIABLES)) ? zeros : List.of(row);
    }

    /** Returns the operands that are all zero just where a node is, or none. */
    private static List<Node> vanishing(Node node, Signs signs) {
        return switch (node.op) {
            case ABS, SQRT, NEGATE -> List.of(node.left);
            case POW -> node.right.constant() > 0 ? List.of(node.left) : List.of();
            case ADD, MAX ->
                signs.of(node.left) > 0 && signs.of(node.right) > 0 ? List.of(node.left, node.right) : List.of();
            case DIVIDE -> isWeight(node.right) ? List.of(node.left) : List.of();
            case MULTIPLY ->
                node.left.equals(node.right) || isWeight(node.right)
                        ? List.of(node.left)
                        : isWeight(node.left) ? List.of(node.right) : List.of();
            default -> List.of();
        };
    }

    private static boolean isWeight(Node node) {
        return Double.isFinite(node.constant()) && !node.is(0);
    }

    /** Returns the nodes whose maximum (side 1) or minimum (side -1) a node is. Side 0 leaves it whole. */
    private List<Node> parts(Node node, int side) {
        return side == 0 ? List.of(node) : (side > 0 ? maxima : minima).getOrDefault(node, List.of(node));
    }

    private List<Node> split(Node node, int side) {
        Node a = node.left;
        Node b = node.right;
        return switch (node.op) {
            case MAX, MIN -> (node.op == Op.MAX) == (side > 0) ? union(parts(a, side), parts(b, side)) : List.of(node);
            case ABS -> side > 0 ? union(parts(a, 1), each(a, -1, Node::negated)) : List.of(node);
            case NEGATE -> each(a, -side, Node::negated);
            case ADD -> sums(node, parts(a, side), parts(b, side));
            case SUBTRACT -> sums(node, parts(a, side), parts(b, -side));
            case MULTIPLY ->
                signs.hasCrease(a) && signs.hasCrease(b)
                        ? List.of(node)
                        : signs.hasCrease(a)
                                ? each(a, side * signs.of(b), b::times)
                                : each(b, side * signs.of(a), a::times);
            case DIVIDE -> each(a, side * signs.of(b), part -> part.over(b));
            case EXP, SINH, TANH, ATAN -> each(a, side, part -> part.apply(node.op));
            default -> List.of(node);
        };
    }

    private List<Node> each(Node node, int side, UnaryOperator<Node> change) {
        return parts(node, side).stream().map(change).toList();
    }

    private static List<Node> bounded(Node node, List<Node> parts) {
        return parts.size() > MOST_PIECES ? List.of(node) : parts;
    }

    private static List<Node> union(List<Node> first, List<Node> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    private static List<Node> sums(Node sum, List<Node> first, List<Node> second) {
        return first.size() > 1 && second.size() > 1 && (long) first.size() * second.size() > MOST_PIECES_OF_SUM
                ? List.of(sum)
                : first.stream()
                        .flatMap(a -> second.stream().map(b -> a.apply(sum.op, b)))
                        .distinct()
                        .toList();
    }
}

package org.almin.codegen.internal.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One value in a {@link Graph}. Equal expressions are the same node, and operands are older than their users. */
public final class Node {
    public final Graph graph;
    public final int id;
    public final Op op;
    public final Node left;
    public final Node right;
    /** A constant's value, or an input's index in its array. */
    public final double number;
    /** A bit for each {@link Source} that the value depends on. */
    public final int sources;

    /** An input's array. */
    public final int array;

    Node(Graph graph, int id, Op op, @Nullable Node left, @Nullable Node right, double number, int sources, int array) {
        this.array = array;
        this.graph = graph;
        this.id = id;
        this.op = op;
        this.left = left == null ? this : left;
        this.right = right == null ? this.left : right;
        this.number = number;
        this.sources = sources;
    }

    /** Equal expressions are the same node. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** This is far quicker than the first call of an identity's hash. */
    @Override
    public int hashCode() {
        return id;
    }

    public boolean dependsOn(Source source) {
        return (sources & source.bit()) != 0;
    }

    /** Returns the indices of the inputs from one source that it depends on, in rising order. */
    public IntStream inputs(Source source) {
        return Graph.closure(List.of(this)).stream()
                .filter(node -> node.op == Op.INPUT && node.dependsOn(source))
                .mapToInt(node -> (int) node.number)
                .sorted();
    }

    /** Tells whether it is this very number. */
    public boolean is(double value) {
        return op == Op.CONSTANT && number == value;
    }

    /** Returns a constant's value, or NaN for any other node. */
    public double constant() {
        return op == Op.CONSTANT ? number : Double.NaN;
    }

    public Node plus(Node other) {
        return graph.binary(Op.ADD, this, other);
    }

    public Node plus(double other) {
        return plus(graph.constant(other));
    }

    public Node minus(Node other) {
        return graph.binary(Op.SUBTRACT, this, other);
    }

    public Node times(Node other) {
        return graph.binary(Op.MULTIPLY, this, other);
    }

    public Node times(double other) {
        return times(graph.constant(other));
    }

    public Node over(Node other) {
        return graph.binary(Op.DIVIDE, this, other);
    }

    public Node inverse() {
        return graph.constant(1).over(this);
    }

    public Node negated() {
        return apply(Op.NEGATE);
    }

    public Node squared() {
        return times(this);
    }

    public Node sqrt() {
        return apply(Op.SQRT);
    }

    public Node pow(double exponent) {
        return apply(Op.POW, graph.constant(exponent));
    }

    public Node apply(Op function) {
        return graph.unary(function, this);
    }

    public Node apply(Op function, Node second) {
        return graph.binary(function, this, second);
    }
}

package org.almin.codegen.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Writes sines, cosines, exponentials, logarithms and signs with the operations that IEEE 754 defines to the last bit. They then
 * run on vectors, and give the same bits there. The results are right to about 13 digits. Take derivatives before this step.
 */
public final class Elementary {
    /** Adding this and taking it away again rounds a number to a whole one. */
    private static final double ROUNDER = 0x1.8p52;
    /** An exponential's argument is halved this often, which brings any that does not overflow below 0.7. */
    private static final int HALVINGS = 10;
    /** Beyond this an exponential has overflowed or underflowed. */
    private static final double LARGEST_EXPONENT = 750;
    /** The terms of each series. The first that is left out is below 1e-15 over the reduced range. */
    private static final int EXP_TERMS = 14;

    private static final int SIN_TERMS = 10;
    private static final int LOG_TERMS = 16;

    private Elementary() {}

    /** Returns the roots with each such function replaced. */
    public static List<Node> lowered(List<Node> roots) {
        Map<Node, Node> rebuilt = new HashMap<>();
        for (Node node : Graph.closure(roots)) {
            Node left = rebuilt.getOrDefault(node.left, node);
            rebuilt.put(
                    node,
                    switch (node.op) {
                        case CONSTANT, INPUT -> node;
                        case SIN -> halfSine(left).times(halfCosine(left)).times(2);
                        case COS -> halfSine(left).squared().times(-2).plus(1);
                        case EXP -> exp(left);
                        case LOG -> log(left);
                        case SIGNUM ->
                            left.apply(Op.GATE, node.graph.constant(1))
                                    .minus(left.negated().apply(Op.GATE, node.graph.constant(1)));
                        default ->
                            node.op.arity == 1
                                    ? left.apply(node.op)
                                    : left.apply(node.op, rebuilt.getOrDefault(node.right, node));
                    });
        }
        return roots.stream().map(root -> rebuilt.getOrDefault(root, root)).toList();
    }

    /** Returns half the angle, less whole turns, so that it is at most a right angle. */
    private static Node half(Node angle) {
        Node turns = angle.times(0.5 / Math.PI).plus(ROUNDER).plus(-ROUNDER);
        return angle.times(0.5).minus(turns.times(Math.PI));
    }

    private static Node halfSine(Node angle) {
        return half(angle).times(series(half(angle).squared(), SIN_TERMS, k -> Math.pow(-1, k) / factorial(2 * k + 1)));
    }

    private static Node halfCosine(Node angle) {
        return series(half(angle).squared(), SIN_TERMS + 1, k -> Math.pow(-1, k) / factorial(2 * k));
    }

    /** Each squaring doubles the error, so the first half of them work on exp(x) - 1, where they do not. */
    private static Node exp(Node x) {
        Node small = x.apply(Op.MIN, x.graph.constant(LARGEST_EXPONENT))
                .apply(Op.MAX, x.graph.constant(-LARGEST_EXPONENT))
                .times(Math.scalb(1.0, -HALVINGS));
        Node result = small.times(series(small, EXP_TERMS, k -> 1 / factorial(k + 1)));
        for (int k = 0; k < HALVINGS / 2; k++) {
            result = result.times(result.plus(2));
        }
        return result.plus(1).pow(1 << (HALVINGS / 2 - 1)).squared();
    }

    /** Roots bring any number to between 1/2 and 2. The quotient that stands for 1 makes the result NaN at 0 and at infinity. */
    private static Node log(Node x) {
        Node root = x;
        for (int k = 0; k < HALVINGS; k++) {
            root = root.sqrt();
        }
        Node ratio = root.minus(root.over(root)).over(root.plus(1));
        return ratio.times(series(ratio.squared(), LOG_TERMS, k -> Math.scalb(2.0, HALVINGS) / (2 * k + 1)));
    }

    /** Horner's scheme. */
    private static Node series(Node x, int terms, IntToDoubleFunction coefficient) {
        Node sum = x.graph.constant(0);
        for (int k = terms - 1; k >= 0; k--) {
            sum = sum.times(x).plus(coefficient.applyAsDouble(k));
        }
        return sum;
    }

    private static double factorial(int n) {
        return n < 2 ? 1 : n * factorial(n - 1);
    }
}

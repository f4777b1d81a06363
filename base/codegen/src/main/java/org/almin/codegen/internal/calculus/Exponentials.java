package org.almin.codegen.internal.calculus;

import java.util.HashMap;
import java.util.Map;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;

/**
 * Rewrites a formula as m exp(e), so that it can be used where exp(e) itself would underflow or overflow. The exponent of a
 * product is the sum of the exponents, and that of a sum is their maximum, as in the log-sum-exp formula.
 */
public final class Exponentials {
    /** The exponent of a branch that is not taken, which no other exponent is below. */
    private static final double NOTHING = -1e300;

    private record Split(Node mantissa, Node exponent) {}

    private final Map<Node, Split> splits = new HashMap<>();
    private final Map<Node, Node> scaled = new HashMap<>();

    private Exponentials() {}

    /** Returns e, which is the constant 0 if the formula is no sum or product of exponentials. */
    public static Node exponent(Node node) {
        return new Exponentials().split(node).exponent;
    }

    /** Returns e + log m. */
    public static Node logarithm(Node node) {
        Split split = new Exponentials().split(node);
        return split.mantissa.is(1) ? split.exponent : split.exponent.plus(split.mantissa.apply(Op.LOG));
    }

    /** Returns the formula times exp(-shift), with the shift inside its exponentials. */
    public static Node shifted(Node node, Node shift) {
        return new Exponentials().scale(node, shift);
    }

    private Node scale(Node node, Node shift) {
        Node known = scaled.get(node);
        if (known != null) {
            return known;
        }
        boolean left = node.op.arity > 0 && hasExponent(node.left);
        boolean right = node.op.arity > 1 && hasExponent(node.right);
        Node result;
        if ((node.op == Op.ADD || node.op == Op.SUBTRACT) && (left || right)) {
            result = scale(node.left, shift).apply(node.op, scale(node.right, shift));
        } else if ((node.op == Op.MULTIPLY || node.op == Op.DIVIDE) && left && !right) {
            result = scale(node.left, shift).apply(node.op, node.right);
        } else if (((node.op == Op.MULTIPLY && !left) || node.op == Op.GATE) && right) {
            result = node.left.apply(node.op, scale(node.right, shift));
        } else {
            result = below(split(node), shift);
        }
        scaled.put(node, result);
        return result;
    }

    private boolean hasExponent(Node node) {
        return !split(node).exponent.is(0);
    }

    private Split split(Node node) {
        Split known = splits.get(node);
        if (known == null) {
            known = switch (node.op) {
                case EXP -> new Split(node.graph.constant(1), node.left);
                case NEGATE -> new Split(split(node.left).mantissa.negated(), split(node.left).exponent);
                case MULTIPLY, DIVIDE, ADD, SUBTRACT, GATE -> combine(node, split(node.left), split(node.right));
                default -> whole(node);
            };
            splits.put(node, known);
        }
        return known;
    }

    private static Split combine(Node node, Split a, Split b) {
        if (b.exponent.is(0) && (a.exponent.is(0) || node.op == Op.GATE)) {
            return whole(node);
        }
        return switch (node.op) {
            case MULTIPLY -> new Split(a.mantissa.times(b.mantissa), a.exponent.plus(b.exponent));
            case DIVIDE -> new Split(a.mantissa.over(b.mantissa), a.exponent.minus(b.exponent));
            case GATE ->
                new Split(
                        node.left.apply(Op.GATE, b.mantissa),
                        Gates.choose(
                                node.left.apply(Op.GATE, node.graph.constant(1)),
                                b.exponent,
                                node.graph.constant(NOTHING)));
            default -> {
                Node largest = a.exponent.apply(Op.MAX, b.exponent);
                yield new Split(below(a, largest).apply(node.op, below(b, largest)), largest);
            }
        };
    }

    private static Split whole(Node node) {
        return new Split(node, node.graph.constant(0));
    }

    private static Node below(Split split, Node shift) {
        return split.mantissa.times(split.exponent.minus(shift).apply(Op.EXP));
    }
}

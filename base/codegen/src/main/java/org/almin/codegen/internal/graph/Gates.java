package org.almin.codegen.internal.graph;

import java.util.List;

/** Choices without branches. A truth value is a node that is 1 or 0. */
public final class Gates {
    private Gates() {}

    /** Returns 1 if all margins are positive, and 0 if one is not, or is NaN. The first argument only gives the graph. */
    public static Node allPositive(Node any, List<Node> margins) {
        return margins.stream().reduce(any.graph.constant(1), (rest, margin) -> margin.apply(Op.GATE, rest));
    }

    /** Returns 1 if the first is below the second, and 0 if it is not, or one is NaN, or both are the same infinity. */
    public static Node less(Node low, Node high) {
        return high.minus(low).apply(Op.GATE, low.graph.constant(1));
    }

    public static Node isFinite(Node value) {
        return less(value.apply(Op.ABS), value.graph.constant(Double.POSITIVE_INFINITY));
    }

    public static Node not(Node truth) {
        return truth.negated().plus(1);
    }

    /** Returns a value, or a constant where a condition does not hold. */
    public static Node orElse(Node truth, Node value, double otherwise) {
        return choose(truth, value, value.graph.constant(otherwise));
    }

    /** Chooses entry by entry, for as many as the second vector has. */
    public static Node[] choose(Node truth, Node[] ifTrue, Node[] ifFalse) {
        return Vectors.of(ifFalse.length, k -> choose(truth, ifTrue[k], ifFalse[k]));
    }

    /** Returns one of two values. The other may be NaN or infinite. */
    public static Node choose(Node truth, Node ifTrue, Node ifFalse) {
        return truth.apply(Op.GATE, ifTrue).plus(not(truth).apply(Op.GATE, ifFalse));
    }

    /** Returns the root of a number's size, with the number's sign. */
    public static Node signedRoot(Node square) {
        return square.apply(Op.ABS)
                .sqrt()
                .times(square.negated()
                        .apply(Op.GATE, square.graph.constant(-2))
                        .plus(1));
    }
}

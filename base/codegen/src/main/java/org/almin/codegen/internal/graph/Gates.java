package org.almin.codegen.internal.graph;

import java.util.List;

/** Choices without branches. A truth value is a node that is 1 or 0. */
public final class Gates {
    private Gates() {}

    /** Returns 1 if all margins are positive, and 0 if one is not, or is NaN. The first argument only gives the graph. */
    public static Node allPositive(Node any, List<Node> margins) {
        return margins.stream().reduce(any.graph.constant(1), (rest, margin) -> margin.apply(Op.GATE, rest));
    }

    /** Returns one of two values. The other may be NaN or infinite. */
    public static Node choose(Node truth, Node ifTrue, Node ifFalse) {
        return truth.apply(Op.GATE, ifTrue).plus(truth.negated().plus(1).apply(Op.GATE, ifFalse));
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

package org.almin.kinematics.internal.mass.pose;

import java.util.List;
import java.util.stream.IntStream;
import org.almin.api.Relation;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.proof.internal.accuracy.Tolerances;

/**
 * Decides whether a point is certified. It is the one place that does, and it is written on nodes, so the batch stage runs it
 * on vector lanes and the local search runs it on one point. It trusts no solver: the point must meet the constraints, and its
 * value must be within the certainty of a proved bound.
 *
 * <p>The pieces are at unit scale, and for a mass they are its square. The <em>minimized</em> value undoes both, so it is in
 * GeV, and the certainty applies to it. The card's own value may be an increasing function of that.
 */
public final class Verdict {
    /** The largest piece. */
    public final Node largest;

    /** The largest violation of a constraint, at unit scale. */
    public final Node violation;

    /** How near the bound the minimized value must be. */
    public final Node certainty;

    private final MassRows written;
    private final boolean constant;

    /** The most that the minimized value can be, given its rounding. */
    private final Node highest;

    /**
     * Drafts the verdict on a point.
     *
     * @param error how far rounding may have moved the largest piece
     * @param constraints each constraint's row
     * @param constant whether no row depends on the unknowns, so that the value is the minimum
     */
    Verdict(MassRows written, Node largest, Node error, List<Node> constraints, boolean constant) {
        this.written = written;
        this.largest = largest;
        this.constant = constant;
        Node zero = largest.graph.constant(0);
        violation = IntStream.range(0, constraints.size())
                .mapToObj(i -> violation(written.constraints.get(i).relation(), constraints.get(i)))
                .reduce(zero, (a, b) -> a.apply(Op.MAX, b));
        certainty = minimized(zero.plus(1))
                .times(Tolerances.RELATIVE_CERTAINTY)
                .apply(Op.MIN, zero.plus(Tolerances.CERTAINTY));
        highest = minimized(largest.plus(error));
    }

    /**
     * Returns 1 if the point is certified, and otherwise 0. A value that is too far below the bound is not, since it owes that to
     * the slack in the constraints.
     *
     * @param bound a proved lower bound on the largest piece
     * @param feasibility the largest violation that is allowed
     */
    public Node certifies(Node bound, Node feasibility) {
        Node feasible = feasibility.minus(violation);
        return Gates.allPositive(
                feasible,
                constant
                        ? List.of(feasible)
                        : List.of(
                                feasible,
                                certainty.minus(highest.minus(minimized(bound)).apply(Op.ABS))));
    }

    /** Returns the bound on the largest piece that lies a share of the certainty below the value. */
    public Node boundWithin(double share) {
        Node value = highest.minus(certainty.times(share));
        return (written.objective.squared() ? value.times(value.apply(Op.ABS)) : value).over(written.objective.unit());
    }

    /** Returns what a value of the largest piece is as a minimized value. */
    public Node minimized(Node piece) {
        Node scaled = piece.times(written.objective.unit());
        return written.objective.squared() ? Gates.signedRoot(scaled) : scaled;
    }

    /** Returns what a minimized value is in the card's own terms. */
    public Node inCardTerms(Node minimized) {
        return written.outer.apply(minimized);
    }

    /** Returns the bound that holds without any proof, or negative infinity. */
    public Node floor() {
        return written.objective.floor();
    }

    private static Node violation(Relation relation, Node row) {
        return relation == Relation.EQUAL ? row.apply(Op.ABS) : row.times(-relation.sign());
    }
}

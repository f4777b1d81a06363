package org.almin.kinematics.internal.mass.pose;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Relation;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.proof.internal.accuracy.Tolerances;

/**
 * Decides whether a point is feasible, and whether it is certified. It is the one place that does, and it is written on nodes, so
 * the batch stage runs it on vector lanes and the local search runs it on one point. It trusts no solver, and reads the card's
 * formulas at the momenta that are reported.
 *
 * <p>A constraint that misses by c holds at a distance of about c over the length of its gradient. The point is feasible if that
 * distance is within {@link Tolerances#FEASIBILITY} of the event's scale, or if rounding accounts for c. The distance is the same
 * however the constraint is scaled or spelled.
 *
 * <p>Going that distance would change the value by the constraint's multiplier times c. So the true minimum lies between the
 * proved bound and the value plus those products, and the point is certified if that range is within the certainty.
 *
 * <p>The pieces are at unit scale, and for a mass they are its square. The <em>minimized</em> value undoes both, so it is in
 * GeV, and the certainty applies to it. The card's own value may be an increasing function of that.
 */
public final class Verdict {
    /** The largest piece. */
    public final Node largest;

    /** Each constraint's row. */
    public final List<Node> constraints;

    /** The largest violation of a constraint, at unit scale. */
    public final Node violation;

    /** 1 if the point is feasible, and otherwise 0. */
    public final Node feasible;

    /** 1 if a constraint fails that the event settles by itself, so that no point is feasible. */
    public final Node ruledOut;

    /** How near the bound the minimized value must be. */
    public final Node certainty;

    private final MassRows written;
    private final boolean constant;
    private final Node error;
    private final Node[] misses;

    /**
     * Drafts the verdict on a point.
     *
     * @param error how far rounding may have moved a row
     * @param gradients that of each constraint
     * @param constant whether no row depends on the unknowns, so that the value is the minimum
     */
    Verdict(
            MassRows written,
            Node largest,
            Node error,
            List<Node> constraints,
            List<List<Node>> gradients,
            boolean constant) {
        this.written = written;
        this.largest = largest;
        this.error = error;
        this.constraints = constraints;
        this.constant = constant;
        Node zero = largest.graph.constant(0);
        misses = Vectors.of(
                constraints.size(), i -> miss(written.constraints.get(i).relation(), constraints.get(i)));
        violation = Stream.of(misses).reduce(zero, (a, b) -> a.apply(Op.MAX, b));
        feasible = Gates.allPositive(
                zero,
                IntStream.range(0, misses.length)
                        .mapToObj(i ->
                                allowance(constraints.get(i), gradients.get(i)).minus(misses[i]))
                        .toList());
        ruledOut = IntStream.range(0, misses.length)
                .filter(i -> !constraints.get(i).dependsOn(Source.VARIABLES))
                .mapToObj(i -> Gates.less(allowance(constraints.get(i), gradients.get(i)), misses[i]))
                .reduce(zero, (a, b) -> a.apply(Op.MAX, b));
        certainty = minimized(zero.plus(1))
                .times(Tolerances.RELATIVE_CERTAINTY)
                .apply(Op.MIN, zero.plus(Tolerances.CERTAINTY));
    }

    /**
     * Returns 1 if the point is certified, and otherwise 0.
     *
     * @param bound a proved lower bound on the largest piece
     * @param multipliers that of each constraint
     */
    public Node certifies(Node bound, List<Node> multipliers) {
        Node lowest = minimized(bound.apply(Op.MIN, largest));
        return constant
                ? feasible
                : Gates.allPositive(
                        feasible,
                        List.of(
                                feasible,
                                certainty.minus(highest(multipliers)
                                        .apply(Op.MAX, minimized(bound))
                                        .minus(lowest))));
    }

    /** Returns the bound on the largest piece that lies a share of the certainty below the highest that the minimum can be. */
    public Node boundWithin(double share, List<Node> multipliers) {
        Node value = highest(multipliers).minus(certainty.times(share));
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

    private Node highest(List<Node> multipliers) {
        return minimized(IntStream.range(0, misses.length)
                .mapToObj(i -> multipliers.get(i).apply(Op.ABS).times(misses[i].plus(error)))
                .reduce(largest.plus(error), Node::plus));
    }

    /** A steep row gets no more than one of order one, since its slope may not last, as near a cusp. */
    private Node allowance(Node row, List<Node> gradient) {
        Node one = row.graph.constant(1);
        Node slope = row.dependsOn(Source.VARIABLES)
                ? gradient.stream()
                        .map(Node::squared)
                        .reduce(Node::plus)
                        .orElseThrow()
                        .sqrt()
                        .apply(Op.MIN, one)
                : one;
        return slope.times(Tolerances.FEASIBILITY).plus(error);
    }

    private static Node miss(Relation relation, Node row) {
        return relation == Relation.EQUAL
                ? row.apply(Op.ABS)
                : row.times(-relation.sign()).apply(Op.MAX, row.graph.constant(0));
    }
}

package org.almin.kinematics.internal.mass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.almin.api.Relation;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.kinematics.internal.compile.RowCompiler;

/**
 * Judges a point by the dual solution of its cone program, without branches. It is the argument of {@link DualBound}, and
 * trusts nothing that the solver says: the point must meet the constraints, and the weights must bound it from below.
 */
final class ConeProof {

    /** An unknown whose vector of weights has less energy than this may lie anywhere, or nearly so. */
    private static final double HELD = 1e-3;

    /** The value in the card's own terms. */
    final Node value;

    final Node violation;

    /** The lower bound, at unit scale. */
    final Node bound;

    /** Positive if the value is proved. */
    final Node verdict;

    /** The lower bound in the units of the objective that was minimized. */
    final Node reportedBound;
    /** Positive if the weights hold every unknown in place, so that no other point is as low. */
    final Node unique;

    private final RowCompiler.Objective objective;
    private final Node zero;

    /**
     * Drafts the proof.
     *
     * @param largest the largest piece at the point
     * @param energy the unknowns' total energy there
     * @param constraints each constraint's row there
     */
    ConeProof(
            Relaxation relaxation,
            MassRows written,
            Node[] weights,
            Node largest,
            Node energy,
            List<Node> constraints) {
        objective = written.objective;
        zero = largest.graph.constant(0);
        value = written.outer.apply(reported(largest));
        Node[] total = Vectors.combine(Vectors.of(relaxation.width, k -> zero), weights, relaxation.ofEvent);
        violation = IntStream.range(0, constraints.size())
                .mapToObj(i -> violation(written.constraints.get(i).relation(), constraints.get(i)))
                .reduce(zero, (a, b) -> a.apply(Op.MAX, b));
        bound = dualBound(relaxation, weights, total.clone()).apply(Op.MAX, objective.floor());
        reportedBound = reported(bound);
        unique = isUnique(relaxation, total, largest);
        Node certainty = reported(zero.plus(1))
                .times(MassEvaluator.RELATIVE_CERTAINTY)
                .apply(Op.MIN, zero.plus(MassEvaluator.CERTAINTY));
        List<Node> margins = new ArrayList<>();
        Node error = relaxation.rounding.times(
                energy.times(Relaxation.ERRORS_IN_VECTOR).plus(1));
        margins.add(certainty.minus(
                reported(largest.plus(error)).minus(reportedBound).apply(Op.ABS)));
        margins.add(violation.negated().plus(MassAnalysis.TOLERANCE));
        Arrays.stream(relaxation.massesOfEvent).forEach(mass -> margins.add(mass.plus(Double.MIN_NORMAL)));
        verdict = allPositive(margins);
    }

    /** Returns the bound that the weights give, or negative infinity if a vector of theirs does not point forward. */
    private Node dualBound(Relaxation relaxation, Node[] weights, Node[] total) {
        Node error = IntStream.range(0, weights.length)
                .mapToObj(row -> weights[row]
                        .apply(Op.ABS)
                        .times(relaxation.ofEvent[row][0].apply(Op.ABS).plus(1)))
                .reduce(zero, Node::plus)
                .times(relaxation.rounding);
        for (int k = 0; k < total.length; k++) {
            boolean inVector = k > 0 && k < Relaxation.column(relaxation.unknowns);
            total[k] = !inVector
                    ? total[k].minus(error)
                    : k % 4 == 1 ? total[k].minus(error.times(Relaxation.ERRORS_IN_VECTOR)) : total[k];
        }
        Node share = Arrays.stream(weights, 0, relaxation.pieces).reduce(zero, Node::plus);
        List<Node> margins = new ArrayList<>(List.of(share));
        Node sum = total[0];
        for (int i = 0; i < relaxation.unknowns; i++) {
            Node square = Relaxation.minkowski(total, total, i);
            margins.addAll(List.of(total[Relaxation.column(i)], square));
            sum = sum.plus(relaxation.massesOfEvent[i].times(square.sqrt()));
        }
        margins.addAll(Arrays.asList(total).subList(Relaxation.column(relaxation.unknowns), total.length));
        Node valid = allPositive(margins);
        return valid.apply(Op.GATE, sum.over(share))
                .plus(valid.negated().plus(1).apply(Op.GATE, zero.plus(Double.NEGATIVE_INFINITY)));
    }

    /**
     * At the minimum each unknown is parallel to its vector of weights. Its mass then fixes it, and for two massless unknowns
     * the missing momentum does. Near the floor, or with products of unknowns, this argument fails.
     */
    private Node isUnique(Relaxation relaxation, Node[] total, Node largest) {
        if (total.length > Relaxation.column(relaxation.unknowns)) {
            return zero;
        }
        List<Node> margins =
                new ArrayList<>(List.of(largest.minus(objective.floor()).plus(-HELD * HELD)));
        for (int i = 0; i < relaxation.unknowns; i++) {
            margins.add(total[Relaxation.column(i)].plus(-HELD));
            margins.add(relaxation.unknowns > 2 ? relaxation.massesOfEvent[i] : zero.plus(1));
        }
        return allPositive(margins);
    }

    /** Returns 1 if all are positive, and 0 if one is not, or is NaN. */
    private Node allPositive(List<Node> margins) {
        return margins.stream().reduce(zero.plus(1), (rest, margin) -> margin.apply(Op.GATE, rest));
    }

    private Node violation(Relation relation, Node row) {
        return relation == Relation.EQUAL ? row.apply(Op.ABS) : row.times(-relation.sign());
    }

    /** Gives the bits of {@link MassEvaluator#reported}. */
    private Node reported(Node piece) {
        Node scaled = piece.times(objective.unit());
        return objective.squared()
                ? scaled.apply(Op.ABS)
                        .sqrt()
                        .times(scaled.negated().apply(Op.GATE, zero.plus(-2)).plus(1))
                : scaled;
    }
}

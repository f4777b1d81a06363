package org.almin.kinematics.internal.fit;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Relation;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;

/**
 * How an unknown's pz is sought: in the frame where a companion has no pz, so that the two solutions of a mass constraint lie
 * either side of zero.
 *
 * @param companion the measured momentum that the unknown forms a mass with
 * @param start the size of the first pz to try in that frame, at unit scale
 */
record Longitudinal(Lorentz companion, Node start) {
    /** The start where no known mass gives one. It is a typical momentum. */
    private static final double TYPICAL_PZ = 0.4;
    /** Where the two solutions merge the mass has no slope, so the starts are kept this far from zero. */
    private static final double LEAST_PZ = 0.15;

    /** A mass that a constraint gives to measured particles and one unknown. */
    private record KnownMass(Momenta.Sum sum, Syntax mass) {}

    /** Takes the unknown's first transverse momentum at unit scale. */
    static Longitudinal of(EventNodes event, Quantity fit, int unknown, Lorentz first) {
        Optional<KnownMass> known = Stream.concat(
                        fit.constraints().stream()
                                .filter(constraint -> constraint.relation() == Relation.EQUAL)
                                .flatMap(constraint -> Stream.concat(
                                        known(event, unknown, constraint.left(), constraint.right()),
                                        known(event, unknown, constraint.right(), constraint.left()))),
                        fit.soft().stream().flatMap(soft -> known(event, unknown, soft.left(), soft.centre())))
                .findFirst();
        int group = event.topology.groupOf(event.momenta.unknowns().get(unknown));
        if (known.isEmpty() || event.members(group).size() > 1) {
            return new Longitudinal(event.companion(unknown, fit.formulas()), event.graph.constant(TYPICAL_PZ));
        }
        Lorentz companion = event.visiblePart(known.get().sum, event.visible);
        Lorentz scaled = companion.times(event.scale.inverse());
        Node parent = event.measuredScope(Map.of())
                .lower(known.get().mass)
                .over(event.scale)
                .squared();
        Node own = event.masses.get(unknown).over(event.scale).squared();
        Node energy = parent.minus(own)
                .minus(scaled.dot(scaled))
                .times(0.5)
                .plus(scaled.x().times(first.x()))
                .plus(scaled.y().times(first.y()))
                .apply(Op.MAX, event.graph.constant(0));
        Node squared = energy.squared().over(scaled.et2()).minus(own).minus(first.pt2());
        return new Longitudinal(
                companion,
                squared.apply(Op.MAX, event.graph.constant(LEAST_PZ * LEAST_PZ)).sqrt());
    }

    private static Stream<KnownMass> known(EventNodes event, int unknown, Syntax left, Syntax right) {
        return left.argumentsOf("m").stream()
                .map(event.momenta::of)
                .filter(sum -> sum.hasVisible()
                        && sum.missingTerms() == 0
                        && sum.elements().isEmpty()
                        && sum.isPositive()
                        && IntStream.range(0, sum.unknown().size())
                                .allMatch(i -> sum.unknown().get(i) == (i == unknown ? 1 : 0))
                        && event.momenta.sumsIn(right).findAny().isEmpty())
                .map(sum -> new KnownMass(sum, right));
    }
}

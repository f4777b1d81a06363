package org.almin.kinematics.internal.fit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.almin.api.Relation;
import org.almin.codegen.internal.graph.Node;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.rows.ConstraintCompiler;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;

/**
 * A constraint that makes an unknown fly along a measured momentum, as a tau's neutrino nearly does. An angle is singular where the
 * unknown is at rest, and a fit often ends there. So it is written as linear rows: no momentum across the axis, and none backwards.
 *
 * @param axis the measured particles
 */
record Collinearity(Syntax.Comparison constraint, int unknown, Momenta.Sum axis) {
    /** Returns the constraints of this kind, at most one for each unknown. */
    static List<Collinearity> of(Quantity fit, Momenta momenta) {
        Map<Integer, Collinearity> found = new LinkedHashMap<>();
        for (Syntax.Comparison constraint : fit.constraints()) {
            int sign = constraint.relation() == Relation.EQUAL
                    ? 0
                    : constraint.relation().sign();
            List<Momenta.Sum> sums = Stream.of(
                            vanishing(constraint.left(), constraint.right(), sign),
                            vanishing(constraint.right(), constraint.left(), -sign))
                    .flatMap(List::stream)
                    .map(momenta::of)
                    .toList();
            for (int k = 0; k < sums.size(); k++) {
                Momenta.Sum own = sums.get(k);
                Momenta.Sum axis = sums.get(1 - k);
                if (own.unknownTerms() == 1
                        && own.isPositive()
                        && own.measuredTerms() + own.missingTerms() == 0
                        && axis.hasVisible()
                        && axis.elements().isEmpty()
                        && axis.unknownTerms() + axis.missingTerms() == 0) {
                    int unknown = own.unknown().indexOf(Collections.max(own.unknown()));
                    found.putIfAbsent(unknown, new Collinearity(constraint, unknown, axis));
                }
            }
        }
        return List.copyOf(found.values());
    }

    /** Returns the arguments of an angle that has to be 0, or none. The sign is positive if the left side may be the larger. */
    private static List<Syntax> vanishing(Syntax left, Syntax right, int sign) {
        List<Syntax> cosine = left.argumentsOf("cos");
        if (cosine.size() == 1 && right.equals(new Syntax.Literal(1)) && sign >= 0) {
            return cosine.get(0).argumentsOf("angle");
        }
        return right.equals(new Syntax.Literal(0)) && sign <= 0 ? left.argumentsOf("angle") : List.of();
    }

    /** Returns the unit vector of the axis, given the particles. */
    Lorentz direction(EventNodes event, List<Lorentz> particles) {
        Lorentz sum = event.visiblePart(axis, particles);
        return sum.times(sum.spatialDot(sum).sqrt().inverse());
    }

    /** Returns the unknown with an energy that has no cusp at rest, and that is the true one where the rows hold. */
    static Lorentz smoothed(Lorentz unknown, Lorentz direction, Node mass) {
        Node along = unknown.spatialDot(direction);
        Node energy = mass.is(0) ? along : mass.squared().plus(along.squared()).sqrt();
        return new Lorentz(energy, unknown.x(), unknown.y(), unknown.z());
    }

    /** Takes the unknown at unit scale. */
    List<ConstraintCompiler.Condition> conditions(Lorentz momentum, Lorentz direction) {
        Node zero = momentum.x().graph.constant(0);
        Node sine = direction.pt2().sqrt();
        Node around = momentum.y()
                .times(direction.x())
                .minus(momentum.x().times(direction.y()))
                .over(sine);
        Node outwards = momentum.x()
                .times(direction.x())
                .plus(momentum.y().times(direction.y()))
                .over(sine);
        return List.of(
                new ConstraintCompiler.Condition(constraint.text(), around, Relation.EQUAL, zero),
                new ConstraintCompiler.Condition(
                        constraint.text(),
                        outwards.times(direction.z()),
                        Relation.EQUAL,
                        momentum.z().times(sine)),
                new ConstraintCompiler.Condition(
                        constraint.text(), momentum.spatialDot(direction), Relation.AT_LEAST, zero));
    }
}

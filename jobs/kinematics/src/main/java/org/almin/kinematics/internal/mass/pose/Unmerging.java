package org.almin.kinematics.internal.mass.pose;

import java.util.List;
import java.util.stream.Stream;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.kinematics.internal.scope.Lorentz;

/**
 * Shares the momentum K of a merged unknown among the particles that it stands for. Any sharing gives the same value, so this
 * takes a simple one.
 *
 * <p>K decays into the first particle, of mass m, and the rest, which move together and so have the sum r of their masses. With
 * M^2 = (m + r)^2 + w^2 and a unit vector n that is transverse and at right angles to K, the first particle gets a K + q n and
 * the rest (1 - a) K - q n. Their mass shells give a = 1/2 + (m^2 - r^2) / (2 M^2) and q^2 = w^2 (w^2 + 4 m r) / (4 M^2). This
 * needs no rest frame, so it also holds for a massless K.
 */
final class Unmerging {
    private Unmerging() {}

    /** Returns px, py and pz of each particle. All numbers are in one unit. */
    static List<List<Node>> share(Lorentz total, Node excessMass, List<Node> masses) {
        if (masses.size() == 1) {
            return List.of(total.components().subList(1, 4));
        }
        Node zero = excessMass.graph.constant(0);
        Node first = masses.get(0);
        Node rest = masses.stream().skip(1).reduce(zero, Node::plus);
        Node square = first.plus(rest).squared().plus(excessMass.squared());
        Node share = square.apply(Op.GATE, first.squared().minus(rest.squared()).over(square.times(2)))
                .plus(0.5);
        Node breakUp = square.apply(
                Op.GATE,
                excessMass.times(excessMass
                        .squared()
                        .plus(first.times(rest).times(4))
                        .over(square.times(4))
                        .sqrt()));

        Node pt = total.pt2().sqrt();
        Node moves = pt.apply(Op.GATE, zero.plus(1));
        Lorentz across = new Lorentz(
                zero,
                Gates.choose(moves, total.y().negated().over(pt), zero.plus(1)),
                Gates.choose(moves, total.x().over(pt), zero),
                zero);
        Lorentz ofFirst = total.times(share).plus(1, across.times(breakUp));
        Lorentz ofRest = total.plus(-1, ofFirst);
        Node massive = rest.apply(Op.GATE, zero.plus(1));
        return Stream.concat(
                        Stream.of(ofFirst),
                        masses.stream()
                                .skip(1)
                                .map(mass -> ofRest.times(
                                        Gates.choose(massive, mass.over(rest), zero.plus(1.0 / (masses.size() - 1))))))
                .map(momentum -> momentum.components().subList(1, 4))
                .toList();
    }

    /** Returns a number that is positive if other sharings are clearly different: if K has energy to spare, or two are massless. */
    static Node freedom(Lorentz total, Node excessMass, List<Node> masses) {
        Node massless = masses.stream()
                .map(mass -> mass.apply(Op.GATE, mass.graph.constant(-1)).plus(1))
                .reduce(Node::plus)
                .orElseThrow();
        Node allMassless = masses.size() == 1 ? total.e().graph.constant(0) : massless.plus(0.5 - masses.size());
        return excessMass.apply(Op.ABS).apply(Op.MAX, allMassless.apply(Op.GATE, total.e()));
    }
}

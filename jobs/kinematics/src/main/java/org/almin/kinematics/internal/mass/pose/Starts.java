package org.almin.kinematics.internal.mass.pose;

import java.util.ArrayList;
import java.util.List;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;

/** The first points tried, as px, py and pz of each unknown in its own frame and at unit scale. */
final class Starts {
    /** The share of its companion's velocity that a massive unknown starts with. */
    private static final double FOLLOW = 0.7;
    /** The share of its companion's momentum that any unknown starts with, so that none starts at the cusp. */
    private static final double NUDGE = 0.02;
    /** A companion's squared mass, at unit scale, counts as this much more, so that a massless one is no extreme. */
    private static final double LIGHT = 0.02;

    private Starts() {}

    /**
     * Each unknown moves along with its companion, where their mass is least. Those of a group share what is left of the
     * missing momentum, the one with the lighter companion taking more.
     */
    static List<Node> alongCompanions(EventNodes event, List<Lorentz> companions, List<Lorentz> totals) {
        Node inverse = event.scale.inverse();
        List<Lorentz> own = new ArrayList<>();
        List<Node> shares = new ArrayList<>();
        for (int i = 0; i < companions.size(); i++) {
            Lorentz companion = companions.get(i).times(inverse);
            Node lightness = companion.dot(companion).apply(Op.ABS).plus(LIGHT).inverse();
            own.add(companion.times(lightness
                    .sqrt()
                    .times(inverse)
                    .times(event.masses.get(i).times(FOLLOW))
                    .plus(NUDGE)));
            shares.add(lightness);
        }
        List<Node> start = new ArrayList<>();
        for (int i = 0; i < companions.size(); i++) {
            int group = event.topology.groupOf(event.momenta.unknowns().get(i));
            Lorentz rest = event.members(group).stream()
                    .map(own::get)
                    .reduce(totals.get(group).times(inverse), (sum, part) -> sum.plus(-1, part));
            Lorentz momentum = own.get(i)
                    .plus(
                            1,
                            rest.times(shares.get(i)
                                    .over(event.members(group).stream()
                                            .map(shares::get)
                                            .reduce(Node::plus)
                                            .orElseThrow())));
            // Slightly off the plane of symmetry, where no constraint would respond to pz.
            start.addAll(List.of(momentum.x(), momentum.y(), event.graph.constant(i % 2 == 0 ? 0.003 : -0.004)));
        }
        return start;
    }

    /** The smallest total invariant mass: the unknowns share one velocity, at the rapidity of the visible sum. */
    static List<Node> smallestTotalMass(EventNodes event, List<Node> boosts, List<Lorentz> totals) {
        Node[] start = new Node[3 * boosts.size()];
        Node inverse = event.scale.inverse();
        for (int group = 0; group < totals.size(); group++) {
            List<Integer> members = event.members(group);
            Node mass = members.stream().map(event.masses::get).reduce(event.graph.constant(0), Node::plus);
            Node massless = mass.apply(Op.GATE, event.graph.constant(-1)).plus(1);
            Lorentz total = Lorentz.onShell(
                            mass.squared(),
                            totals.get(group).x(),
                            totals.get(group).y(),
                            event.graph.constant(0))
                    .boosted(event.allVisible().sinhRapidity());
            for (int member : members) {
                Node share = mass.apply(Op.GATE, event.masses.get(member).over(mass))
                        .plus(massless.times(1.0 / members.size()));
                Lorentz momentum = total.boosted(boosts.get(member).negated()).times(inverse.times(share));
                for (int axis = 0; axis < 3; axis++) {
                    start[3 * member + axis] = momentum.components().get(1 + axis);
                }
            }
        }
        return List.of(start);
    }
}

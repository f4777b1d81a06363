package org.almin.kinematics.internal.mass;

import java.util.List;
import org.almin.formula.internal.Node;
import org.almin.kinematics.internal.compile.EventNodes;
import org.almin.kinematics.internal.compile.Lorentz;

/** The first points tried, as px, py and pz of each unknown in its own frame and at unit scale. */
final class Starts {
    /** The share of its companion's transverse momentum that a massless unknown starts with. */
    private static final double FOLLOW = 0.3;

    private Starts() {}

    /** Each unknown moves along with its companion, and those of a group share what is left of the missing momentum. */
    static List<Node> alongCompanions(EventNodes event, List<Lorentz> companions, List<Lorentz> totals) {
        Node[] start = new Node[3 * companions.size()];
        for (int group = 0; group < totals.size(); group++) {
            List<Integer> members = event.members(group);
            Lorentz rest = members.stream()
                    .map(companions::get)
                    .reduce(totals.get(group), (sum, companion) -> sum.plus(-FOLLOW, companion));
            for (int member : members) {
                Lorentz momentum = Lorentz.zero(event.graph)
                        .plus(FOLLOW, companions.get(member))
                        .plus(1.0 / members.size(), rest)
                        .times(event.scale.inverse());
                start[3 * member] = momentum.x();
                start[3 * member + 1] = momentum.y();
                // Slightly off the plane of symmetry, where no constraint would respond to pz.
                start[3 * member + 2] = event.graph.constant(member % 2 == 0 ? 0.01 : -0.013);
            }
        }
        return List.of(start);
    }

    /** The smallest total invariant mass: the unknowns share one velocity, at the rapidity of the visible sum. */
    static List<Node> smallestTotalMass(EventNodes event, List<Node> boosts, List<Lorentz> totals) {
        Node[] start = new Node[3 * boosts.size()];
        Node inverse = event.scale.inverse();
        for (int group = 0; group < totals.size(); group++) {
            List<Integer> members = event.members(group);
            double mass = members.stream().mapToDouble(event.masses::get).sum();
            Lorentz total = Lorentz.onShell(
                            event.graph.constant(mass * mass),
                            totals.get(group).x(),
                            totals.get(group).y(),
                            event.graph.constant(0))
                    .boosted(event.allVisible().sinhRapidity());
            for (int member : members) {
                Lorentz momentum = total.boosted(boosts.get(member).negated())
                        .times(inverse.times(mass > 0 ? event.masses.get(member) / mass : 1.0 / members.size()));
                for (int axis = 0; axis < 3; axis++) {
                    start[3 * member + axis] = momentum.components().get(1 + axis);
                }
            }
        }
        return List.of(start);
    }
}

package org.almin.kinematics.internal.rows;

import java.util.ArrayList;
import java.util.List;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;

/**
 * Solves the missing-momentum sums by elimination. In each group the last unknown takes its px and py from the
 * balance; every other component is a parameter, except a pz that nothing depends on.
 */
public final class Balance {
    private static final String AXES = "xyz";

    private final EventNodes event;
    private final int first;
    /** For px, py and pz of each unknown, its parameter's index, or -1. */
    private final int[] slots;

    private final List<String> names = new ArrayList<>();

    /** Numbers the parameters from {@code first}. */
    public Balance(EventNodes event, int first) {
        this.event = event;
        this.first = first;
        List<String> unknowns = event.momenta.unknowns();
        slots = new int[3 * unknowns.size()];
        for (int k = 0; k < slots.length; k++) {
            List<Integer> members = event.members(event.topology.groupOf(unknowns.get(k / 3)));
            boolean eliminated = k % 3 < 2 ? members.get(members.size() - 1) == k / 3 : event.transverse;
            slots[k] = eliminated ? -1 : first + names.size();
            if (!eliminated) {
                names.add(unknowns.get(k / 3) + "_p" + AXES.charAt(k % 3));
            }
        }
    }

    public List<String> names() {
        return names;
    }

    /** Returns, for px, py and pz of each unknown, its parameter's index, or -1. */
    public int[] slots() {
        return slots.clone();
    }

    /** Returns how many parameters there are, with those before these. */
    public int dimension() {
        return first + names.size();
    }

    /**
     * Returns the unknowns on their mass shells, in units of the event's scale.
     *
     * @param totals each group's transverse sum, in GeV
     * @param softening a mass in the same units, added in quadrature, that rounds the cusp at zero momentum
     */
    public List<Lorentz> unknowns(List<Lorentz> totals, Node softening) {
        List<Lorentz> unknowns = new ArrayList<>();
        Node inverse = event.scale.inverse();
        for (int i = 0; i < event.masses.size(); i++) {
            int group = event.topology.groupOf(event.momenta.unknowns().get(i));
            Lorentz total = totals.get(group).times(inverse);
            Node mass = inverse.times(event.masses.get(i));
            unknowns.add(Lorentz.onShell(
                    mass.squared().plus(softening.squared()),
                    component(i, 0, group, total.x()),
                    component(i, 1, group, total.y()),
                    event.transverse ? event.graph.constant(0) : parameter(i, 2)));
        }
        return unknowns;
    }

    private Node component(int unknown, int axis, int group, Node total) {
        if (slots[3 * unknown + axis] >= 0) {
            return parameter(unknown, axis);
        }
        return event.members(group).stream()
                .filter(member -> member != unknown)
                .map(member -> parameter(member, axis))
                .reduce(total, Node::minus);
    }

    private Node parameter(int unknown, int axis) {
        return event.graph.input(Source.VARIABLES, slots[3 * unknown + axis]);
    }
}

package org.almin.kinematics.internal.rows;

import java.util.ArrayList;
import java.util.List;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;

/**
 * Solves the missing-momentum sums by elimination. In each group the last unknown takes its px and py from the
 * balance; every other component is a parameter, except a pz that nothing depends on. An unknown that stands for
 * several has one more, its <em>excess mass</em> w: its squared mass is that of their sum plus w^2.
 */
public final class Balance {
    private static final String AXES = "xyz";

    private final EventNodes event;
    private final int first;
    /** For px, py and pz of each unknown, its parameter's index, or -1. */
    private final int[] slots;

    /** For each unknown, the index of its excess mass, or -1. */
    private final int[] excessSlots;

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
        excessSlots = new int[unknowns.size()];
        for (int i = 0; i < excessSlots.length; i++) {
            excessSlots[i] = event.isMerged(i) ? first + names.size() : -1;
            if (event.isMerged(i)) {
                names.add(unknowns.get(i) + "_excess_mass");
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

    /** Returns, for each unknown, the index of its excess mass, or -1. */
    public int[] excessSlots() {
        return excessSlots.clone();
    }

    /** Returns an unknown's excess mass in units of the event's scale, which is 0 unless it is merged. */
    public Node excessMass(int unknown) {
        return excessSlots[unknown] < 0
                ? event.graph.constant(0)
                : event.graph.input(Source.VARIABLES, excessSlots[unknown]);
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
                    mass.squared().plus(softening.squared()).plus(excessMass(i).squared()),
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

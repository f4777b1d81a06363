package org.almin.kinematics.internal.card;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.almin.api.internal.Names;
import org.almin.formula.internal.Syntax;

/**
 * The particles of a card, and where each measured number stands in an event's array: E, px, py, pz of each visible
 * particle, then x and y of each group's missing momentum, then the further columns that formulas read.
 *
 * @param invisible the test mass of each invisible leaf
 */
public record Topology(DecayTree tree, Map<String, Syntax> invisible, List<String> visible, List<Group> groups) {
    /**
     * Decay trees that share one missing momentum.
     *
     * @param name the stem of its columns
     * @param balanced whether it is minus the sum of the group's visible particles, and so is not read
     */
    public record Group(String name, List<String> roots, boolean balanced) {}

    /** Without groups, all trees share {@code met}, which is read only if something is invisible. */
    public static Topology of(DecayTree tree, Map<String, Syntax> invisible, List<Group> groups) {
        List<String> visible = tree.labels().stream()
                .filter(label -> tree.daughters(label).isEmpty() && !invisible.containsKey(label))
                .toList();
        Map<String, String> byLowerCase = new HashMap<>();
        for (String label : visible) {
            String twin = byLowerCase.put(label.toLowerCase(Locale.ROOT), label);
            if (twin != null) {
                throw new IllegalArgumentException("the measured particles '" + twin + "' and '" + label
                        + "' differ only in letter case, which columns ignore");
            }
        }
        List<String> listed = groups.stream()
                .flatMap(group -> group.roots().stream())
                .sorted()
                .toList();
        if (!groups.isEmpty() && !listed.equals(tree.roots().stream().sorted().toList())) {
            throw new IllegalArgumentException("the missing-momentum groups list " + Names.list(listed)
                    + ", but must list each of " + Names.list(tree.roots()) + " once");
        }
        return new Topology(
                tree, invisible, visible, groups.isEmpty() ? List.of(new Group("met", tree.roots(), false)) : groups);
    }

    public int missingIndex(int group) {
        return 4 * visible.size() + 2 * group;
    }

    public int extraIndex(int extra) {
        return missingIndex(groups.size()) + extra;
    }

    /** Returns the index of the group that a particle belongs to. */
    public int groupOf(String label) {
        return tree.parent(label)
                .map(this::groupOf)
                .orElseGet(() -> IntStream.range(0, groups.size())
                        .filter(group -> groups.get(group).roots().contains(label))
                        .findFirst()
                        .orElseThrow());
    }

    /** Returns the invisible leaves of a particle. */
    public List<String> hidden(String label) {
        return tree.leaves(label).stream().filter(invisible::containsKey).toList();
    }

    /** Returns the label, or throws if no measured particle has it. */
    public String measured(String label) {
        if (!visible.contains(label)) {
            throw new IllegalArgumentException(Names.unknown("measured particle", label, visible));
        }
        return label;
    }

    /** Tells whether a missing momentum has this name. */
    public boolean isGroup(String name) {
        return groups.stream().anyMatch(group -> group.name().equals(name));
    }
}

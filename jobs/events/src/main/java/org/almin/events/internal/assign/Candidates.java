package org.almin.events.internal.assign;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.events.internal.select.BoundFormula;
import org.almin.events.internal.select.Cursor;
import org.almin.events.internal.select.ObjectIds;
import org.almin.events.internal.select.Selector;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.Symmetries;
import org.almin.kinematics.internal.solve.InvalidEvent;

/** The assignments that are worth solving in an event: those that meet the conditions, and give different problems. */
public final class Candidates {
    /** An event with more is invalid, since it would take minutes. A card can narrow its ranges. */
    private static final int MOST = 50_000;

    private final Quantity quantity;
    private final List<String> labels;
    private final List<Integer> permuted;
    private final List<int[]> permutations;
    private final Symmetries symmetries;
    private final boolean repeats;

    /** Serves all threads. */
    public Candidates(CardSpec card, Quantity quantity) {
        this.quantity = quantity;
        labels = card.topology().visible();
        List<List<Integer>> groups = quantity.permute().stream()
                .map(group -> group.stream().map(labels::indexOf).toList())
                .toList();
        permuted = groups.stream().flatMap(List::stream).toList();
        permutations = Symmetries.permutations(labels.size(), groups);
        Collection<List<Integer>> ranged = card.selection().particles().entrySet().stream()
                .filter(entry -> entry.getValue().to() - entry.getValue().from() > 1)
                .collect(Collectors.groupingBy(
                        entry -> entry.getValue().list(),
                        Collectors.mapping(entry -> labels.indexOf(entry.getKey()), Collectors.toList())))
                .values();
        symmetries = new Symmetries(
                card, quantity, Stream.concat(groups.stream(), ranged.stream()).toList());
        repeats = symmetries.exchanges.size() > 1
                || IntStream.range(0, labels.size()).anyMatch(label -> !symmetries.matters[label]);
    }

    /** Returns which measured particle each permuted label takes in a candidate, as "b1=b2 b2=b1". */
    public String describe(int[] candidate) {
        int[] order = permutations.get(candidate[labels.size()]);
        return permuted.stream()
                .map(label -> labels.get(label) + "=" + labels.get(order[label]))
                .collect(Collectors.joining(" "));
    }

    /** Returns the candidates of the cursor's event. Each has every label's object, and then the index of its permutation. */
    List<int[]> of(Selector selector, Cursor cursor) {
        List<int[]> found = new ArrayList<>();
        Set<IntBuffer> problems = new HashSet<>();
        List<BoundFormula> conditions = selector.requirements.getOrDefault(quantity.name(), List.of());
        selector.labels.forEachAssignment(cursor, objects -> {
            for (int index = 0; index < permutations.size(); index++) {
                int[] candidate = new int[objects.length + 1];
                int[] order = permutations.get(index);
                for (int label = 0; label < objects.length; label++) {
                    candidate[label] = objects[order[label]];
                }
                candidate[objects.length] = index;
                cursor.assign(candidate);
                if (conditions.stream().allMatch(condition -> condition.holds(cursor, ObjectIds.NONE))
                        && (!repeats || problems.add(problem(candidate)))) {
                    found.add(candidate);
                }
                if (found.size() > MOST) {
                    throw new InvalidEvent(
                            "it has more than " + MOST + " assignments; narrow the ranges in [particles]");
                }
            }
        });
        return found;
    }

    /** Returns numbers that are the same for all candidates that a symmetry turns into each other. */
    private IntBuffer problem(int[] candidate) {
        int[] least = null;
        for (int[] exchange : symmetries.exchanges) {
            int[] image = new int[exchange.length];
            Arrays.setAll(image, label -> symmetries.matters[label] ? candidate[exchange[label]] : ObjectIds.NONE);
            least = least == null || Arrays.compare(image, least) < 0 ? image : least;
        }
        return IntBuffer.wrap(Objects.requireNonNull(least));
    }
}

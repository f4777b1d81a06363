package org.almin.kinematics.internal.pipeline;

import com.google.common.collect.Lists;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** The assignments that are worth solving in an event: those that meet the conditions, and give different problems. */
public final class Candidates {
    /** An event with more is invalid, since it would take minutes. A card can narrow its ranges. */
    public static final int MOST = 50_000;

    /** Assignments that are vetoed or repeat another are not solved, but looking through this many takes about a second. */
    private static final int MOST_TRIED = 5_000_000;

    /** Stands for the object of a label that the problem does not depend on. */
    private static final int ANY = -1;

    private final List<int[]> permutations;
    private final List<Map<String, String>> descriptions;
    private final List<int[]> symmetries;
    private final boolean[] matters;
    private final boolean repeats;

    /**
     * Serves all threads.
     *
     * @param permuted the labels that the card permutes, by their indices and in its order
     * @param permutations for each permutation, the label whose particle each label takes
     * @param symmetries the exchanges of labels that leave the problem the same, in the same form
     * @param matters for each label, whether the problem depends on it at all
     */
    public Candidates(
            List<String> labels,
            List<Integer> permuted,
            List<int[]> permutations,
            List<int[]> symmetries,
            boolean[] matters) {
        this.permutations = permutations;
        this.symmetries = symmetries;
        this.matters = matters;
        repeats = symmetries.size() > 1 || IntStream.range(0, labels.size()).anyMatch(label -> !matters[label]);
        descriptions = Lists.transform(permutations, order -> {
            Map<String, String> taken = new LinkedHashMap<>();
            permuted.forEach(label -> taken.put(labels.get(label), labels.get(order[label])));
            return Collections.unmodifiableMap(taken);
        });
    }

    /** Throws an {@link InvalidEvent} once too many assignments of an event have been looked at. */
    static void requireFew(long tried) {
        if (tried > MOST_TRIED) {
            throw new InvalidEvent(
                    "it has more than " + MOST_TRIED
                            + " assignments to look through, counting those that require vetoes; narrow the ranges in [particles], or make a list with where");
        }
    }

    /** Returns for each permutation the label whose particle each label takes; if asked, only the first of those that give the same problem. */
    public List<int[]> permutations(boolean distinct) {
        Set<IntBuffer> problems = new HashSet<>();
        return permutations.stream()
                .filter(order -> !distinct || problems.add(problem(order)))
                .toList();
    }

    Map<String, String> describe(Assignment assignment) {
        return descriptions.get(assignment.permutation());
    }

    /** Returns the candidates of an event, and leaves the source turned to it. */
    List<Assignment> of(Pipeline.ObjectSource source, int event, int cases) {
        List<Assignment> found = new ArrayList<>();
        Set<IntBuffer> problems = new HashSet<>();
        long[] tried = {0};
        source.forEachChoice(event, choice -> {
            tried[0] += permutations.size();
            requireFew(tried[0]);
            for (int index = 0; index < permutations.size(); index++) {
                int[] order = permutations.get(index);
                int[] objects = new int[choice.length];
                Arrays.setAll(objects, label -> choice[order[label]]);
                if (source.meetsRequirements(objects) && (!repeats || problems.add(problem(objects)))) {
                    for (int number = 0; number < cases; number++) {
                        found.add(new Assignment(objects, index, number));
                    }
                }
                if (found.size() > MOST * cases) {
                    throw new InvalidEvent(
                            "it has more than " + MOST + " assignments; narrow the ranges in [particles]");
                }
            }
        });
        return found;
    }

    /** Returns numbers that are the same for all assignments that a symmetry turns into each other. */
    private IntBuffer problem(int[] objects) {
        int[] least = null;
        for (int[] exchange : symmetries) {
            int[] image = new int[exchange.length];
            Arrays.setAll(image, label -> matters[label] ? objects[exchange[label]] : ANY);
            least = least == null || Arrays.compare(image, least) < 0 ? image : least;
        }
        return IntBuffer.wrap(Objects.requireNonNull(least));
    }
}

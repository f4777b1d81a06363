package org.almin.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.events.internal.select.Selected;
import org.jspecify.annotations.Nullable;

/**
 * The yields of some consecutive events, first of all and then after each cut. The weights of a group are added before they are
 * squared, also where the group goes on in the next events. It is immutable.
 */
final class CutFlow {
    /** The first or the last group, with its weight after each cut. */
    private record Edge(long group, List<Double> weights) {
        Edge plus(Edge rest) {
            return new Edge(
                    group,
                    IntStream.range(0, weights.size())
                            .mapToObj(cut -> weights.get(cut) + rest.weights.get(cut))
                            .toList());
        }
    }

    final List<Yield> yields;
    private final @Nullable Edge first;
    private final @Nullable Edge last;

    private CutFlow(List<Yield> yields, @Nullable Edge first, @Nullable Edge last) {
        this.yields = yields;
        this.first = first;
        this.last = last;
    }

    /** Counts no events. */
    static CutFlow of(List<String> cuts) {
        return new CutFlow(
                Stream.concat(Stream.of(""), cuts.stream())
                        .map(cut -> new Yield(cut, 0, 0, 0))
                        .toList(),
                null,
                null);
    }

    /** Counts a block for the same cuts. The groups are those of {@link Results#groups}. */
    CutFlow counted(Selected selected, Optional<long[]> groups) {
        return new CutFlow(
                IntStream.range(0, yields.size())
                        .mapToObj(cuts -> count(selected, groups.orElse(null), cuts))
                        .toList(),
                groups.map(ids -> edge(selected, ids, ids[0])).orElse(null),
                groups.map(ids -> edge(selected, ids, ids[ids.length - 1])).orElse(null));
    }

    CutFlow plus(CutFlow later) {
        List<Yield> sums = new ArrayList<>();
        for (int cut = 0; cut < yields.size(); cut++) {
            sums.add(yields.get(cut).plus(later.yields.get(cut)));
        }
        if (first == null
                || last == null
                || later.first == null
                || later.last == null
                || last.group != later.first.group) {
            return new CutFlow(sums, first == null ? later.first : first, later.last == null ? last : later.last);
        }
        for (int cut = 0; cut < sums.size(); cut++) {
            Yield sum = sums.get(cut);
            double squares = sum.squaredWeights() + 2 * last.weights.get(cut) * later.first.weights.get(cut);
            sums.set(cut, new Yield(sum.cut(), sum.events(), sum.weight(), Math.max(0, squares)));
        }
        Edge joined = last.plus(later.first);
        return new CutFlow(
                sums,
                first.group == joined.group ? joined : first,
                later.last.group == joined.group ? joined : later.last);
    }

    private Yield count(Selected selected, long @Nullable [] groups, int cuts) {
        long count = 0;
        double sum = 0;
        double squares = 0;
        double ofGroup = 0;
        for (int event = 0; event < selected.passed.length; event++) {
            if (selected.passed[event] >= cuts) {
                count++;
                sum += selected.weights[event];
                ofGroup += selected.weights[event];
            }
            if (groups == null || event + 1 == groups.length || groups[event + 1] != groups[event]) {
                squares += ofGroup * ofGroup;
                ofGroup = 0;
            }
        }
        return new Yield(yields.get(cuts).cut(), count, sum, squares);
    }

    private Edge edge(Selected selected, long[] groups, long group) {
        int[] members = IntStream.range(0, groups.length)
                .filter(event -> groups[event] == group)
                .toArray();
        return new Edge(
                group,
                IntStream.range(0, yields.size())
                        .mapToObj(cuts -> IntStream.of(members)
                                .filter(event -> selected.passed[event] >= cuts)
                                .mapToDouble(event -> selected.weights[event])
                                .sum())
                        .toList());
    }
}

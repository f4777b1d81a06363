package org.almin.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.almin.compare.internal.AxisLabels;
import org.almin.compare.internal.Histogram;
import org.almin.events.EventJob;
import org.almin.events.EventStatus;
import org.almin.events.Results;
import org.almin.events.Summary;
import org.almin.events.Yield;
import org.almin.kinematics.Card;
import org.jspecify.annotations.Nullable;

/**
 * Collects a job's cut flow, and the weighted distribution of each variable, fit and output, for a {@link Report}. Its
 * memory does not grow with the events. Give it the job's {@link Results}, all at once or block by block, from one thread
 * at a time.
 *
 * @since 1.1
 */
public final class Distributions implements Consumer<Results> {
    /** A column that is plotted. An output has no solver and no statuses. */
    record Plotted(
            String label, String solver, Histogram values, Map<EventStatus, Long> counts, List<Entry> lastGroup) {
        Plotted(String label, String solver) {
            this(label, solver, new Histogram(), new EnumMap<>(EventStatus.class), new ArrayList<>());
        }
    }

    record Entry(long group, double value, double weight) {}

    final Map<String, Plotted> columns = new LinkedHashMap<>();
    /** All events, and then those left after each cut. It is empty until there are results. */
    final List<Yield> yields = new ArrayList<>();

    private @Nullable Summary total;

    private Distributions(Card card, boolean fits, EventJob job) {
        job.solvers()
                .forEach((name, solver) ->
                        columns.put(name, new Plotted(AxisLabels.of(card, fits, name), solver.spec())));
        job.outputs().forEach(name -> columns.putIfAbsent(name, new Plotted(name, "")));
    }

    /** Starts empty distributions for a job on a card's variables. */
    public static Distributions ofVariables(Card card, EventJob job) {
        return new Distributions(card, false, job);
    }

    /** Starts empty distributions for a job on a card's kinematic fits, whose values are their chi-squares. */
    public static Distributions ofFits(Card card, EventJob job) {
        return new Distributions(card, true, job);
    }

    /** Adds some events. */
    @Override
    public void accept(Results results) {
        Summary summary = results.summary();
        total = total == null ? summary : total.plus(summary);
        yields.clear();
        yields.add(total.total());
        yields.addAll(total.cutFlow());
        double[] weights = results.weights();
        columns.forEach((name, column) -> {
            double[] values = results.values(name);
            for (int event = 0; event < values.length; event++) {
                column.values().add(values[event], weights[event]);
            }
            results.groups().ifPresent(groups -> correlate(column, groups, values, weights));
            if (!column.solver().isEmpty()) {
                summary.counts(name).forEach((status, count) -> column.counts().merge(status, count, Long::sum));
            }
        });
    }

    private static void correlate(Plotted column, long[] groups, double[] values, double[] weights) {
        List<Entry> members = column.lastGroup();
        for (int event = 0; event < values.length; event++) {
            if (!members.isEmpty() && members.get(0).group != groups[event]) {
                members.clear();
            }
            for (Entry member : members) {
                column.values().correlate(member.value, member.weight, values[event], weights[event]);
            }
            members.add(new Entry(groups[event], values[event], weights[event]));
        }
    }

    /** Tells whether any event's weight is not 1. */
    boolean isWeighted() {
        return yields.stream()
                .anyMatch(left -> left.weight() != left.events() || left.squaredWeights() != left.events());
    }
}

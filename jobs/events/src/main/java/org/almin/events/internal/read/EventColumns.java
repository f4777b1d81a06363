package org.almin.events.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.almin.events.internal.select.Coordinates;
import org.almin.events.internal.select.Selector;
import org.almin.kinematics.internal.Job;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.solve.InvalidEvent;
import org.almin.tables.lookup.Lookup;
import org.jspecify.annotations.Nullable;

/** Turns a table's columns into the measured numbers that a job needs, block by block. It serves all threads. */
final class EventColumns {
    final Placeholders placeholders = new Placeholders();

    final ColumnSearch search;
    private final List<VectorColumns> vectors = new ArrayList<>();

    /** Chooses the columns. The unit is GeV in one unit of the table. */
    EventColumns(Job job, Lookup lookup, CardSpec.Input input, double unit) {
        Topology topology = job.card().topology();
        search = new ColumnSearch(lookup, input, unit);
        List<Coordinates> flat = job.isTransverse() ? Coordinates.WITH_MASS : List.of();
        for (String label : withColumns(job)) {
            vectors.add(search.vector(
                    label, Coordinates.OF_PARTICLE, flat, 4 * topology.visible().indexOf(label)));
        }
        for (int group = 0; group < topology.groups().size(); group++) {
            if (job.reads(group)) {
                String name = topology.groups().get(group).name();
                vectors.add(search.vector(name, Coordinates.OF_MISSING, List.of(), topology.missingIndex(group)));
            }
        }
        for (int extra = 0; extra < job.extras().size(); extra++) {
            if (!Selector.defines(job.extras().get(extra), topology)) {
                vectors.add(search.number(job.extras().get(extra), topology.extraIndex(extra)));
            }
        }
    }

    /** Returns every name that a job may look for. */
    static List<String> wanted(Job job) {
        CardSpec.Input input = job.card().input();
        Topology topology = job.card().topology();
        return Stream.of(
                        Selector.wanted(job),
                        withColumns(job).stream().flatMap(label -> names(input, label, Coordinates.OF_PARTICLE)),
                        topology.groups().stream().flatMap(group -> names(input, group.name(), Coordinates.OF_MISSING)),
                        job.extras().stream().map(name -> input.patterns().getOrDefault(name, name)))
                .flatMap(names -> names)
                .toList();
    }

    /** Returns the units that the table states for the particles and the missing momenta. */
    Stream<String> unitsOfMomenta() {
        return vectors.stream()
                .filter(vector -> vector.coordinates() != Coordinates.NUMBER)
                .flatMap(VectorColumns::columns)
                .map(column -> column.field().unit());
    }

    /** Fills in the block's numbers in GeV, and refuses the events that are unmatched or invalid. */
    void read(EventBlock block) {
        for (VectorColumns vector : vectors) {
            double[][] columns = new double[vector.components().size()][];
            for (int k = 0; k < columns.length; k++) {
                columns[k] = block.measurements.columns[vector.at() + k];
                vector.components().get(k).copy(block, columns[k]);
            }
            convert(vector, columns, block);
            placeholders.see(vector, columns, block);
        }
    }

    private void convert(VectorColumns vector, double[][] columns, EventBlock block) {
        int size = block.measurements.size;
        boolean[] usable = block.measurements.usable;
        double[] numbers = new double[columns.length];
        for (int event = vector.coordinates().convertRun(columns, 0, size);
                event < size;
                event = vector.coordinates().convertRun(columns, event + 1, size)) {
            if (usable[event]) {
                for (int k = 0; k < numbers.length; k++) {
                    numbers[k] = columns[k][event];
                }
                convert(vector, numbers, block, event);
                for (int k = 0; k < numbers.length; k++) {
                    columns[k][event] = numbers[k];
                }
            }
        }
    }

    private void convert(VectorColumns vector, double[] numbers, EventBlock block, int event) {
        // Most events of a file may lack a particle, and are not worth an exception each.
        if (Double.isNaN(numbers[0]) && vector.isAbsent(block, event)) {
            block.refuse(event, vector.label(), null);
            return;
        }
        try {
            vector.coordinates().convert(vector.label(), numbers);
        } catch (InvalidEvent e) {
            block.refuse(
                    event, absentLabel(block, event), vector.fault(block, event).orElse(e.getMessage()));
        }
    }

    private @Nullable String absentLabel(EventBlock block, int event) {
        return vectors.stream()
                .filter(vector -> vector.isAbsent(block, event))
                .map(VectorColumns::label)
                .findFirst()
                .orElse(null);
    }

    private static Stream<String> names(CardSpec.Input input, String label, List<Coordinates> all) {
        return all.stream()
                .flatMap(coordinates -> coordinates.components.stream())
                .distinct()
                .flatMap(component -> ColumnSearch.names(input, label, component).stream());
    }

    /** Returns the measured labels that take no object from a list. */
    private static List<String> withColumns(Job job) {
        return job.card().topology().visible().stream()
                .filter(label -> !job.card().selection().particles().containsKey(label))
                .toList();
    }
}

package org.almin.events.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.almin.events.internal.select.Coordinates;
import org.almin.events.internal.select.Selector;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.lookup.Lookup;
import org.jspecify.annotations.Nullable;

/** Turns a table's columns into the measured numbers that a job needs, block by block. It serves all threads. */
final class EventColumns {
    final Placeholders placeholders = new Placeholders();

    final ColumnSearch search;
    private final List<VectorColumns> vectors = new ArrayList<>();

    /** Chooses the columns. The unit is GeV in one unit of the table. */
    EventColumns(CompiledCard card, Lookup lookup, Selection.Mapping input, AddedColumns added, double unit) {
        search = new ColumnSearch(lookup, input, unit, added, new ArrayList<>());
        List<Coordinates> flat = card.isTransverse() ? Coordinates.WITH_MASS : List.of();
        for (String label : withColumns(card)) {
            vectors.add(search.vector(
                    label, Coordinates.OF_PARTICLE, flat, 4 * card.measured().indexOf(label)));
        }
        for (CompiledCard.Missing missing : card.missing()) {
            if (missing.isRead() && !isReplaced(card.selection(), missing.name())) {
                vectors.add(search.vector(missing.name(), Coordinates.OF_MISSING, List.of(), missing.index()));
            }
        }
        for (CompiledCard.Extra extra : card.extras()) {
            if (extra.reference() instanceof Reference.Plain plain) {
                vectors.add(search.number(plain.text(), extra.index()));
            }
        }
    }

    /** Tells whether formulas replace a missing momentum without reading the file's. */
    private static boolean isReplaced(Selection selection, String name) {
        return name.equals("met")
                && selection
                        .met()
                        .filter(met -> met.formulas()
                                .flatMap(formula -> formula.inputs().stream())
                                .flatMap(reference -> Stream.concat(Stream.of(reference), selection.inner(reference)))
                                .noneMatch(reference -> reference.text().matches("met_[xy]")))
                        .isPresent();
    }

    /** Returns every name that a job may look for. */
    static List<String> wanted(CompiledCard card) {
        Selection.Mapping input = card.selection().mapping();
        return Stream.of(
                        Selector.wanted(card),
                        withColumns(card).stream().flatMap(label -> names(input, label, Coordinates.OF_PARTICLE)),
                        card.missing().stream().flatMap(group -> names(input, group.name(), Coordinates.OF_MISSING)),
                        card.extras().stream()
                                .map(extra -> extra.reference().text())
                                .map(name -> input.patterns().getOrDefault(name, name)))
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

        double[] numbers = new double[columns.length];
        for (int event = vector.coordinates().convertRun(columns, 0, size);
                event < size;
                event = vector.coordinates().convertRun(columns, event + 1, size)) {
            for (int k = 0; k < numbers.length; k++) {
                numbers[k] = columns[k][event];
            }
            // The cuts also look at an event that another vector has made unusable.
            boolean known = convert(vector, numbers, block, event);
            for (int k = 0; k < numbers.length; k++) {
                columns[k][event] = known ? numbers[k] : Double.NaN;
            }
        }
    }

    private boolean convert(VectorColumns vector, double[] numbers, EventBlock block, int event) {
        boolean usable = block.measurements.usable[event];
        // Most events of a file may lack a particle, and are not worth an exception each.
        if (!(Double.isNaN(numbers[0]) && vector.isAbsent(block, event))) {
            try {
                vector.coordinates().convert(vector.label(), numbers);
                return true;
            } catch (InvalidEvent e) {
                if (!vector.isAbsent(block, event)) {
                    String cause = vector.fault(block, event).orElse(String.valueOf(e.getMessage()));
                    block.faults.put(vector.at(), event, cause);
                    if (usable) {
                        block.refuse(event, absentLabel(block, event), cause);
                    }
                    return false;
                }
            }
        }
        if (usable) {
            block.refuse(event, vector.label(), null);
        }
        return false;
    }

    private @Nullable String absentLabel(EventBlock block, int event) {
        return vectors.stream()
                .filter(vector -> vector.isAbsent(block, event))
                .map(VectorColumns::label)
                .findFirst()
                .orElse(null);
    }

    private static Stream<String> names(Selection.Mapping input, String label, List<Coordinates> all) {
        return all.stream()
                .flatMap(coordinates -> coordinates.components.stream())
                .distinct()
                .flatMap(component -> ColumnSearch.names(input, label, component).stream());
    }

    /** Returns the measured labels that take no object from a list. */
    private static List<String> withColumns(CompiledCard card) {
        return card.measured().stream()
                .filter(label -> !card.selection().particles().containsKey(label))
                .toList();
    }
}

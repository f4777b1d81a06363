package org.almin.events.internal.select;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.almin.kinematics.internal.Job;
import org.almin.kinematics.internal.card.EventFormula;
import org.almin.kinematics.internal.card.Selection;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.solve.InvalidEvent;
import org.almin.kinematics.internal.solve.Measured;
import org.almin.kinematics.internal.solve.Measurements;
import org.almin.tables.Block;
import org.almin.tables.lookup.Lookup;

/** A card's selection, with its columns found in one table. It serves all threads. */
public final class Selector {
    /** Names the columns that are no lists, as the card's [columns] has them. */
    public interface Flat {
        /** Returns the column of a name in a formula. */
        String column(String name);

        /** Returns the column of a field of a label that takes no object. */
        String field(String label, String field);
    }

    public final Labels labels;
    /** The values of those further numbers of an event that are no columns, by their places in the event. */
    public final Map<Integer, Value> extras = new LinkedHashMap<>();
    /** The conditions on an assignment, by the name of the variable or fit. */
    public final Map<String, List<BoundFormula>> requirements = new HashMap<>();

    private final BoundFormula[] cuts;
    private final Optional<BoundFormula> weight;
    private final BoundFormula[] outputs;
    private final int labelCount;
    private final int listCount;
    private final int formulaCount;

    /** Chooses the columns. The unit is GeV in one unit of the table. */
    public Selector(Job job, Lookup lookup, Flat flat, double unit) {
        Selection selection = job.card().selection();
        Topology topology = job.card().topology();
        Resolver resolver = new Resolver(job, lookup, flat, unit);
        labels = resolver.labels;
        cuts = selection.cuts().stream().map(resolver::ofEvent).toArray(BoundFormula[]::new);
        weight = selection.weight().map(resolver::ofEvent);
        outputs = selection.outputs().values().stream().map(resolver::ofEvent).toArray(BoundFormula[]::new);
        job.parts().stream()
                .map(Job.Part::quantity)
                .forEach(quantity -> requirements.put(
                        quantity.name(),
                        quantity.additions().require().stream()
                                .map(resolver::ofEvent)
                                .toList()));
        for (int extra = 0; extra < job.extras().size(); extra++) {
            if (defines(job.extras().get(extra), topology)) {
                extras.put(
                        topology.extraIndex(extra),
                        extra(resolver, job, job.extras().get(extra)));
            }
        }
        resolver.lists.sources.forEach(ObjectColumns::finish);
        labelCount = topology.visible().size();
        listCount = resolver.lists.size();
        formulaCount = resolver.formulas;
    }

    /** Tells whether the selection gives a name of a formula its value, as it does for {@code b1.btag}. */
    public static boolean defines(String name, Topology topology) {
        return Resolver.defines(name, topology);
    }

    /** Returns names by which a table with the selection's columns can be recognised. */
    public static Stream<String> wanted(Job job) {
        Selection selection = job.card().selection();
        Stream<String> prefixes = Stream.concat(
                selection.objects().values().stream().flatMap(list -> list.from().stream()),
                selection.particles().values().stream().map(Selection.Range::list));
        return Stream.concat(
                prefixes.flatMap(prefix ->
                        Stream.of("_pt", ".pt", "_px", ".px", ".momentum.x").map(prefix::concat)),
                job.eventFormulas().flatMap(formula -> formula.names().stream()));
    }

    /** Selects among the events that a block has from a row on, and marks those that do not pass as unusable. */
    public Selected apply(Block rows, int firstRow, Measurements events) {
        Cursor cursor = new Cursor(rows, firstRow, events, labelCount, listCount, formulaCount);
        Selected selected = new Selected(this, cursor, events.size, cuts.length, outputs.length);
        for (int event = 0;
                (cuts.length > 0 || outputs.length > 0 || weight.isPresent()) && event < events.size;
                event++) {
            cursor.moveTo(event);
            try {
                apply(cursor, selected);
            } catch (InvalidEvent e) {
                selected.causes[event] = e.getMessage();
            }
            events.usable[event] &= selected.passed[event] == cuts.length && selected.causes[event] == null;
        }
        return selected;
    }

    private void apply(Cursor cursor, Selected selected) {
        int event = cursor.event;
        if (weight.isPresent()) {
            selected.weights[event] = 0;
            selected.weights[event] = Measured.number("the weight", weight.get().number(cursor, ObjectIds.NONE));
        }
        for (BoundFormula cut : cuts) {
            if (!cut.holds(cursor, ObjectIds.NONE)) {
                return;
            }
            selected.passed[event]++;
        }
        for (int k = 0; k < outputs.length; k++) {
            selected.outputs[k][event] = outputs[k].at(cursor, ObjectIds.NONE);
        }
    }

    private static Value extra(Resolver resolver, Job job, String name) {
        try {
            return resolver.ofEvent(name);
        } catch (IllegalArgumentException e) {
            throw name.contains(EventFormula.HIDDEN)
                    ? e
                    : new IllegalArgumentException(
                            job.card().selection().placeOfName().apply(name) + ": in '" + name + "': " + e.getMessage(),
                            e);
        }
    }
}

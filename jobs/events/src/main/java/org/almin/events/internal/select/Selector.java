package org.almin.events.internal.select;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.Block;
import org.almin.tables.lookup.ChosenColumn;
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

    final Labels labels;
    /** The values of those extras that are no columns. */
    final Map<CompiledCard.Extra, Value> extras = new LinkedHashMap<>();

    /** The conditions on an assignment, for each of the card's computations. */
    final List<BoundFormula[]> requirements;

    final List<CompiledCard.Needs> needs;
    /** The column that tells which events are one group, as a real emission is with its counter-events. */
    private final Optional<ChosenColumn> group;

    private final BoundFormula[] cuts;
    private final Optional<BoundFormula> weight;
    private final BoundFormula[] outputs;
    private final int labelCount;
    private final int listCount;
    private final int formulaCount;

    /** Chooses the columns. The unit is GeV in one unit of the table. */
    public Selector(CompiledCard card, Lookup lookup, Flat flat, double unit, Optional<ChosenColumn> group) {
        this.group = group;
        needs = card.computations().stream()
                .map(CompiledCard.Computation::needs)
                .toList();
        Selection selection = card.selection();
        Resolver resolver = new Resolver(card, lookup, flat, unit);
        labels = resolver.labels;
        cuts = selection.cuts().stream().map(resolver::ofEvent).toArray(BoundFormula[]::new);
        weight = selection.weight().map(resolver::ofEvent);
        outputs = selection.outputs().values().stream().map(resolver::ofEvent).toArray(BoundFormula[]::new);
        requirements = card.computations().stream()
                .map(computation ->
                        computation.require().stream().map(resolver::ofEvent).toArray(BoundFormula[]::new))
                .toList();
        for (CompiledCard.Extra extra : card.extras()) {
            if (!(extra.reference() instanceof Reference.Plain)) {
                extras.put(extra, resolver.ofExtra(extra.reference()));
            }
        }
        resolver.lists.sources.forEach(ObjectColumns::finish);
        labelCount = card.measured().size();
        listCount = resolver.lists.size();
        formulaCount = resolver.formulas;
    }

    /** Returns names by which a table with the selection's columns can be recognised. */
    public static Stream<String> wanted(CompiledCard card) {
        Selection selection = card.selection();
        Stream<String> prefixes = Stream.concat(
                selection.objects().values().stream().flatMap(list -> list.from().stream()),
                selection.particles().values().stream().map(Selection.Range::list));
        return Stream.concat(
                prefixes.flatMap(prefix ->
                        Stream.of("_pt", ".pt", "_px", ".px", ".momentum.x").map(prefix::concat)),
                card.selectionInputs().map(Reference::text));
    }

    /** Selects among the events that a block has from a row on, and marks those that do not pass as unusable. */
    public Selected apply(Block rows, int firstRow, Measurements events, Faults faults) {
        Cursor cursor = new Cursor(rows, firstRow, events, faults, labelCount, listCount, formulaCount);
        Selected selected = new Selected(this, cursor, events.size, cuts.length, outputs.length);
        selected.groups = group.map(column -> IntStream.range(0, events.size)
                .mapToLong(event -> (long) column.number(rows, firstRow + event))
                .toArray());
        for (int event = 0;
                (cuts.length > 0 || outputs.length > 0 || weight.isPresent()) && event < events.size;
                event++) {
            cursor.moveTo(event);
            try {
                apply(cursor, selected);
            } catch (InvalidEvent e) {
                selected.causes[event] = e.getMessage();
            }
            events.usable[event] &= selected.passed[event] == cuts.length
                    && selected.causes[event] == null
                    && selected.absent[event] == null;
        }
        return selected;
    }

    /** Marks all events of a block that cannot be read as invalid. */
    public Selected refuse(Measurements events, String cause) {
        Selected selected = new Selected(
                this,
                new Cursor(new Block(0, List.of()), 0, events, new Faults(), 0, 0, 0),
                events.size,
                cuts.length,
                outputs.length);
        Arrays.fill(selected.causes, cause);
        Arrays.fill(selected.weights, 0);
        Arrays.fill(events.usable, 0, events.size, false);
        return selected;
    }

    private void apply(Cursor cursor, Selected selected) {
        int event = cursor.event;
        selected.weights[event] = 0;
        double ownWeight = weight.isPresent() ? weight.get().at(cursor, ObjectIds.NONE) : 1;
        // A weight may read the very objects that the cuts ask for.
        boolean weighed = Measurements.isUsable(ownWeight);
        selected.weights[event] = weighed ? ownWeight : 0;
        for (BoundFormula cut : cuts) {
            if (!cut.holds(cursor, ObjectIds.NONE)) {
                selected.unweighed += weighed ? 0 : 1;
                return;
            }
            selected.passed[event]++;
        }
        if (!weighed) {
            selected.absent[event] = weight.orElseThrow()
                    .absentInput(cursor)
                    .orElseThrow(() -> new InvalidEvent("the weight is not finite or absurdly large"));
            selected.unweighed++;
        }
        for (int k = 0; k < outputs.length; k++) {
            try {
                selected.outputs[k][event] = outputs[k].at(cursor, ObjectIds.NONE);
            } catch (UnknownCell e) {
                selected.outputs[k][event] = Double.NaN;
            }
        }
    }
}

package org.almin.events.internal.select;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Selection;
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

    final Labels labels;
    /** The values of those extras that are no columns. */
    final Map<CompiledCard.Extra, Value> extras = new LinkedHashMap<>();

    /** The conditions on an assignment, for each of the card's computations. */
    final List<List<BoundFormula>> requirements;

    private final BoundFormula[] cuts;
    private final Optional<BoundFormula> weight;
    private final BoundFormula[] outputs;
    private final int labelCount;
    private final int listCount;
    private final int formulaCount;

    /** Chooses the columns. The unit is GeV in one unit of the table. */
    public Selector(CompiledCard card, Lookup lookup, Flat flat, double unit) {
        Selection selection = card.selection();
        Resolver resolver = new Resolver(card, lookup, flat, unit);
        labels = resolver.labels;
        cuts = selection.cuts().stream().map(resolver::ofEvent).toArray(BoundFormula[]::new);
        weight = selection.weight().map(resolver::ofEvent);
        outputs = selection.outputs().values().stream().map(resolver::ofEvent).toArray(BoundFormula[]::new);
        requirements = card.computations().stream()
                .map(computation ->
                        computation.require().stream().map(resolver::ofEvent).toList())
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
            selected.weights[event] =
                    Measurements.number("the weight", weight.get().number(cursor, ObjectIds.NONE));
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
}

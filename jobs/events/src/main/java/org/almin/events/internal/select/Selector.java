package org.almin.events.internal.select;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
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

        /** Returns the value from [defaults], if the file lacks this column. */
        OptionalDouble standIn(String column);

        /** Returns 0 for a column of the table itself, and more for a friend's or a default. Of several spellings the nearest is read. */
        int distance(String column);

        /** Collects what the user should be told. */
        List<String> notes();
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
    /** Which of the outputs read results. */
    private final BitSet late = new BitSet();

    private final Optional<MissingFormulas> met;
    private final List<ObjectFields> sources;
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
        List<Selection.Formula> written = List.copyOf(selection.outputs().values());
        outputs = written.stream().map(resolver::ofOutput).toArray(BoundFormula[]::new);
        IntStream.range(0, outputs.length).forEach(k -> late.set(k, resolver.readsResults(written.get(k))));
        written.stream()
                .flatMap(resolver::namesIn)
                .distinct()
                .filter(card.results()::contains)
                .forEach(name -> noteResult(card, lookup, flat, name));
        met = selection
                .met()
                .flatMap(formulas -> card.missing().stream()
                        .filter(missing -> missing.name().equals("met") && missing.isRead())
                        .findFirst()
                        .map(missing -> new MissingFormulas(
                                missing.index(), resolver.ofEvent(formulas.x()), resolver.ofEvent(formulas.y()))));
        requirements = card.computations().stream()
                .map(computation ->
                        computation.require().stream().map(resolver::ofEvent).toArray(BoundFormula[]::new))
                .toList();
        for (CompiledCard.Extra extra : card.extras()) {
            if (!(extra.reference() instanceof Reference.Plain)) {
                extras.put(extra, resolver.ofExtra(extra.reference()));
            }
        }
        resolver.lists.finish();
        sources = resolver.lists.sources;
        labelCount = card.measured().size();
        listCount = resolver.lists.size();
        formulaCount = resolver.formulas;
    }

    private static void noteResult(CompiledCard card, Lookup lookup, Flat flat, String name) {
        if (lookup.has(flat.column(name))) {
            flat.notes()
                    .add(
                            "in [outputs], '" + name
                                    + "' is the input's column of that name, and not the result; rename the variable or fit to read that");
        } else if (card.computations().stream()
                .noneMatch(
                        computation -> name.equals(computation.name()) || name.startsWith(computation.name() + "_"))) {
            flat.notes().add("this job does not compute '" + name + "', so the outputs that read it are empty");
        }
    }

    /** Returns names by which a table with the selection's columns can be recognised. */
    public static Stream<String> wanted(CompiledCard card) {
        Selection selection = card.selection();
        Stream<String> prefixes = Stream.concat(
                selection.objects().values().stream().flatMap(list -> list.from().stream()),
                selection.particles().values().stream().map(Selection.Range::list));
        return Stream.concat(
                prefixes.flatMap(prefix -> Stream.of("pt", "px")
                        .flatMap(field -> Stream.concat(Stream.of(field), Spellings.members(field)))
                        .flatMap(field -> Spellings.JOINTS.stream().map(joint -> prefix + joint + field))),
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
                (cuts.length > 0 || outputs.length > 0 || weight.isPresent() || met.isPresent()) && event < events.size;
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

    /** Evaluates the outputs that read results. One that has no value for any reason stays empty. */
    void conclude(Cursor cursor, Selected selected) {
        for (int k = late.nextSetBit(0); k >= 0; k = late.nextSetBit(k + 1)) {
            for (int event = 0; event < cursor.events.size; event++) {
                try {
                    cursor.moveTo(event);
                    selected.outputs[k][event] =
                            cursor.events.usable[event] ? outputs[k].at(cursor, ObjectIds.NONE) : Double.NaN;
                } catch (InvalidEvent e) {
                    selected.outputs[k][event] = Double.NaN;
                }
            }
        }
    }

    /** Returns the prefix of the columns that an object of a list comes from. */
    String prefixOf(int object) {
        return sources.get(ObjectIds.source(object) - 1).prefix;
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
        met.ifPresent(formulas -> formulas.apply(cursor));
        // A weight may read the very objects that the cuts ask for, so its fault counts only if the event passes them.
        double ownWeight = Double.NaN;
        InvalidEvent fault = null;
        try {
            ownWeight = weight.isPresent() ? weight.get().at(cursor, ObjectIds.NONE) : 1;
        } catch (InvalidEvent e) {
            fault = e;
        }
        boolean weighed = Measurements.isUsable(ownWeight);
        selected.weights[event] = weighed ? ownWeight : 0;
        for (BoundFormula cut : cuts) {
            if (!cut.holds(cursor, ObjectIds.NONE)) {
                selected.unweighed += weighed ? 0 : 1;
                return;
            }
            selected.passed[event]++;
        }
        if (fault != null) {
            throw fault;
        }
        if (!weighed) {
            selected.absent[event] = weight.orElseThrow()
                    .absentInput(cursor)
                    .orElseThrow(() -> new InvalidEvent("the weight is not finite or absurdly large"));
            selected.unweighed++;
        }
        if (met.isPresent() && !met.get().isThere(cursor)) {
            selected.absent[event] = "met";
        }
        for (int k = late.nextClearBit(0); k < outputs.length; k = late.nextClearBit(k + 1)) {
            try {
                selected.outputs[k][event] = outputs[k].at(cursor, ObjectIds.NONE);
            } catch (UnknownCell e) {
                selected.outputs[k][event] = Double.NaN;
            }
        }
    }
}

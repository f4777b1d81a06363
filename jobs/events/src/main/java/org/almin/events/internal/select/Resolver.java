package org.almin.events.internal.select;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.lookup.Lookup;
import org.jspecify.annotations.Nullable;

/** Finds what the names in a card's formulas stand for in one table. It is used by one thread, before any block is read. */
final class Resolver {
    /** A mistake that already names its place in the card. */
    private static final class Placed extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        Placed(String message, Throwable cause) {
            super(message, cause);
        }
    }

    final Lists lists;
    final Labels labels;
    /** How many formulas have been bound. */
    int formulas;

    private final CompiledCard card;
    private final Lookup lookup;
    private final Selector.Flat flat;
    private final EventNumbers numbers;
    private final Labels.@Nullable Range[] ranges;

    Resolver(CompiledCard card, Lookup lookup, Selector.Flat flat, double unit) {
        this.card = card;
        this.lookup = lookup;
        this.flat = flat;
        numbers = new EventNumbers(card, lookup, flat);
        ranges = new Labels.Range[card.measured().size()];
        lists = new Lists(card.selection(), lookup, flat, unit, this::ofObjects);
        card.selection()
                .particles()
                .forEach((label, range) ->
                        ranges[card.measured().indexOf(label)] = at(range.place(), () -> bound(range)));
        labels = new Labels(ranges, lists.identity, lists.sources);
    }

    BoundFormula ofEvent(Selection.Formula formula) {
        return bound(formula, reference -> ofEvent(reference, this::ofEvent));
    }

    /** Binds one of the card's outputs, which may also read results. */
    BoundFormula ofOutput(Selection.Formula formula) {
        return bound(
                formula,
                reference -> numbers.isResult(reference.text())
                        ? EventNumbers.result(reference.text())
                        : ofEvent(reference, this::ofOutput));
    }

    /** Tells whether an output must wait for the variables and fits. */
    boolean readsResults(Selection.Formula formula) {
        return namesIn(formula).anyMatch(numbers::isResult);
    }

    Stream<String> namesIn(Selection.Formula formula) {
        return formula.inputs().stream()
                .flatMap(reference ->
                        Stream.concat(Stream.of(reference), card.selection().inner(reference)))
                .map(Reference::text);
    }

    /** Finds what a variable or fit reads from the selection. */
    Value ofExtra(Reference reference) {
        if (reference instanceof Reference.Resolution) {
            return ofEvent(reference, this::ofEvent);
        }
        String written = reference instanceof Reference.Component component
                ? component.subject().text()
                : reference.text();
        return at(
                card.selection().placeOfName().apply(written) + ": in '" + written + "'",
                () -> ofEvent(reference, this::ofEvent));
    }

    /** Blames a mistake on a place in the card, unless it has been blamed on a nearer one. */
    static <T> T at(String place, Supplier<T> action) {
        try {
            return action.get();
        } catch (Placed e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new Placed(place + ": " + e.getMessage(), e);
        }
    }

    private BoundFormula bound(Selection.Formula formula, Function<Reference, Value> names) {
        return at(
                formula.place() + ": in '" + Names.brief(formula.text()) + "'",
                () -> new BoundFormula(formulas++, formula, names));
    }

    /** The binder takes the formulas within the name, which mean what they would outside of it. */
    private Value ofEvent(Reference reference, Function<Selection.Formula, BoundFormula> binder) {
        Function<String, Value> inner = card.selection().compiler().andThen(binder);
        if (reference instanceof Reference.Component component) {
            return of(
                    component.subject(),
                    inner,
                    source -> source.component(component.axis()),
                    holder -> DerivedFields.component(component.axis(), labels::momentum));
        }
        if (reference instanceof Reference.Resolution error) {
            return ofLabel(error.label(), (list, source) -> resolution(list, source, error.component()), holder -> {
                throw new IllegalArgumentException(
                        "'" + holder + "' takes no object from a list, so it cannot change places with '"
                                + error.label().text() + "', whose resolution comes from one");
            });
        }
        if (reference instanceof Reference.Plain || (lookup.has(reference.text()) && !isDefinedByCard(reference))) {
            return numbers.of(reference.text());
        }
        if (reference instanceof Reference.Field field) {
            return of(
                    field.subject(),
                    inner,
                    source -> source.field(field.field()),
                    holder -> DerivedFields.isField(field.field())
                            ? DerivedFields.field(field.field(), labels::momentum)
                            : numbers.of(flat.field(holder, field.field())));
        }
        if (reference instanceof Reference.Count count) {
            ObjectList list = lists.get(count.list());
            return (cursor, unused) -> list.members(cursor).count;
        }
        if (reference instanceof Reference.Total total) {
            return total(total);
        }
        if (reference instanceof Reference.Bit bit) {
            boolean isCell =
                    bit.number().replaceAll("`[^`]*`|\\[.*]", "").strip().matches("[\\w.]*");
            return BitFunction.of(bit.text(), inner.apply(bit.number()), isCell, inner.apply(bit.place()));
        }
        throw new IllegalArgumentException(
                "min_dr is a distance from an object, so it belongs in a list's where or sort");
    }

    /** A column that has the very name, such as "l1.pt", comes before any other meaning but one that the card gives it. */
    private boolean isDefinedByCard(Reference reference) {
        if (reference instanceof Reference.Field field && field.subject() instanceof Reference.Label label) {
            return ranges[label.index()] != null
                    || DerivedFields.isField(field.field())
                    || lookup.has(flat.column(flat.field(label.text(), field.field())));
        }
        return reference
                .listName()
                .filter(card.selection().objects()::containsKey)
                .isPresent();
    }

    private Labels.Range bound(Selection.Range range) {
        ObjectList list = lists.get(range.list());
        list.sources.forEach(ObjectFields::requireMomentum);
        return new Labels.Range(list, range.from(), range.to());
    }

    /** A name is a field of the objects if it can be, and otherwise a number of the event. */
    private BoundFormula ofObjects(Selection.Formula formula, List<ObjectFields> sources) {
        return bound(formula, reference -> {
            if (reference instanceof Reference.Nearest nearest) {
                return nearest(sources, lists.get(nearest.list()));
            }
            if (reference.ofLabel().isPresent()) {
                throw new IllegalArgumentException(
                        "a list cannot depend on a label, which takes its object from the lists");
            }
            String name = reference.text();
            if (reference instanceof Reference.Plain
                    && lookup.depth(flat.column(name)) == 1
                    && sources.stream().noneMatch(source -> source.has(name))) {
                // Jet_pt is the objects' own pt, also where a list has replaced that.
                Optional<String> own = sources.stream()
                        .map(source -> source.prefix + "_")
                        .distinct()
                        .filter(prefix -> name.regionMatches(true, 0, prefix, 0, prefix.length()))
                        .map(prefix -> name.substring(prefix.length()))
                        .filter(field -> sources.stream()
                                .allMatch(source -> source.base().isPresent()
                                        && name.equalsIgnoreCase(source.prefix + "_" + field)
                                        && source.has(field)))
                        .findFirst();
                return own.map(field -> ownField(sources, field)).orElseGet(() -> parallel(sources, flat.column(name)));
            }
            boolean ofEvent = sources.stream().noneMatch(source -> source.has(name))
                    && (!(reference instanceof Reference.Plain) || numbers.has(name) || lookup.has(flat.column(name)));
            return ofEvent ? ofEvent(reference, inner -> ofObjects(inner, sources)) : ownField(sources, name);
        });
    }

    private static Value parallel(List<ObjectFields> sources, String column) {
        if (sources.stream()
                        .map(source -> source.prefix.toLowerCase(Locale.ROOT))
                        .distinct()
                        .count()
                > 1) {
            throw new IllegalArgumentException("the list '" + column
                    + "' cannot belong to objects from several prefixes; read it before they are merged");
        }
        return bySource(sources, source -> source.parallel(column));
    }

    private Value total(Reference.Total total) {
        if (total.field().isEmpty()) {
            throw new IllegalArgumentException("sum and product take a field of a list, as in sum(jets.pt)");
        }
        ObjectList list = lists.get(total.list());
        return Totals.of(list, ownField(list.sources, total.field()), total.isProduct());
    }

    /** Returns a number of a label or of an element, given how to read it from a list's columns and from a label's own. */
    private Value of(
            Reference.Subject subject,
            Function<String, Value> inner,
            Function<ObjectFields, Value> ofSource,
            Function<String, Value> ofHolder) {
        if (!(subject instanceof Reference.Element element)) {
            return ofLabel((Reference.Label) subject, (list, source) -> ofSource.apply(source), ofHolder);
        }
        ObjectList list = lists.get(element.list());
        Value value = bySource(list.sources, ofSource);
        if (element.place().isPresent()) {
            int place = element.place().getAsInt();
            return (cursor, unused) -> value.at(cursor, list.get(cursor, place));
        }
        if (card.selection().objects().containsKey(element.list())
                && list.sources.stream().anyMatch(source -> source.prefix.equalsIgnoreCase(element.list()))) {
            flat.notes()
                    .add(
                            "the index in '" + element.text()
                                    + "' counts in the card's list, which is cut and sorted; for an index that the file stores, give that list another name");
        }
        Value index = inner.apply(element.index());
        // Files store -1 where there is no such object.
        return (cursor, object) -> {
            double place = index.at(cursor, object);
            if (place != Math.rint(place) && !Double.isNaN(place)) {
                throw new InvalidEvent("the index in '" + element.text() + "' is " + place + ", not a whole number");
            }
            return value.at(cursor, Double.isNaN(place) ? ObjectIds.NONE : list.get(cursor, (int) place));
        };
    }

    /** Returns the distance in eta and phi to the nearest other object of a list. */
    private Value nearest(List<ObjectFields> own, ObjectList list) {
        List<ObjectFields> both =
                Stream.concat(own.stream(), list.sources.stream()).distinct().toList();
        return Totals.nearest(list, field(both, "eta"), field(both, "phi"), lists.identity);
    }

    /** Through permute, a label may also hold what another label has taken. */
    private Value ofLabel(
            Reference.Label label,
            BiFunction<ObjectList, ObjectFields, Value> inList,
            Function<String, Value> ofHolder) {
        Value[] ofSource = new Value[ObjectIds.MOST_SOURCES + 1];
        Value[] ofFlat = new Value[ranges.length];
        Stream<String> partners = card.computations().stream()
                .flatMap(computation -> computation.permute().stream())
                .filter(group -> group.contains(label.text()))
                .flatMap(List::stream);
        Stream.concat(Stream.of(label.text()), partners).distinct().forEach(holder -> {
            int place = card.measured().indexOf(holder);
            Labels.Range range = ranges[place];
            if (range == null) {
                ofFlat[place] = ofHolder.apply(holder);
            } else {
                range.list().sources.forEach(source -> ofSource[source.id] = inList.apply(range.list(), source));
            }
        });
        int index = label.index();
        return (cursor, unused) -> {
            int object = labels.object(cursor, index);
            return object == ObjectIds.NONE
                    ? Double.NaN
                    : (ObjectIds.isFlat(object) ? ofFlat[ObjectIds.place(object)] : ofSource[ObjectIds.source(object)])
                            .at(cursor, object);
        };
    }

    /** Takes the formula of the nearest list that has one, on the way from a list back to a source. */
    private Value resolution(ObjectList list, ObjectFields source, String component) {
        Selection.Formula formula = list.resolution.get(component);
        return formula != null
                ? ofObjects(formula, List.of(source))
                : list.feeds.stream()
                        .map(ObjectList.Feed::list)
                        .filter(earlier -> earlier != null
                                && Stream.iterate(
                                                source,
                                                Objects::nonNull,
                                                each -> each.base().orElse(null))
                                        .anyMatch(earlier.sources::contains))
                        .findFirst()
                        .map(earlier -> resolution(earlier, source, component))
                        .orElseThrow(() -> new IllegalArgumentException(
                                "[resolution] has no entry for the objects from " + source.prefix));
    }

    /** An object of a list is always there, so a single source needs no dispatch. */
    private static Value ownField(List<ObjectFields> sources, String name) {
        return sources.size() == 1 ? sources.get(0).field(name) : field(sources, name);
    }

    private static Value field(List<ObjectFields> sources, String name) {
        return bySource(sources, source -> source.field(name));
    }

    private static Value bySource(List<ObjectFields> sources, Function<ObjectFields, Value> ofSource) {
        Value[] values = new Value[ObjectIds.MOST_SOURCES + 1];
        sources.forEach(source -> values[source.id] = ofSource.apply(source));
        return (cursor, object) ->
                object == ObjectIds.NONE ? Double.NaN : values[ObjectIds.source(object)].at(cursor, object);
    }
}

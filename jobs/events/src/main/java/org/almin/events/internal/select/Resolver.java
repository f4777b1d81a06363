package org.almin.events.internal.select;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.Kind;
import org.almin.tables.lookup.ChosenColumn;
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
    private final Labels.@Nullable Range[] ranges;

    Resolver(CompiledCard card, Lookup lookup, Selector.Flat flat, double unit) {
        this.card = card;
        this.lookup = lookup;
        this.flat = flat;
        ranges = new Labels.Range[card.measured().size()];
        lists = new Lists(card.selection(), lookup, unit, this::ofObjects);
        card.selection()
                .particles()
                .forEach((label, range) ->
                        ranges[card.measured().indexOf(label)] = at(range.place(), () -> bound(range)));
        labels = new Labels(ranges, lists.identity, lists.sources);
    }

    BoundFormula ofEvent(Selection.Formula formula) {
        return bound(formula, this::ofEvent);
    }

    /** Finds what a variable or fit reads from the selection. */
    Value ofExtra(Reference reference) {
        if (reference instanceof Reference.Resolution) {
            return ofEvent(reference);
        }
        String written = reference instanceof Reference.Component component
                ? component.subject().text()
                : reference.text();
        return at(card.selection().placeOfName().apply(written) + ": in '" + written + "'", () -> ofEvent(reference));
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

    private Value ofEvent(Reference reference) {
        if (reference instanceof Reference.Component component) {
            return of(
                    component.subject(),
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
            return column(reference.text());
        }
        if (reference instanceof Reference.Field field) {
            return of(
                    field.subject(),
                    source -> source.field(field.field()),
                    holder -> DerivedFields.isField(field.field())
                            ? DerivedFields.field(field.field(), labels::momentum)
                            : column(flat.field(holder, field.field())));
        }
        if (reference instanceof Reference.Count count) {
            ObjectList list = lists.get(count.list());
            return (cursor, unused) -> list.members(cursor).count;
        }
        if (reference instanceof Reference.Sum sum) {
            return sum(sum);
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
        list.sources.forEach(ObjectColumns::requireMomentum);
        return new Labels.Range(list, range.from(), range.to());
    }

    /** A name is a field of the objects if it can be, and otherwise a number of the event. */
    private BoundFormula ofObjects(Selection.Formula formula, List<ObjectColumns> sources) {
        return bound(formula, reference -> {
            if (reference instanceof Reference.Nearest nearest) {
                return nearest(sources, lists.get(nearest.list()));
            }
            if ((reference instanceof Reference.Field field && field.subject() instanceof Reference.Label)
                    || (reference instanceof Reference.Component component
                            && component.subject() instanceof Reference.Label)) {
                throw new IllegalArgumentException(
                        "a list cannot depend on a label, which takes its object from the lists");
            }
            String name = reference.text();
            boolean ofEvent = sources.stream().noneMatch(source -> source.has(name))
                    && (!(reference instanceof Reference.Plain)
                            || missingIndex(name) >= 0
                            || lookup.has(flat.column(name)));
            return ofEvent ? ofEvent(reference) : ownField(sources, name);
        });
    }

    private Value sum(Reference.Sum reference) {
        if (reference.field().isEmpty()) {
            throw new IllegalArgumentException("sum takes a field of a list, as in sum(jets.pt)");
        }
        ObjectList list = lists.get(reference.list());
        Value field = ownField(list.sources, reference.field());
        return (cursor, unused) -> {
            ObjectList.Members members = list.members(cursor);
            double sum = 0;
            for (int k = 0; k < members.count; k++) {
                sum += field.at(cursor, members.objects[k]);
            }
            return sum;
        };
    }

    /** Returns a number of a label or of an element, given how to read it from a list's columns and from a label's own. */
    private Value of(
            Reference.Subject subject, Function<ObjectColumns, Value> ofSource, Function<String, Value> ofHolder) {
        if (!(subject instanceof Reference.Element element)) {
            return ofLabel((Reference.Label) subject, (list, source) -> ofSource.apply(source), ofHolder);
        }
        ObjectList list = lists.get(element.list());
        Value value = bySource(list.sources, ofSource);
        return (cursor, unused) -> value.at(cursor, list.get(cursor, element.place()));
    }

    /** Returns the distance in eta and phi to the nearest other object of a list. */
    private Value nearest(List<ObjectColumns> own, ObjectList list) {
        List<ObjectColumns> both =
                Stream.concat(own.stream(), list.sources.stream()).distinct().toList();
        Value eta = field(both, "eta");
        Value phi = field(both, "phi");
        return (cursor, object) -> {
            ObjectList.Members others = list.members(cursor);
            double ownEta = eta.at(cursor, object);
            double ownPhi = phi.at(cursor, object);
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < others.count; k++) {
                int other = others.objects[k];
                if (!lists.identity.isSame(object, other)) {
                    double along = eta.at(cursor, other) - ownEta;
                    double turns = (phi.at(cursor, other) - ownPhi) / (2 * Math.PI);
                    double around = 2 * Math.PI * (turns - Math.rint(turns));
                    least = Math.min(least, along * along + around * around);
                }
            }
            return Math.sqrt(least);
        };
    }

    /** Through permute, a label may also hold what another label has taken. */
    private Value ofLabel(
            Reference.Label label,
            BiFunction<ObjectList, ObjectColumns, Value> inList,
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
    private Value resolution(ObjectList list, ObjectColumns source, String component) {
        Selection.Formula formula = list.resolution.get(component);
        return formula != null
                ? ofObjects(formula, List.of(source))
                : list.feeds.stream()
                        .map(ObjectList.Feed::list)
                        .filter(earlier -> earlier != null && earlier.sources.contains(source))
                        .findFirst()
                        .map(earlier -> resolution(earlier, source, component))
                        .orElseThrow(() -> new IllegalArgumentException(
                                "[resolution] has no entry for the objects from " + source.prefix));
    }

    /** An object of a list is always there, so a single source needs no dispatch. */
    private static Value ownField(List<ObjectColumns> sources, String name) {
        return sources.size() == 1 ? sources.get(0).field(name) : field(sources, name);
    }

    private static Value field(List<ObjectColumns> sources, String name) {
        return bySource(sources, source -> source.field(name));
    }

    private static Value bySource(List<ObjectColumns> sources, Function<ObjectColumns, Value> ofSource) {
        Value[] values = new Value[ObjectIds.MOST_SOURCES + 1];
        sources.forEach(source -> values[source.id] = ofSource.apply(source));
        return (cursor, object) ->
                object == ObjectIds.NONE ? Double.NaN : values[ObjectIds.source(object)].at(cursor, object);
    }

    private Value column(String name) {
        int missing = missingIndex(name);
        if (missing >= 0) {
            int first = card.missing().stream()
                    .mapToInt(CompiledCard.Missing::index)
                    .filter(index -> index <= missing)
                    .max()
                    .orElseThrow();
            return (cursor, unused) -> {
                cursor.faults.check(first, cursor.event);
                return cursor.events.columns[missing][cursor.event];
            };
        }
        if (card.labels().contains(name) && !lookup.has(name)) {
            throw new IllegalArgumentException(
                    "'" + name + "' is a particle, not a number; write pt(" + name + ") or the like");
        }
        ChosenColumn column = lookup.choose(flat.column(name), Kind.NUMBER);
        return (cursor, unused) -> {
            double value = column.number(cursor.rows, cursor.row);
            if (Double.isNaN(value) && !column.isAbsent(cursor.rows, cursor.row)) {
                throw new UnknownCell(column.fault(cursor.rows, cursor.row).orElse(name + " is not a number"));
            }
            return value;
        };
    }

    /** Returns where an event has a component of a missing momentum that is read, or -1. */
    private int missingIndex(String name) {
        for (CompiledCard.Missing missing : card.missing()) {
            int axis = List.of(missing.name() + "_x", missing.name() + "_y").indexOf(name);
            if (axis >= 0 && missing.isRead()) {
                return missing.index() + axis;
            }
        }
        return -1;
    }
}

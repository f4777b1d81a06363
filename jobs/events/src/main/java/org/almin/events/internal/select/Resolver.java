package org.almin.events.internal.select;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.almin.kinematics.internal.Job;
import org.almin.kinematics.internal.card.EventFormula;
import org.almin.kinematics.internal.card.Selection;
import org.almin.kinematics.internal.card.Topology;
import org.almin.tables.Kind;
import org.almin.tables.lookup.ChosenColumn;
import org.almin.tables.lookup.Lookup;
import org.jspecify.annotations.Nullable;

/** Finds what the names in a card's formulas stand for in one table. It is used by one thread, before any block is read. */
final class Resolver {
    private static final Pattern CALL = Pattern.compile("(count|sum|min_dr)\\((.*)\\)");
    private static final Pattern ELEMENT = Pattern.compile("([^.]+)\\[(\\d+)]\\.(.+)");

    final Lists lists;
    final Labels labels;
    /** How many formulas have been bound. */
    int formulas;

    private final Job job;
    private final Topology topology;
    private final Lookup lookup;
    private final Selector.Flat flat;
    private final Labels.@Nullable Range[] ranges;

    Resolver(Job job, Lookup lookup, Selector.Flat flat, double unit) {
        this.job = job;
        this.lookup = lookup;
        this.flat = flat;
        topology = job.card().topology();
        ranges = new Labels.Range[topology.visible().size()];
        lists = new Lists(job.card().selection(), lookup, unit, this::ofObjects);
        job.card()
                .selection()
                .particles()
                .forEach((label, range) -> ranges[topology.visible().indexOf(label)] = bound(range));
        labels = new Labels(ranges, lists.identity, lists.sources);
    }

    /** Tells whether a name is one that only the selection can give a value, and so is no column. */
    static boolean defines(String name, Topology topology) {
        int dot = name.indexOf('.');
        return CALL.matcher(name).matches()
                || ELEMENT.matcher(name).matches()
                || (dot > 0 && topology.visible().contains(name.substring(0, dot)));
    }

    BoundFormula ofEvent(EventFormula formula) {
        return new BoundFormula(formulas++, formula, this::ofEvent);
    }

    Value ofEvent(String name) {
        if (!defines(name, topology) || (!name.contains(EventFormula.HIDDEN) && lookup.has(name))) {
            return column(name);
        }
        Matcher call = CALL.matcher(name);
        Matcher element = ELEMENT.matcher(name);
        if (call.matches()) {
            return ofList(call.group(1), call.group(2));
        }
        if (element.matches()) {
            ObjectList list = lists.get(element.group(1));
            int place = Integer.parseInt(element.group(2));
            Value field = field(list.sources, element.group(3));
            return (cursor, unused) -> field.at(cursor, list.get(cursor, place));
        }
        return ofLabel(name.substring(0, name.indexOf('.')), name.substring(name.indexOf('.') + 1));
    }

    private Labels.Range bound(Selection.Range range) {
        try {
            ObjectList list = lists.get(range.list());
            list.sources.forEach(ObjectColumns::requireMomentum);
            return new Labels.Range(list, range.from(), range.to());
        } catch (IllegalArgumentException e) {
            String cause = String.valueOf(e.getMessage());
            throw cause.startsWith(job.card().file() + ":")
                    ? e
                    : new IllegalArgumentException(range.place() + ": " + cause, e);
        }
    }

    /** A name is a field of the objects if it can be, and otherwise a number of the event. */
    private BoundFormula ofObjects(EventFormula formula, List<ObjectColumns> sources) {
        return new BoundFormula(formulas++, formula, name -> {
            Matcher call = CALL.matcher(name);
            if (call.matches() && call.group(1).equals("min_dr")) {
                return nearest(sources, lists.get(call.group(2)));
            }
            int dot = name.indexOf('.');
            if (dot > 0 && topology.visible().contains(name.substring(0, dot))) {
                throw new IllegalArgumentException(
                        "a list cannot depend on a label, which takes its object from the lists");
            }
            boolean ofEvent = sources.stream().noneMatch(source -> source.has(name))
                    && (defines(name, topology) || missingIndex(name) >= 0 || lookup.has(flat.column(name)));
            return ofEvent ? ofEvent(name) : ownField(sources, name);
        });
    }

    private Value ofList(String function, String argument) {
        int dot = argument.indexOf('.');
        if (function.equals("count")) {
            ObjectList list = lists.get(argument);
            return (cursor, unused) -> list.members(cursor).count;
        }
        if (function.equals("min_dr") || dot < 0) {
            throw new IllegalArgumentException(
                    function.equals("sum")
                            ? "sum takes a field of a list, as in sum(jets.pt)"
                            : "min_dr is a distance from an object, so it belongs in a list's where or sort");
        }
        ObjectList list = lists.get(argument.substring(0, dot));
        Value field = ownField(list.sources, argument.substring(dot + 1));
        return (cursor, unused) -> {
            ObjectList.Members members = list.members(cursor);
            double sum = 0;
            for (int k = 0; k < members.count; k++) {
                sum += field.at(cursor, members.objects[k]);
            }
            return sum;
        };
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
    private Value ofLabel(String label, String field) {
        Value[] ofSource = new Value[ObjectIds.MOST_SOURCES + 1];
        Value[] ofFlat = new Value[ranges.length];
        Stream<String> partners = job.parts().stream()
                .flatMap(part -> part.quantity().permute().stream())
                .filter(group -> group.contains(label))
                .flatMap(List::stream);
        Stream.concat(Stream.of(label), partners).distinct().forEach(holder -> {
            int index = topology.visible().indexOf(holder);
            Labels.Range range = ranges[index];
            if (range == null) {
                ofFlat[index] = DerivedFields.isField(field)
                        ? DerivedFields.field(field, labels::momentum)
                        : column(flat.field(holder, field));
                return;
            }
            range.list()
                    .sources
                    .forEach(source ->
                            ofSource[source.id] = field.startsWith(EventFormula.HIDDEN) && !DerivedFields.isField(field)
                                    ? resolution(range.list(), source, field.substring(1))
                                    : source.field(field));
        });
        int index = topology.visible().indexOf(label);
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
        EventFormula formula = list.resolution.get(component);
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
        Value[] values = new Value[ObjectIds.MOST_SOURCES + 1];
        sources.forEach(source -> values[source.id] = source.field(name));
        return (cursor, object) ->
                object == ObjectIds.NONE ? Double.NaN : values[ObjectIds.source(object)].at(cursor, object);
    }

    private Value column(String name) {
        int missing = missingIndex(name);
        if (missing >= 0) {
            return (cursor, unused) -> cursor.events.columns[missing][cursor.event];
        }
        if (topology.tree().labels().contains(name) && !lookup.has(name)) {
            throw new IllegalArgumentException(
                    "'" + name + "' is a particle, not a number; write pt(" + name + ") or the like");
        }
        ChosenColumn column = lookup.choose(flat.column(name), Kind.NUMBER);
        return (cursor, unused) -> {
            double value = column.number(cursor.rows, cursor.row);
            if (Double.isNaN(value) && !column.isAbsent(cursor.rows, cursor.row)) {
                cursor.fault = () -> column.fault(cursor.rows, cursor.row).orElse(name + " is not a number");
            }
            return value;
        };
    }

    /** Returns where an event has a component of a missing momentum that is read, or -1. */
    private int missingIndex(String name) {
        for (int group = 0; group < topology.groups().size(); group++) {
            String stem = topology.groups().get(group).name();
            int axis = List.of(stem + "_x", stem + "_y").indexOf(name);
            if (axis >= 0 && job.reads(group)) {
                return topology.missingIndex(group) + axis;
            }
        }
        return -1;
    }
}

package org.almin.events.internal.select;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.lookup.Lookup;

/** Finds a card's lists of objects in a table. Only those that are used are looked for. */
public final class Lists {
    final Identity identity = new Identity();
    /** The source with id 1 comes first. */
    final List<ObjectFields> sources = new ArrayList<>();

    private final Map<String, Selection.ObjectList> definitions;
    private final Lookup lookup;
    private final Selector.Flat flat;
    private final double unit;
    private final List<ObjectColumns> ofColumns = new ArrayList<>();
    private final BiFunction<Selection.Formula, List<ObjectFields>, BoundFormula> binder;
    private final Map<String, ObjectList> found = new HashMap<>();
    private final Set<String> open = new HashSet<>();

    /** The binder finds a formula's names among the fields of some sources. */
    Lists(
            Selection selection,
            Lookup lookup,
            Selector.Flat flat,
            double unit,
            BiFunction<Selection.Formula, List<ObjectFields>, BoundFormula> binder) {
        definitions = selection.objects();
        this.lookup = lookup;
        this.flat = flat;
        this.unit = unit;
        this.binder = binder;
    }

    /** Is called once all formulas have been bound. */
    void finish() {
        ofColumns.forEach(ObjectColumns::finish);
    }

    int size() {
        return found.size();
    }

    /** Returns a list of the card, or else all objects with a prefix, in the order of the file. */
    ObjectList get(String name) {
        ObjectList list = found.get(name);
        if (list == null) {
            if (!open.add(name)) {
                throw new IllegalArgumentException("the list '" + name + "' depends on itself");
            }
            Selection.ObjectList definition = definitions.get(name);
            list = definition != null ? defined(name, definition) : raw(name);
            found.put(name, list);
        }
        return list;
    }

    private ObjectList raw(String prefix) {
        return new ObjectList(
                found.size(), List.of(columns(prefix, OptionalDouble.empty())), List.of(), null, Map.of(), identity);
    }

    private ObjectList defined(String name, Selection.ObjectList definition) {
        List<ObjectList.Feed> feeds = definition.from().stream()
                .map(from -> definitions.containsKey(from) && !from.equals(name)
                        ? new ObjectList.Feed(null, get(from))
                        : Resolver.at(definition.place(), () -> columns(from, definition.mass())))
                .map(feed -> withFields(feed, definition))
                .toList();
        List<ObjectFields> own = ObjectList.sourcesOf(feeds);
        List<BoundFormula> where = definition.where().stream()
                .map(condition -> binder.apply(condition, own))
                .toList();
        // Objects without a momentum, such as vertices, keep their order.
        boolean unsorted = definition.sort().text().equals("pt") && own.stream().noneMatch(source -> source.has("pt"));
        BoundFormula sort = unsorted ? null : binder.apply(definition.sort(), own);
        return new ObjectList(found.size(), feeds, where, sort, definition.resolution(), identity);
    }

    private ObjectList.Feed withFields(ObjectList.Feed feed, Selection.ObjectList definition) {
        if (definition.fields().isEmpty()) {
            return feed;
        }
        Map<Integer, ObjectFields> changed = new HashMap<>();
        for (ObjectFields base : feed.sources().toList()) {
            Map<String, Value> formulas = new LinkedHashMap<>();
            definition.fields().forEach((field, formula) -> formulas.put(field, binder.apply(formula, List.of(base))));
            changed.put(
                    base.id, Resolver.at(definition.place(), () -> added(new FormulaFields(nextId(), base, formulas))));
        }
        return new ObjectList.Feed(feed.source(), feed.list(), changed);
    }

    private int nextId() {
        if (sources.size() == ObjectIds.MOST_SOURCES) {
            throw new IllegalArgumentException(
                    "more than " + ObjectIds.MOST_SOURCES + " lists are made from columns or have fields");
        }
        return sources.size() + 1;
    }

    private ObjectFields added(ObjectFields source) {
        sources.add(source);
        identity.add(source);
        return source;
    }

    private ObjectList.Feed columns(String prefix, OptionalDouble mass) {
        ObjectColumns source = new ObjectColumns(nextId(), prefix, mass, lookup, flat, unit);
        if (!source.exists()) {
            Stream<String> prefixes = lookup.listNames().stream()
                    .map(column -> column.replaceFirst(column.matches(".*[.:].*") ? "[.:].*" : "_[^_]*$", ""));
            throw new IllegalArgumentException(Names.unknown(
                            "list",
                            prefix,
                            Stream.concat(definitions.keySet().stream(), prefixes)
                                    .distinct()
                                    .toList())
                    + " (in " + lookup.table() + ")");
        }
        ofColumns.add(source);
        return new ObjectList.Feed(added(source), null);
    }
}

package org.almin.events.internal.read;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.events.internal.particles.ParticleTable;
import org.almin.events.internal.select.Selector;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.CellType;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.lookup.ChosenColumn;
import org.almin.tables.lookup.Lookup;

/** An open table in which a job's columns have been found. It closes when its last user lets go. */
final class EventTable {
    private static final String GROUP = "group";

    final TracedTable table;
    final EventColumns columns;
    final Selector selector;
    final List<ChosenColumn> kept;

    /** The one who cuts slices, and each slice that has yet to be decoded. */
    private final AtomicInteger users = new AtomicInteger(1);

    private final Consumer<List<String>> notes;
    private final BooleanSupplier splitsGroups;

    /** The consumer gets what the user should be told, once all the slices that were cut have been read. */
    EventTable(Table opened, Reading reading, Consumer<List<String>> notes) {
        this.notes = notes;
        splitsGroups = () -> reading.isSharded() && opened instanceof ParticleTable particles && particles.hasGroups();
        table = new TracedTable(opened, reading.card().selection().mapping().defaults());
        Lookup lookup = new Lookup(table.name(), table.fields());
        Selection.Mapping mapping = reading.card().selection().mapping();
        double asked = reading.unit().orElse(mapping.unit());
        double gev = opened instanceof ParticleTable particles
                ? (particles.statesUnit() ? 1 : reading.unit().orElse(1))
                : asked;
        columns = opened instanceof ParticleTable
                ? particleColumns(reading, lookup, table.added(), gev)
                : new EventColumns(reading.card(), lookup, mapping, table.added(), gev);
        table.defaulted()
                .forEach(name -> columns.search
                        .notes()
                        .add("some files lack '" + name + "', and have its value from [defaults]"));
        columns.unitsOfMomenta().forEach(stated -> requireUnit(lookup.table(), stated, gev));
        MappingNotes.ofUnit(reading.card().selection(), table.fields(), columns.search)
                .forEach(columns.search.notes()::add);
        if (opened instanceof ParticleTable) {
            MappingNotes.ofParticles(mapping, columns.search.input(), asked, gev)
                    .forEach(columns.search.notes()::add);
        }
        selector = new Selector(
                reading.card(),
                lookup,
                columns.search,
                gev,
                opened instanceof ParticleTable && lookup.has(GROUP)
                        ? Optional.of(lookup.choose(GROUP, Kind.NUMBER))
                        : Optional.empty());
        kept = reading.kept().stream().map(name -> keep(lookup, name)).toList();
        table.select(lookup.choices());
        notes.accept(columns.search.notes());
    }

    /** Returns how a kept column is stored. Unless this is the only table, that is the widest type of its kind. */
    CellType keptType(int index, boolean isOnly) {
        ChosenColumn column = kept.get(index);
        CellType type = table.cellType(table.fields().indexOf(column.field()));
        return isOnly
                ? new CellType(type.primitive(), type.hasGaps() || column.element() >= 0)
                : CellType.of(column.field().kind());
    }

    void retain() {
        users.incrementAndGet();
    }

    void release() {
        if (users.decrementAndGet() == 0) {
            notes.accept(Stream.of(
                            columns.search.notes(),
                            splitsGroups.getAsBoolean()
                                    ? List.of(
                                            "--shard splits the groups of events, so the errors of the weights are wrong; give each job whole files")
                                    : List.<String>of(),
                            table.notes(),
                            columns.placeholders.notes(table.name()))
                    .flatMap(List::stream)
                    .toList());
            table.close();
        }
    }

    boolean isClosed() {
        return users.get() <= 0;
    }

    /** Closes the table although slices are left, as after a failure. */
    void close() {
        if (users.getAndSet(Integer.MIN_VALUE / 2) > 0) {
            table.close();
        }
    }

    /** With a [pdg] table, what [columns] says of its labels and the missing momentum is meant for other files. Without one, a file of particles is a table like any other. */
    private static EventColumns particleColumns(Reading reading, Lookup lookup, AddedColumns added, double gev) {
        CompiledCard card = reading.card();
        Selection.Mapping input = card.selection().mapping();
        try {
            return new EventColumns(
                    reading.card(),
                    lookup,
                    input.pdg().isEmpty()
                            ? input
                            : input.without(name -> Stream.concat(input.pdg().keySet().stream(), Stream.of("met"))
                                    .anyMatch(label -> name.equals(label) || name.startsWith(label + "_"))),
                    added,
                    gev);
        } catch (IllegalArgumentException e) {
            List<String> unlisted = card.measured().stream()
                    .filter(label -> !input.pdg().containsKey(label)
                            && !card.selection().particles().containsKey(label))
                    .toList();
            if (unlisted.isEmpty()) {
                throw e;
            }
            throw new IllegalArgumentException(
                    lookup.table() + " lists particles, "
                            + (card.isXml()
                                    ? "and an XML card cannot say which of them are " + Names.list(unlisted)
                                            + "; write " + card.file()
                                            + " as a TOML card, or give the events as a table"
                                    : "so " + card.file() + " needs a [pdg] table with the ids of "
                                            + Names.list(unlisted) + ", such as " + unlisted.get(0) + " = [11, 13]"),
                    e);
        }
    }

    /** A kept column is read as text where it can be, so that it comes out just as it went in. */
    private static ChosenColumn keep(Lookup lookup, String name) {
        if (!lookup.has(name)) {
            throw new IllegalArgumentException(
                    lookup.table() + ": --keep: " + Names.unknown("column", name, lookup.names()));
        }
        return lookup.choose(name, Kind.TEXT);
    }

    /** Refuses a row of units that contradicts how the numbers would be read. */
    private static void requireUnit(String file, String stated, double gev) {
        String text = stated.toLowerCase(Locale.ROOT);
        if (text.contains("deg") || text.contains("\u00b0")) {
            throw new IllegalArgumentException(
                    file + ": the row of units says '" + stated + "', but angles must be in radians");
        }
        for (String name : List.of("MeV", "GeV", "TeV")) {
            if (text.contains(name.toLowerCase(Locale.ROOT)) && Selection.Mapping.unit(name) != gev) {
                throw new IllegalArgumentException(file + ": the row of units says '" + stated
                        + "'; if all momenta are in it, give --unit " + name);
            }
        }
    }
}

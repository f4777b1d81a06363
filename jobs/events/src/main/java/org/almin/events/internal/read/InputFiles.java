package org.almin.events.internal.read;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.tables.EmptyFileException;
import org.almin.tables.Table;
import org.almin.tables.lookup.Lookup;
import org.jspecify.annotations.Nullable;

/** Opens the tables of a job one after another, and passes over the files that hold no events. */
final class InputFiles {
    private final List<Origin> origins;
    private final Reading reading;
    /** Both are by the index of the table. */
    private final Map<Integer, List<String>> notes = new ConcurrentSkipListMap<>();

    private final Map<Integer, PassedOver> passedOver = new ConcurrentSkipListMap<>();
    /** The job's error if no file turns out to have the card's columns. */
    private @Nullable IllegalArgumentException mistake;

    /** The tree of the last table that had them. */
    private String lastTree = "";

    InputFiles(List<Origin> origins, Reading reading) {
        this.origins = origins;
        this.reading = reading;
        if (!reading.skipsUnreadable()) {
            origins.forEach(Origin::check);
        }
    }

    /** Returns a table with its columns found, or nothing if the file is passed over. */
    Optional<EventTable> open(int index) {
        Origin origin = origins.get(index);
        Table table;
        try {
            table = origin.open(reading::allFormats, reading.wanted());
        } catch (EmptyFileException e) {
            suspect(e);
            pass(index, String.valueOf(e.getMessage()), false);
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            damaged(index, e);
            suspect(new EmptyFileException(String.valueOf(e.getMessage())));
            return Optional.empty();
        }
        try {
            EventTable found = new EventTable(table, reading, told -> notes.put(index, told));
            lastTree = table.tree();
            return Optional.of(found);
        } catch (RuntimeException e) {
            try (table) {
                if (!(e instanceof IllegalArgumentException refusal
                        && origin instanceof Origin.File
                        && passesOver(index, table, refusal))) {
                    throw e instanceof IllegalArgumentException refused ? explained(refused, table) : e;
                }
                return Optional.empty();
            }
        }
    }

    /** Throws the failure, unless the job goes on past damaged files. */
    void damaged(int index, IllegalArgumentException failure) {
        if (!reading.skipsUnreadable() || !(origins.get(index) instanceof Origin.File)) {
            throw failure;
        }
        pass(index, String.valueOf(failure.getMessage()), true);
    }

    /** Is called if every file has been passed over. That is more likely a wrong name than a sample without events. */
    void requireNoMistake() {
        if (mistake != null) {
            throw mistake;
        }
    }

    List<String> notes() {
        return notes.values().stream().flatMap(List::stream).distinct().toList();
    }

    List<PassedOver> passedOver() {
        return List.copyOf(passedOver.values());
    }

    /** A table may lack the card's columns if it has no rows, or if it is what remains of a skim that wrote only its bookkeeping trees.
     * One with a note may lack them because a friend is missing. A text table that has none of them is what a ruined file looks like. */
    private boolean passesOver(int index, Table table, IllegalArgumentException refusal) {
        Lookup lookup = new Lookup(table.name(), table.fields());
        boolean hasNone = EventColumns.wanted(reading.card()).stream().noneMatch(lookup::has);
        if (!table.fields().isEmpty()
                && !table.trees().isEmpty()
                && !table.trees().contains(lastTree)
                && table.notes().isEmpty()
                && isBookkeeping(lookup)) {
            suspect(new EmptyFileException(
                    String.valueOf(explained(refusal, table).getMessage())));
            pass(index, table.name() + ": none of its trees has the card's columns", false);
            return true;
        }
        if (reading.skipsUnreadable() && table.rows().isEmpty() && hasNone) {
            suspect(new EmptyFileException(String.valueOf(refusal.getMessage())));
            pass(index, table.name() + ": it has none of the card's columns", true);
            return true;
        }
        boolean empty = hasNoRows(table);
        if (empty && !table.fields().isEmpty()) {
            suspect(new EmptyFileException(String.valueOf(refusal.getMessage())));
        }
        if (empty) {
            pass(index, table.name() + ": it has no entries", false);
        }
        return empty;
    }

    /** Adds why a column may be missing: a friend is not read, or a branch that the card may mean has a type that is not. */
    private IllegalArgumentException explained(IllegalArgumentException refusal, Table table) {
        Set<String> stems = reading.wanted().columns().stream()
                .map(name -> name.replaceFirst("[._:][^._:]*$", "").toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        Stream<String> unread = IntStream.range(0, table.fields().size())
                .filter(field -> stems.contains(table.fields().get(field).name().toLowerCase(Locale.ROOT)))
                .boxed()
                .flatMap(field -> table
                        .unreadType(field)
                        .map(type -> "'" + table.fields().get(field).name() + "' holds " + type
                                + ", which almin does not read")
                        .stream());
        List<String> causes = Stream.concat(unread, table.trees().isEmpty() ? Stream.of() : table.notes().stream())
                .toList();
        return causes.isEmpty()
                ? refusal
                : new IllegalArgumentException(refusal.getMessage() + ". " + String.join(". ", causes), refusal);
    }

    private void suspect(IllegalArgumentException refusal) {
        mistake = mistake == null ? refusal : mistake;
    }

    /** Such a tree may share a column like run with the events, but has no momenta. */
    private boolean isBookkeeping(Lookup lookup) {
        Set<String> numbers =
                reading.card().selectionInputs().map(Reference::text).collect(Collectors.toSet());
        return EventColumns.wanted(reading.card()).stream()
                .filter(name -> !numbers.contains(name))
                .noneMatch(lookup::has);
    }

    private static boolean hasNoRows(Table table) {
        try {
            table.select(List.of());
            return table.next(1) == null;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private void pass(int index, String message, boolean unreadable) {
        passedOver.putIfAbsent(
                index,
                new PassedOver(origins.get(index) instanceof Origin.File file ? file.name() : "", message, unreadable));
    }
}

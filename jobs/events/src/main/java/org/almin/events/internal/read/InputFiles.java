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
            if (!reading.skipsUnreadable()) {
                suspect(e);
            }
            pass(index, String.valueOf(e.getMessage()), false);
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            damaged(index, e);
            return Optional.empty();
        }
        try {
            return Optional.of(new EventTable(table, reading, found -> notes.put(index, found)));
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

    /** A table may lack the card's columns if it has no rows. One that has none of them is what a ruined file looks like as text. */
    private boolean passesOver(int index, Table table, IllegalArgumentException refusal) {
        Lookup lookup = new Lookup(table.name(), table.fields());
        if (reading.skipsUnreadable()
                && table.rows().isEmpty()
                && reading.wanted().columns().stream().noneMatch(lookup::has)) {
            suspect(refusal);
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

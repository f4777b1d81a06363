package org.almin.events.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import org.almin.tables.Field;
import org.almin.tables.Kind;
import org.almin.tables.Table;

/** The events of some tables, one after another, numbered from 0 and handed out in chunks. */
public final class EventSource implements AutoCloseable {
    /** Enough events to hide what each chunk costs, and few enough for their numbers to stay in a core's cache. */
    public static final int LARGEST_CHUNK = 2000;

    /** Enough events to fill a solver's vector lanes. */
    private static final int SMALLEST_CHUNK = 64;

    /** A short input is cut into about so many chunks, so that it still spreads over the cores. */
    private static final int FEWEST_CHUNKS = 32;

    /** A shard's chunk is picked from at most this many rows, which bounds the memory. */
    private static final int LARGEST_SLICE = 8 * LARGEST_CHUNK;

    private final List<Origin> origins;
    private final Reading reading;
    private final Numbering numbering;
    private final boolean spread;
    private final List<Field> leadingFields = new ArrayList<>(List.of(new Field("event", Kind.INTEGER)));
    private final long estimatedRows;
    /** By the index of the table. */
    private final Map<Integer, List<String>> notes = new ConcurrentSkipListMap<>();

    private final Queue<EventTable> open = new ConcurrentLinkedQueue<>();
    private volatile EventTable current;
    private volatile int index;
    private long rows;

    /**
     * Opens the first table, after making sure that all can be read.
     *
     * @param spread whether a short input is cut into small chunks. Their sizes never depend on the number of threads,
     *     since the bytes of an output may depend on them
     */
    public EventSource(List<Origin> origins, Reading reading, Numbering numbering, boolean spread) {
        this.origins = origins;
        this.reading = reading;
        this.numbering = numbering;
        this.spread = spread;
        origins.forEach(Origin::check);
        current = table(0);
        open.add(current);
        estimatedRows = current.table.estimatedRows().orElse(0) * origins.size();
        reading.card().expect(numbering.takenBefore(estimatedRows));
        for (int i = 0; i < reading.kept().size(); i++) {
            String name = reading.kept().get(i);
            leadingFields.add(new Field(
                    name.equals("event") ? "input_event" : name,
                    current.kept.get(i).field().kind()));
        }
    }

    /** Returns the event's number and the kept columns, with the kinds that they have in the first table. */
    public List<Field> leadingFields() {
        return leadingFields;
    }

    /** Returns the first table, until events are taken. */
    public Table table() {
        return current.table;
    }

    /** Returns a rough number of the rows in all tables, or 0 if there is no telling. */
    public long estimatedRows() {
        return estimatedRows;
    }

    /** Gives the kept columns the kinds that hold all their cells unchanged, which may take a pass over the files. */
    public void settleKinds() {
        List<Field> kept = leadingFields.subList(1, leadingFields.size());
        Collections.copy(kept, KeptKinds.settle(List.copyOf(kept), origins, reading));
    }

    /** Returns the next chunk, which has at least one event. One thread asks at a time. */
    public Optional<Chunk> next() {
        while (index < origins.size() && rows < numbering.to() && numbering.from() < numbering.to()) {
            if (rows < numbering.from()) {
                rows += current.table.skip(numbering.from() - rows);
            }
            long expected = numbering.takenBefore(Math.max(estimatedRows, rows));
            Table.Slice slice = rows < numbering.from() ? null : current.table.next(sliceSize(expected));
            if (slice == null) {
                advance();
                continue;
            }
            long first = rows;
            rows += slice.size();
            if (numbering.takenBefore(rows) > numbering.takenBefore(first)) {
                return Optional.of(new Chunk(index, current, slice, first, numbering));
            }
        }
        if (index < origins.size()) {
            index = origins.size();
            current.release();
        }
        return Optional.empty();
    }

    /** Returns the share of the input that has been read, or NaN. */
    public double progress() {
        return Math.min(1, (index + current.table.progress()) / origins.size());
    }

    /** Returns what the user should be told about the tables that have been read. */
    public List<String> notes() {
        return notes.values().stream().flatMap(List::stream).toList();
    }

    @Override
    public void close() {
        open.forEach(EventTable::close);
    }

    private int sliceSize(long expected) {

        long events =
                spread ? Math.max(SMALLEST_CHUNK, Math.min(LARGEST_CHUNK, expected / FEWEST_CHUNKS)) : LARGEST_CHUNK;
        return (int) Math.min(Math.min(LARGEST_SLICE, events * numbering.shards()), numbering.to() - rows);
    }

    private EventTable table(int number) {
        return new EventTable(origins.get(number), reading, found -> notes.put(number, found));
    }

    private void advance() {
        current.release();
        int following = index + 1;
        index = following;
        if (following < origins.size()) {
            open.removeIf(EventTable::isClosed);
            current = table(following);
            open.add(current);
        }
    }
}

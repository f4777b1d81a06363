package org.almin.events.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.almin.tables.CellType;
import org.almin.tables.Field;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.jspecify.annotations.Nullable;

/** The events of some tables, one after another, numbered from 0 and handed out in chunks. */
public final class EventSource implements AutoCloseable {
    /** Enough events to hide what each chunk costs, and few enough for their numbers to stay in a core's cache. */
    public static final int LARGEST_CHUNK = 2000;

    /** Enough events to fill a solver's vector lanes. */
    private static final int SMALLEST_CHUNK = 64;

    /** A short input is cut into about so many chunks, so that it still spreads over the cores. */
    private static final int FEWEST_CHUNKS = 32;

    /** A chunk has fewer events where its results would have more cells than this, as in a long scan of test masses. */
    private static final int MOST_CELLS = 250_000;
    /** A shard's chunk is picked from at most this many rows, which bounds the memory. */
    private static final int LARGEST_SLICE = 8 * LARGEST_CHUNK;

    private final List<Origin> origins;
    private final Reading reading;
    private final Numbering numbering;
    private final boolean spread;
    private final List<Field> leadingFields = new ArrayList<>(List.of(new Field("event", Kind.INTEGER)));
    private final List<CellType> firstTypes = new ArrayList<>();
    private final long estimatedRows;
    private final InputFiles files;
    private final int largestChunk;

    private final Queue<EventTable> open = new ConcurrentLinkedQueue<>();
    /** Null once there is no further table. */
    private volatile @Nullable EventTable current;

    private volatile int index;
    private long rows;

    /**
     * Opens the first table, after making sure that all can be read.
     *
     * @param spread whether a short input is cut into small chunks. Their sizes never depend on the number of threads,
     *     since the bytes of an output may depend on them
     * @param width the number of columns that the results have
     */
    public EventSource(List<Origin> origins, Reading reading, Numbering numbering, boolean spread, int width) {
        this.origins = origins;
        this.reading = reading;
        this.numbering = numbering;
        this.spread = spread;
        largestChunk = largestChunk(width);
        files = new InputFiles(origins, reading);
        EventTable first = openFrom(0);
        if (first == null) {
            files.requireNoMistake();
        }
        estimatedRows = first == null ? 0 : first.table.estimatedRows().orElse(0) * origins.size();
        reading.card().expect(numbering.takenBefore(estimatedRows));
        for (int i = 0; i < reading.kept().size(); i++) {
            String name = reading.kept().get(i);
            firstTypes.add(first == null ? CellType.of(Kind.NUMBER) : first.keptType(i, origins.size() == 1));
            leadingFields.add(new Field(
                    name.equals("event") ? "input_event" : name,
                    first == null ? Kind.NUMBER : first.kept.get(i).field().kind()));
        }
    }

    /** Returns the most events in a chunk whose results have this many columns. */
    public static int largestChunk(int width) {
        return Math.max(1, Math.min(LARGEST_CHUNK, MOST_CELLS / Math.max(1, width)));
    }

    /** Returns the event's number and the kept columns, with the kinds that they have in the first table. */
    public List<Field> leadingFields() {
        return leadingFields;
    }

    /** Returns the first table, until events are taken. */
    public Optional<Table> table() {
        return Optional.ofNullable(current).map(first -> first.table);
    }

    /** Returns a rough number of the rows in all tables, or 0 if there is no telling. */
    public long estimatedRows() {
        return estimatedRows;
    }

    /** Returns the types that hold all cells of the leading fields unchanged, and gives the fields their kinds. It may take a pass over the files. */
    public List<CellType> settleTypes() {
        List<CellType> types = new ArrayList<>(List.of(CellType.of(Kind.INTEGER)));
        types.addAll(KeptTypes.settle(firstTypes, origins, reading));
        for (int i = 0; i < types.size(); i++) {
            leadingFields.set(
                    i,
                    new Field(
                            leadingFields.get(i).name(),
                            types.get(i).primitive().kind()));
        }
        return types;
    }

    /** Returns the next chunk, which has at least one event. One thread asks at a time. */
    public Optional<Chunk> next() {
        for (EventTable table = current;
                table != null && rows < numbering.to() && numbering.from() < numbering.to();
                table = current) {
            Table.Slice slice = cut(table.table);
            int input = index;
            if (slice == null) {
                current = null;
                table.release();
                openFrom(input + 1);
                continue;
            }
            long first = rows;
            rows += slice.size();
            if (numbering.takenBefore(rows) > numbering.takenBefore(first)) {
                return Optional.of(
                        new Chunk(input, table, slice, first, numbering, failure -> files.damaged(input, failure)));
            }
        }
        EventTable last = current;
        current = null;
        index = origins.size();
        if (last != null) {
            last.release();
        }
        return Optional.empty();
    }

    /** Returns the share of the input that has been read, or NaN. */
    public double progress() {
        EventTable table = current;
        return Math.min(1, (index + (table == null ? 0 : table.table.progress())) / origins.size());
    }

    /** Returns what the user should be told about the tables that have been read. */
    public List<String> notes() {
        return files.notes();
    }

    public List<PassedOver> passedOver() {
        return files.passedOver();
    }

    @Override
    public void close() {
        open.forEach(EventTable::close);
    }

    private int sliceSize(long expected) {

        long events =
                spread ? Math.max(SMALLEST_CHUNK, Math.min(LARGEST_CHUNK, expected / FEWEST_CHUNKS)) : LARGEST_CHUNK;
        return (int) Math.min(
                Math.min(LARGEST_SLICE, Math.min(events, largestChunk) * numbering.shards()), numbering.to() - rows);
    }

    /** Returns null at the end of a table, or at damage that the job goes on past. */
    private Table.@Nullable Slice cut(TracedTable table) {
        try {
            if (rows < numbering.from()) {
                rows += table.skip(numbering.from() - rows);
            }
            return rows < numbering.from()
                    ? null
                    : table.next(sliceSize(numbering.takenBefore(Math.max(estimatedRows, rows))));
        } catch (IllegalArgumentException e) {
            files.damaged(index, e);
            return null;
        }
    }

    /** Turns to the first table from an index on that is not passed over. */
    private @Nullable EventTable openFrom(int first) {
        open.removeIf(EventTable::isClosed);
        for (int next = first; next < origins.size(); next++) {
            index = next;
            Optional<EventTable> table = files.open(next);
            if (table.isPresent()) {
                open.add(table.get());
                current = table.get();
                return table.get();
            }
        }
        index = origins.size();
        return null;
    }
}

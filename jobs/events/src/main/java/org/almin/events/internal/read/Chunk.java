package org.almin.events.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.almin.events.internal.memory.ArrayTable;
import org.almin.tables.Column;
import org.almin.tables.Table;

/** Some events that have been cut from a table, for any thread to read once. */
public final class Chunk {
    /** The table's place among those of the job. */
    public final int input;

    private final EventTable table;
    private final Table.Slice slice;
    private final long firstNumber;
    private final int firstRow;
    private final int stride;
    private final int size;
    private final long firstEntry;
    /** Throws a failure to decode, unless the job goes on past it. */
    private final Consumer<IllegalArgumentException> onDamage;

    /** Takes those rows of a slice that the numbering wants, given the number of the slice's first row. */
    Chunk(
            int input,
            EventTable table,
            Table.Slice slice,
            long start,
            Numbering numbering,
            Consumer<IllegalArgumentException> onDamage) {
        this.onDamage = onDamage;
        this.input = input;
        this.table = table;
        this.slice = slice;

        firstNumber = numbering.firstFrom(start);
        firstRow = (int) (firstNumber - start);
        stride = numbering.shards();
        size = (int) (numbering.takenBefore(start + slice.size()) - numbering.takenBefore(start));
        firstEntry = table.table.entry() - slice.size() + firstRow;
        table.retain();
    }

    public int size() {
        return size;
    }

    /** Reads the events' measured numbers, and returns the columns of {@link EventSource#leadingFields}. */
    public List<Column> read(EventBlock into) {
        long[] numbers = new long[size];
        for (int event = 0; event < size; event++) {
            numbers[event] = firstNumber + (long) event * stride;
        }
        List<Column> leading = new ArrayList<>(List.of(new Column.Longs(numbers)));
        try {
            if (slice instanceof ArrayTable.Window window && size == slice.size() && table.kept.isEmpty()) {
                into.start(window.whole(), window.from(), numbers, table.selector);
            } else {
                decode(into, numbers);
                table.kept.forEach(column -> leading.add(column.column(into.rows)));
            }
            if (into.damage == null) {
                table.columns.read(into);
            }

        } finally {
            table.release();
        }
        return leading;
    }

    private void decode(EventBlock into, long[] numbers) {
        try {
            into.start(
                    size == slice.size()
                            ? slice.decode()
                            : slice.decode(IntStream.range(0, size)
                                    .map(event -> firstRow + event * stride)
                                    .toArray()),
                    0,
                    numbers,
                    table.selector);
        } catch (IllegalArgumentException e) {
            onDamage.accept(e);
            into.start(
                    table.table.blank(LongStream.range(0, size)
                            .map(event -> firstEntry + event * stride)
                            .toArray()),
                    0,
                    numbers,
                    table.selector);
            into.damage = "its part of the file cannot be read";
        }
    }
}

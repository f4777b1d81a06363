package org.almin.events.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.almin.events.internal.memory.ArrayTable;
import org.almin.tables.Block;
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

    /** Takes those rows of a slice that the numbering wants, given the number of the slice's first row. */
    Chunk(int input, EventTable table, Table.Slice slice, long start, Numbering numbering) {
        this.input = input;
        this.table = table;
        this.slice = slice;

        firstNumber = numbering.firstFrom(start);
        firstRow = (int) (firstNumber - start);
        stride = numbering.shards();
        size = (int) (numbering.takenBefore(start + slice.size()) - numbering.takenBefore(start));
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
                Block block = size == slice.size()
                        ? slice.decode()
                        : slice.decode(IntStream.range(0, size)
                                .map(event -> firstRow + event * stride)
                                .toArray());
                into.start(block, 0, numbers, table.selector);
                table.kept.forEach(column -> leading.add(column.column(block)));
            }
            table.columns.read(into);

        } finally {
            table.release();
        }
        return leading;
    }
}

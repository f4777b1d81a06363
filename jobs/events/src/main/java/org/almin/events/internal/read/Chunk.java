package org.almin.events.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.almin.events.internal.memory.ArrayTable;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Table;
import org.almin.tables.internal.LazyList;

/** Some events that have been cut from a table, for any thread to read once. */
public final class Chunk {
    /** A part of the file has turned out to be unreadable. It passes through code that knows nothing of files. */
    private static final class Damage extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final IllegalArgumentException failure;

        Damage(IllegalArgumentException failure) {
            super(failure);
            this.failure = failure;
        }
    }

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

    /**
     * Reads the events' measured numbers, and lets a function work on them, which is given the columns of {@link EventSource#leadingFields}.
     * The other columns are read only if it asks for them. If the job goes on past damage there, the function is called again, with events
     * that are all invalid.
     */
    public <T> T process(EventBlock into, Function<List<Column>, T> work) {
        long[] numbers = new long[size];
        for (int event = 0; event < size; event++) {
            numbers[event] = firstNumber + (long) event * stride;
        }
        try {
            if (slice instanceof ArrayTable.Window window && size == slice.size() && table.kept.isEmpty()) {
                into.start(window.whole(), window.from(), numbers, table.selector);
            } else {
                into.start(decode(), 0, numbers, table.selector);
            }
            table.columns.read(into);
            return work.apply(leading(into, numbers));
        } catch (Damage e) {
            onDamage.accept(e.failure);
            into.start(
                    table.table.blank(LongStream.range(0, size)
                            .map(event -> firstEntry + event * stride)
                            .toArray()),
                    0,
                    numbers,
                    table.selector);
            into.damage = "its part of the file cannot be read";
            return work.apply(leading(into, numbers));
        } finally {
            table.release();
        }
    }

    private List<Column> leading(EventBlock block, long[] numbers) {
        List<Column> leading = new ArrayList<>(List.of(new Column.Longs(numbers)));
        table.kept.forEach(column -> leading.add(column.column(block.rows)));
        return leading;
    }

    private Block decode() {
        Block block = reading(() -> size == slice.size()
                ? slice.decodeOnDemand()
                : slice.decodeOnDemand(IntStream.range(0, size)
                        .map(event -> firstRow + event * stride)
                        .toArray()));
        return new Block(
                block.size(),
                new LazyList<>(
                        block.columns().size(),
                        index -> reading(() -> block.columns().get(index))),
                block.places());
    }

    private static <T> T reading(Supplier<T> action) {
        try {
            return action.get();
        } catch (IllegalArgumentException e) {
            throw new Damage(e);
        }
    }
}

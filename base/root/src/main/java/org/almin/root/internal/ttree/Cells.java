package org.almin.root.internal.ttree;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.almin.root.internal.file.Unreadable;
import org.almin.tables.Column;
import org.almin.tables.Kind;
import org.jspecify.annotations.Nullable;

/** Collects where the lists of a column end, and the runs of a basket's bytes that hold its values. */
final class Cells {
    /** A list of integers that grows. */
    private static final class Ints {
        int[] values;
        int size;

        Ints(int room) {
            values = new int[room];
        }

        void add(int value) {
            if (size == values.length) {
                values = Arrays.copyOf(values, Unreadable.affordable(2L * size * Integer.BYTES) / Integer.BYTES);
            }
            values[size++] = value;
        }
    }

    private final Ints[] offsets;
    /** The start and the end of each run of numbers, or of each string. */
    private final Ints runs = new Ints(2);

    private int values;

    Cells(int depth, int entries) {
        offsets = new Ints[depth];
        for (int level = 0; level < depth; level++) {
            offsets[level] = new Ints(entries + 1);
            offsets[level].add(0);
        }
    }

    /** Returns the offsets of the outermost lists, for a caller that fills in all of them itself. */
    int[] outermost() {
        return offsets[0].values;
    }

    void list(int level, int length) {
        Ints ends = offsets[level];
        ends.add(ends.values[ends.size - 1] + length);
    }

    void numbers(int from, int count, int width) {
        if (runs.size > 0 && runs.values[runs.size - 1] == from) {
            runs.size--;
        } else {
            runs.add(from);
        }
        runs.add(from + count * width);
        values += count;
    }

    void string(int from, int length) {
        runs.add(from);
        runs.add(from + length);
        values++;
    }

    Column column(@Nullable Scalar scalar, Kind use, ByteBuffer bytes) {
        Column column = BasketRuns.column(scalar, use, bytes, runs.values, runs.size, values);
        for (int level = offsets.length - 1; level >= 0; level--) {
            column = new Column.Lists(offsets[level].values, column);
        }
        return column;
    }
}

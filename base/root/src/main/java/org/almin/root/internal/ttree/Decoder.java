package org.almin.root.internal.ttree;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.almin.root.internal.file.Key;
import org.almin.root.internal.file.Unreadable;
import org.almin.tables.Column;
import org.almin.tables.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Turns entries of a basket into a column. It first walks them to find the lists and the runs of values, and every
 * byte must be accounted for. Then it converts the runs.
 */
final class Decoder {
    private static final String MISFIT = "an entry's length does not fit its type";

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

    private final ByteBuffer in;
    private final @Nullable Scalar scalar;
    private final int width;
    private final int[] extents;
    private final Ints[] offsets;

    /** The start and the end of each run of numbers, or of each string. */
    private final Ints runs = new Ints(2);

    private int values;

    private Decoder(Layout layout, ByteBuffer in, int size) {
        this.in = in;
        scalar = layout.scalar();
        width = scalar == null ? 0 : scalar.width();
        extents = new int[layout.extents().size()];
        offsets = new Ints[extents.length];
        for (int level = 0; level < extents.length; level++) {
            extents[level] = layout.extents().get(level);
            offsets[level] = new Ints(size + 1);
            offsets[level].add(0);
        }
    }

    /** Decodes some entries, counted from the basket's first. The kind is what the caller will use them as. */
    static Column decode(Layout layout, Kind kind, Basket basket, int first, int size) {
        Decoder decoder = new Decoder(layout, basket.bytes().duplicate(), size);
        decoder.walk(layout, basket, first, size);
        Column column = BasketRuns.column(
                layout.scalar(), kind, basket.bytes(), decoder.runs.values, decoder.runs.size, decoder.values);
        for (int level = decoder.extents.length - 1; level >= 0; level--) {
            column = new Column.Lists(decoder.offsets[level].values, column);
        }
        return column;
    }

    private void walk(Layout layout, Basket basket, int first, int size) {
        int[] starts = basket.offsets();
        int stride = starts == null ? basket.stride() : 0;
        Layout.Size before = layout.before();
        Layout.Size own = layout.own();
        Layout.Size entry = layout.entry();
        boolean alone = before.equals(Layout.Size.ZERO) && (own == null || own.equals(entry));
        if (alone && width > 0 && extents.length == 0 && stride == width) {
            run(first * stride, size);
            return;
        }
        if (alone && width > 0 && extents.length == 1 && extents[0] == Layout.REST && starts != null) {
            flatLists(starts, first, size);
            return;
        }
        for (int i = first; i < first + size; i++) {
            int start = starts == null ? i * stride : starts[i];
            int end = starts == null ? start + stride : starts[i + 1];
            int count = 0;
            if (entry != null) {
                count = entry.each() == 0 ? 0 : (end - start - entry.fixed()) / entry.each();
                Unreadable.check(count >= 0 && entry.at(count) == end - start, MISFIT);
            }
            // Before ROOT 5.32 an empty collection's members had no header.
            boolean bare = start == end && own == null && extents.length > 1 && extents[0] == Layout.REST;
            int from = bare ? end : start + before.at(count);
            int to = own == null ? end : from + own.at(count);
            Unreadable.check(start <= from && from <= to && to <= end, MISFIT);
            Unreadable.check(read(0, from, to) == to, MISFIT);
        }
    }

    /** The usual lists, whose values lie one after another with nothing between. */
    private void flatLists(int[] starts, int first, int size) {
        int[] ends = offsets[0].values;
        int start = starts[first];
        for (int i = 1; i <= size; i++) {
            int bytes = starts[first + i] - start;
            ends[i] = width == Float.BYTES ? bytes / Float.BYTES : bytes / width; // A constant spares the division.
            Unreadable.check(ends[i] * width == bytes, MISFIT);
        }
        run(start, ends[size]);
    }

    /** Reads one list of a level, or one value below the last level, and returns where it ends. */
    private int read(int level, int from, int to) {
        if (level == extents.length) {
            return width == 0 ? string(from, to) : numbers(from, to, 1);
        }
        int at = from;
        int count = extents[level];
        if (count == Layout.STATED) {
            Unreadable.check(to - at >= Integer.BYTES, MISFIT);
            count = in.getInt(at);
            at += Integer.BYTES;
            Unreadable.check(count >= 0 && count <= to - at, MISFIT);
        }
        int found = 0;
        if (level == extents.length - 1 && width > 0) {
            found = count == Layout.REST ? (to - at) / width : count;
            at = numbers(at, to, found);
        } else {
            for (; count == Layout.REST ? at < to : found < count; found++) {
                Unreadable.check(at < to, MISFIT);
                at = read(level + 1, at, to);
            }
        }
        Ints ends = offsets[level];
        ends.add(ends.values[ends.size - 1] + found);
        return at;
    }

    private int numbers(int from, int to, int count) {
        Unreadable.check((long) count * width <= to - from, MISFIT);
        run(from, count);
        return from + count * width;
    }

    private void run(int from, int count) {
        if (runs.size > 0 && runs.values[runs.size - 1] == from) {
            runs.size--;
        } else {
            runs.add(from);
        }
        runs.add(from + count * width);
        values += count;
    }

    /** An empty string of a TLeafC has no bytes, not even its length. */
    private int string(int from, int to) {
        in.limit(to).position(from);
        int length = from == to ? 0 : Key.stringLength(in);
        int start = in.position();
        in.clear();
        runs.add(start);
        runs.add(start + length);
        values++;
        return start + length;
    }
}

package org.almin.root.internal.ttree;

import java.nio.ByteBuffer;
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

    private final ByteBuffer in;
    private final @Nullable Scalar scalar;
    private final int width;
    private final int[] extents;
    private final Cells cells;

    private Decoder(Layout layout, ByteBuffer in, int size) {
        this.in = in;
        scalar = layout.scalar();
        width = scalar == null ? 0 : scalar.width();
        extents = new int[layout.extents().size()];
        cells = new Cells(extents.length, size);
        for (int level = 0; level < extents.length; level++) {
            extents[level] = layout.extents().get(level);
        }
    }

    /** Decodes some entries, counted from the basket's first. The kind is what the caller will use them as. */
    static Column decode(Layout layout, Kind kind, Basket basket, int first, int size) {
        Decoder decoder = new Decoder(layout, basket.bytes().duplicate(), size);
        decoder.walk(layout, basket, first, size);
        return decoder.cells.column(layout.scalar(), kind, basket.bytes());
    }

    private void walk(Layout layout, Basket basket, int first, int size) {
        int[] starts = basket.offsets();
        int stride = starts == null ? basket.stride() : 0;
        Layout.Size before = layout.before();
        Layout.Size own = layout.own();
        Layout.Size entry = layout.entry();
        boolean alone = before.equals(Layout.Size.ZERO) && (own == null || own.equals(entry));
        if (alone && width > 0 && extents.length == 0 && stride == width) {
            cells.numbers(first * stride, size, width);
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
        int[] ends = cells.outermost();
        int start = starts[first];
        for (int i = 1; i <= size; i++) {
            int bytes = starts[first + i] - start;
            ends[i] = width == Float.BYTES ? bytes / Float.BYTES : bytes / width; // A constant spares the division.
            Unreadable.check(ends[i] * width == bytes, MISFIT);
        }
        cells.numbers(start, ends[size], width);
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
        cells.list(level, found);
        return at;
    }

    private int numbers(int from, int to, int count) {
        Unreadable.check((long) count * width <= to - from, MISFIT);
        cells.numbers(from, count, width);
        return from + count * width;
    }

    /** An empty string of a TLeafC has no bytes, not even its length. */
    private int string(int from, int to) {
        in.limit(to).position(from);
        int length = from == to ? 0 : Key.stringLength(in);
        int start = in.position();
        in.clear();
        cells.string(start, length);
        return start + length;
    }
}

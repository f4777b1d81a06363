package org.almin.root.internal.ttree;

import java.util.List;
import org.almin.tables.Column;
import org.almin.tables.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Where the values of a column are within an entry of its branch. An entry has a length of {@code fixed + n * each} for
 * some count n, by which the leaves that share a branch can be told apart without reading their counter.
 *
 * @param before the bytes before the column
 * @param own the bytes of the column, or null if it takes all the rest
 * @param entry the bytes of the whole entry, or null if they are not of this form
 * @param extents for each level of lists from the outermost, a fixed length, {@link #STATED} or {@link #REST}
 * @param scalar the type of the numbers, or null for strings, which follow their length
 */
record Layout(
        Size before,
        @Nullable Size own,
        @Nullable Size entry,
        List<Integer> extents,
        @Nullable Scalar scalar) implements Placement {
    /** A list that follows its length. */
    static final int STATED = -1;

    /** A list that goes on as long as there are bytes. */
    static final int REST = -2;

    /** A number of bytes that may grow with a count. */
    record Size(int fixed, int each) {
        static final Size ZERO = new Size(0, 0);

        Size plus(Size other) {
            return new Size(Math.addExact(fixed, other.fixed), Math.addExact(each, other.each));
        }

        int at(int count) {
            return fixed + count * each;
        }
    }

    /** Describes a column that has the entry to itself, after a header. */
    static Layout alone(int header, List<Integer> extents, @Nullable Scalar scalar) {
        return new Layout(new Size(header, 0), null, null, extents, scalar);
    }

    /** Returns the size of an entry that holds only this column, if that is a counted array of numbers. */
    @Nullable
    Size countedSize() {
        if (scalar == null || extents.indexOf(REST) != 0 || extents.contains(STATED)) {
            return null;
        }
        return new Size(before.fixed, extents.stream().skip(1).reduce(scalar.width(), Math::multiplyExact));
    }

    @Override
    public int depth() {
        return extents.size();
    }

    @Override
    public Column decode(Kind use, Basket basket, int first, int size) {
        return Decoder.decode(this, use, basket, first, size);
    }
}

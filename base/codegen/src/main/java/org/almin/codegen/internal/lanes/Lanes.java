package org.almin.codegen.internal.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.almin.codegen.internal.bytecode.LaneLoops;

/**
 * The numbers of several independent problems, side by side, so that one vector instruction works on several problems.
 * Each problem has a lane. Reserve every field before the first use.
 */
public final class Lanes {
    public static final int COUNT = LaneLoops.LANES;

    private int entries;
    private double[] array = {};

    /** Some consecutive entries, such as a vector's. */
    public record Field(Lanes lanes, int first, int length) {
        /** Returns where an entry's first lane is in {@link Lanes#array}. */
        public int offset(int entry) {
            return (first + entry) * COUNT;
        }

        /** Returns some of its entries. */
        public Field part(int from, int count) {
            return new Field(lanes, first + from, count);
        }

        /** Returns each entry as a field of its own. */
        public List<Field> entries() {
            return IntStream.range(0, length).mapToObj(entry -> part(entry, 1)).toList();
        }

        /** Copies all entries of one lane into a lane of another field. */
        public void copyLane(int lane, Field other, int otherLane) {
            double[] from = lanes.array;
            double[] to = other.lanes.array;
            int shift = other.offset(0) + otherLane - offset(0) - lane;
            for (int at = offset(0) + lane, end = offset(length); at < end; at += COUNT) {
                to[at + shift] = from[at];
            }
        }

        /** Fills an entry's first lanes from a column. */
        public void copyFrom(double[] column, int from, int count, int entry) {
            System.arraycopy(column, from, lanes.array(), offset(entry), count);
        }

        /** Copies an entry's first lanes into a column. */
        public void copyTo(double[] column, int from, int count, int entry) {
            System.arraycopy(lanes.array(), offset(entry), column, from, count);
        }

        public double get(int entry, int lane) {
            return lanes.array()[offset(entry) + lane];
        }

        public void set(int entry, int lane, double value) {
            lanes.array()[offset(entry) + lane] = value;
        }
    }

    /** Returns all entries of an array that is laid out so already. */
    public static Field over(double[] array) {
        Lanes lanes = new Lanes();
        lanes.array = array;
        lanes.entries = array.length / COUNT;
        return new Field(lanes, 0, lanes.entries);
    }

    /** Returns the entries that have been reserved so far. */
    public Field all() {
        return new Field(this, 0, entries);
    }

    public Field reserve(int length) {
        entries += length;
        array = Arrays.copyOf(array, entries * COUNT);
        return new Field(this, entries - length, length);
    }

    /** Returns the numbers themselves: all lanes of the first entry, then all of the second, and so on. */
    public double[] array() {
        return array;
    }
}

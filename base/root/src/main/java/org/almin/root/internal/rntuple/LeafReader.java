package org.almin.root.internal.rntuple;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.almin.root.internal.file.Unreadable;
import org.almin.root.internal.rntuple.FieldPath.Form;
import org.almin.root.internal.rntuple.FieldPath.Step;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Gaps;
import org.almin.tables.Kind;
import org.almin.tables.TextBuilder;

/** Makes a table's column from a cluster, by following a leaf's steps. A level is the index of a step. */
final class LeafReader {
    /** Some collections, whose offsets count from the first element of the first. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Extents(long first, int[] offsets) {
        int elements() {
            return offsets[offsets.length - 1];
        }
    }

    private final Cluster cluster;
    private final List<Step> steps;
    private final Kind use;

    LeafReader(Cluster cluster, FieldPath leaf, Kind use) {
        this.cluster = cluster;
        steps = leaf.steps();
        this.use = use;
    }

    /** Reads some entries, counted from the start of the cluster. */
    Column read(long first, int count) {
        return read(0, first, count);
    }

    private Column read(int level, long first, int count) {
        return switch (steps.get(level).form()) {
            case COLLECTION -> lists(level, extents(level, first, count));
            case ARRAY -> lists(level, arrays(steps.get(level).length(), first, count));
            case OPTIONAL -> optionals(level, extents(level, first, count));
            case CARDINALITY -> sizes(extents(level, first, count).offsets);
            case STRING -> strings(level, extents(level, first, count));
            case INTEGER -> new Column.Longs(values(level, first, count));
            case UNSIGNED_LONG -> unsigned(values(level, first, count));
            case FLOAT -> floats(values(level, first, count));
            case DOUBLE -> doubles(values(level, first, count));
        };
    }

    private long[] values(int level, long first, long count) {
        return cluster.read(steps.get(level), 0, first, count, () -> total(level));
    }

    /** Returns the number of elements that the cluster has at a level. */
    private long total(int level) {
        if (level == 0) {
            return cluster.entries();
        }
        Step step = steps.get(level - 1);
        long above = total(level - 1);
        if (step.form() == Form.ARRAY || above == 0) {
            return Math.multiplyExact(above, step.length());
        }
        return cluster.read(step, 0, above - 1, 1, () -> above)[0];
    }

    /** A collection starts where the one before it ends. */
    private Extents extents(int level, long first, int count) {
        int before = first == 0 ? 0 : 1;
        long[] ends = values(level, first - before, (long) count + before);
        long start = before == 0 ? 0 : ends[0];
        int[] offsets = new int[count + 1];
        for (int i = 0; i < count; i++) {
            long offset = ends[i + before] - start;
            Unreadable.check(
                    start >= 0 && offset >= offsets[i] && offset < Integer.MAX_VALUE,
                    "a collection has an impossible size");
            offsets[i + 1] = (int) offset;
        }
        return new Extents(start, offsets);
    }

    private static Extents arrays(long length, long first, int count) {
        Unreadable.affordable(Math.multiplyExact(Math.max(1, length), (long) count * Integer.BYTES));
        int[] offsets = new int[count + 1];
        Arrays.setAll(offsets, i -> (int) (i * length));
        return new Extents(Math.multiplyExact(first, length), offsets);
    }

    private Column lists(int level, Extents extents) {
        return new Column.Lists(extents.offsets, read(level + 1, extents.first, extents.elements()));
    }

    private Column optionals(int level, Extents extents) {
        int[] cells = new int[extents.offsets.length - 1];
        BitSet empty = new BitSet();
        for (int i = 0; i < cells.length; i++) {
            int size = extents.offsets[i + 1] - extents.offsets[i];
            Unreadable.check(size <= 1, "an optional has several values");
            cells[i] = size == 0 ? -1 : extents.offsets[i];
        }
        Block present = new Block(extents.elements(), List.of(read(level + 1, extents.first, extents.elements())));
        Column all = present.pick(cells).columns().get(0);
        for (int i = all.gaps().next(0); i >= 0; i = all.gaps().next(i + 1)) {
            empty.set(i);
        }
        // Picking calls the gaps absent, but these are nulls, as in any other format.
        if (all instanceof Column.Doubles doubles) {
            return new Column.Doubles(doubles.values(), Gaps.nulls(empty));
        }
        if (all instanceof Column.Floats floats) {
            return new Column.Floats(floats.values(), Gaps.nulls(empty));
        }
        return all instanceof Column.Longs longs ? new Column.Longs(longs.values(), Gaps.nulls(empty)) : all;
    }

    private static Column sizes(int[] offsets) {
        long[] sizes = new long[offsets.length - 1];
        Arrays.setAll(sizes, i -> (long) offsets[i + 1] - offsets[i]);
        return new Column.Longs(sizes);
    }

    private Column strings(int level, Extents extents) {
        long[] characters =
                cluster.read(steps.get(level), 1, extents.first, extents.elements(), () -> total(level + 1));
        byte[] bytes = new byte[characters.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) characters[i];
        }
        return new Column.Texts(bytes, extents.offsets);
    }

    /** From 2^63 on, only text holds a value exactly. */
    private Column unsigned(long[] values) {
        if (Arrays.stream(values).allMatch(value -> value >= 0)) {
            return new Column.Longs(values);
        }
        if (use == Kind.NUMBER) {
            return new Column.Doubles(Arrays.stream(values)
                    .mapToDouble(value -> value >= 0 ? (double) value : 2.0 * (double) (value >>> 1 | (value & 1)))
                    .toArray());
        }
        TextBuilder digits = new TextBuilder(values.length);
        for (long value : values) {
            digits.add(Long.toUnsignedString(value));
        }
        return digits.build();
    }

    private static Column floats(long[] bits) {
        float[] values = new float[bits.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) Double.longBitsToDouble(bits[i]);
        }
        return new Column.Floats(values);
    }

    private static Column doubles(long[] bits) {
        double[] values = new double[bits.length];
        Arrays.setAll(values, i -> Double.longBitsToDouble(bits[i]));
        return new Column.Doubles(values);
    }
}

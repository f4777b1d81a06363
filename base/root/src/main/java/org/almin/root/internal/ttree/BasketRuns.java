package org.almin.root.internal.ttree;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.almin.root.internal.file.Unreadable;
import org.almin.tables.Column;
import org.almin.tables.Kind;
import org.almin.tables.TextBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Converts runs of a basket's bytes to a column.
 *
 * @param in the bytes
 * @param bounds the start and the end of each run
 * @param length how many of the bounds are in use
 * @param count the number of values in all runs
 */
record BasketRuns(ByteBuffer in, int[] bounds, int length, int count) {
    /** Returns strings if there is no type of number. */
    static Column column(@Nullable Scalar scalar, Kind kind, ByteBuffer in, int[] bounds, int length, int count) {
        Unreadable.affordable((long) count * Long.BYTES);
        BasketRuns runs = new BasketRuns(in, bounds, length, count);
        if (scalar == null) {
            return runs.strings();
        }
        if (!scalar.isInteger()) {
            return scalar.isFloat() ? runs.floats(scalar) : runs.doubles(scalar);
        }
        long[] integers = runs.integers(scalar);
        if (scalar != Scalar.Plain.UINT64 || Arrays.stream(integers).allMatch(value -> value >= 0)) {
            return new Column.Longs(integers);
        }
        return kind == Kind.NUMBER ? runs.doubles(scalar) : digits(integers);
    }

    /** From 2^63 on, only text holds an integer exactly. */
    private static Column digits(long[] unsigned) {
        TextBuilder texts = new TextBuilder(unsigned.length);
        for (long value : unsigned) {
            texts.add(Long.toUnsignedString(value));
        }
        return texts.build();
    }

    private Column strings() {
        TextBuilder texts = new TextBuilder(count);
        for (int run = 0; run < length; run += 2) {
            texts.add(in.array(), in.arrayOffset() + bounds[run], in.arrayOffset() + bounds[run + 1]);
        }
        return texts.build();
    }

    private Column floats(Scalar scalar) {
        float[] values = new float[count];
        if (scalar == Scalar.Plain.FLOAT && length == 2) {
            in.slice(bounds[0], count * Float.BYTES).asFloatBuffer().get(values);
            return new Column.Floats(values);
        }
        int width = scalar.width();
        int next = 0;
        for (int run = 0; run < length; run += 2) {
            for (int at = bounds[run]; at < bounds[run + 1]; at += width) {
                values[next++] = (float) scalar.number(in, at);
            }
        }
        return new Column.Floats(values);
    }

    private Column doubles(Scalar scalar) {
        double[] values = new double[count];
        int width = scalar.width();
        int next = 0;
        for (int run = 0; run < length; run += 2) {
            for (int at = bounds[run]; at < bounds[run + 1]; at += width) {
                values[next++] = scalar.number(in, at);
            }
        }
        return new Column.Doubles(values);
    }

    private long[] integers(Scalar scalar) {
        long[] values = new long[count];
        if (scalar == Scalar.Plain.INT32 && length == 2) {
            for (int k = 0; k < count; k++) {
                values[k] = in.getInt(bounds[0] + k * Integer.BYTES);
            }
            return values;
        }
        if (scalar == Scalar.Plain.BOOL && length == 2) {
            for (int k = 0; k < count; k++) {
                values[k] = -(in.get(bounds[0] + k) & 0xffL) >>> (Long.SIZE - 1);
            }
            return values;
        }
        int width = scalar.width();
        int next = 0;
        for (int run = 0; run < length; run += 2) {
            for (int at = bounds[run]; at < bounds[run + 1]; at += width) {
                values[next++] = scalar.integer(in, at);
            }
        }
        return values;
    }
}

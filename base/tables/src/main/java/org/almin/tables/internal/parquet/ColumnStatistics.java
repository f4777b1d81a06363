package org.almin.tables.internal.parquet;

import java.util.Arrays;
import org.almin.tables.CellType;
import org.apache.parquet.format.Statistics;

/**
 * The least and the greatest number of a column, by which other programs skip row groups. A double is held as a long
 * that sorts as it does.
 */
record ColumnStatistics(long least, long greatest) {
    static final ColumnStatistics EMPTY = new ColumnStatistics(Long.MAX_VALUE, Long.MIN_VALUE);

    /** The specification wants a range that ends at zero to include both zeros. */
    static ColumnStatistics ofDoubles(double least, double greatest) {
        return new ColumnStatistics(
                sortable(Double.doubleToRawLongBits(least == 0 ? -0.0 : least)),
                sortable(Double.doubleToRawLongBits(greatest == 0 ? 0.0 : greatest)));
    }

    ColumnStatistics with(ColumnStatistics other) {
        return new ColumnStatistics(Math.min(least, other.least), Math.max(greatest, other.greatest));
    }

    /** Unsigned longs on both sides of 2^63 do not sort as longs do, and get no range. */
    Statistics statistics(CellType.Primitive type) {
        return least > greatest || (type == CellType.Primitive.UINT64 && least < 0 && greatest >= 0)
                ? new Statistics()
                : new Statistics().setMin_value(plain(type, least)).setMax_value(plain(type, greatest));
    }

    private static byte[] plain(CellType.Primitive type, long value) {
        long bits = switch (type) {
            case DOUBLE -> sortable(value);
            case FLOAT -> Float.floatToIntBits((float) Double.longBitsToDouble(sortable(value)));
            default -> value;
        };
        int width = type == CellType.Primitive.BOOLEAN ? 1 : Math.max(Integer.SIZE, type.bits()) / Byte.SIZE;
        return Arrays.copyOf(
                Bits.array(Bits.wrap(new byte[Long.BYTES], 0, Long.BYTES).putLong(bits)), width);
    }

    /** Reverses the order of the negative doubles. It is its own inverse. */
    private static long sortable(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }
}

package org.almin.tables.internal.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.almin.tables.Column;
import org.almin.tables.Gaps;
import org.almin.tables.Kind;
import org.almin.tables.TextBuilder;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/** Collects stored {@link Values} as the cells of a block's column. */
abstract class CellCollector {
    private final BitSet nulls = new BitSet();
    int size;

    /** Makes room for some cells, to be used as the given kind if the column can be read in several ways. */
    static CellCollector of(SchemaLeaf leaf, Kind use, int capacity) {
        Meaning meaning = Meaning.of(leaf.element());
        return switch (meaning) {
            case DOUBLE, DECIMAL -> new Doubles(leaf.element(), meaning, capacity);
            case FLOAT, HALF -> new Floats(meaning, capacity);
            case STRING, UUID -> new Texts(meaning, capacity);
            case BOOLEAN, INT32, UINT32, INT64, UINT64, INT96 -> new Longs(meaning, use, capacity);
        };
    }

    /** Says that a cell of the next batch is null. Its stored value is then 0. */
    final void markNull(int inBatch) {
        nulls.set(size + inBatch);
    }

    final void add(long[] stored, int count, byte[] bytes) {
        convert(stored, count, bytes);
        size += count;
    }

    final Column build() {
        return column(nulls.isEmpty() ? Gaps.NONE : Gaps.nulls(nulls));
    }

    abstract void convert(long[] stored, int count, byte[] bytes);

    abstract Column column(Gaps gaps);

    private static Column doubles(double[] values, Gaps gaps) {
        for (int cell = gaps.next(0); cell >= 0; cell = gaps.next(cell + 1)) {
            values[cell] = Double.NaN;
        }
        return new Column.Doubles(values, gaps);
    }

    private static final class Doubles extends CellCollector {
        /** Up to here, powers of ten are exact doubles. */
        private static final int EXACT_SCALE = 22;

        private static final long EXACT_INTEGER = 1L << 53;

        private final Type type;
        private final Meaning meaning;
        private final int scale;
        private final double divisor;
        private double[] values;

        Doubles(SchemaElement element, Meaning meaning, int capacity) {
            this.meaning = meaning;
            type = element.getType();
            scale = element.isSetLogicalType() && element.getLogicalType().isSetDECIMAL()
                    ? element.getLogicalType().getDECIMAL().getScale()
                    : element.getScale();
            divisor = Math.pow(10, scale);
            values = new double[capacity];
        }

        @Override
        void convert(long[] stored, int count, byte[] bytes) {
            values = size + count <= values.length ? values : Arrays.copyOf(values, 2 * (size + count));
            if (meaning == Meaning.DOUBLE) {
                for (int i = 0; i < count; i++) {
                    values[size + i] = Double.longBitsToDouble(stored[i]);
                }
                return;
            }
            for (int i = 0; i < count; i++) {
                values[size + i] = switch (type) {
                    case INT32 -> decimal(stored[i] << Integer.SIZE >> Integer.SIZE);
                    case INT64 -> decimal(stored[i]);
                    default -> decimal(bytes, Values.offset(stored[i]), Values.length(stored[i]));
                };
            }
        }

        /** The quotient of two exact doubles is rounded correctly. */
        private double decimal(long unscaled) {
            return scale >= 0 && scale <= EXACT_SCALE && -EXACT_INTEGER < unscaled && unscaled < EXACT_INTEGER
                    ? unscaled / divisor
                    : BigDecimal.valueOf(unscaled, scale).doubleValue();
        }

        /** Reads two's complement, highest byte first. */
        private double decimal(byte[] bytes, int offset, int length) {
            long unscaled = length == 0 ? 0 : bytes[offset];
            for (int i = 1; i < length; i++) {
                if (unscaled << 8 >> 8 != unscaled) {
                    return new BigDecimal(new BigInteger(bytes, offset, length), scale).doubleValue();
                }
                unscaled = unscaled << 8 | (bytes[offset + i] & 0xff);
            }
            return decimal(unscaled);
        }

        @Override
        Column column(Gaps gaps) {
            return doubles(values, gaps);
        }
    }

    private static final class Floats extends CellCollector {
        private final Meaning meaning;
        private float[] values;

        Floats(Meaning meaning, int capacity) {
            this.meaning = meaning;
            values = new float[capacity];
        }

        @Override
        void convert(long[] stored, int count, byte[] bytes) {
            values = size + count <= values.length ? values : Arrays.copyOf(values, 2 * (size + count));
            for (int i = 0; i < count; i++) {
                values[size + i] = meaning == Meaning.FLOAT
                        ? Float.intBitsToFloat((int) stored[i])
                        : stored[i] == 0 ? 0 : half(bytes, Values.offset(stored[i]));
            }
        }

        /** IEEE 754's binary16 has a sign, 5 bits of exponent with a bias of 15, and 10 of fraction. */
        private static float half(byte[] bytes, int offset) {
            int high = bytes[offset + 1];
            int exponent = (high >> 2) & 0x1f;
            int fraction = (high & 3) << 8 | (bytes[offset] & 0xff);
            float magnitude = switch (exponent) {
                case 0 -> Math.scalb((float) fraction, -24);
                case 0x1f -> fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
                default -> Math.scalb((float) (fraction + 1024), exponent - 25);
            };
            return high < 0 ? -magnitude : magnitude;
        }

        @Override
        Column column(Gaps gaps) {
            for (int cell = gaps.next(0); cell >= 0; cell = gaps.next(cell + 1)) {
                values[cell] = Float.NaN;
            }
            return new Column.Floats(values, gaps);
        }
    }

    private static final class Longs extends CellCollector {
        private static final List<String> TRUTHS = List.of("false", "true", "");
        private static final long JULIAN_DAY_OF_1970 = 2_440_588;

        private final Meaning meaning;
        private final Kind use;
        private long[] values;

        Longs(Meaning meaning, Kind use, int capacity) {
            this.meaning = meaning;
            this.use = use;
            values = new long[capacity];
        }

        @Override
        void convert(long[] stored, int count, byte[] bytes) {
            values = size + count <= values.length ? values : Arrays.copyOf(values, 2 * (size + count));
            for (int i = 0; i < count; i++) {
                values[size + i] = switch (meaning) {
                    case INT32 -> (int) stored[i];
                    case UINT32 -> Integer.toUnsignedLong((int) stored[i]);
                    case INT96 -> stored[i] == 0 ? 0 : nanoseconds(bytes, Values.offset(stored[i]));
                    default -> stored[i];
                };
            }
        }

        /** Spark's timestamps hold the nanoseconds of the day, and then the Julian day. This counts from 1970. */
        private static long nanoseconds(byte[] bytes, int offset) {
            ByteBuffer in = Bits.wrap(bytes, offset, bytes.length);
            return in.getLong() + TimeUnit.DAYS.toNanos(in.getInt() - JULIAN_DAY_OF_1970);
        }

        @Override
        Column column(Gaps gaps) {
            if (meaning == Meaning.BOOLEAN && use == Kind.TEXT) {
                int[] codes = new int[size];
                Arrays.setAll(codes, cell -> gaps.has(cell) ? TRUTHS.indexOf("") : (int) values[cell] & 1);
                return new Column.Words(TRUTHS, codes);
            }
            if ((meaning == Meaning.BOOLEAN || meaning == Meaning.UINT64) && use == Kind.NUMBER) {
                double[] numbers = new double[size];
                Arrays.setAll(numbers, cell -> unsigned(values[cell]));
                return doubles(numbers, gaps);
            }
            if (meaning == Meaning.UINT64
                    && (use == Kind.TEXT || Arrays.stream(values).anyMatch(value -> value < 0))) {
                // From 2^63 on, only digits are exact.
                TextBuilder digits = new TextBuilder(size);
                for (int cell = 0; cell < size; cell++) {
                    digits.add(gaps.has(cell) ? "" : Long.toUnsignedString(values[cell]));
                }
                return digits.build();
            }
            return new Column.Longs(values, gaps);
        }

        /** Halving keeps the lowest bit, so that the rounding is right. */
        private static double unsigned(long value) {
            return value >= 0 ? (double) value : 2 * (double) (value >>> 1 | (value & 1));
        }
    }

    private static final class Texts extends CellCollector {
        private final Meaning meaning;
        private final TextBuilder texts;

        Texts(Meaning meaning, int capacity) {
            this.meaning = meaning;
            texts = new TextBuilder(capacity);
        }

        @Override
        void convert(long[] stored, int count, byte[] bytes) {
            for (int i = 0; i < count; i++) {
                int offset = Values.offset(stored[i]);
                int length = Values.length(stored[i]);
                if (meaning == Meaning.UUID && length > 0) {
                    ByteBuffer halves = ByteBuffer.wrap(bytes, offset, length);
                    texts.add(new UUID(halves.getLong(), halves.getLong()).toString());
                } else {
                    texts.add(bytes, offset, offset + length);
                }
            }
        }

        @Override
        Column column(Gaps gaps) {
            return texts.build();
        }
    }
}

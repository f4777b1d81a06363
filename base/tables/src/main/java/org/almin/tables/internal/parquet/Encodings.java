package org.almin.tables.internal.parquet;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** The decoders of a page's values. Of a 32-bit value, only the lower half of the long counts. */
final class Encodings {
    private Encodings() {}

    /** The distinct values of a column in one row group. */
    record Dictionary(long[] entries, byte[] bytes) {
        /** Reads a dictionary page, whose buffer may be used again afterwards. */
        static Dictionary read(SchemaLeaf leaf, ByteBuffer in, int count) {
            UnreadableParquet.check(
                    count >= 0 && count <= (leaf.type() == Type.BOOLEAN ? 2 : in.remaining() + 1),
                    "a dictionary has an impossible size");
            long[] entries = new long[count];
            new Plain(leaf, in).read(entries, count);
            boolean strings = leaf.type() == Type.BYTE_ARRAY
                    || leaf.type() == Type.FIXED_LEN_BYTE_ARRAY
                    || leaf.type() == Type.INT96;
            return new Dictionary(entries, Arrays.copyOf(Bits.array(in), strings ? in.limit() : 0));
        }
    }

    static Values open(Encoding encoding, SchemaLeaf leaf, ByteBuffer in, @Nullable Dictionary dictionary) {
        return switch (encoding) {
            case PLAIN -> new Plain(leaf, in);
            case PLAIN_DICTIONARY, RLE_DICTIONARY -> {
                if (dictionary == null) {
                    throw UnreadableParquet.damaged("a dictionary is missing");
                }
                int width = in.get();
                yield new Indexed(dictionary, new RleHybrid(in, width));
            }
            case RLE -> new RleHybrid(Bits.take(in, in.getInt()), 1);
            case DELTA_BINARY_PACKED -> new Deltas(in);
            case DELTA_LENGTH_BYTE_ARRAY -> new Strings(Deltas.take(in), in);
            case DELTA_BYTE_ARRAY -> new Suffixes(Deltas.take(in), new Strings(Deltas.take(in), in));
            case BYTE_STREAM_SPLIT -> new Plain(leaf, interleaved(in, leaf.width()));
            default -> throw new UnreadableParquet("its encoding, " + encoding + ", is not supported");
        };
    }

    /** Joins the streams of first bytes, second bytes and so on into plain values. */
    private static ByteBuffer interleaved(ByteBuffer in, int width) {
        UnreadableParquet.check(width > 0 && in.remaining() % width == 0, "a page ends too early");
        int count = in.remaining() / width;
        byte[] split = Bits.array(in);
        byte[] plain = new byte[in.remaining()];
        for (int stream = 0; stream < width; stream++) {
            int from = in.position() + stream * count;
            for (int i = 0; i < count; i++) {
                plain[i * width + stream] = split[from + i];
            }
        }
        return Bits.wrap(plain, 0, plain.length);
    }

    private static final class Plain implements Values {
        private final SchemaLeaf leaf;
        private final ByteBuffer in;
        private long bit;

        Plain(SchemaLeaf leaf, ByteBuffer in) {
            this.leaf = leaf;
            this.in = in;
            bit = 8L * in.position();
        }

        @Override
        public void read(long[] into, int count) {
            switch (leaf.type()) {
                case BOOLEAN -> {
                    Bits.unpack(in, bit, 1, into, 0, count);
                    bit += count;
                }
                case INT64, DOUBLE ->
                    Bits.take(in, count * Long.BYTES).asLongBuffer().get(into, 0, count);
                case INT32, FLOAT -> {
                    int start = Bits.skip(in, (long) count * Integer.BYTES);
                    for (int i = 0; i < count; i++) {
                        into[i] = in.getInt(start + i * Integer.BYTES);
                    }
                }
                default -> {
                    for (int i = 0; i < count; i++) {
                        int length = leaf.type() == Type.BYTE_ARRAY ? in.getInt() : leaf.width();
                        into[i] = Values.place(Bits.skip(in, length), length);
                    }
                }
            }
        }

        @Override
        public byte[] bytes() {
            return Bits.array(in);
        }
    }

    private record Indexed(Dictionary dictionary, RleHybrid indices) implements Values {
        @Override
        public void read(long[] into, int count) {
            indices.read(into, count);
            long[] entries = dictionary.entries();
            for (int i = 0; i < count; i++) {
                into[i] = entries[(int) into[i]];
            }
        }

        @Override
        public byte[] bytes() {
            return dictionary.bytes();
        }
    }

    /** All lengths, then all bytes. */
    private record Strings(Deltas lengths, ByteBuffer in) implements Values {
        @Override
        public void read(long[] into, int count) {
            lengths.read(into, count);
            for (int i = 0; i < count; i++) {
                int length = (int) into[i];
                into[i] = Values.place(Bits.skip(in, length), length);
            }
        }

        @Override
        public byte[] bytes() {
            return Bits.array(in);
        }
    }

    /** Each string starts with some bytes of the one before. */
    private static final class Suffixes implements Values {
        private final Deltas prefixLengths;
        private final Strings suffixes;
        private byte[] joined = new byte[0];
        private long previous;

        Suffixes(Deltas prefixLengths, Strings suffixes) {
            this.prefixLengths = prefixLengths;
            this.suffixes = suffixes;
        }

        @Override
        public void read(long[] into, int count) {
            long[] prefixes = new long[count];
            prefixLengths.read(prefixes, count);
            suffixes.read(into, count);
            int end = 0;
            for (int i = 0; i < count; i++) {
                int prefix = (int) prefixes[i];
                int suffix = Values.length(into[i]);
                UnreadableParquet.check(
                        prefix >= 0 && prefix <= Values.length(previous), "a string has too long a prefix");
                if (end + prefix + suffix > joined.length) {
                    joined = Arrays.copyOf(joined, 2 * (end + prefix + suffix));
                }
                System.arraycopy(joined, Values.offset(previous), joined, end, prefix);
                System.arraycopy(suffixes.bytes(), Values.offset(into[i]), joined, end + prefix, suffix);
                previous = Values.place(end, prefix + suffix);
                into[i] = previous;
                end += prefix + suffix;
            }
        }

        @Override
        public byte[] bytes() {
            return joined;
        }
    }
}

package org.almin.tables.internal.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Parquet's ways to store a whole number, on little-endian buffers. */
final class Bits {
    private Bits() {}

    static ByteBuffer wrap(byte[] bytes, int from, int to) {
        return ByteBuffer.wrap(bytes, from, to - from).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the array that a buffer's positions refer to. */
    @SuppressWarnings("ByteBufferBackingArray") // All buffers come from wrap.
    static byte[] array(ByteBuffer buffer) {
        return buffer.array();
    }

    /** Returns the next bytes as a buffer of their own, and moves past them. */
    static ByteBuffer take(ByteBuffer in, int length) {
        int start = skip(in, length);
        return wrap(array(in), start, start + length);
    }

    /** Moves past some bytes, and returns where they start. */
    static int skip(ByteBuffer in, long length) {
        UnreadableParquet.check(length >= 0 && length <= in.remaining(), "a page ends too early");
        int start = in.position();
        in.position(start + (int) length);
        return start;
    }

    /** Returns how many bits the numbers up to this one need. */
    static int width(int largest) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(largest);
    }

    /** Reads seven bits from each byte, lowest first, until a byte's top bit is clear. */
    static long varint(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw UnreadableParquet.damaged("a number has no end");
    }

    static void putVarint(ByteBuffer out, int value) {
        int rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
    }

    /** Reads a varint whose lowest bit is the sign. */
    static long zigzag(ByteBuffer in) {
        long value = varint(in);
        return (value >>> 1) ^ -(value & 1);
    }

    /** Reads numbers of {@code width} bits each, lowest bit first, starting at a bit of the buffer. */
    static void unpack(ByteBuffer in, long firstBit, int width, long[] into, int from, int to) {
        UnreadableParquet.check(firstBit + (long) width * (to - from) <= 8L * in.limit(), "a page ends too early");
        long mask = width == Long.SIZE ? -1 : (1L << width) - 1;
        int lastWord = in.limit() - Long.BYTES;
        long bit = firstBit;
        for (int i = from; i < to; i++, bit += width) {
            int at = (int) (bit >>> 3);
            int shift = (int) bit & 7;
            long value = (at <= lastWord ? in.getLong(at) : littleEndian(in, at, in.limit() - at)) >>> shift;
            if (shift + width > Long.SIZE) {
                value |= (in.get(at + Long.BYTES) & 0xffL) << (Long.SIZE - shift);
            }
            into[i] = value & mask;
        }
    }

    static long littleEndian(ByteBuffer in, int at, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (in.get(at + i) & 0xffL) << (8 * i);
        }
        return value;
    }
}

package org.almin.tables.internal.parquet;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The hybrid of repeated and bit-packed runs, which holds levels, indices into a dictionary, and booleans. */
final class RleHybrid implements Values {
    /** Bit-packed values come in groups of this many. */
    private static final int GROUP = 8;

    private final ByteBuffer in;
    private final int width;
    private long left;
    private boolean packed;
    private long repeated;
    private long bit;

    RleHybrid(ByteBuffer in, int width) {
        UnreadableParquet.check(width >= 0 && width <= Integer.SIZE, "a page has values of an impossible width");
        this.in = in;
        this.width = width;
    }

    @Override
    public void read(long[] into, int count) {
        for (int done = 0; done < count; ) {
            startRun();
            int step = (int) Math.min(left, count - done);
            if (packed) {
                Bits.unpack(in, bit, width, into, done, done + step);
                bit += (long) width * step;
            } else {
                Arrays.fill(into, done, done + step, repeated);
            }
            left -= step;
            done += step;
        }
    }

    /** Moves past the next values, if a single run repeats this value for all of them. */
    boolean skipIfAll(int value, int count) {
        startRun();
        if (packed || repeated != value || left < count) {
            return false;
        }
        left -= count;
        return true;
    }

    private void startRun() {
        while (left == 0) {
            long header = Bits.varint(in);
            UnreadableParquet.check(header >>> Integer.SIZE == 0, "a run is too long");
            packed = (header & 1) == 1;
            left = header >>> 1;
            if (packed) {
                // Some writers leave out the padding of the last group.
                bit = 8L * Bits.skip(in, Math.min(left * width, in.remaining()));
                left *= GROUP;
            } else {
                int bytes = (width + 7) / 8;
                repeated = Bits.littleEndian(in, Bits.skip(in, bytes), bytes);
            }
        }
    }

    /** Returns a bound on the bytes that {@link #write} needs. */
    static int mostBytes(int count, int width) {
        return (count / GROUP + 1) * (width + 1) + 2 * Long.BYTES;
    }

    /** Writes one repeated run if all values are equal, else one packed run. Compression finds the shorter repeats. */
    static void write(ByteBuffer out, int[] values, int count, int width) {
        if (count == 0) {
            return;
        }
        if (Arrays.equals(values, 0, count - 1, values, 1, count)) {
            writeRepeated(out, values[0], count, width);
            return;
        }
        int groups = (count + GROUP - 1) / GROUP;
        Bits.putVarint(out, groups << 1 | 1);
        long pending = 0;
        int bits = 0;
        for (int i = 0; i < groups * GROUP; i++) {
            pending |= (i < count ? (long) values[i] : 0) << bits;
            for (bits += width; bits >= 8; bits -= 8, pending >>>= 8) {
                out.put((byte) pending);
            }
        }
    }

    static void writeRepeated(ByteBuffer out, int value, int count, int width) {
        Bits.putVarint(out, count << 1);
        for (int shift = 0; shift < width; shift += 8) {
            out.put((byte) (value >>> shift));
        }
    }
}

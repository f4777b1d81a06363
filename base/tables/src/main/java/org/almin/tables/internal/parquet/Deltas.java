package org.almin.tables.internal.parquet;

import java.nio.ByteBuffer;

/** Whole numbers in the encoding DELTA_BINARY_PACKED: a first value, then blocks of bit-packed differences. */
final class Deltas implements Values {
    private final ByteBuffer in;
    private final int miniblocks;
    private final int miniblockSize;
    private long left;
    private long value;
    private boolean started;

    private long leastDelta;
    /** Where the block's list of widths starts. */
    private int widths;

    private int miniblock;
    private int leftInMiniblock;
    private int width;
    private long bit;

    Deltas(ByteBuffer in) {
        this.in = in;
        long blockSize = Bits.varint(in);
        long parts = Bits.varint(in);
        UnreadableParquet.check(
                parts > 0 && blockSize >= parts && blockSize <= Integer.MAX_VALUE, "a page has impossible blocks");
        miniblocks = (int) parts;
        miniblockSize = (int) (blockSize / parts);
        miniblock = miniblocks;
        left = Bits.varint(in);
        value = Bits.zigzag(in);
    }

    /** Returns the numbers that come next in a buffer, and moves the buffer to what follows them. */
    static Deltas take(ByteBuffer in) {
        Deltas numbers = new Deltas(Bits.wrap(Bits.array(in), in.position(), in.limit()));
        Deltas scout = new Deltas(in);
        for (long rest = scout.left - 1; rest > 0; rest -= scout.miniblockSize) {
            scout.startMiniblock();
        }
        return numbers;
    }

    @Override
    public void read(long[] into, int count) {
        UnreadableParquet.check(count <= left, "a page ends too early");
        left -= count;
        int done = 0;
        if (!started && count > 0) {
            started = true;
            into[done++] = value;
        }
        while (done < count) {
            if (leftInMiniblock == 0) {
                startMiniblock();
            }
            int step = Math.min(leftInMiniblock, count - done);
            Bits.unpack(in, bit, width, into, done, done + step);
            bit += (long) width * step;
            leftInMiniblock -= step;
            for (int end = done + step; done < end; done++) {
                value += leastDelta + into[done];
                into[done] = value;
            }
        }
    }

    private void startMiniblock() {
        if (miniblock == miniblocks) {
            leastDelta = Bits.zigzag(in);
            widths = Bits.skip(in, miniblocks);
            miniblock = 0;
        }
        width = in.get(widths + miniblock++);
        UnreadableParquet.check(width >= 0 && width <= Long.SIZE, "a page has values of an impossible width");
        bit = 8L * Bits.skip(in, Math.min((long) miniblockSize * width / 8, in.remaining()));
        leftInMiniblock = miniblockSize;
    }
}

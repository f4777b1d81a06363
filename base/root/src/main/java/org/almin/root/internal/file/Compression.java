package org.almin.root.internal.file;

import io.airlift.compress.lz4.Lz4Decompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import net.openhft.hashing.LongHashFunction;
import org.almin.tables.internal.Zstandard;

/** Unpacks a run of compressed blocks. Each names its codec in two letters, and states its length before and after. */
public final class Compression {
    private static final int HEADER = 9;
    private static final int PACKED_LENGTH = 3;
    private static final int LENGTH = 6;

    private Compression() {}

    /** Returns the object in a range of bytes, which is stored as it is unless the range is shorter than the object. */
    public static byte[] unpack(byte[] stored, int from, int to, long length) {
        Unreadable.check(length >= 0 && from >= 0 && from <= to && to <= stored.length, "a record's lengths disagree");
        if (length <= to - from) {
            return length == stored.length ? stored : Arrays.copyOfRange(stored, from, from + (int) length);
        }
        long total = 0;
        for (int at = from; total < length; at += HEADER + size(stored, at + PACKED_LENGTH)) {
            Unreadable.check(
                    to - at >= HEADER && size(stored, at + PACKED_LENGTH) <= to - at - HEADER,
                    "a compressed block is longer than its record");
            total += size(stored, at + LENGTH);
        }
        Unreadable.check(total == length, "a record and its compressed blocks differ in length");
        byte[] object = new byte[Unreadable.affordable(length)];
        int at = from;
        for (int done = 0; done < length; at += HEADER + size(stored, at + PACKED_LENGTH)) {
            int size = size(stored, at + LENGTH);
            Unreadable.check(block(stored, at, object, done, size) == size, "a block unpacks to the wrong length");
            done += size;
        }
        return object;
    }

    private static int size(byte[] bytes, int at) {
        return (bytes[at] & 0xff) | (bytes[at + 1] & 0xff) << 8 | (bytes[at + 2] & 0xff) << 16;
    }

    private static int block(byte[] in, int header, byte[] out, int at, int size) {
        int from = header + HEADER;
        int length = size(in, header + PACKED_LENGTH);
        try {
            return switch (new String(in, header, 2, StandardCharsets.ISO_8859_1)) {
                case "ZL" -> inflate(false, ByteBuffer.wrap(in, from, length), out, at, size);
                case "CS" -> inflate(true, ByteBuffer.wrap(in, from, length), out, at, size);
                case "ZS" -> Zstandard.decompress(in, from, length, out, at, size);
                case "L4" -> lz4(in, from, length, out, at, size);
                case "XZ" -> Xz.unpack(Arrays.copyOfRange(in, from, from + length), out, at, size);
                default -> throw Unreadable.damaged("a compressed block names no known codec");
            };
        } catch (Unreadable e) {
            throw e;
        } catch (IOException | DataFormatException | RuntimeException e) {
            throw Unreadable.damaged("a compressed block is corrupt or fails its checksum");
        }
    }

    /** Without a wrapper, which ROOT 3 did not write, there is no checksum. */
    private static int inflate(boolean bare, ByteBuffer in, byte[] out, int at, int size) throws DataFormatException {
        Inflater inflater = new Inflater(bare);
        try {
            inflater.setInput(in);
            int count = inflater.inflate(out, at, size);
            return inflater.inflate(new byte[1]) == 0 && (bare || inflater.finished()) ? count : -1;
        } finally {
            inflater.end();
        }
    }

    private static int lz4(byte[] in, int from, int length, byte[] out, int at, int size) {
        long checksum = ByteBuffer.wrap(in, from, length).getLong();
        int start = from + Long.BYTES;
        int rest = length - Long.BYTES;
        Unreadable.check(
                LongHashFunction.xx().hashBytes(in, start, rest) == checksum, "a compressed block fails its checksum");
        return new Lz4Decompressor().decompress(in, start, rest, out, at, size);
    }
}

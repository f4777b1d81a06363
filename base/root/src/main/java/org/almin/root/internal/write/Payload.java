package org.almin.root.internal.write;

import io.airlift.compress.zstd.ZstdCompressor;
import java.util.List;

/**
 * Some bytes of a record, both plain and as compressed blocks. Payloads can be joined, since each block stands alone.
 * That lets the worker threads compress a basket piece by piece.
 */
@SuppressWarnings("ArrayRecordComponent") // Payloads are never compared.
record Payload(byte[] plain, byte[] compressed) {
    /** ROOT's code for zstd at a low level. Deflate would take longer than finding the values does. */
    static final int SETTING = 503;
    /** A block states both its sizes in 24 bits, and must have room to grow if it does not compress. */
    private static final int BLOCK_BYTES = 1 << 23;

    static Payload of(byte[] plain) {
        ZstdCompressor compressor = new ZstdCompressor();
        byte[] block = new byte[compressor.maxCompressedLength(Math.min(plain.length, BLOCK_BYTES))];
        Sink blocks = new Sink();
        for (int from = 0; from < plain.length; from += BLOCK_BYTES) {
            int count = Math.min(plain.length - from, BLOCK_BYTES);
            int size = compressor.compress(plain, from, count, block, 0, block.length);
            blocks.int8('Z').int8('S').int8(1);
            blocks.int8(size).int8(size >> 8).int8(size >> 16);
            blocks.int8(count).int8(count >> 8).int8(count >> 16);
            blocks.bytes(block, 0, size);
        }
        return new Payload(plain, blocks.toArray());
    }

    static int length(List<Payload> parts) {
        return parts.stream().mapToInt(part -> part.plain.length).sum();
    }

    /** A reader takes a record for compressed only if that made it shorter. Only then does it have checksums. */
    static boolean shrinks(List<Payload> parts) {
        return parts.stream().mapToInt(part -> part.compressed.length).sum() < length(parts);
    }

    /** Returns what goes into the file. */
    static byte[] stored(List<Payload> parts) {
        boolean shorter = shrinks(parts);
        Sink stored = new Sink();
        parts.forEach(part -> stored.bytes(shorter ? part.compressed : part.plain));
        return stored.toArray();
    }
}

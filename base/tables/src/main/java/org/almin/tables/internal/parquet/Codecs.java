package org.almin.tables.internal.parquet;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.almin.tables.internal.Zstandard;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;

/** Decompresses pages, for one thread at a time. */
final class Codecs {
    private static final int GZIP_BUFFER = 1 << 16;

    /** Fills {@code out} from {@code start} to {@code outEnd} with what {@code in} holds from there to {@code inEnd}. */
    void decompress(CompressionCodec codec, int start, byte[] in, int inEnd, byte[] out, int outEnd) {
        int length = inEnd - start;
        int size = outEnd - start;
        int found;
        try {
            found = switch (codec) {
                case SNAPPY -> new SnappyDecompressor().decompress(in, start, length, out, start, size);
                case ZSTD -> Zstandard.decompress(in, start, length, out, start, size);
                case LZ4_RAW -> new Lz4Decompressor().decompress(in, start, length, out, start, size);
                case LZ4 -> oldLz4(in, length, out, start, size);
                case GZIP ->
                    drain(
                            new GZIPInputStream(new ByteArrayInputStream(in, start, length), GZIP_BUFFER),
                            out,
                            start,
                            size);
                case BROTLI ->
                    drain(new BrotliInputStream(new ByteArrayInputStream(in, start, length)), out, start, size);
                default ->
                    throw new UnreadableParquet(
                            "its compression, " + codec + ", is not snappy, zstd, gzip, lz4 or brotli");
            };
        } catch (UnreadableParquet e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            found = -1;
        }
        UnreadableParquet.check(found == size, "a page cannot be decompressed");
    }

    /** Reads to the end, where gzip has its checksum. */
    private static int drain(InputStream stream, byte[] out, int start, int size) throws IOException {
        try (stream) {
            int count = stream.readNBytes(out, start, size);
            return stream.read() < 0 ? count : -1;
        }
    }

    /** Under this codec's name, some writers frame the blocks as Hadoop does, and others write one bare block. */
    private static int oldLz4(byte[] in, int length, byte[] out, int start, int size) {
        try {
            return framedLz4(in, length, out, start, size);
        } catch (RuntimeException e) {
            return new Lz4Decompressor().decompress(in, start, length, out, start, size);
        }
    }

    /** A frame is its uncompressed length, and then one or more blocks, each after its own compressed length. */
    private static int framedLz4(byte[] in, int length, byte[] out, int start, int size) {
        ByteBuffer frames = ByteBuffer.wrap(in, start, length);
        int done = 0;
        while (frames.hasRemaining()) {
            int frame = frames.getInt();
            UnreadableParquet.check(frame >= 0 && frame <= size - done, "a frame is too long");
            for (int end = done + frame; done < end; ) {
                int block = frames.getInt();
                done += new Lz4Decompressor()
                        .decompress(in, Bits.skip(frames, block), block, out, start + done, end - done);
            }
        }
        return done;
    }
}

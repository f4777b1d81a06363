package org.almin.tables.internal.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.apache.parquet.format.FileMetaData;

/** The bytes of a Parquet file, which any thread may read from any position. */
final class ParquetFile implements Closeable {
    /** The first and the last four bytes of a file. */
    static final String MAGIC = "PAR1";

    /** The footer's length and the magic bytes. */
    private static final int TAIL = 8;
    /** Java copies through a native buffer of the size of a read, which should stay in the processor's cache. */
    private static final int PIECE = 1 << 17;

    private final FileChannel channel;
    private final long size;

    ParquetFile(Path path) throws IOException {
        channel = FileChannel.open(path);
        size = channel.size();
    }

    long size() {
        return size;
    }

    FileMetaData footer() {
        UnreadableParquet.check(size >= MAGIC.length() + TAIL, "it has no footer");
        byte[] tail = new byte[TAIL];
        read(size - TAIL, tail, TAIL);
        String magic = new String(tail, Integer.BYTES, MAGIC.length(), StandardCharsets.US_ASCII);
        int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
        UnreadableParquet.check(magic.equals(MAGIC) && length > 0 && length <= size - TAIL, "it has no footer");
        FileMetaData footer = new FileMetaData();
        Thrift.read(footer, this, size - TAIL - length, size - TAIL);
        return footer;
    }

    void read(long position, byte[] into, int length) {
        try {
            for (int done = 0; done < length; ) {
                int count = channel.read(ByteBuffer.wrap(into, done, Math.min(PIECE, length - done)), position + done);
                UnreadableParquet.check(count > 0, "it is cut short");
                done += count;
            }
        } catch (IOException e) {
            throw new UnreadableParquet(e.getMessage() == null ? "the file was closed" : e.getMessage());
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.almin.tables.internal.parquet;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TConfiguration;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TTransport;

/**
 * Reads and writes Parquet's metadata. The library's own helper would need a logger, and would believe any length
 * that a damaged file states.
 */
final class Thrift {
    /** Holds nearly every page header, so that one read from the file is enough. */
    private static final int WINDOW = 1024;

    private Thrift() {}

    /** Fills a structure from a range of a file, and returns the position after it. */
    static long read(TBase<?, ?> structure, ParquetFile file, long from, long to) {
        Source source = new Source(file, from, to);
        try {
            structure.read(new TCompactProtocol(source, to - from, to - from));
        } catch (TException | StackOverflowError e) {
            throw UnreadableParquet.damaged("a header makes no sense");
        }
        return source.position;
    }

    static byte[] bytes(TBase<?, ?> structure) {
        Transport sink = new Transport();
        try {
            structure.write(new TCompactProtocol(sink));
        } catch (TException e) {
            throw new IllegalStateException("incomplete Parquet metadata", e);
        }
        return sink.written.toByteArray();
    }

    private static class Transport extends TTransport {
        final ByteArrayOutputStream written = new ByteArrayOutputStream();

        @Override
        public void write(byte[] bytes, int offset, int length) {
            written.write(bytes, offset, length);
        }

        @Override
        public int read(byte[] into, int offset, int length) {
            return 0;
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public TConfiguration getConfiguration() {
            return TConfiguration.DEFAULT;
        }

        @Override
        public void open() {}

        @Override
        public void close() {}

        @Override
        public void updateKnownMessageSize(long size) {}

        @Override
        public void checkReadBytesAvailable(long count) {}
    }

    private static final class Source extends Transport {
        private final ParquetFile file;
        private final long end;
        private final ByteBuffer window = ByteBuffer.allocate(WINDOW).limit(0);
        private long position;

        Source(ParquetFile file, long position, long end) {
            this.file = file;
            this.position = position;
            this.end = end;
        }

        @Override
        public int read(byte[] into, int offset, int length) {
            if (!window.hasRemaining()) {
                window.clear().limit((int) Math.min(WINDOW, end - position));
                file.read(position, Bits.array(window), window.limit());
            }
            int count = Math.min(length, window.remaining());
            window.get(into, offset, count);
            position += count;
            return count;
        }
    }
}

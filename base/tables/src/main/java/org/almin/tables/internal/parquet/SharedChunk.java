package org.almin.tables.internal.parquet;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.almin.tables.Column;
import org.jspecify.annotations.Nullable;

/**
 * One column of a row group, shared by the threads that decode its slices. Pages do not end where slices do, and only a
 * decompressed page of lists tells how many rows it has. So cutting a slice only queues a request with each column, and
 * whichever thread comes first serves the queue in order. Different columns are read at the same time, and each holds
 * one page, whatever the size of the group.
 */
final class SharedChunk {
    private final Supplier<ChunkReader> opener;
    private final Queue<Request> waiting = new ConcurrentLinkedQueue<>();
    private final ReentrantLock lock = new ReentrantLock();
    private long rowsLeft;
    private @Nullable ChunkReader reader;
    private @Nullable UnreadableParquet failure;

    SharedChunk(long rows, Supplier<ChunkReader> opener) {
        this.opener = opener;
        rowsLeft = rows;
    }

    /** Asks for the rows after those of the last request. */
    Request request(int rows) {
        Request request = new Request(rows);
        waiting.add(request);
        return request;
    }

    private void serve(Request request) {
        try {
            if (reader == null) {
                reader = opener.get();
            }
            Column column = reader.read(request.rows);
            rowsLeft -= request.rows;
            if (rowsLeft == 0) {
                UnreadableParquet.check(!reader.hasMore(), "a column has too many rows");
                reader = null;
            }
            request.column = column;
        } catch (UnreadableParquet e) {
            failure = e;
        } catch (RuntimeException e) {
            // An index or a length has led out of its page.
            failure = UnreadableParquet.damaged("a page makes no sense");
        } catch (OutOfMemoryError e) {
            failure = new UnreadableParquet("a page needs more memory than Java has, which -Xmx sets");
        }
    }

    final class Request {
        private final int rows;
        private volatile @Nullable Column column;

        private Request(int rows) {
            this.rows = rows;
        }

        /** Reads the rows now, unless another thread is busy with this column. */
        void offer() {
            if (lock.tryLock()) {
                try {
                    serveUpToThis();
                } finally {
                    lock.unlock();
                }
            }
        }

        /** Returns the rows, or throws {@link UnreadableParquet}. */
        Column column() {
            if (column == null) {
                lock.lock();
                try {
                    serveUpToThis();
                } finally {
                    lock.unlock();
                }
            }
            Column result = column;
            if (result == null) {
                throw Objects.requireNonNull(failure);
            }
            return result;
        }

        private void serveUpToThis() {
            while (column == null && failure == null) {
                serve(waiting.remove());
            }
        }
    }
}

package org.almin.root.internal.rntuple;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.almin.root.internal.file.Unreadable;
import org.almin.root.internal.rntuple.FieldPath.Step;
import org.jspecify.annotations.Nullable;

/** A run of entries whose columns stand alone. Elements count from its start, and any thread may read them. */
final class Cluster {
    /** An element is held as a long, and once more in the type of its column. */
    private static final int ELEMENT_BYTES = 2 * Long.BYTES;

    private final Storage storage;
    private final List<Encoding> encodings;
    private final long entries;
    /** Columns that were added after this cluster was written have no frame. */
    private final List<ByteBuffer> frames;

    private final Map<Integer, ClusterPages> opened = new HashMap<>();

    /** Takes the content of the cluster's frame in a page list. */
    Cluster(Storage storage, List<Encoding> encodings, long entries, ByteBuffer list) {
        this.storage = storage;
        this.encodings = encodings;
        this.entries = entries;
        frames = Frame.items(list, Frame::list);
    }

    long entries() {
        return entries;
    }

    /**
     * Returns some elements of a field's column, as {@link Encoding#decode} gives them.
     *
     * @param column which of the field's columns
     * @param total gives the number of elements that the cluster should have, which is asked only of a deferred column
     */
    long[] read(Step step, int column, long first, long count, LongSupplier total) {
        ClusterPages pages = null;
        long deferred = 0;
        for (List<Integer> representation : step.representations()) {
            int id = representation.get(column);
            deferred = Math.max(deferred, encodings.get(id).deferred());
            ClusterPages candidate = pages(id);
            pages = candidate == null || candidate.isSuppressed() ? pages : candidate;
        }
        long stored = pages == null ? 0 : pages.size();
        long zeros = deferred == 0 ? 0 : Math.max(0, total.getAsLong() - stored);
        Unreadable.check(
                zeros <= deferred && first >= 0 && count >= 0 && count <= zeros + stored - first,
                "a column has fewer elements than its entries need");
        long[] values = new long[Unreadable.affordable(Math.multiplyExact(count, ELEMENT_BYTES)) / ELEMENT_BYTES];
        long leading = Math.max(0, zeros - first);
        if (pages != null && leading < count) {
            pages.read(first + leading - zeros, values, (int) leading);
        }
        return values;
    }

    private synchronized @Nullable ClusterPages pages(int id) {
        if (id >= frames.size()) {
            return null;
        }
        return opened.computeIfAbsent(
                id,
                key -> new ClusterPages(
                        storage, encodings.get(id), frames.get(id).duplicate().order(ByteOrder.LITTLE_ENDIAN)));
    }
}

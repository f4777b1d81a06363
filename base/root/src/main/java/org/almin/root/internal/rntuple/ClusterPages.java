package org.almin.root.internal.rntuple;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.almin.root.internal.file.Unreadable;
import org.jspecify.annotations.Nullable;

/** One column of one cluster. The thread that first needs a page unpacks it, and the others share it for a while. */
final class ClusterPages {
    /** Slices are decoded nearly in order, so only a straggler has to unpack an older page again. */
    private static final int KEPT = 3;

    private final Storage storage;
    private final Encoding encoding;
    private final List<Page> pages = new ArrayList<>();
    private final Deque<Page> kept = new ArrayDeque<>();
    private final boolean suppressed;
    private long size;

    /** Reads the content of the column's frame in a page list. */
    ClusterPages(Storage storage, Encoding encoding, ByteBuffer list) {
        this.storage = storage;
        this.encoding = encoding;
        for (long left = Integer.toUnsignedLong(list.getInt()); left > 0; left--) {
            int count = list.getInt();
            Unreadable.check(count != Integer.MIN_VALUE, "a page has too many elements");
            Page page = new Page(size, Math.abs(count), count < 0, Locator.read(list));
            if (count != 0) {
                pages.add(page);
            }
            size += page.count;
        }
        suppressed = list.getLong() < 0;
    }

    /** Tells whether the cluster holds the field in other columns. */
    boolean isSuppressed() {
        return suppressed;
    }

    /** Returns the number of elements that are stored. */
    long size() {
        return size;
    }

    /** Decodes stored elements from one on, as {@link Encoding#decode} does, until the array is full. */
    void read(long first, long[] values, int at) {
        long next = first;
        int filled = at;
        for (int index = indexOf(first); filled < values.length; index++) {
            Page page = pages.get(index);
            int from = (int) (next - page.first);
            int count = Math.min(page.count - from, values.length - filled);
            encoding.decode(bytes(page), page.count, from, count, values, filled);
            filled += count;
            next += count;
        }
    }

    private int indexOf(long element) {
        int low = 0;
        int high = pages.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (pages.get(middle).first <= element) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private byte[] bytes(Page page) {
        byte[] bytes = page.unpacked();
        synchronized (kept) {
            kept.remove(page);
            kept.addLast(page);
            if (kept.size() > KEPT) {
                kept.removeFirst().bytes = null;
            }
        }
        return bytes;
    }

    private final class Page {
        final long first;
        final int count;
        final boolean checked;
        final Locator locator;
        volatile byte @Nullable [] bytes;

        Page(long first, int count, boolean checked, Locator locator) {
            this.first = first;
            this.count = count;
            this.checked = checked;
            this.locator = locator;
        }

        synchronized byte[] unpacked() {
            byte[] page = bytes;
            if (page == null) {
                long length = encoding.pageLength(count);
                Unreadable.check(locator.size() <= length, "a page is longer than its elements");
                page = storage.page(locator, checked, length);
                encoding.prepare(page, count);
                bytes = page;
            }
            return page;
        }
    }
}

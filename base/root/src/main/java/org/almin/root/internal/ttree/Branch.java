package org.almin.root.internal.ttree;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.almin.root.internal.file.RootFile;
import org.almin.root.internal.file.Unreadable;
import org.almin.tables.Column;
import org.almin.tables.Kind;
import org.jspecify.annotations.Nullable;

/** Finds and reads the baskets of a branch. It is immutable. */
final class Branch {
    /** The member under which an embedded basket has its bytes. */
    static final String BYTES = "bytes";

    /** The counter of a branch, and the length of an entry for each count. */
    record Counter(Branch branch, Layout layout, Layout.Size entry) {}

    private final RootFile file;
    private final String name;
    private final @Nullable Counter counter;
    private final @Nullable Streamed[] embedded;
    private final long[] lengths;
    private final long[] positions;

    /** The first entry of each basket, and the end of the last. */
    private final long[] starts;

    Branch(RootFile file, Streamed branch, @Nullable Counter counter) {
        this.file = file;
        this.counter = counter;
        name = branch.text("fName");
        if (branch.has("fFileName") && !branch.text("fFileName").isEmpty()) {
            throw new Unreadable("its baskets are in another file, " + branch.text("fFileName"));
        }
        embedded = branch.get("fBaskets", Streamed.class).slots();
        lengths = branch.numbers("fBasketBytes");
        positions = branch.numbers("fBasketSeek");
        long[] firsts = branch.numbers("fBasketEntry");
        int baskets = (int) Math.max(0, Math.min(branch.number("fWriteBasket") + 1, firsts.length));
        starts = Arrays.copyOf(firsts, baskets + 1);
        starts[baskets] = branch.number("fEntryNumber");
    }

    String name() {
        return name;
    }

    /** Returns the index of the basket with an entry, or -1. */
    int basketOf(long entry) {
        int low = 0;
        int high = starts.length - 1;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (starts[middle] <= entry) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return starts[low] >= 0 && starts[low] <= entry && entry < starts[high] ? low : -1;
    }

    /** Returns the first entry of a basket, which is the end of the one before. */
    long start(int basket) {
        return starts[basket];
    }

    /** Says where a basket is, for messages. */
    String place(int basket) {
        return basket < 0 || basket >= positions.length || isEmbedded(basket)
                ? ""
                : ", in the basket at byte " + positions[basket];
    }

    Basket read(int index) {
        if (index < 0) {
            throw new Unreadable("the branch has fewer entries than its tree");
        }
        long entries = starts[index + 1] - starts[index];
        Basket basket = isEmbedded(index)
                ? Basket.ofEmbedded(
                        Objects.requireNonNull(embedded[index])
                                .get(BYTES, ByteBuffer.class)
                                .duplicate(),
                        entries)
                : Basket.ofRecord(file.read(positions[index], lengths[index]), entries);
        return basket.offsets() == null && counter != null ? counted(basket, starts[index], counter) : basket;
    }

    /** Some writers embed the header of a basket that is a record of its own. */
    private boolean isEmbedded(int basket) {
        return (basket >= positions.length || positions[basket] == 0)
                && basket < embedded.length
                && embedded[basket] != null;
    }

    /** Works out the offsets that a basket leaves out. */
    private static Basket counted(Basket basket, long first, Counter counter) {
        int[] offsets = new int[Unreadable.affordable((basket.entries() + 1L) * Integer.BYTES) / Integer.BYTES];
        for (int done = 0; done < basket.entries(); ) {
            int index = counter.branch.basketOf(first + done);
            Basket counts = counter.branch.read(index);
            int from = (int) (first + done - counter.branch.start(index));
            int size = Math.min(counts.entries() - from, basket.entries() - done);
            if (!(Decoder.decode(counter.layout, Kind.INTEGER, counts, from, size) instanceof Column.Longs column)) {
                throw Unreadable.damaged("a counter holds no integers");
            }
            for (int i = 0; i < size; i++, done++) {
                long end = offsets[done]
                        + counter.entry.fixed()
                        + Math.multiplyExact(column.values()[i], counter.entry.each());
                Unreadable.check(
                        end >= offsets[done] && end <= basket.bytes().limit(), "a branch and its counter disagree");
                offsets[done + 1] = (int) end;
            }
        }
        Unreadable.check(offsets[basket.entries()] == basket.bytes().limit(), "a branch and its counter disagree");
        return new Basket(basket.bytes(), basket.entries(), offsets);
    }
}

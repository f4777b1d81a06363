package org.almin.root.internal.write;

import java.util.List;
import java.util.function.ToLongFunction;
import org.almin.root.internal.write.Container.Place;

/** Serializes a TTree with its branches and leaves. The members come in the order of streamer-infos.txt. */
final class TreeRecord {
    static final String NAME = "almin";
    static final String TITLE = "one entry for each event";
    /** The next four are ROOT's defaults, which matter only to someone who adds to the tree. */
    static final int BASKET_SIZE = 32_000;

    private static final int ENTRY_OFFSETS = 1000;
    private static final long MOST_ENTRIES = 1_000_000_000_000L;
    private static final long AUTO_SAVE = -300_000_000;

    private static final int IO_FEATURES_CHECKSUM = 0x1aa12f10;
    private static final int STRING_CHECKSUM = 0x6e6f1604;

    /** Entries that were written together, with one basket for each branch. */
    record Cluster(long first, int entries, List<Place> baskets) {
        long end() {
            return first + entries;
        }
    }

    private final Sink sink;
    private final List<OutputBranch> branches;
    private final List<Cluster> clusters;
    private final int[] largest;
    private final long entries;
    /** For each branch that has been written, the reference to its leaf. */
    private final int[] leaves;

    /** Prepares the record, given the largest value of each branch that is a counter. */
    TreeRecord(Sink sink, List<OutputBranch> branches, List<Cluster> clusters, int[] largest) {
        this.sink = sink;
        this.branches = branches;
        this.clusters = clusters;
        this.largest = largest;
        entries = clusters.stream().mapToLong(Cluster::entries).sum();
        leaves = new int[branches.size()];
    }

    void write() {
        sink.object(20, this::tree);
    }

    private void tree() {
        List<Place> baskets =
                clusters.stream().flatMap(cluster -> cluster.baskets.stream()).toList();
        long stored = sum(baskets, Place::stored);
        sink.named(NAME, TITLE).object(2, () -> sink.int16(602, 1, 1));
        fillStyle();
        sink.object(2, () -> sink.int16(1, 1).int32(Float.floatToIntBits(1)));
        sink.int64(entries, sum(baskets, Place::plain), stored, 0, stored, Double.doubleToLongBits(1));
        // Each cluster but the last is a range of its own, and fAutoFlush is the size of the last.
        List<Cluster> closed = clusters.subList(0, Math.max(0, clusters.size() - 1));
        long last = clusters.isEmpty() ? AUTO_SAVE : clusters.get(closed.size()).entries;
        sink.int32(0, 25, 0, ENTRY_OFFSETS, closed.size());
        sink.int64(MOST_ENTRIES, MOST_ENTRIES, 0, AUTO_SAVE, last, 1_000_000);
        sink.int8(closed.isEmpty() ? 0 : 1);
        closed.forEach(cluster -> sink.int64(cluster.end() - 1));
        sink.int8(closed.isEmpty() ? 0 : 1);
        closed.forEach(cluster -> sink.int64(cluster.entries));
        ioFeatures();
        sink.array(branches.size(), () -> {
            for (int index = 0; index < branches.size(); index++) {
                branchPointer(index);
            }
        });
        sink.array(leaves.length, () -> sink.int32(leaves));
        // No aliases, two empty index arrays, and no index, friends, user objects or references.
        sink.int32(new int[7]);
    }

    private void branchPointer(int index) {
        if (branches.get(index).type() != OutputBranch.Type.TEXT) {
            sink.pointer("TBranch", 13, () -> branch(index));
            return;
        }
        // The three -1 say that the entry is a whole object of a class without members.
        sink.pointer(
                "TBranchElement",
                10,
                () -> sink.object(13, () -> branch(index))
                        .string("string")
                        .string("")
                        .string("")
                        .int32(STRING_CHECKSUM)
                        .int16(2)
                        .int32(-1, -1, -1, 0, 0, 0));
    }

    private void branch(int index) {
        OutputBranch branch = branches.get(index);
        List<Place> baskets =
                clusters.stream().map(cluster -> cluster.baskets.get(index)).toList();
        boolean text = branch.type() == OutputBranch.Type.TEXT;
        sink.named(branch.name(), branch.leafTitle() + (text ? "" : "/" + branch.type().letter));
        fillStyle();
        sink.int32(Payload.SETTING, BASKET_SIZE, branch.varies() ? ENTRY_OFFSETS : 0, baskets.size());
        sink.int64(entries);
        ioFeatures();
        sink.int32(0, baskets.size() + 1, 0);
        sink.int64(entries, 0, sum(baskets, Place::plain), sum(baskets, Place::stored));
        sink.array(0, () -> {});
        sink.array(1, () -> leaves[index] = leafPointer(index));
        sink.array(0, () -> {});
        // The sizes, first entries and positions of the baskets, each with a slot for the basket that would come next.
        sink.int8(1);
        baskets.forEach(basket -> sink.int32(basket.stored()));
        sink.int32(0).int8(1);
        clusters.forEach(cluster -> sink.int64(cluster.first));
        sink.int64(entries).int8(1);
        baskets.forEach(basket -> sink.int64(basket.position()));
        sink.int64(0).string("");
    }

    /** ROOT sizes the buffer of an array by its counter's maximum. */
    private int leafPointer(int index) {
        OutputBranch.Type type = branches.get(index).type();
        return switch (type) {
            case TEXT -> sink.pointer("TLeafElement", 1, () -> leaf(index).int32(-1, -1));
            case COUNTER -> sink.pointer("TLeafI", 1, () -> leaf(index).int32(0, largest[index]));
            default ->
                sink.pointer(
                        "TLeaf" + Character.toUpperCase(type.letter),
                        1,
                        () -> leaf(index).bytes(new byte[2 * type.bytes]));
        };
    }

    private Sink leaf(int index) {
        OutputBranch branch = branches.get(index);
        return sink.object(
                2,
                () -> sink.named(branch.name(), branch.leafTitle())
                        .int32(1, branch.type().bytes, 0)
                        .int8(branch.type() == OutputBranch.Type.COUNTER ? 1 : 0)
                        .int8(branch.type().isUnsigned() ? 1 : 0)
                        .int32(branch.counter().isEmpty() ? 0 : leaves[index - 1]));
    }

    private void fillStyle() {
        sink.object(2, () -> sink.int16(0, 1001));
    }

    /** A class without a version of its own has 0 and then its checksum. */
    private void ioFeatures() {
        sink.object(0, () -> sink.int32(IO_FEATURES_CHECKSUM).int8(0));
    }

    private static long sum(List<Place> baskets, ToLongFunction<Place> size) {
        return baskets.stream().mapToLong(size).sum();
    }
}

package org.almin.root.internal.write;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.almin.root.internal.write.Container.Place;
import org.almin.root.internal.write.OutputBranch.Piece;
import org.almin.root.internal.write.TreeRecord.Cluster;
import org.almin.tables.Block;
import org.almin.tables.CellType;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.TableWriter;
import org.almin.tables.Target;
import org.almin.tables.TextBuilder;

/** A flat TTree with an entry for each row. Blocks are compressed as they are encoded, and joined into baskets. */
public final class TreeWriter implements TableWriter {
    /** A cluster is held in memory, plain and compressed, until it has this many bytes: little of a small heap. */
    private static final int CLUSTER_BYTES = 8 << 20;
    /** What a basket adds to its key. */
    private static final int BASKET_HEADER_BYTES = 19;

    /** Twice what a compressed block costs by itself, and a multiple of every type's width. */
    private static final int FEWEST_ZEROS = 64;

    private final List<Field> fields;
    private final List<CellType> types;
    private final List<OutputBranch> branches;
    private final int[] largest;
    private final Container file;
    private final List<Cluster> clusters = new ArrayList<>();
    /** For each block of the open cluster, its piece of each branch. */
    private final List<List<Piece>> pending = new ArrayList<>();

    private int pendingEntries;
    private long pendingBytes;

    public TreeWriter(Target target, List<Field> fields, List<CellType> types) throws IOException {
        if (target.name().toLowerCase(Locale.ROOT).endsWith(".gz")) {
            throw new IllegalArgumentException(target.name() + ": a ROOT file is compressed inside; leave out the .gz");
        }
        this.fields = fields.stream().map(OutputBranch::flat).toList();
        this.types = List.copyOf(types);
        branches = OutputBranch.allOf(this.fields, types);
        branches.stream()
                .filter(branch -> branch.type() != OutputBranch.Type.COUNTER
                        && !branch.name().equals(fields.get(branch.column()).name()))
                .map(branch -> "'" + fields.get(branch.column()).name() + "' is " + branch.name())
                .reduce((first, second) -> first + ", " + second)
                .ifPresent(
                        renamed -> target.remark(target.name() + " has names that RDataFrame can spell: " + renamed));
        for (OutputBranch branch : branches) {
            if (basketKey(branch).length() > Short.MAX_VALUE) {
                throw new IllegalArgumentException(target.name() + ": a column's name is too long for ROOT");
            }
        }
        largest = new int[branches.size()];
        file = new Container(target.file("ROOT"));
    }

    @Override
    public Encoded encode(Block block) {
        int size = block.size();
        if (size == 0) {
            return () -> {};
        }
        List<Column> columns = flat(block).as(fields, types).columns();
        List<Piece> pieces = branches.stream()
                .map(branch -> branch.encode(columns.get(branch.column()), size))
                .toList();
        return () -> commit(pieces, size);
    }

    private Block flat(Block block) {
        List<Column> columns = new ArrayList<>();
        for (Field field : fields) {
            Column column = block.columns().get(columns.size());
            if (field.depth() == 0 && column instanceof Column.Lists) {
                TextBuilder texts = new TextBuilder(block.size());
                for (int cell = 0; cell < block.size(); cell++) {
                    texts.add(column.text(cell));
                }
                column = texts.build();
            } else if (field.depth() > 0 && !(column instanceof Column.Lists)) {
                throw new IllegalArgumentException("the kept column '" + field.name()
                        + "' starts with lists but later holds single values; write CSV to keep both");
            }
            columns.add(column);
        }
        return new Block(block.size(), columns, block.places());
    }

    private void commit(List<Piece> pieces, int size) throws IOException {
        pending.add(pieces);
        pendingEntries += size;
        for (int index = 0; index < pieces.size(); index++) {
            Piece piece = pieces.get(index);
            largest[index] = Math.max(largest[index], piece.largest());
            pendingBytes += piece.payload().plain().length + (long) Integer.BYTES * piece.starts().length;
        }
        if (pendingBytes >= CLUSTER_BYTES) {
            writeCluster();
        }
    }

    private void writeCluster() throws IOException {
        long start = file.end();
        try {
            List<Place> baskets = new ArrayList<>();
            for (int index = 0; index < branches.size(); index++) {
                baskets.add(writeBasket(index));
            }
            long first =
                    clusters.isEmpty() ? 0 : clusters.get(clusters.size() - 1).end();
            clusters.add(new Cluster(first, pendingEntries, baskets));
        } catch (IOException e) {
            file.truncate(start);
            throw e;
        } finally {
            pending.clear();
            pendingEntries = 0;
            pendingBytes = 0;
        }
    }

    /**
     * Numbers with random digits do not compress, and a plain basket has no checksum. So zeros are added, where readers do not
     * look, until the basket shrinks.
     */
    private Place writeBasket(int index) throws IOException {
        OutputBranch branch = branches.get(index);
        Container.Key key = basketKey(branch);
        int zeros = 0;
        List<Payload> parts = content(index, key.length(), zeros);
        while (!Payload.shrinks(parts)) {
            zeros = Math.max(FEWEST_ZEROS, 2 * zeros);
            parts = content(index, key.length(), zeros);
        }
        int end = key.length()
                + (branch.varies() ? zeros : 0)
                + Payload.length(pending.stream()
                        .map(pieces -> pieces.get(index).payload())
                        .toList());
        int bufferSize = Math.max(TreeRecord.BASKET_SIZE, key.length() + Payload.length(parts));
        Sink header = new Sink()
                .int16(3)
                .int32(bufferSize, branch.varies() ? pendingEntries + 1 : branch.type().bytes, pendingEntries, end)
                .int8(0);
        return file.append(key, header.toArray(), parts);
    }

    /**
     * Entries of one size are followed by the zeros. Those of varying size follow the zeros, and are followed by their offsets from
     * the start of the key, and by one spare offset.
     */
    private List<Payload> content(int index, int keyLength, int zeros) {
        boolean varies = branches.get(index).varies();
        List<Payload> parts = new ArrayList<>();
        Sink offsets = new Sink().int32(pendingEntries + 1);
        int end = keyLength + zeros;
        for (List<Piece> pieces : pending) {
            Piece piece = pieces.get(index);
            for (int start : piece.starts()) {
                offsets.int32(end + start);
            }
            parts.add(piece.payload());
            end += piece.payload().plain().length;
        }
        parts.add(varies ? 0 : parts.size(), Payload.of(new byte[zeros]));
        if (varies) {
            parts.add(Payload.of(offsets.int32(0).toArray()));
        }
        return parts;
    }

    private static Container.Key basketKey(OutputBranch branch) {
        return new Container.Key("TBasket", branch.name(), TreeRecord.NAME, BASKET_HEADER_BYTES);
    }

    @Override
    public void close() throws IOException {
        try (file;
                Closeable tree = this::writeTree) {
            if (pendingEntries > 0) {
                writeCluster();
            }
        }
    }

    /** On a full disk it gives up clusters, from the last, until there is room to make a tree of the others. */
    private void writeTree() throws IOException {
        try {
            file.finish(
                    new Container.Key("TTree", TreeRecord.NAME, TreeRecord.TITLE, 0),
                    sink -> new TreeRecord(sink, branches, clusters, largest).write());
        } catch (IOException e) {
            if (!clusters.isEmpty()) {
                Cluster last = clusters.remove(clusters.size() - 1);
                file.truncate(last.baskets().get(0).position());
                writeTree();
            }
            throw e;
        }
    }
}

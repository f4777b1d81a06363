package org.almin.root.internal.rntuple;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.almin.root.internal.file.EntryTable;
import org.almin.root.internal.file.Tree;
import org.almin.root.internal.file.Unreadable;
import org.almin.root.internal.rntuple.Clusters.Span;
import org.almin.tables.Block;
import org.almin.tables.CellType;
import org.almin.tables.Column;
import org.almin.tables.Field;

/** An RNTuple. Cutting a slice reads at most a page list; the pages are read by the thread that decodes the slice. */
public final class NTupleTable extends EntryTable {
    private final List<FieldPath> leaves;
    private final List<Field> fields;
    private final Clusters clusters;
    private List<Choice> choices = List.of();
    private int slices;

    public NTupleTable(Tree tree) {
        super(tree);
        Storage storage = new Storage(tree);
        ByteBuffer footer = storage.footer();
        Schema schema = new Schema(storage.header(), Frame.record(footer));
        leaves = schema.leaves();
        fields = leaves.stream().map(FieldPath::field).toList();
        clusters = new Clusters(storage, schema.columns(), footer);
    }

    @Override
    public String format() {
        return "RNTuple";
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public CellType cellType(int field) {
        return leaves.get(field).type();
    }

    @Override
    public Optional<String> unreadType(int field) {
        return Optional.of(leaves.get(field).unreadType())
                .filter(type -> leaves.get(field).steps().isEmpty());
    }

    @Override
    public void select(List<Choice> chosen) {
        for (Choice choice : chosen) {
            FieldPath leaf = leaves.get(choice.field());
            if (leaf.steps().isEmpty()) {
                throw new IllegalArgumentException(name() + ": the field '"
                        + leaf.field().name() + "' cannot be used; almin cannot read its type, " + leaf.unreadType()
                        + ", as it is stored");
            }
        }
        choices = List.copyOf(chosen);
    }

    @Override
    protected long entries() {
        return clusters.entries();
    }

    @Override
    protected Slice cut(long first, int most) {
        Span<Cluster> span = Unreadable.at(() -> place(first) + " cannot be found", () -> clusters.at(first));
        int size = (int) Math.min(most, span.first() + span.count() - first);
        return new Entries(span, first, size, slices++);
    }

    private final class Entries implements Slice {
        private final Span<Cluster> span;
        private final long first;
        private final int size;
        private final int number;

        Entries(Span<Cluster> span, long first, int size, int number) {
            this.span = span;
            this.first = first;
            this.size = size;
            this.number = number;
        }

        @Override
        public int size() {
            return size;
        }

        /** Each slice starts with another column, so that threads unpack different pages and do not wait for one. */
        @Override
        public Block decode() {
            Column[] columns = new Column[choices.size()];
            for (int turn = 0; turn < columns.length; turn++) {
                int index = Math.floorMod(number + turn, columns.length);
                columns[index] = column(choices.get(index));
            }
            return new Block(size, Arrays.asList(columns), row -> place(first + row));
        }

        private Column column(Choice choice) {
            FieldPath leaf = leaves.get(choice.field());
            return Unreadable.at(
                    () -> place(first) + " and those after it cannot be read in the field '"
                            + leaf.field().name() + "'",
                    () -> new LeafReader(span.content(), leaf, choice.kind()).read(first - span.first(), size));
        }
    }
}

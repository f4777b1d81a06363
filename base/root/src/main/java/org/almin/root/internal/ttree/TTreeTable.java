package org.almin.root.internal.ttree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.almin.root.internal.file.EntryTable;
import org.almin.root.internal.file.RootFile;
import org.almin.root.internal.file.Tree;
import org.almin.root.internal.file.Unreadable;
import org.almin.tables.Block;
import org.almin.tables.CellType;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Kind;
import org.almin.tables.internal.LazyList;
import org.jspecify.annotations.Nullable;

/**
 * A TTree, with a field for each leaf. A slice ends where any chosen branch starts a new basket, so that it needs one
 * basket of each, and a damaged basket costs no entry before it.
 */
public final class TTreeTable extends EntryTable {
    /** A choice, and the index of its branch among those that are read. */
    private record Chosen(Placement layout, Kind kind, int branch) {}

    private final Friends friends;
    private final long entries;
    private final List<Leaf> leaves;
    private final List<Field> fields;
    private List<Chosen> chosen = List.of();

    /** For each branch that is read, the basket of the last slice. */
    private final List<SharedBasket> current = new ArrayList<>();

    public TTreeTable(Tree tree) {
        super(tree);
        friends = new Friends(tree);
        entries = friends.entries;
        leaves = friends.columns.stream().map(Friends.Source::leaf).toList();
        fields = leaves.stream().map(Leaf::field).toList();
    }

    @Override
    public String format() {
        return "TTree";
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public CellType cellType(int field) {
        Placement layout = leaves.get(field).layout();
        Scalar scalar = layout == null ? null : layout.scalar();
        return scalar == null ? super.cellType(field) : new CellType(scalar.primitive(), false);
    }

    @Override
    public Optional<String> unreadType(int field) {
        return Optional.of(leaves.get(field))
                .filter(leaf -> leaf.layout() == null)
                .map(Leaf::type);
    }

    @Override
    public List<Field> ownFields() {
        return fields.subList(0, friends.own);
    }

    @Override
    public List<String> notes() {
        return friends.notes;
    }

    @Override
    protected long entries() {
        return entries;
    }

    @Override
    public void select(List<Choice> choices) {
        List<Streamed> branches = new ArrayList<>();
        List<Chosen> all = new ArrayList<>();
        current.clear();
        for (Choice choice : choices) {
            Leaf leaf = leaves.get(choice.field());
            String place = name() + ": the branch '" + leaf.name() + "' cannot be read";
            Placement layout = leaf.layout();
            Friends.Source source = friends.columns.get(choice.field());
            if (layout == null) {
                throw new IllegalArgumentException(place + "; it holds " + leaf.type()
                        + ", and almin reads numbers, strings, lists of them and classes made of those");
            }
            if (!branches.contains(leaf.branch())) {
                branches.add(leaf.branch());
                current.add(new SharedBasket(
                        Unreadable.at(
                                () -> place,
                                () -> new Branch(
                                        source.file(),
                                        leaf.branch(),
                                        counter(source.file(), source.siblings(), leaf.branch(), layout))),
                        -1));
            }
            all.add(new Chosen(layout, choice.kind(), branches.indexOf(leaf.branch())));
        }
        chosen = List.copyOf(all);
    }

    /** Returns the counter of a branch with one counted leaf, whose baskets may leave out their offsets. */
    private static Branch.@Nullable Counter counter(
            RootFile file, List<Leaf> leaves, Streamed branch, Placement layout) {
        List<Streamed> own = branch.items("fLeaves");
        Streamed counter = own.size() == 1 ? LeafLists.counter(own.get(0)) : null;
        Layout.Size entry = layout instanceof Layout plain ? plain.countedSize() : null;
        if (counter == null || entry == null) {
            return null;
        }
        for (int i = 0; i < leaves.size(); i++) {
            Streamed other = leaves.get(i).branch();
            int index = other.items("fLeaves").indexOf(counter);
            if (index >= 0) {
                // The columns of a branch follow each other, in the order of its leaves.
                return leaves.get(i + index).layout() instanceof Layout counts
                        ? new Branch.Counter(new Branch(file, other, null), counts, entry)
                        : null;
            }
        }
        return null;
    }

    @Override
    protected Slice cut(long first, int most) {
        long size = most;
        for (int i = 0; i < current.size(); i++) {
            Branch branch = current.get(i).branch;
            int index = branch.basketOf(first);
            if (index != current.get(i).index) {
                current.set(i, new SharedBasket(branch, index));
            }
            size = index < 0 ? size : Math.min(size, branch.start(index + 1) - first);
        }
        return new Entries(first, (int) size, List.copyOf(current));
    }

    private final class Entries implements Slice {
        private final long first;
        private final int size;
        private final List<SharedBasket> baskets;

        Entries(long first, int size, List<SharedBasket> baskets) {
            this.first = first;
            this.size = size;
            this.baskets = baskets;
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public Block decode() {
            baskets.forEach(SharedBasket::offer);
            return block(first, size, chosen.stream().map(this::decode).toList());
        }

        @Override
        public Block decodeOnDemand() {
            return block(first, size, new LazyList<>(chosen.size(), index -> decode(chosen.get(index))));
        }

        @Override
        public Block decodeOnDemand(int[] rows) {
            return new Block(
                    rows.length,
                    new LazyList<>(
                            chosen.size(),
                            index -> new Block(size, List.of(decode(chosen.get(index))))
                                    .pick(rows)
                                    .columns()
                                    .get(0)),
                    row -> place(first + rows[row]));
        }

        private Column decode(Chosen column) {
            SharedBasket shared = baskets.get(column.branch);
            Branch branch = shared.branch;
            // While another thread unpacks this basket, this one takes on those that it will most likely need next.
            for (int next = column.branch + 1; next < baskets.size() && shared.isBusy(); next++) {
                baskets.get(next).offer();
            }
            return Unreadable.at(
                    () -> place(first) + " cannot be read in the branch '" + branch.name() + "'"
                            + branch.place(shared.index),
                    () -> column.layout.decode(
                            column.kind, shared.get(), (int) (first - branch.start(shared.index)), size));
        }
    }

    /** The block must not hold on to its slice, and so to the baskets. */
    private Block block(long first, int size, List<Column> columns) {
        return new Block(size, columns, row -> place(first + row));
    }
}

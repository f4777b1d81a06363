package org.almin.root.internal.file;

import java.util.List;
import java.util.OptionalLong;
import org.almin.tables.Table;
import org.jspecify.annotations.Nullable;

/** A tree as a table. It knows how many entries it has, and can start at any. */
public abstract class EntryTable implements Table {
    private final Tree tree;
    private volatile long next;

    protected EntryTable(Tree tree) {
        this.tree = tree;
    }

    /** Returns the number of entries. */
    protected abstract long entries();

    /** Cuts from 1 to this many entries, all of which exist. The first rises from call to call, maybe with jumps. */
    protected abstract Slice cut(long first, int most);

    /** Says for messages where an entry is. Entries count from 0, as in ROOT. */
    protected final String place(long entry) {
        return name() + ": entry " + entry;
    }

    @Override
    public final String name() {
        return tree.file().name();
    }

    @Override
    public final String tree() {
        return tree.path();
    }

    @Override
    public final List<String> trees() {
        return tree.all();
    }

    @Override
    public final @Nullable Slice next(int most) {
        long first = next;
        if (first >= entries()) {
            return null;
        }
        Slice slice = cut(first, (int) Math.min(most, entries() - first));
        next = first + slice.size();
        return slice;
    }

    @Override
    public final long skip(long rows) {
        long first = next;
        long passed = Math.max(0, Math.min(rows, entries() - first));
        next = first + passed;
        return passed;
    }

    @Override
    public final OptionalLong rows() {
        return OptionalLong.of(entries());
    }

    @Override
    public final double progress() {
        return entries() == 0 ? 1 : (double) next / entries();
    }

    @Override
    public final void close() {
        tree.file().close();
    }
}

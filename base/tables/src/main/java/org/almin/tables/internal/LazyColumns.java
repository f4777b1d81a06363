package org.almin.tables.internal;

import java.util.AbstractList;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.almin.tables.Column;
import org.jspecify.annotations.Nullable;

/** The columns of a block, each made when it is first asked for. It serves one thread. */
public final class LazyColumns extends AbstractList<Column> implements RandomAccess {
    private final @Nullable Column[] columns;
    private final IntFunction<Column> maker;

    public LazyColumns(int count, IntFunction<Column> maker) {
        columns = new Column[count];
        this.maker = maker;
    }

    @Override
    public Column get(int index) {
        Column column = columns[index];
        if (column == null) {
            column = maker.apply(index);
            columns[index] = column;
        }
        return column;
    }

    @Override
    public int size() {
        return columns.length;
    }
}

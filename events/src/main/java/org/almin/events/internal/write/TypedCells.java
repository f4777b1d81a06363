package org.almin.events.internal.write;

import java.util.ArrayList;
import java.util.List;
import org.almin.api.internal.Names;
import org.almin.events.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** Collects one row as objects of its columns' kinds: Double, Long or String, and null for an empty cell. */
public final class TypedCells implements CellWriter {
    private final List<Column> columns;
    private List<@Nullable Object> row = new ArrayList<>();

    public TypedCells(List<Column> columns) {
        this.columns = columns;
    }

    @Override
    public void number(double value) {
        boolean whole = columns.get(row.size()).kind() == Table.Kind.INTEGER;
        row.add(Double.isNaN(value) ? null : whole ? (Object) (long) value : (Object) value);
    }

    @Override
    public void text(String value) {
        Column column = columns.get(row.size());
        try {
            row.add(
                    value.isEmpty()
                            ? null
                            : switch (column.kind()) {
                                case TEXT -> value;
                                case INTEGER -> Long.valueOf(value);
                                case NUMBER ->
                                    value.equalsIgnoreCase("nan")
                                            ? (Object) Double.NaN
                                            : Double.valueOf(
                                                    value.replace('D', 'E').replace('d', 'e'));
                            });
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "the kept column '" + column.name() + "' starts with numbers but later holds '" + Names.brief(value)
                            + "'; write CSV to keep both",
                    e);
        }
    }

    /** Returns the row, and starts the next. */
    public List<@Nullable Object> take() {
        List<@Nullable Object> done = row;
        row = new ArrayList<>(columns.size());
        return done;
    }
}

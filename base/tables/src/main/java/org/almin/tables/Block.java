package org.almin.tables;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Some rows of a table, as columns.
 *
 * @param size the number of rows
 * @param columns the columns, each with at least that many cells
 * @param places tells for messages where a row of the block is, as "events.csv:12" or "events.parquet: row 11"
 * @since 1.1
 */
public record Block(int size, List<Column> columns, IntFunction<String> places) {
    /** Makes a block that comes from no file. */
    public Block(int size, List<Column> columns) {
        this(size, columns, row -> "row " + (row + 1));
    }

    /** Returns a copy with only these rows. An index of -1 gives a row whose cells are absent. */
    public Block pick(int[] rows) {
        return new Block(
                rows.length,
                columns.stream().map(column -> Picking.pick(column, rows)).toList(),
                row -> places.apply(rows[row]));
    }

    /**
     * Converts each column to its field's kind, as a format with typed columns must before it writes them. Numbers then
     * are {@link Column.Doubles}. Text that is no number of the field's kind is an {@link IllegalArgumentException}.
     */
    public Block as(List<Field> fields) {
        return as(
                fields, fields.stream().map(field -> CellType.of(field.kind())).toList());
    }

    /**
     * Like {@link #as(List)}, but a column whose type is unsigned with 64 bits becomes {@link Column.Longs} with those bits.
     *
     * @since 1.2
     */
    public Block as(List<Field> fields, List<CellType> types) {
        return new Block(
                size,
                IntStream.range(0, fields.size())
                        .mapToObj(i -> Conversions.to(
                                fields.get(i),
                                types.get(i).primitive() == CellType.Primitive.UINT64,
                                columns.get(i),
                                size))
                        .toList(),
                places);
    }
}

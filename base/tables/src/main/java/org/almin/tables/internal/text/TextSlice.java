package org.almin.tables.internal.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Gaps;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.TextBuilder;
import org.jspecify.annotations.Nullable;

/** Some rows of a text table, and their parsing into columns. */
final class TextSlice extends RecordSlice {
    /**
     * How the rows are written.
     *
     * @param width the number of the header's cells, without empty ones at its end
     * @param offset the number of cells in a row before the first that the header names
     */
    record Layout(String file, Header header, int width, int offset, DecimalMark mark) {}

    private final Layout layout;
    private final List<Table.Choice> choices;
    private final Records records;
    private final CellSplitter cells;

    TextSlice(Layout layout, List<Table.Choice> choices, Records records, int first, int size) {
        super(first, size);
        this.layout = layout;
        this.choices = choices;
        this.records = records;
        cells = new CellSplitter(layout.header.separator());
    }

    @Override
    protected Block parse(int[] rows) {
        int length = layout.header.names().size() + layout.offset;
        double[] @Nullable [] numbers = new double[length][];
        BitSet[] gaps = new BitSet[length];
        @Nullable TextBuilder[] texts = new TextBuilder[length];
        for (Table.Choice choice : choices) {
            int cell = choice.field() + layout.offset;
            if (choice.kind() == Kind.TEXT) {
                texts[cell] = new TextBuilder(rows.length);
            } else {
                numbers[cell] = new double[rows.length];
                gaps[cell] = new BitSet(0);
            }
        }
        readNumbers(rows, numbers, gaps);
        if (choices.stream().anyMatch(choice -> choice.kind() == Kind.TEXT)) {
            readTexts(rows, texts);
        }
        return new Block(
                rows.length,
                choices.stream()
                        .<Column>map(choice -> {
                            int cell = choice.field() + layout.offset;
                            TextBuilder text = texts[cell];
                            return choice.kind() == Kind.TEXT && text != null
                                    ? text.build()
                                    : new Column.Doubles(
                                            numbers[cell], new Gaps(gaps[cell], (name, row) -> fault(rows[row], cell)));
                        })
                        .toList(),
                row -> layout.file + ":" + records.line(rows[row]));
    }

    private void readNumbers(int[] rows, double[] @Nullable [] numbers, BitSet[] gaps) {
        PlainRows plain = new PlainRows(
                records.bytes,
                layout.header.separator(),
                layout.mark,
                Arrays.copyOf(numbers, layout.width + layout.offset));
        for (int row = 0; row < rows.length; row++) {
            if (!plain.read(records.from(rows[row]), records.to(rows[row]), row)) {
                readOdd(rows[row], row, numbers, gaps);
            }
        }
    }

    private void readOdd(int record, int row, double[] @Nullable [] numbers, BitSet[] gaps) {
        boolean whole = split(record, cells);
        for (int cell = 0; cell < numbers.length; cell++) {
            double[] column = numbers[cell];
            if (column != null) {
                column[row] = whole && cell < cells.count ? layout.mark.parse(cells, cell) : Double.NaN;
                gaps[cell].set(row, Double.isNaN(column[row]));
            }
        }
    }

    private void readTexts(int[] rows, @Nullable TextBuilder[] texts) {
        for (int record : rows) {
            split(record, cells);
            for (int cell = 0; cell < texts.length; cell++) {
                TextBuilder column = texts[cell];
                if (column != null) {
                    copy(cell, column);
                }
            }
        }
    }

    /** A number with a decimal comma gets a point, since the output has commas between its cells. */
    private void copy(int cell, TextBuilder column) {
        if (cell < cells.count && layout.mark != DecimalMark.COMMA && cells.isPlainAscii(cell)) {
            column.add(cells.bytes, cells.from(cell), cells.to(cell));
            return;
        }
        String text = cell < cells.count ? cells.text(cell) : "";
        column.add(
                layout.mark == DecimalMark.COMMA && text.contains(",")
                        ? layout.mark.standard(DecimalMark.tidied(text)).orElse(text)
                        : text);
    }

    /** Splits a record, and tells whether it has as many cells as the header. */
    private boolean split(int record, CellSplitter into) {
        into.split(records.bytes, records.from(record), records.to(record));
        return into.count >= layout.width + layout.offset
                && into.filled() <= layout.header.names().size() + layout.offset;
    }

    private String fault(int record, int cell) {
        CellSplitter again = new CellSplitter(layout.header.separator());
        return split(record, again)
                ? DecimalMark.fault(
                        layout.header.names().get(cell - layout.offset), cell < again.count ? again.text(cell) : "")
                : "the row has " + again.count + " cells, but the header has " + layout.width;
    }
}

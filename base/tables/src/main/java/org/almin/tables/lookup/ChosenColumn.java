package org.almin.tables.lookup;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.internal.text.DecimalMark;

/**
 * One value for each row of a table's blocks: a column, or one element of its lists.
 *
 * @param position where the column is in a block
 * @param element the index in each list, or -1 for a flat column
 * @param inner in a list of lists, the index within that element; otherwise -1
 * @since 1.1
 */
public record ChosenColumn(Field field, int position, int element, int inner) {
    /** Names a flat column, or an element of plain lists. */
    public ChosenColumn(Field field, int position, int element) {
        this(field, position, element, -1);
    }

    /** Returns the values as a flat column. */
    public Column column(Block block) {
        if (element < 0) {
            return cells(block);
        }
        int[] indices = new int[block.size()];
        Arrays.setAll(indices, row -> index(block, row));
        return new Block(block.size(), List.of(cells(block)))
                .pick(indices)
                .columns()
                .get(0);
    }

    /** Copies some rows as numbers, with NaN where there is none. */
    public void copyNumbers(Block block, int from, int count, double[] into) {
        Column cells = cells(block);
        if (element < 0 && cells instanceof Column.Doubles doubles) {
            System.arraycopy(doubles.values(), from, into, 0, count);
        } else if (element < 0 && cells instanceof Column.Floats floats) {
            float[] values = floats.values();
            for (int row = 0; row < count; row++) {
                into[row] = values[from + row];
            }
        } else {
            for (int row = 0; row < count; row++) {
                into[row] = number(cells, index(block, from + row));
            }
        }
    }

    /** Returns a row's number, or NaN if there is none. */
    public double number(Block block, int row) {
        return number(cells(block), index(block, row));
    }

    /** Returns any element of a row's list as a number, or NaN if there is none. */
    public double number(Block block, int row, int index) {
        return number(cells(block), index(block, row, index));
    }

    /**
     * Returns a row's number, or any element of its list, if that is stored as an integer. Unlike a double it has all 64 bits.
     *
     * @since 1.2
     */
    public OptionalLong integer(Block block, int row, int index) {
        int cell = index(block, row, index);
        return cell >= 0
                        && cells(block) instanceof Column.Longs longs
                        && !longs.gaps().has(cell)
                ? OptionalLong.of(longs.values()[cell])
                : OptionalLong.empty();
    }

    /** Tells whether the row lacks this column's object altogether: a list is too short, or a particle not there. */
    public boolean isAbsent(Block block, int row) {
        int index = index(block, row);
        return index < 0 || cells(block).gaps().isAbsent(index);
    }

    /** Says why a row's cell is empty or no number, if it is. */
    public Optional<String> fault(Block block, int row) {
        Column cells = cells(block);
        int index = index(block, row);
        String name =
                element < 0 ? field.name() : field.name() + "[" + element + "]" + (inner < 0 ? "" : "[" + inner + "]");
        if (index < 0) {
            return Optional.of(name + " is absent");
        }
        if (cells.gaps().has(index)) {
            return Optional.of(cells.gaps().cause(name, index));
        }
        boolean text = cells instanceof Column.Texts || cells instanceof Column.Words;
        return text && Double.isNaN(number(cells, index))
                ? Optional.of(DecimalMark.fault(name, cells.text(index)))
                : Optional.empty();
    }

    private Column cells(Block block) {
        Column column = block.columns().get(position);
        while (column instanceof Column.Lists lists) {
            column = lists.elements();
        }
        return column;
    }

    /** Returns where a row's value is among the cells, or -1. */
    private int index(Block block, int row) {
        return index(block, row, element);
    }

    private int index(Block block, int row, int outer) {
        if (!(block.columns().get(position) instanceof Column.Lists lists)) {
            return row;
        }
        int cell = within(lists, row, outer);
        return cell >= 0 && lists.elements() instanceof Column.Lists elements ? within(elements, cell, inner) : cell;
    }

    private static int within(Column.Lists lists, int list, int place) {
        int[] offsets = lists.offsets();
        return place < offsets[list + 1] - offsets[list] ? offsets[list] + place : -1;
    }

    private static double number(Column cells, int index) {
        if (index < 0) {
            return Double.NaN;
        }
        if (cells instanceof Column.Doubles doubles) {
            return doubles.values()[index];
        }
        if (cells instanceof Column.Floats floats) {
            return floats.values()[index];
        }
        if (cells instanceof Column.Longs longs) {
            return longs.gaps().has(index) ? Double.NaN : (double) longs.values()[index];
        }
        byte[] text = cells.text(index).getBytes(StandardCharsets.UTF_8);
        return DecimalMark.UNKNOWN.parse(text, 0, text.length);
    }
}

package org.almin.events.internal.select;

import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Gaps;
import org.almin.tables.lookup.ChosenColumn;
import org.jspecify.annotations.Nullable;

/** A list column of one block, unwrapped once because a selection reads it several times for each event. */
final class ListCells {
    private final ChosenColumn column;
    private final Block rows;
    final int[] offsets;
    private final float @Nullable [] floats;
    private final long @Nullable [] longs;

    private final Gaps gaps;

    ListCells(ChosenColumn column, Block rows) {
        this.column = column;
        this.rows = rows;
        Column.Lists lists = (Column.Lists) rows.columns().get(column.position());
        offsets = lists.offsets();
        gaps = lists.elements().gaps();
        floats = lists.elements() instanceof Column.Floats elements ? elements.values() : null;
        longs = lists.elements() instanceof Column.Longs elements && gaps.next(0) < 0 ? elements.values() : null;
    }

    /** Returns the number of objects. A list that is nothing but a gap, as in an event that cannot be read, has none that is known. */
    int count(int row) {
        int size = size(row);
        if (size == 1 && gaps.has(offsets[row])) {
            throw new InvalidEvent(fault(row, 0));
        }
        return size;
    }

    /** Says why an element is no number. */
    String fault(int row, int place) {
        String name = column.field().name() + "[" + place + "]";
        return place >= size(row)
                ? name + " is absent, although the other fields have that object"
                : gaps.has(offsets[row] + place) ? gaps.cause(name, offsets[row] + place) : name + " is not a number";
    }

    private int size(int row) {
        return offsets[row + 1] - offsets[row];
    }

    /** Returns an element of a row's list, or NaN if there is none. */
    double number(int row, int place) {
        int cell = offsets[row] + place;
        if (cell < offsets[row + 1]) {
            if (floats != null) {
                return floats[cell];
            }
            if (longs != null) {
                return (double) longs[cell];
            }
        }
        return column.number(rows, row, place);
    }
}

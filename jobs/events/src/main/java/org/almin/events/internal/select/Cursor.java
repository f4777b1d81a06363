package org.almin.events.internal.select;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.ToDoubleBiFunction;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.Block;
import org.almin.tables.lookup.ChosenColumn;
import org.jspecify.annotations.Nullable;

/** One thread's place in a block of events, with what has been worked out for the event there. */
public final class Cursor {
    /** The table's rows, and the row of the present event. */
    final Block rows;

    int row;
    /** What the labels and missing momenta have read from columns of their own. */
    final Measurements events;

    int event;
    /** Each label's object, if {@link #assigned}. */
    final int[] objects;

    boolean assigned;
    /** Why some of {@link #events} are NaN. */
    final Faults faults;
    /** The four-momentum of one object, which is kept since its components are read one after another. */
    final double[] momentum = new double[4];

    int momentumOf;

    /** All bits of the last integer that was read and is too large for a double. */
    OptionalLong wide = OptionalLong.empty();
    /** How many such cells have been read. */
    int wideCells;
    /** Gives a result by its name and its event, once there are any. */
    ToDoubleBiFunction<String, Integer> results = (name, index) -> Double.NaN;

    final int firstRow;
    private final @Nullable ListCells[] cells;
    private final double[] @Nullable [] numbers;
    private final ObjectList.Members[] members;
    private final BoundFormula.@Nullable Scratch[] scratch;

    Cursor(Block rows, int firstRow, Measurements events, Faults faults, int labels, int lists, int formulas) {
        this.faults = faults;
        this.rows = rows;
        this.firstRow = firstRow;
        this.events = events;
        cells = new ListCells[rows.columns().size()];
        numbers = new double[cells.length][];
        objects = new int[labels];
        members = new ObjectList.Members[lists];
        Arrays.setAll(members, list -> new ObjectList.Members());
        scratch = new BoundFormula.Scratch[formulas];
    }

    /** Notes a cell that is beyond 2^53, with its bits if it is an integer. */
    void sawWide(OptionalLong bits) {
        wide = bits;
        wideCells++;
    }

    /** Turns to an event of the block. */
    public void moveTo(int index) {
        event = index;
        row = firstRow + index;
        assigned = false;
        momentumOf = ObjectIds.NONE;
    }

    /** Gives each label the object at its index. */
    public void assign(int[] assignment) {
        System.arraycopy(assignment, 0, objects, 0, objects.length);
        assigned = true;
    }

    ListCells cells(ChosenColumn column) {
        if (column.inner() >= 0) {
            return new ListCells(column, rows);
        }
        ListCells own = cells[column.position()];
        if (own == null) {
            own = new ListCells(column, rows);
            cells[column.position()] = own;
        }
        return own;
    }

    /** Returns the present event's number in a column, or NaN. A plain column is unwrapped once for the block. */
    double number(ChosenColumn column) {
        if (column.element() >= 0) {
            return column.number(rows, row);
        }
        double[] own = numbers[column.position()];
        if (own == null) {
            own = new double[events.size];
            column.copyNumbers(rows, firstRow, own.length, own);
            numbers[column.position()] = own;
        }
        return own[event];
    }

    ObjectList.Members members(int list) {
        return members[list];
    }

    BoundFormula.Scratch scratch(int formula, Selection.Formula compiled) {
        BoundFormula.Scratch own = scratch[formula];
        if (own == null) {
            own = new BoundFormula.Scratch(compiled);
            scratch[formula] = own;
        }
        return own;
    }
}

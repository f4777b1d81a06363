package org.almin.events.internal.select;

import org.almin.tables.lookup.ChosenColumn;

/** A field of objects that is a list column times a factor. */
record ColumnField(ChosenColumn column, double factor) implements Value {
    @Override
    public double at(Cursor cursor, int object) {
        int place = ObjectIds.place(object);
        double value = cursor.cells(column).number(cursor.row, place);
        if (!(Math.abs(value) < BitFunction.EXACT)) {
            if (Double.isNaN(value)) {
                throw new UnknownCell(cursor.cells(column).fault(cursor.row, place));
            }
            cursor.sawWide(column.integer(cursor.rows, cursor.row, place));
        }
        return factor * value;
    }
}

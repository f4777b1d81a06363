package org.almin.events.internal.select;

import java.util.Optional;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Measurements;

/**
 * Replaces an event's missing momentum by the values of the card's formulas.
 *
 * @param index where an event has its x
 */
record MissingFormulas(int index, BoundFormula x, BoundFormula y) {
    /** Where a formula has no value, the missing momentum is NaN, and unless an object is absent it has a fault. */
    void apply(Cursor cursor) {
        double newX = Double.NaN;
        double newY = Double.NaN;
        try {
            newX = x.at(cursor, ObjectIds.NONE);
            newY = y.at(cursor, ObjectIds.NONE);
            cursor.faults.remove(index, cursor.event);
            if (absentInput(cursor, newX, newY).isEmpty()) {
                Measurements.number("met_x", newX);
                Measurements.number("met_y", newY);
            }
        } catch (InvalidEvent e) {
            cursor.faults.put(index, cursor.event, String.valueOf(e.getMessage()));
        }
        cursor.events.columns[index][cursor.event] = newX;
        cursor.events.columns[index + 1][cursor.event] = newY;
    }

    /** Tells whether an event has the new missing momentum, or throws an {@link InvalidEvent} if that is unknown. */
    boolean isThere(Cursor cursor) {
        cursor.faults.check(index, cursor.event);
        return !Double.isNaN(
                cursor.events.columns[index][cursor.event] + cursor.events.columns[index + 1][cursor.event]);
    }

    private Optional<String> absentInput(Cursor cursor, double newX, double newY) {
        return Double.isNaN(newX)
                ? x.absentInput(cursor)
                : Double.isNaN(newY) ? y.absentInput(cursor) : Optional.empty();
    }
}

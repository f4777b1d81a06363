package org.almin.events.internal.select;

/** What a name in a formula stands for. */
@FunctionalInterface
public interface Value {
    /** Returns the number in the cursor's event, for an object if it is a field. It is NaN if the event lacks what it is of.
     * If it is unknown, this throws an {@link InvalidEvent}. */
    double at(Cursor cursor, int object);
}

package org.almin.root.internal.rntuple;

import java.util.List;
import org.almin.tables.CellType;
import org.almin.tables.Field;

/**
 * A column of the table: the way from an entry down to some numbers or strings.
 *
 * @param steps the way, from the outside in; empty if the leaf cannot be read
 * @param unreadType its type in C++ if it cannot be read, or an empty string
 */
record FieldPath(Field field, CellType type, List<Step> steps, String unreadType) {
    enum Form {
        COLLECTION,
        /** A collection of at most one element. */
        OPTIONAL,
        ARRAY,
        /** The sizes of a collection. This and all further forms end the way. */
        CARDINALITY,
        STRING,
        INTEGER,
        /** Unsigned with 64 bits, of which a long holds only the lower half of the range. */
        UNSIGNED_LONG,
        FLOAT,
        DOUBLE
    }

    /**
     * One field on the way.
     *
     * @param length the length of an array
     * @param representations the numbers of the field's columns; each cluster stores one of these sets
     */
    record Step(Form form, long length, List<List<Integer>> representations) {}
}

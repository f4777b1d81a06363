package org.almin.events.internal.read;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.almin.events.internal.select.Coordinates;
import org.almin.tables.lookup.ChosenColumn;

/**
 * Where a table has a particle, a missing momentum or a plain number.
 *
 * @param at the index of its first number in an event
 */
record VectorColumns(String label, Coordinates coordinates, List<Component> components, int at) {
    /** A column whose cells are multiplied by a factor, or without a column the factor itself. */
    record Component(Optional<ChosenColumn> column, double factor) {
        void copy(EventBlock block, double[] into) {
            int size = block.measurements.size;
            if (column.isEmpty()) {
                Arrays.fill(into, 0, size, factor);
                return;
            }
            column.get().copyNumbers(block.rows, block.from, size, into);
            for (int event = 0; factor != 1 && event < size; event++) {
                into[event] *= factor;
            }
        }
    }

    Stream<ChosenColumn> columns() {
        return components.stream().flatMap(component -> component.column.stream());
    }

    boolean isAbsent(EventBlock block, int event) {
        for (int k = 0; k < components.size(); k++) {
            Optional<ChosenColumn> column = components.get(k).column;
            if (column.isPresent() && column.get().isAbsent(block.rows, block.from + event)) {
                return true;
            }
        }
        return false;
    }

    /** Says why one of an event's cells is empty or no number, if one is. */
    Optional<String> fault(EventBlock block, int event) {
        return columns()
                .flatMap(column -> column.fault(block.rows, block.from + event).stream())
                .findFirst();
    }
}

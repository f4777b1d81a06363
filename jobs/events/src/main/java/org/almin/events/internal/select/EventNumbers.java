package org.almin.events.internal.select;

import java.util.List;
import java.util.Optional;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.tables.Kind;
import org.almin.tables.lookup.ChosenColumn;
import org.almin.tables.lookup.Lookup;

/** Finds the numbers that a whole event has under a name: columns, missing momenta, and for the outputs the results. */
final class EventNumbers {
    private final CompiledCard card;
    private final Lookup lookup;
    private final Selector.Flat flat;

    EventNumbers(CompiledCard card, Lookup lookup, Selector.Flat flat) {
        this.card = card;
        this.lookup = lookup;
        this.flat = flat;
    }

    boolean has(String name) {
        return missing(name).isPresent() || lookup.depth(flat.column(name)) == 0;
    }

    /** Tells whether a name is a result of a variable or fit. A column with that name goes first. */
    boolean isResult(String name) {
        return card.results().contains(name) && !has(name);
    }

    Value of(String name) {
        Optional<CompiledCard.Missing> missing = missing(name);
        if (missing.isPresent()) {
            int first = missing.get().index();
            int index = first + (name.endsWith("_x") ? 0 : 1);
            return (cursor, unused) -> {
                cursor.faults.check(first, cursor.event);
                return cursor.events.columns[index][cursor.event];
            };
        }
        if (card.labels().contains(name) && !lookup.has(name)) {
            throw new IllegalArgumentException(
                    "'" + name + "' is a particle, not a number; write pt(" + name + ") or the like");
        }
        if (isResult(name)) {
            throw new IllegalArgumentException("'" + name + "' is a result, which only [outputs] can read");
        }
        ChosenColumn column = lookup.choose(flat.column(name), Kind.NUMBER);
        return (cursor, unused) -> {
            double value = cursor.number(column);
            if (Double.isNaN(value) && !column.isAbsent(cursor.rows, cursor.row)) {
                throw new UnknownCell(column.fault(cursor.rows, cursor.row).orElse(name + " is not a number"));
            }
            if (Math.abs(value) >= BitFunction.EXACT) {
                cursor.sawWide(column.integer(cursor.rows, cursor.row, column.element()));
            }
            return value;
        };
    }

    /** A result that an event does not have is unknown. */
    static Value result(String name) {
        return (cursor, unused) -> {
            double value = cursor.results.applyAsDouble(name, cursor.event);
            if (Double.isNaN(value)) {
                throw new UnknownCell(name + " has no value");
            }
            return value;
        };
    }

    /** Returns the missing momentum of which this is a component, if it is read. */
    private Optional<CompiledCard.Missing> missing(String name) {
        return card.missing().stream()
                .filter(missing -> missing.isRead()
                        && List.of(missing.name() + "_x", missing.name() + "_y").contains(name))
                .findFirst();
    }
}

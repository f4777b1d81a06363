package org.almin.events.internal.select;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.tables.lookup.ChosenColumn;
import org.almin.tables.lookup.Lookup;
import org.jspecify.annotations.Nullable;

/** The list columns with one prefix, such as Jet_pt and Jet_eta, as objects with fields. */
final class ObjectColumns extends ObjectFields {
    private final Lookup lookup;
    private final Selector.Flat flat;
    private final OptionalDouble mass;
    private final double unit;
    /** A column that tells how many objects there are: the first that is read anyway. */
    private @Nullable ChosenColumn counter;

    /** The unit is GeV in one unit of the table. */
    ObjectColumns(int id, String prefix, OptionalDouble mass, Lookup lookup, Selector.Flat flat, double unit) {
        super(id, prefix);
        this.mass = mass;
        this.lookup = lookup;
        this.flat = flat;
        this.unit = unit;
    }

    @Override
    List<String> fields() {
        return lookup.listNames().stream()
                .flatMap(name -> Spellings.JOINTS.stream()
                        .map(prefix::concat)
                        .filter(start -> name.regionMatches(true, 0, start, 0, start.length()))
                        .limit(1)
                        .map(start -> name.substring(start.length())))
                .toList();
    }

    /** Tells whether there are such objects: they have fields, or the prefix is an array such as p4[n][4]. */
    boolean exists() {
        return !fields().isEmpty() || lookup.depth(prefix) == 2;
    }

    @Override
    Optional<ObjectFields> base() {
        return Optional.empty();
    }

    /** Makes sure that the objects can be counted, once all fields have been asked for. */
    void finish() {
        if (counter == null) {
            choose(fields().stream().findFirst().flatMap(this::column).orElse(prefix + "[0]"));
        }
    }

    @Override
    int count(Cursor cursor) {
        return cursor.cells(Objects.requireNonNull(counter)).count(cursor.row);
    }

    @Override
    boolean isGiven(String name) {
        return (name.equals("m") && mass.isPresent()) || column(name).isPresent();
    }

    @Override
    Value given(String name) {
        if (name.equals("m") && mass.isPresent()) {
            return (cursor, object) -> mass.getAsDouble();
        }
        String found = column(name).orElseThrow();
        OptionalDouble standIn = flat.standIn(found);
        double factor = DerivedFields.isField(name) && Coordinates.isMomentum(name) ? unit : 1;
        return standIn.isPresent() ? (cursor, object) -> factor * standIn.getAsDouble() : cells(choose(found), factor);
    }

    @Override
    Value parallel(String name) {
        ChosenColumn column = lookup.chooseList(name);
        Value cells = cells(column, 1);
        return (cursor, object) -> {
            int length = cursor.cells(column).count(cursor.row);
            if (length != count(cursor)) {
                throw new InvalidEvent(name + " has " + length + " elements, but " + prefix + " has " + count(cursor)
                        + ", so they are not the same objects");
            }
            return cells.at(cursor, object);
        };
    }

    @Override
    Optional<Coordinates> findCoordinates() {
        return Coordinates.OF_PARTICLE.stream()
                .filter(kind -> mass.isEmpty() || kind.components.contains("m"))
                .filter(kind -> kind.components.stream().allMatch(this::isGiven))
                .min(Comparator.comparingInt(kind -> kind.components.stream()
                        .mapToInt(component ->
                                column(component).map(flat::distance).orElse(0))
                        .max()
                        .orElse(0)));
    }

    /** Returns where the objects of each row begin. */
    int[] offsets(Cursor cursor) {
        return cursor.cells(Objects.requireNonNull(counter)).offsets;
    }

    private static Value cells(ChosenColumn column, double factor) {
        return new ColumnField(column, factor);
    }

    private ChosenColumn choose(String name) {
        ChosenColumn column = lookup.chooseList(name);
        counter = counter == null ? column : counter;
        return column;
    }

    private Optional<String> column(String field) {
        return Stream.concat(
                        field.matches("[xy]") ? Stream.of(field) : Spellings.plain(field).stream(),
                        field.matches("[xy]") ? Stream.of() : Spellings.members(field))
                .flatMap(spelling -> Spellings.JOINTS.stream().map(joint -> prefix + joint + spelling))
                .filter(name -> Spellings.isIn(lookup, name))
                .min(Comparator.comparingInt(flat::distance));
    }
}

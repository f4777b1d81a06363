package org.almin.events.internal.select;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.almin.api.internal.Names;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.jspecify.annotations.Nullable;

/** Where the objects of a list get their fields from: columns, or formulas of another source. */
abstract class ObjectFields {
    final int id;
    /** That of the columns, which objects with the same prefix and place share. */
    final String prefix;

    private @Nullable Coordinates coordinates;
    private Value[] components = {};

    ObjectFields(int id, String prefix) {
        this.id = id;
        this.prefix = prefix;
    }

    /** Returns the names of the fields that are not derived from the four-momentum. */
    abstract List<String> fields();

    /** Returns the source that this one is made from. */
    abstract Optional<ObjectFields> base();

    abstract int count(Cursor cursor);

    /** Tells whether it has a field other than by way of its own four-momentum. The name is the {@link DerivedFields#usualName}. */
    abstract boolean isGiven(String name);

    /** Returns such a field. */
    abstract Value given(String name);

    /** Returns the coordinates in which the four-momentum is given, if it is. */
    abstract Optional<Coordinates> findCoordinates();

    /** Returns a list column of any prefix, which must be as long as this source's own. */
    abstract Value parallel(String column);

    final boolean has(String field) {
        return isGiven(DerivedFields.usualName(field))
                || (DerivedFields.isField(field) && findCoordinates().isPresent());
    }

    /** Returns a field, which is derived from the four-momentum if it is not given. */
    final Value field(String field) {
        String name = DerivedFields.usualName(field);
        if (isGiven(name)) {
            return given(name);
        }
        if (!DerivedFields.isField(name)) {
            throw new IllegalArgumentException(prefix + " has an " + Names.unknown("field", field, fields()));
        }
        requireMomentum();
        return DerivedFields.field(name, this::momentum);
    }

    /** Returns E, px, py or pz, by its index, as the solvers get it. */
    final Value component(int axis) {
        requireMomentum();
        return DerivedFields.component(axis, this::momentum);
    }

    /** Finds the fields of the four-momentum, or says which are missing. */
    final void requireMomentum() {
        if (coordinates == null) {
            coordinates = findCoordinates()
                    .orElseThrow(() -> new IllegalArgumentException(
                            prefix + " needs the fields pt, eta, phi and mass, or e, px, py and pz, but has "
                                    + Names.list(fields())
                                    + (isGiven("m") ? "" : "; a list can give a constant mass, as in mass = 0.0")));
            components = coordinates.components.stream().map(this::given).toArray(Value[]::new);
        }
    }

    /** Writes an object's E, px, py and pz, or throws an {@link InvalidEvent}. */
    final void momentum(Cursor cursor, int object, double[] into) {
        try {
            // A component may itself be derived from a momentum, for which the same array is used.
            double first = components[0].at(cursor, object);
            double second = components[1].at(cursor, object);
            double third = components[2].at(cursor, object);
            into[3] = components[3].at(cursor, object);
            cursor.momentumOf = into == cursor.momentum ? ObjectIds.NONE : cursor.momentumOf;
            into[0] = first;
            into[1] = second;
            into[2] = third;
            Objects.requireNonNull(coordinates).convert(prefix, into);
        } catch (InvalidEvent e) {
            throw new InvalidEvent(e.getMessage() + " (" + prefix + "[" + ObjectIds.place(object) + "])");
        }
    }
}

package org.almin.events.internal.select;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.tables.lookup.ChosenColumn;
import org.almin.tables.lookup.Lookup;
import org.jspecify.annotations.Nullable;

/** The list columns with one prefix, such as Jet_pt and Jet_eta, as objects with fields. */
final class ObjectColumns {
    /** The other names that files and cards have for a kinematic field. Those with a point are EDM4hep's. */
    private static final Map<String, List<String>> SPELLINGS = Map.of(
            "m",
            List.of("m", "mass"),
            "e",
            List.of("e", "energy"),
            "px",
            List.of("px", "momentum.x"),
            "py",
            List.of("py", "momentum.y"),
            "pz",
            List.of("pz", "momentum.z"));

    final int id;
    final String prefix;
    private final Lookup lookup;
    private final OptionalDouble mass;
    private final double unit;
    /** A column that tells how many objects there are: the first that is read anyway. */
    private @Nullable ChosenColumn counter;

    private @Nullable Coordinates coordinates;
    private Value[] components = {};

    /** The unit is GeV in one unit of the table. */
    ObjectColumns(int id, String prefix, OptionalDouble mass, Lookup lookup, double unit) {
        this.id = id;
        this.prefix = prefix;
        this.mass = mass;
        this.lookup = lookup;
        this.unit = unit;
    }

    /** Returns the names of the fields that have a column. */
    List<String> fields() {
        return lookup.listNames().stream()
                .filter(name -> Stream.of("_", ".")
                        .anyMatch(joint -> name.regionMatches(true, 0, prefix + joint, 0, prefix.length() + 1)))
                .map(name -> name.substring(prefix.length() + 1))
                .toList();
    }

    boolean has(String field) {
        return isGiven(field)
                || (DerivedFields.isField(field) && findCoordinates().isPresent());
    }

    /** Returns a field, which is derived from the four-momentum if it has no column. */
    Value field(String field) {
        String name = DerivedFields.usualName(field);
        if (name.equals("m") && mass.isPresent()) {
            return (cursor, object) -> mass.getAsDouble();
        }
        Optional<String> found = column(name);
        if (found.isEmpty()) {
            if (!DerivedFields.isField(name)) {
                throw new IllegalArgumentException(prefix + " has an " + Names.unknown("field", field, fields()));
            }
            requireMomentum();
            return DerivedFields.field(name, this::momentum);
        }
        ChosenColumn column = choose(found.get());
        double factor = DerivedFields.isField(name) && Coordinates.isMomentum(name) ? unit : 1;
        return (cursor, object) -> {
            int place = ObjectIds.place(object);
            double value = cursor.cells(column).number(cursor.row, place);
            if (Double.isNaN(value)) {
                throw new UnknownCell(cursor.cells(column).fault(cursor.row, place));
            }
            return factor * value;
        };
    }

    /** Returns E, px, py or pz, by its index, as the solvers get it. */
    Value component(int axis) {
        requireMomentum();
        return DerivedFields.component(axis, this::momentum);
    }

    /** Finds the columns of the four-momentum, or says which are missing. */
    void requireMomentum() {
        if (coordinates == null) {
            coordinates = findCoordinates()
                    .orElseThrow(() -> new IllegalArgumentException(
                            prefix + " needs the fields pt, eta, phi and mass, or e, px, py and pz, but has "
                                    + Names.list(fields())
                                    + (isGiven("m") ? "" : "; a list can give a constant mass, as in mass = 0.0")));
            components = coordinates.components.stream().map(this::field).toArray(Value[]::new);
        }
    }

    /** Makes sure that the objects can be counted, once all fields have been asked for. */
    void finish() {
        if (counter == null) {
            column(fields().get(0)).ifPresent(this::choose);
        }
    }

    int count(Cursor cursor) {
        return cursor.cells(Objects.requireNonNull(counter)).count(cursor.row);
    }

    /** Writes an object's E, px, py and pz, or throws an {@link InvalidEvent}. */
    void momentum(Cursor cursor, int object, double[] into) {
        try {
            for (int k = 0; k < components.length; k++) {
                into[k] = components[k].at(cursor, object);
            }
            Objects.requireNonNull(coordinates).convert(prefix, into);
        } catch (InvalidEvent e) {
            throw new InvalidEvent(e.getMessage() + " (" + prefix + "[" + ObjectIds.place(object) + "])");
        }
    }

    private ChosenColumn choose(String name) {
        ChosenColumn column = lookup.chooseList(name);
        counter = counter == null ? column : counter;
        return column;
    }

    private Optional<Coordinates> findCoordinates() {
        return Coordinates.OF_PARTICLE.stream()
                .filter(kind -> mass.isEmpty() || kind.components.contains("m"))
                .filter(kind -> kind.components.stream().allMatch(this::isGiven))
                .findFirst();
    }

    private boolean isGiven(String field) {
        String name = DerivedFields.usualName(field);
        return (name.equals("m") && mass.isPresent()) || column(name).isPresent();
    }

    private Optional<String> column(String field) {
        return SPELLINGS.getOrDefault(field, List.of(field)).stream()
                .flatMap(spelling -> Stream.of(prefix + "_" + spelling, prefix + "." + spelling))
                .filter(lookup::has)
                .findFirst();
    }
}

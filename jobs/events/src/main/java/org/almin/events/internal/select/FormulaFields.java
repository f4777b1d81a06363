package org.almin.events.internal.select;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.almin.api.internal.Names;

/** The objects of another source, with some fields added or replaced. */
final class FormulaFields extends ObjectFields {
    /** A replaced component leaves the mass as it was, if it can. */
    private static final List<Coordinates> PREFERRED =
            List.of(Coordinates.PT_ETA_PHI_M, Coordinates.PX_PY_PZ_M, Coordinates.E_PX_PY_PZ, Coordinates.PT_ETA_PHI_E);

    private final ObjectFields base;
    /** By their names in lower case. They read the fields of the base. */
    private final Map<String, Value> formulas = new LinkedHashMap<>();

    private final List<String> kinematic;
    private final Optional<Coordinates> coordinates;

    FormulaFields(int id, ObjectFields base, Map<String, Value> fields) {
        super(id, base.prefix);
        this.base = base;
        fields.forEach((field, formula) -> {
            if (formulas.put(key(DerivedFields.usualName(field)), formula) != null) {
                throw new IllegalArgumentException("fields gives '" + field + "' twice, in two spellings");
            }
        });
        kinematic = formulas.keySet().stream().filter(DerivedFields::isField).toList();
        List<Coordinates> suiting = PREFERRED.stream()
                .filter(kind -> kind.components.containsAll(kinematic))
                .toList();
        if (suiting.isEmpty()) {
            throw new IllegalArgumentException("fields replaces " + Names.list(kinematic)
                    + ", but can replace only some of pt, eta, phi and mass or e, or of px, py, pz and mass or e");
        }
        // Among those, the coordinates that the base has most of spare a conversion, and work for an object along the
        // beam.
        coordinates = suiting.stream()
                .filter(kind -> kind.components.stream().allMatch(name -> kinematic.contains(name) || base.has(name)))
                .min(Comparator.comparing((Coordinates kind) -> !kind.components.contains("m"))
                        .thenComparingLong(kind -> kind.components.stream()
                                .filter(name -> !kinematic.contains(name) && !base.isGiven(name))
                                .count()));
    }

    @Override
    List<String> fields() {
        return Stream.concat(formulas.keySet().stream(), base.fields().stream())
                .distinct()
                .toList();
    }

    @Override
    Optional<ObjectFields> base() {
        return Optional.of(base);
    }

    @Override
    int count(Cursor cursor) {
        return base.count(cursor);
    }

    /** A component that the base has is out of date once another one has been replaced, unless it is among the new coordinates. */
    @Override
    boolean isGiven(String name) {
        boolean stays = !DerivedFields.isField(name)
                || kinematic.isEmpty()
                || coordinates.map(kind -> kind.components.contains(name)).orElse(true);
        return formulas.containsKey(key(name)) || (stays && base.has(name));
    }

    @Override
    Value given(String name) {
        Value formula = formulas.get(key(name));
        return ofBase(formula != null ? formula : base.field(name));
    }

    @Override
    Value parallel(String column) {
        return ofBase(base.parallel(column));
    }

    @Override
    Optional<Coordinates> findCoordinates() {
        return kinematic.isEmpty() ? base.findCoordinates() : coordinates;
    }

    private Value ofBase(Value value) {
        return (cursor, object) -> value.at(cursor, ObjectIds.of(base.id, ObjectIds.place(object)));
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}

package org.almin.events.internal.select;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.almin.kinematics.FourVector;
import org.almin.kinematics.internal.pipeline.InvalidEvent;

/** The fields that follow from an object's four-momentum. */
final class DerivedFields {
    /** Writes an object's E, px, py and pz, or throws an {@link InvalidEvent}. */
    @FunctionalInterface
    interface Momentum {
        void write(Cursor cursor, int object, double[] into);
    }

    private static final Map<String, ToDoubleFunction<double[]>> FIELDS = Map.ofEntries(
            Map.entry("e", p -> p[0]),
            Map.entry("px", p -> p[1]),
            Map.entry("py", p -> p[2]),
            Map.entry("pz", p -> p[3]),
            Map.entry("pt", DerivedFields::pt),
            Map.entry("p", DerivedFields::length),
            Map.entry("m", p -> new FourVector(p[0], p[1], p[2], p[3]).mass()),
            Map.entry("eta", p -> Math.copySign(Math.log((length(p) + Math.abs(p[3])) / pt(p)), p[3])),
            Map.entry("phi", p -> Math.atan2(p[2], p[1])));

    private DerivedFields() {}

    /** Returns "m" for "Mass" and the like, and any other name as it is. */
    static String usualName(String field) {
        String name = field.toLowerCase(Locale.ROOT);
        return name.equals("mass") ? "m" : name.equals("energy") ? "e" : FIELDS.containsKey(name) ? name : field;
    }

    static boolean isField(String field) {
        return FIELDS.containsKey(usualName(field));
    }

    static Value field(String field, Momentum momentum) {
        return of(Objects.requireNonNull(FIELDS.get(usualName(field))), momentum);
    }

    /** Returns E, px, py or pz, by its index. */
    static Value component(int axis, Momentum momentum) {
        return of(p -> p[axis], momentum);
    }

    private static Value of(ToDoubleFunction<double[]> function, Momentum momentum) {
        return (cursor, object) -> {
            if (cursor.momentumOf != object) {
                cursor.momentumOf = ObjectIds.NONE;
                momentum.write(cursor, object, cursor.momentum);
                cursor.momentumOf = object;
            }
            return function.applyAsDouble(cursor.momentum);
        };
    }

    private static double pt(double[] p) {
        return Math.sqrt(p[1] * p[1] + p[2] * p[2]);
    }

    private static double length(double[] p) {
        return Math.sqrt(p[1] * p[1] + p[2] * p[2] + p[3] * p[3]);
    }
}

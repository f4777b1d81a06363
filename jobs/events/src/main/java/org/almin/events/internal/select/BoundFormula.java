package org.almin.events.internal.select;

import java.util.function.Function;
import java.util.function.Supplier;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Selection;
import org.jspecify.annotations.Nullable;

/** A card's formula whose names have been found in a table. */
public final class BoundFormula implements Value {
    private static final double[] NONE = {};

    /** What one thread needs to evaluate it. */
    static final class Scratch {
        private final Kernel kernel;
        private final double[] inputs;
        private final double[] result = new double[1];

        Scratch(Selection.Formula compiled) {
            kernel = compiled.kernel().copy();
            inputs = new double[compiled.inputs().size()];
        }
    }

    private final int id;
    private final Selection.Formula compiled;
    private final Value[] inputs;
    private final Selection.@Nullable Window window;

    BoundFormula(int id, Selection.Formula compiled, Function<Reference, Value> names) {
        this.id = id;
        this.compiled = compiled;
        window = compiled.window().orElse(null);
        inputs = compiled.inputs().stream().map(names).toArray(Value[]::new);
    }

    @Override
    public double at(Cursor cursor, int object) {
        if (window != null || compiled.isName()) {
            double value = inputs[0].at(cursor, object);
            return window == null ? value : window.holds(value) ? 1 : 0;
        }

        Scratch scratch = cursor.scratch(id, compiled);
        for (int k = 0; k < inputs.length; k++) {
            scratch.inputs[k] = inputs[k].at(cursor, object);
        }
        scratch.kernel.run(NONE, scratch.inputs, NONE, scratch.result);
        return scratch.result[0];
    }

    /** Tells whether it is true. If it is not, and it has read a bad cell, then the event is invalid. */
    public boolean holds(Cursor cursor, int object) {
        Supplier<String> before = cursor.fault;
        cursor.fault = null;
        boolean holds = Math.abs(at(cursor, object)) > 0;
        Supplier<String> fault = cursor.fault;
        cursor.fault = before;
        if (!holds && fault != null) {
            throw new InvalidEvent(fault.get());
        }
        return holds;
    }

    /** Returns the value, which must be a number for the event to be valid. */
    double number(Cursor cursor, int object) {
        double value = at(cursor, object);
        if (Double.isNaN(value)) {
            throw new InvalidEvent("'" + compiled.text() + "' is not a number");
        }
        return value;
    }
}

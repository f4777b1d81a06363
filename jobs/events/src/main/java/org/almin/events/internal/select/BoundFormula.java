package org.almin.events.internal.select;

import java.util.Optional;
import java.util.function.Function;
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
        private final double[] unknown;
        private final double[] result = new double[1];
        private @Nullable Kernel doubt;

        Scratch(Selection.Formula compiled) {
            kernel = compiled.kernel().copy();
            inputs = new double[compiled.inputs().size()];
            unknown = new double[inputs.length];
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
        if (compiled.isName()) {
            return inputs[0].at(cursor, object);
        }
        if (window != null) {
            try {
                return window.holds(inputs[0].at(cursor, object)) ? 1 : 0;
            } catch (UnknownCell e) {
                throw decisive(e);
            }
        }

        Scratch scratch = cursor.scratch(id, compiled);
        InvalidEvent fault = null;
        for (int k = 0; k < inputs.length; k++) {
            try {
                scratch.inputs[k] = inputs[k].at(cursor, object);
                scratch.unknown[k] = 0;
            } catch (InvalidEvent e) {
                fault = fault == null ? e : fault;
                scratch.inputs[k] = Double.NaN;
                scratch.unknown[k] = 1;
            }
        }
        scratch.kernel.run(NONE, scratch.inputs, NONE, scratch.result);
        double value = scratch.result[0];
        if (fault != null && isInDoubt(scratch)) {
            throw Double.isNaN(value) ? fault : decisive(fault);
        }
        return value;
    }

    /** Returns it as a range of a column's cells, if it is one. */
    Optional<ColumnCuts.Cut> asColumnCut() {
        return window != null
                        && inputs[0] instanceof ColumnField field
                        && field.column().inner() < 0
                ? Optional.of(new ColumnCuts.Cut(field, window))
                : Optional.empty();
    }

    /** Tells whether it is true, or throws an {@link InvalidEvent} if that is unknown. */
    boolean holds(Cursor cursor, int object) {
        try {
            int before = cursor.wideCells;
            boolean holds = Math.abs(at(cursor, object)) > 0;
            if (cursor.wideCells != before) {
                requireSameForNeighbours(cursor, object, holds);
            }
            return holds;
        } catch (UnknownCell e) {
            throw decisive(e);
        }
    }

    /** An id beyond 2^53 has been rounded, so the condition is known only if the next doubles give the same. */
    private void requireSameForNeighbours(Cursor cursor, int object, boolean holds) {
        Scratch scratch = cursor.scratch(id, compiled);
        for (int k = 0; k < inputs.length && !compiled.isName(); k++) {
            double value = window != null ? inputs[k].at(cursor, object) : scratch.inputs[k];
            for (double neighbour : Math.abs(value) >= BitFunction.EXACT && Math.abs(value) <= BitFunction.WIDEST
                    ? new double[] {Math.nextDown(value), Math.nextUp(value)}
                    : NONE) {
                scratch.inputs[k] = neighbour;
                scratch.kernel.run(NONE, scratch.inputs, NONE, scratch.result);
                if (Math.abs(scratch.result[0]) > 0 != holds) {
                    throw new InvalidEvent("'" + compiled.text() + "' depends on the last digits of "
                            + compiled.inputs().get(k).text() + ", which is beyond 2^53 and so has been rounded");
                }
            }
            scratch.inputs[k] = value;
        }
    }

    /** Tells whether all conditions hold. One that is false settles that, even if another is unknown. */
    static boolean allHold(BoundFormula[] conditions, Cursor cursor, int object) {
        InvalidEvent fault = null;
        for (BoundFormula condition : conditions) {
            try {
                if (!condition.holds(cursor, object)) {
                    return false;
                }
            } catch (InvalidEvent e) {
                fault = fault == null ? e : fault;
            }
        }
        if (fault != null) {
            throw fault;
        }
        return true;
    }

    /** Returns the first thing that it reads and that the event does not have. */
    Optional<String> absentInput(Cursor cursor) {
        for (int k = 0; k < inputs.length; k++) {
            try {
                if (Double.isNaN(inputs[k].at(cursor, ObjectIds.NONE))) {
                    return Optional.of(compiled.inputs().get(k).text());
                }
            } catch (InvalidEvent e) {
                // It is there, although its value is unknown.
            }
        }
        return Optional.empty();
    }

    /** Returns the value, which must be a number for the event to be valid. */
    double number(Cursor cursor, int object) {
        try {
            double value = at(cursor, object);
            if (Double.isNaN(value)) {
                throw new InvalidEvent("'" + compiled.text() + "' is not a number");
            }
            return value;
        } catch (UnknownCell e) {
            throw decisive(e);
        }
    }

    private boolean isInDoubt(Scratch scratch) {
        Kernel doubt = scratch.doubt == null ? compiled.doubt().get().copy() : scratch.doubt;
        scratch.doubt = doubt;
        doubt.run(scratch.unknown, scratch.inputs, NONE, scratch.result);
        return scratch.result[0] > 0;
    }

    private static InvalidEvent decisive(InvalidEvent fault) {
        return new InvalidEvent(String.valueOf(fault.getMessage()));
    }
}

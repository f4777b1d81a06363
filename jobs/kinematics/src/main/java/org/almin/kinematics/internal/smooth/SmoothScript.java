package org.almin.kinematics.internal.smooth;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.function.Function;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.lanes.LaneDraft;
import org.almin.codegen.internal.lanes.LaneMethod;
import org.almin.codegen.internal.lanes.Lanes;
import org.almin.codegen.internal.script.Script;

/** The searches of one event from several starts, as steps of a script. Its fields are those of {@link Minima}. */
public final class SmoothScript {
    /** The lowest minimum, whose value is infinite while there is none. */
    public final Lanes.Field point;

    public final Lanes.Field value;

    /** How many starts ended in a minimum. */
    public final Lanes.Field count;

    private final Lanes.Field beyondMargins;
    private final Script script;
    private final SmoothCode code;
    private final LaneMethod method;
    private final SmoothCode.Bound bound;

    /** A minimum's point has this many variables, in their places. */
    public SmoothScript(Script script, SmoothCode code, LaneMethod method, int dimension) {
        this.script = script;
        this.code = code;
        this.method = method;
        bound = code.on(method.inputs().get(0).lanes());
        point = script.reserve(dimension);
        value = script.reserve(1);
        count = script.reserve(1);
        beyondMargins = script.reserve(1);
    }

    /** Turns to an event. */
    public void begin(Lanes.Field prepared) {
        script.add(draft -> {
            Node[] numbers = draft.read(prepared);
            draft.write(bound.data(), Vectors.of(code.slots.length, k -> numbers[code.slots[k]]));
            draft.write(point, Vectors.of(point.length(), j -> draft.constant(0)));
            draft.write(value, draft.constant(Double.POSITIVE_INFINITY));
            draft.write(beyondMargins, draft.constant(Double.POSITIVE_INFINITY));
            draft.write(count, draft.constant(0));
        });
    }

    /** Searches from a start, in the lanes where that is wanted. */
    public void search(Lanes.Field wanted, Function<LaneDraft, Node[]> start) {
        script.add(method.start());
        script.add(draft -> {
            Node[] x = start.apply(draft);
            draft.write(
                    method.inputs().get(0),
                    Vectors.of(
                            code.places.length + code.shape.equalities(),
                            k -> k < code.places.length ? x[code.places[k]] : draft.constant(0)));
            draft.write(method.going(), draft.number(wanted));
        });
        script.repeatWhile(method.going(), () -> {
            script.add(List.of(bound.evaluation()));
            script.add(method.iteration());
        });
        script.add(bound.judgement());
        script.add(this::keep);
    }

    /** Returns 1 if there is a minimum that no inequality puts in doubt. */
    public Node isSettled(LaneDraft draft) {
        return Gates.less(draft.number(value), draft.number(beyondMargins));
    }

    private void keep(LaneDraft draft) {
        Node[] values = draft.read(bound.values());
        Node[] judged = draft.read(bound.judged());
        Node claimed = draft.number(method.converged());
        Node minimum = claimed.apply(Op.GATE, values[SmoothCode.MINIMUM]);
        Node found = values[SmoothCode.VALUE];
        Node lower = Gates.less(found.plus(found.apply(Op.ABS).plus(1).times(Minima.SAME_VALUE)), draft.number(value))
                .times(minimum);
        Node[] before = draft.read(point);
        draft.write(
                point,
                Vectors.of(before.length, j -> Gates.choose(lower, judged[Ints.indexOf(code.places, j)], before[j])));
        draft.write(value, Gates.choose(lower, found, draft.number(value)));
        draft.write(count, draft.number(count).plus(minimum));
        draft.write(
                beyondMargins,
                Gates.orElse(claimed.apply(Op.GATE, values[SmoothCode.BEYOND_MARGINS]), found, Double.POSITIVE_INFINITY)
                        .apply(Op.MIN, draft.number(beyondMargins)));
    }
}

package org.almin.backend.reducedgradient.internal;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.almin.api.BatchSearch;
import org.almin.api.SmoothBatch;
import org.almin.api.SmoothShape;
import org.almin.api.Stop;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.KktSystem;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.lanes.LaneDraft;
import org.almin.codegen.internal.lanes.LaneMethod;
import org.almin.codegen.internal.lanes.LaneRoutine;
import org.almin.codegen.internal.lanes.Lanes;

/**
 * Kurbatov's iteration without branches, for problems that have only equalities. It needs no line search and no working set: it
 * takes Newton's step with the Lagrangian's exact Hessian, shortened to each variable's reach.
 *
 * <p>Far from a solution each variable's pivot is replaced by its size, so that the step goes downhill along the constraints. That
 * slows the last steps, so after a short one the pivots stay as they are, provided that their signs are those of a minimum.
 */
final class LaneNewton implements BatchSearch, LaneMethod.Stated {
    /** Keeps a step finite in a direction without curvature. */
    private static final double LEAST_PIVOT = 1e-6;
    /** After a step whose squared length is below this, Newton's own step is tried. */
    private static final double NEAR = 1;

    private static final int IDLE = -1;

    /** Drafting a step takes as long as a thousand fits, so all workspaces of a shape share it. */
    private static final Map<SmoothShape, LaneRoutine> DRAFTED = Collections.synchronizedMap(new WeakHashMap<>());

    private final SmoothShape shape;

    private final Lanes state = new Lanes();
    /** The squared length of the last step before it was shortened; infinite if none was taken. */
    private final Lanes.Field length = state.reserve(1);

    private final Lanes.Field iterations = state.reserve(1);

    /** 1 while the problem needs a further step. After that, steps leave its point as it is. */
    private final Lanes.Field going = state.reserve(1);

    private final Lanes.Field converged = state.reserve(1);

    /** The options, which are numbers in the lanes so that all searches of a shape can share their step. */
    private final Lanes.Field limits = state.reserve(2);

    private final LaneRoutine start;

    private final int[] problems = new int[Lanes.COUNT];

    private final IdentityHashMap<SmoothBatch, LaneRoutine> routines = new IdentityHashMap<>();

    /** The tolerance is on the decrease that the next step would bring, which is about the fourth power of this step's length. */
    LaneNewton(SmoothShape shape, double tolerance, int mostIterations) {
        this.shape = shape;
        start = LaneRoutine.of(draft -> {
            draft.write(length, draft.constant(Double.POSITIVE_INFINITY));
            draft.write(iterations, draft.constant(0));
            draft.write(going, draft.constant(1));
            draft.write(converged, draft.constant(0));
            draft.write(limits, draft.constant(Math.sqrt(tolerance)), draft.constant(mostIterations));
        });
    }

    @Override
    public LaneMethod statement() {
        Lanes.Field numbers = new Lanes().reserve(shape.entries());
        return new LaneMethod(
                List.of(numbers), List.of(start), List.of(routine(numbers)), going, converged, List.of(numbers));
    }

    @Override
    public void run(SmoothBatch batch, int count) {
        LaneRoutine step = routines.computeIfAbsent(batch, unused -> routine(Lanes.over(batch.numbers())));
        int lanes = Math.min(count, Lanes.COUNT);
        for (int lane = 0; lane < lanes; lane++) {
            begin(batch, lane, lane);
        }
        int next = lanes;
        while (lanes > 0) {
            batch.evaluate(lanes);
            step.run(lanes);
            for (int lane = 0; lane < lanes; lane++) {
                if (problems[lane] != IDLE && ends(batch, lane) && next < count) {
                    begin(batch, next++, lane);
                }
            }
            while (lanes > 0 && problems[lanes - 1] == IDLE) {
                lanes--;
            }
        }
    }

    private LaneRoutine routine(Lanes.Field numbers) {
        return DRAFTED.computeIfAbsent(shape, unused -> LaneRoutine.of(draft -> step(draft, numbers)))
                .on(List.of(numbers.lanes(), state));
    }

    private void begin(SmoothBatch batch, int problem, int lane) {
        problems[lane] = problem;
        start.runLane(lane);
        batch.load(problem, lane);
    }

    private boolean ends(SmoothBatch batch, int lane) {
        if (going.get(0, lane) > 0) {
            return false;
        }
        batch.finish(
                problems[lane],
                lane,
                converged.get(0, lane) > 0
                        ? Stop.CONVERGED
                        : Double.isNaN(length.get(0, lane)) ? Stop.NOT_FINITE : Stop.BUDGET,
                (int) iterations.get(0, lane));
        problems[lane] = IDLE;
        return true;
    }

    private void step(LaneDraft draft, Lanes.Field numbers) {
        Node[] entries = draft.read(numbers);
        Node one = draft.constant(1);
        Node near = draft.constant(NEAR).minus(draft.number(length)).apply(Op.GATE, one);
        KktSystem system = new KktSystem(
                shape,
                entries,
                pivot -> Gates.choose(near, pivot, pivot.apply(Op.ABS).apply(Op.MAX, draft.constant(LEAST_PIVOT))));
        Node refused = system.wrongSigns.apply(Op.GATE, near);
        Node excess = one;
        for (int j = 0; j < shape.dimension(); j++) {
            if (shape.reach(j) != SmoothShape.NONE) {
                excess = excess.apply(
                        Op.MAX, system.step[j].over(entries[shape.reach(j)]).apply(Op.ABS));
            }
        }
        Node share = one.minus(refused).over(excess);
        int n = shape.dimension();
        // The point and the multipliers are the first entries. The multipliers of a step that is far too long are
        // further off still.
        draft.write(
                numbers,
                Vectors.of(
                        n + shape.equalities(),
                        k -> entries[k].plus(draft.number(going)
                                .apply(
                                        Op.GATE,
                                        k < n
                                                ? share.times(system.step[k])
                                                : share.squared().times(system.multiplierStep[k - n])))));
        judge(
                draft,
                Gates.choose(refused, draft.constant(Double.POSITIVE_INFINITY), system.squaredLength()),
                near.apply(Op.MAX, Gates.allPositive(one, List.of(system.pivots))));
    }

    /** A problem has converged after a short step that had the pivots as they were found. */
    private void judge(LaneDraft draft, Node squaredLength, Node exact) {
        Node[] limit = draft.read(limits);
        Node moves = draft.number(going);
        Node taken = draft.number(iterations).plus(1);
        Node ends = Gates.less(squaredLength, limit[0]).times(exact).times(moves);
        draft.write(length, squaredLength);
        draft.write(iterations, taken);
        draft.write(converged, draft.number(converged).plus(ends));
        draft.write(
                going,
                Gates.allPositive(moves, List.of(moves.minus(ends), limit[1].minus(taken), squaredLength.plus(1))));
    }
}

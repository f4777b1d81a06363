package org.almin.backend.conic.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.almin.api.Stop;
import org.almin.codegen.internal.lanes.LaneMethod;
import org.almin.codegen.internal.lanes.LaneRoutine;
import org.almin.codegen.internal.lanes.Lanes;

/** One set of lanes on which an {@link InteriorPoint} runs. */
final class LaneSet {
    final Lanes.Field[] inputs;
    final Lanes.Field[] outputs;
    private final Lanes.Field[] carried;
    private final LaneRoutine[] start;
    private final LaneRoutine[] iteration;
    private final Lanes.Field going;
    private final Lanes.Field outcome;
    private final Map<Lanes, Lanes> own = new HashMap<>();

    /** Makes numbers of its own, which are laid out as the method's. */
    LaneSet(LaneMethod method, List<Lanes.Field> carried) {
        inputs = method.inputs().stream().map(this::own).toArray(Lanes.Field[]::new);
        outputs = method.outputs().stream().map(this::own).toArray(Lanes.Field[]::new);
        this.carried = carried.stream().map(this::own).toArray(Lanes.Field[]::new);
        start = method.start().stream().map(this::own).toArray(LaneRoutine[]::new);
        iteration = method.iteration().stream().map(this::own).toArray(LaneRoutine[]::new);
        going = own(method.going());
        outcome = own(method.converged());
    }

    void start(int lanes) {
        for (LaneRoutine routine : start) {
            routine.run(lanes);
        }
    }

    /** Iterates on the first lanes until no more than some of their programs are going. */
    void iterate(int lanes, int left) {
        for (int mask = going(lanes); Integer.bitCount(mask) > left; mask = going(lanes)) {
            // A finished lane stays as it is only if it takes the whole iteration or none of it.
            boolean takesAll = isAnyVectorised();
            for (LaneRoutine routine : iteration) {
                if (takesAll) {
                    routine.run(lanes);
                } else {
                    routine.runOn(mask);
                }
            }
        }
    }

    private boolean isAnyVectorised() {
        for (LaneRoutine routine : iteration) {
            if (routine.isVectorised()) {
                return true;
            }
        }
        return false;
    }

    /** Returns a bit for each of the first lanes whose program is going. */
    private int going(int lanes) {
        double[] flags = going.lanes().array();
        int first = going.offset(0);
        int mask = 0;
        for (int lane = 0; lane < lanes; lane++) {
            mask |= (int) flags[first + lane] << lane;
        }
        return mask;
    }

    boolean isGoing(int lane) {
        return going.get(0, lane) > 0;
    }

    Stop stop(int lane) {
        return InteriorPoint.stop(outcome.get(0, lane));
    }

    /** Moves a program that is under way into a lane of another set. */
    void move(int lane, LaneSet other, int otherLane) {
        for (int k = 0; k < carried.length; k++) {
            carried[k].copyLane(lane, other.carried[k], otherLane);
        }
    }

    private LaneRoutine own(LaneRoutine routine) {
        return routine.on(routine.lanes.stream().map(this::own).toList());
    }

    private Lanes.Field own(Lanes.Field field) {
        return own(field.lanes()).all().part(field.first(), field.length());
    }

    private Lanes own(Lanes lanes) {
        return own.computeIfAbsent(
                lanes, unused -> new Lanes().reserve(lanes.all().length()).lanes());
    }
}

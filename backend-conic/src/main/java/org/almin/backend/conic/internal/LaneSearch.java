package org.almin.backend.conic.internal;

import org.almin.api.ConicBatch;
import org.almin.api.ConicSearch;
import org.almin.api.Stop;
import org.almin.codegen.internal.lanes.Lanes;
import org.jspecify.annotations.Nullable;

/** Keeps the lanes of an {@link InteriorPoint} busy: a lane whose program has ended gets the next one at once. */
final class LaneSearch implements ConicSearch {
    /** The numbers are of order one, so a lower bound this high means that the dual has no maximum. */
    private static final double UNBOUNDED = 1e7;

    private static final int IDLE = -1;

    private final InteriorPoint method;
    private final int mostIterations;
    private final int[] programs = new int[Lanes.COUNT];
    private final int[] iterations = new int[Lanes.COUNT];
    private @Nullable ConicBatch connected;
    private Transfer[] inputs = {};
    private Transfer[] outputs = {};

    LaneSearch(InteriorPoint method, int mostIterations) {
        this.method = method;
        this.mostIterations = mostIterations;
    }

    @Override
    public void run(ConicBatch batch, int count) {
        if (!batch.equals(connected)) {
            connected = batch;
            inputs = method.inputs(batch);
            outputs = method.outputs(batch);
        }
        int lanes = Math.min(count, Lanes.COUNT);
        for (int lane = 0; lane < lanes; lane++) {
            begin(lane, lane);
        }
        int next = lanes;
        while (lanes > 0) {
            method.iterate(lanes);
            next = replaceEnded(batch.stops(), lanes, next, count);
            while (lanes > 0 && programs[lanes - 1] == IDLE) {
                lanes--;
            }
        }
    }

    /** Hands out the solutions that are ready, and returns the first program that has no lane yet. */
    private int replaceEnded(Stop[] stops, int lanes, int first, int count) {
        int next = first;
        for (int lane = 0; lane < lanes; lane++) {
            boolean going = ++iterations[lane] < mostIterations
                    && method.shortfall(lane) > 0
                    && method.lowerBound(lane) < UNBOUNDED;
            if (!going && programs[lane] != IDLE) {
                end(lane, stops);
                if (next < count) {
                    begin(lane, next++);
                }
            }
        }
        return next;
    }

    private void begin(int lane, int program) {
        programs[lane] = program;
        iterations[lane] = 0;
        for (Transfer input : inputs) {
            input.toLane(program, lane);
        }
        method.start(lane);
    }

    private void end(int lane, Stop[] stops) {
        for (Transfer output : outputs) {
            output.toBatch(lane, programs[lane]);
        }
        double shortfall = method.shortfall(lane);
        stops[programs[lane]] = method.lowerBound(lane) >= UNBOUNDED
                ? Stop.INFEASIBLE
                : shortfall <= 0 ? Stop.CONVERGED : shortfall > 0 ? Stop.BUDGET : Stop.STALLED;
        programs[lane] = IDLE;
    }
}

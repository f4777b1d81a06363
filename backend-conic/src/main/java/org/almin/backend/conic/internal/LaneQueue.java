package org.almin.backend.conic.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.ConicBatch;
import org.almin.api.ConicShape;
import org.almin.api.Stop;
import org.almin.codegen.internal.lanes.LaneMethod;
import org.almin.codegen.internal.lanes.Lanes;
import org.jspecify.annotations.Nullable;

/**
 * Takes a batch through an {@link InteriorPoint}. Most programs need about as many iterations as their neighbours, so these are filled
 * in, started and read out side by side. The few that are left then move to a second set of lanes, where such stragglers go on together.
 */
final class LaneQueue {
    /** Moving a program costs as much as two of its iterations. With more than these left, one iteration of all lanes is cheaper. */
    private static final int MOST_STRAGGLERS = Lanes.COUNT / 3;

    private final LaneSet fresh;
    private final LaneSet stragglers;

    /** The program in each of the stragglers' lanes. */
    private final int[] programs = new int[Lanes.COUNT];

    private int waiting;
    private @Nullable ConicBatch connected;
    private double[][] coefficients = {};
    private double[][] solutions = {};

    LaneQueue(InteriorPoint method) {
        LaneMethod statement = method.statement();
        fresh = new LaneSet(statement, method.carried());
        stragglers = new LaneSet(statement, method.carried());
    }

    void run(ConicBatch batch, int count) {
        if (!batch.equals(connected)) {
            connect(batch);
        }
        waiting = 0;
        for (int from = 0; from < count; from += Lanes.COUNT) {
            runFresh(
                    batch.stops(),
                    from,
                    Math.min(Lanes.COUNT, count - from),
                    count > Lanes.COUNT ? MOST_STRAGGLERS : 0);
            if (waiting > Lanes.COUNT - MOST_STRAGGLERS) {
                runStragglers(batch.stops(), MOST_STRAGGLERS);
            }
        }
        runStragglers(batch.stops(), 0);
    }

    private void runFresh(Stop[] stops, int from, int lanes, int left) {
        for (int k = 0; k < coefficients.length; k++) {
            fresh.inputs[k].copyFrom(coefficients[k], from, lanes, 0);
        }
        fresh.start(lanes);
        fresh.iterate(lanes, left);
        for (int k = 0; k < solutions.length; k++) {
            fresh.outputs[k].copyTo(solutions[k], from, lanes, 0);
        }
        for (int lane = 0; lane < lanes; lane++) {
            stops[from + lane] = fresh.stop(lane);
            if (fresh.isGoing(lane)) {
                fresh.move(lane, stragglers, waiting);
                programs[waiting++] = from + lane;
            }
        }
    }

    /** Hands out the solutions that become ready, and closes up the others. */
    private void runStragglers(Stop[] stops, int left) {
        int lanes = waiting;
        stragglers.iterate(lanes, left);
        waiting = 0;
        for (int lane = 0; lane < lanes; lane++) {
            if (stragglers.isGoing(lane)) {
                stragglers.move(lane, stragglers, waiting);
                programs[waiting++] = programs[lane];
            } else {
                stops[programs[lane]] = stragglers.stop(lane);
                for (int k = 0; k < solutions.length; k++) {
                    solutions[k][programs[lane]] = stragglers.outputs[k].get(0, lane);
                }
            }
        }
    }

    private void connect(ConicBatch batch) {
        ConicShape shape = batch.shape();
        List<double[]> varying = new ArrayList<>();
        for (int row = 0; row <= shape.equations(); row++) {
            for (int column = 0; column <= shape.variables(); column++) {
                if (shape.varies(row, column)) {
                    varying.add(batch.coefficients(row, column));
                }
            }
        }
        coefficients = varying.toArray(double[][]::new);
        solutions = Stream.concat(
                        IntStream.range(0, shape.variables()).mapToObj(batch::primal),
                        IntStream.range(0, shape.equations()).mapToObj(batch::dual))
                .toArray(double[][]::new);
        connected = batch;
    }
}

package org.almin.kinematics.internal.mass.cone;

import java.util.List;
import org.almin.api.ConicBatch;
import org.almin.codegen.internal.lanes.LaneRoutine;
import org.almin.codegen.internal.lanes.Lanes;

/** Runs a {@link ConeCode} for one thread, on as many events at a time as there are lanes. */
final class ConeLanes {
    final Lanes.Field event;

    /** What {@link #finish} leaves, laid out as the code says. */
    final Lanes.Field answer;

    private final ConeCode code;
    private final Lanes.Field coefficients;
    private final Lanes.Field solution;
    private final LaneRoutine prepare;
    private final LaneRoutine finish;

    ConeLanes(ConeCode code) {
        this.code = code;
        event = new Lanes().reserve(code.eventLength);
        answer = new Lanes().reserve(code.length);
        coefficients = new Lanes().reserve(code.places.size());
        solution = new Lanes().reserve(code.shape.variables() + code.shape.equations());
        prepare = code.prepare.on(List.of(new Lanes(), event.lanes(), new Lanes(), coefficients.lanes()));
        finish = code.finish.on(List.of(new Lanes(), event.lanes(), solution.lanes(), answer.lanes()));
    }

    /** Writes the programs of the events in the lanes into a batch, from a place on. */
    void write(ConicBatch batch, int from, int count) {
        prepare.run(count);
        for (int k = 0; k < code.places.size(); k++) {
            int[] place = code.places.get(k);
            coefficients.copyTo(batch.coefficients(place[0], place[1]), from, count, k);
        }
    }

    /** Judges the solutions for the events in the lanes, which stand in a batch from a place on. */
    void finish(ConicBatch batch, int from, int count) {
        int variables = code.shape.variables();
        for (int k = 0; k < solution.length(); k++) {
            solution.copyFrom(k < variables ? batch.primal(k) : batch.dual(k - variables), from, count, k);
        }
        finish.run(count);
    }
}

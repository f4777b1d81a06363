package org.almin.kinematics.internal.mass.cone;

import org.almin.api.ConicBatch;
import org.almin.api.ConicSearch;
import org.almin.api.Status;
import org.almin.codegen.internal.lanes.Lanes;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Stage;

/** The batch stage of a mass variable: it solves events as cone programs, side by side. */
public final class ConeStage implements Stage {
    /**
     * Lanes idle at the end of a batch, which costs 2% at this size; a larger one would leave the second cache. It is no
     * power of two, so that the columns do not compete for the same lines of the cache.
     */
    private static final int BATCH = 1056;

    private final ConeLanes lanes;
    private final ConicSearch search;
    private final ConicBatch batch;
    private final double[] gathered = new double[Lanes.COUNT];
    private int[] events = {};

    public ConeStage(ConeCode code, ConicSearch search) {
        this.search = search;
        lanes = new ConeLanes(code);
        batch = new ConicBatch(code.shape, BATCH);
    }

    @Override
    public void advance(Measurements block, Answers answers, int from, int to) {
        double[][] columns = block.columns;
        int total = pack(block.usable, answers, from, to);
        for (int first = 0; first < total; first += BATCH) {
            int count = Math.min(BATCH, total - first);
            for (int at = 0; at < count; at += Lanes.COUNT) {
                lanes.write(batch, at, load(columns, first + at, count - at));
            }
            search.run(batch, count);
            for (int at = 0; at < count; at += Lanes.COUNT) {
                int loaded = load(columns, first + at, count - at);
                lanes.finish(batch, at, loaded);
                keep(first + at, at, loaded, answers);
            }
        }
    }

    /** Lists the open events, so that those that a selection has rejected take no lane, and returns their number. */
    private int pack(boolean[] usable, Answers answers, int from, int to) {
        events = events.length < to ? new int[to] : events;
        int total = 0;
        for (int event = from; event < to; event++) {
            if (usable[event] && answers.isOpen(event)) {
                events[total++] = event;
            }
        }
        return total;
    }

    /** Fills the lanes from a place in the list of events on, and returns with how many. */
    private int load(double[][] columns, int from, int left) {
        int count = Math.min(Lanes.COUNT, left);
        boolean adjacent = events[from + count - 1] - events[from] == count - 1;
        for (int k = 0; k < columns.length; k++) {
            for (int lane = 0; !adjacent && lane < count; lane++) {
                gathered[lane] = columns[k][events[from + lane]];
            }
            lanes.event.copyFrom(adjacent ? columns[k] : gathered, adjacent ? events[from] : 0, count, k);
        }
        return count;
    }

    /** Closes the events that are certified, and hands the others' solutions on. They stand in the batch from a place on. */
    private void keep(int from, int place, int count, Answers answers) {
        Lanes.Field answer = lanes.answer;
        for (int lane = 0; lane < count; lane++) {
            int event = events[from + lane];
            answers.bounds[event] = answer.get(ConeCode.REPORTED_BOUND, lane);
            // Whether there is a second minimum is left to the local search, unless the proof rules it out.
            if (answer.get(ConeCode.CERTIFIED, lane) > 0
                    && (!answers.wantsAmbiguity || answer.get(ConeCode.UNIQUE, lane) > 0)) {
                answers.statuses[event] = Status.CERTIFIED;
                answers.calls[event] = 1;
                answers.summary[0][event] = answer.get(ConeCode.VALUE, lane);
                answers.violations[event] = answer.get(ConeCode.VIOLATION, lane);
                for (int k = 0; k < answers.details.length; k++) {
                    answers.details[k][event] = answer.get(ConeCode.MOMENTA + k, lane);
                }
            } else {
                answers.batchStops[event] = batch.stops()[place + lane];
                for (int k = 0; k < answers.handover.length; k++) {
                    answers.handover[k][event] = k < answer.length() ? answer.get(k, lane) : Double.NaN;
                }
            }
        }
    }
}

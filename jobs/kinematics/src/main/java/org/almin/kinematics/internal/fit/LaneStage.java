package org.almin.kinematics.internal.fit;

import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Stage;
import org.almin.kinematics.internal.smooth.Minima;
import org.almin.kinematics.internal.smooth.SmoothLanes;

/** A stage that gives the open events of a fit to the lanes. One whose numbers are unusable stays open, for the local search to say why. */
abstract class LaneStage implements Stage {
    /** Lanes idle at the end of a batch, which costs a few percent at this size. */
    private static final int BATCH = 512;

    final FitEvaluator evaluator;
    final LaneStarts starts;

    private final SmoothLanes lanes;
    private final int startCount;
    private final double[] numbers;
    private final int[] waiting = new int[BATCH];
    private final double[] offsets = new double[BATCH];

    LaneStage(FitProblem problem, FitEvaluator evaluator, SmoothLanes lanes, int startCount) {
        this.evaluator = evaluator;
        this.lanes = lanes;
        this.startCount = startCount;
        starts = new LaneStarts(problem, evaluator);
        numbers = new double[problem.eventLength];
    }

    @Override
    public final void advance(Measurements events, Answers answers, int from, int to) {
        for (int event = from; event < to; ) {
            lanes.clear();
            int count = 0;
            for (; event < to && count < BATCH; event++) {
                if (events.usable[event] && answers.isOpen(event) && load(events, event)) {
                    lanes.add(evaluator.prepared);
                    starts.addFirst(lanes, startCount);
                    offsets[count] = offset();
                    waiting[count++] = event;
                }
            }
            lanes.solve();
            for (int k = 0; k < count; k++) {
                keep(lanes.minima(k), offsets[k], events, answers, waiting[k]);
            }
        }
    }

    /** Turns the evaluator to an event, and tells whether its numbers are usable. */
    final boolean load(Measurements events, int event) {
        events.get(event, numbers);
        try {
            evaluator.load(numbers);
            return true;
        } catch (InvalidEvent e) {
            return false;
        }
    }

    /** Returns what the program's transfer functions come to at their peaks, for the loaded event. */
    abstract double offset();

    /** Writes what has been found for an event, whose chi-square counts from this offset. */
    abstract void keep(Minima found, double offset, Measurements events, Answers answers, int event);
}

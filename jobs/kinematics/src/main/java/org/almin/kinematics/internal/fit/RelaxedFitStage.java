package org.almin.kinematics.internal.fit;

import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.smooth.Minima;
import org.almin.kinematics.internal.smooth.SmoothCode;
import org.almin.kinematics.internal.smooth.SmoothLanes;

/** Estimates each event's chi-square from below, by a fit of fewer constraints. */
final class RelaxedFitStage extends LaneStage {
    private final SmoothCode code;

    RelaxedFitStage(FitProblem problem, FitEvaluator evaluator, SmoothCode code, SmoothLanes lanes) {
        super(problem, evaluator, lanes, 1);
        this.code = code;
    }

    @Override
    double offset() {
        return evaluator.peaks.sumOf(code::hasVariable);
    }

    @Override
    void keep(Minima found, double offset, Measurements events, Answers answers, int event) {
        answers.calls[event] += found.calls;
        answers.estimates[event] = found.isSettled() ? found.value - offset : Double.NaN;
    }
}

package org.almin.kinematics.internal.fit;

import org.almin.api.Status;
import org.almin.api.Stop;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.smooth.Minima;
import org.almin.kinematics.internal.smooth.SmoothLanes;

/** The batch stage of a fit: it searches from the first starts of many events side by side, and closes those that leave no doubt. */
final class FitStage extends LaneStage {
    /** Further starts lower the chi-square of one wrong pairing of jets in forty, and seldom by more than this share. */
    static final double FURTHER_GAIN = 0.25;

    private final FitReport report;
    private final FitProblem problem;

    FitStage(FitProblem problem, FitEvaluator evaluator, SmoothLanes lanes, FitReport report) {
        super(problem, evaluator, lanes, evaluator.usefulStarts());
        this.problem = problem;
        this.report = report;
    }

    @Override
    double offset() {
        return evaluator.offset();
    }

    @Override
    void keep(Minima found, double offset, Measurements events, Answers answers, int event) {
        double chi2 = found.value - offset;
        if ((found.ended > 0 && problem.added.isPresent())
                || (found.isSettled() && (answers.detail != Answers.Detail.NONE || !starts.isPlausible(chi2)))) {
            load(events, event);
        }
        if (found.isSettled() && starts.suffice(found, chi2 - report.added(found.point))) {
            answers.statuses[event] = Status.CONVERGED;
            answers.calls[event] += found.calls;
            answers.ambiguous[event] = found.tied;
            report.write(found.point, chi2, found.violation, problem.ndf, answers, event);
        } else if (starts.haveEnded(found.ended) && !problem.starts.hasHeavyTails && !problem.movesAdded) {
            answers.batchStops[event] = Stop.CONVERGED;
            double lowest = found.lowest() - offset;
            answers.estimates[event] = lowest - FURTHER_GAIN * Math.abs(lowest - report.added(found.point));
            answers.summary[0][event] = found.isSettled() ? chi2 : Double.NaN;
        }
    }
}

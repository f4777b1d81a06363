package org.almin.kinematics.internal.fit;

import java.util.Optional;
import org.almin.api.Status;
import org.almin.core.Workspace;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.LocalSearch;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.rows.Polisher;
import org.almin.kinematics.internal.smooth.Minima;
import org.almin.kinematics.internal.smooth.SmoothLanes;

/** The local search of a kinematic fit: further starts on the lanes, and the solver's ordinary search if those settle nothing. */
final class FitSearch extends LocalSearch {
    private final FitProblem problem;
    private final FitEvaluator evaluator;
    private final Workspace workspace;
    private final Optional<SmoothLanes> lanes;
    private final LaneStarts starts;
    private final FitReport report;
    private final Polisher polisher;
    private final DegreesOfFreedom freedom;
    private final double[] x;
    private final double[] rows;

    /** What the lanes have found for the current event. */
    private Minima found;
    /** Whether that is the answer. */
    private boolean fromLanes;
    /** Whether the lanes have found no minimum, and most starts have ended at a negative momentum. */
    private boolean vanishes;

    FitSearch(
            FitProblem problem,
            FitEvaluator evaluator,
            Workspace workspace,
            Optional<SmoothLanes> lanes,
            FitReport report,
            Pipeline.Options options) {
        super(problem.name, problem.eventLength, options);
        this.problem = problem;
        this.evaluator = evaluator;
        this.workspace = workspace;
        this.lanes = lanes;
        this.report = report;
        starts = new LaneStarts(problem, evaluator);
        x = new double[problem.dimension];
        rows = new double[1 + problem.constraints.size()];
        polisher = new Polisher(evaluator, problem.constraints, x.length);
        freedom = new DegreesOfFreedom(problem, evaluator);
        found = new Minima(x.length);
    }

    @Override
    protected Status search(double[] numbers, Answers answers, int event) {
        answers.summary[0][event] = Double.NaN;
        evaluator.load(numbers);
        found.clear();
        lanes.ifPresent(this::searchOn);
        answers.calls[event] += found.calls;
        fromLanes = found.isSettled();
        if (fromLanes) {
            return Status.CONVERGED;
        }
        vanishes = found.count == 0
                && 2 * found.ended > found.starts
                && !problem.movesAdded
                && found.beyondDomain < found.beyondMargins;
        if (vanishes) {
            answers.estimates[event] = found.beyondDomain - evaluator.offset();
            return Status.FAILED;
        }
        evaluator.start(0, x);
        Status status = evaluator.rows.solve(workspace, numbers, x, null);
        answers.calls[event] += evaluator.rows.calls();
        fromLanes = found.count > 0 && !(status.isMinimum() && workspace.value() <= chi2());
        return fromLanes ? Status.CONVERGED : status;
    }

    @Override
    protected void writeMinimum(Answers answers, int event) {
        if (fromLanes) {
            evaluator.rows.reset();
            answers.ambiguous[event] = found.tied;
            report.write(found.point, chi2(), found.violation, problem.ndf, answers, event);
            return;
        }
        polisher.polish(x, true, evaluator.rows.leastSine());
        evaluator.values(x, rows);
        double violation = evaluator.rows.miss();
        for (int row = 1; row < rows.length; row++) {
            violation = Math.max(
                    violation, problem.constraints.get(row - 1).relation().violation(rows[row]));
        }
        freedom.turnTo(x);
        report.write(x, rows[0], violation, freedom.count(), answers, event);
        answers.ambiguous[event] = answers.wantsAmbiguity && (!freedom.isDetermined() || hasTie());
    }

    @Override
    protected String message() {
        return vanishes
                ? "the chi-square falls until a measured particle has no momentum left, so these particles do not fit the constraints"
                : workspace.result().message();
    }

    private void searchOn(SmoothLanes own) {
        own.clear();
        found = own.minima(own.add(evaluator.prepared));
        starts.addFirst(own, evaluator.usefulStarts());
        own.solve();
        double chi2 = found.count > 0 ? chi2() - report.added(found.point) : Double.NaN;
        if (!starts.suffice(found, chi2)) {
            starts.addFurther(own, chi2);
            own.solve();
        }
    }

    private double chi2() {
        return found.value - evaluator.offset();
    }

    /** Tells whether the search ends as low from another start, and elsewhere.  */
    private boolean hasTie() {
        found.clear();
        found.offer(x, rows[0], 0);
        boolean tied = false;
        for (int index = 1; !tied && index < evaluator.usefulStarts(); index++) {
            evaluator.start(index, x);
            tied = workspace.run(x).isMinimum() && found.isTie(x, workspace.value());
        }
        return tied;
    }
}

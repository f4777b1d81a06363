package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.almin.api.Options;
import org.almin.api.Search;
import org.almin.api.Stop;
import org.almin.api.Task;
import org.almin.numerics.internal.Dense;

/**
 * Kurbatov's iteration with a feasibility restoration phase, as filter and interior-point methods have one.
 *
 * <p>Where the linearised constraints have no solution, or only a very distant one, the iteration crawls or stops off the
 * constraints. The objective is then set aside, and the same iteration minimizes the sum of the squared violations, which makes it
 * the method of Levenberg and Marquardt. That ends on the constraints, from where the search goes on, or at a least violation.
 */
final class RestoringSearch implements Search {
    /** The restoration ends when the sum of squares would gain less than this share of the squared tolerance. */
    private static final double RESTORED = 1e-5;

    /** A search that leaves the constraints again after this many restorations is going round in circles. */
    private static final int MOST_RESTORATIONS = 10;

    private final Task task;
    private final int iterations;
    private final String limit;
    private final ReducedGradientSearch search;
    private final SquaredViolation violation;
    private final ReducedGradientSearch restoration;
    private final double[] start;

    /** Newton's method halves a violation in a step or two, if it works at all. */
    private final StallDetector ofSearch = new StallDetector(20, 0.5);

    /** A sum of squares that falls more slowly than this is as good as at its minimum. */
    private final StallDetector ofRestoration = new StallDetector(50, 0.99);

    private int left;

    RestoringSearch(Task task, Options options) {
        this.task = task;
        iterations = options.get(ReducedGradient.ITERATIONS);
        limit = ReducedGradient.describeLimit(iterations);
        search = new ReducedGradientSearch(task, options);
        violation = new SquaredViolation(task);
        restoration = new ReducedGradientSearch(
                violation, Options.of(List.of(ReducedGradient.TOLERANCE), Map.of("tolerance", "" + RESTORED)));
        start = new double[task.problem().dimension()];
    }

    @Override
    public Stop run(double[] x) {
        Dense.copy(x, start);
        violation.reset();
        left = iterations;
        if (!search.start(x)) {
            return Stop.NOT_FINITE;
        }
        Stop stop = minimize(x);
        for (int count = 0; stop != Stop.CONVERGED && left > 0 && !search.isFeasible(); count++) {
            if (count == MOST_RESTORATIONS) {
                return Stop.STALLED;
            }
            Stop restored = restore(x);
            if (restored != Stop.CONVERGED && count == 0 && !Arrays.equals(x, start)) {
                // The search may have led into a hollow of the violation that the restoration's own path avoids.
                Dense.copy(start, x);
                Stop again = restore(x);
                restored = again == Stop.CONVERGED || restored != Stop.INFEASIBLE ? again : restored;
            }
            if (restored != Stop.CONVERGED) {
                return ended(restored == Stop.INFEASIBLE || stop != Stop.INFEASIBLE ? restored : stop);
            }
            search.resume(x);
            stop = minimize(x);
        }
        return ended(stop);
    }

    private Stop ended(Stop stop) {
        if (stop == Stop.BUDGET) {
            task.reportMessage(limit);
        }
        return stop;
    }

    private Stop minimize(double[] x) {
        ofSearch.reset();
        Stop stop = null;
        for (int iteration = 0; stop == null && left > 0; iteration++, left--) {
            stop = search.iterate(iteration);
            if (search.isFeasible()) {
                ofSearch.reset();
            } else if (stop == null && ofSearch.hasStalled(search.violation())) {
                stop = Stop.STALLED;
            }
        }
        search.copyPoint(x);
        return stop == null || (left == 0 && stop == Stop.STALLED) ? Stop.BUDGET : stop;
    }

    /** Returns {@code CONVERGED} if the constraints then hold. */
    private Stop restore(double[] x) {
        if (!restoration.start(x)) {
            return Stop.NOT_FINITE;
        }
        ofRestoration.reset();
        Stop stop = null;
        for (int iteration = 0; stop == null && left > 0; iteration++, left--) {
            stop = restoration.iterate(iteration);
            if (restoration.value() < RESTORED * violation.problem().errorDef()
                    || ofRestoration.hasStalled(restoration.value())) {
                stop = Stop.CONVERGED;
            }
        }
        restoration.copyPoint(x);
        if (violation.violation(x) <= task.problem().tolerance()) {
            return Stop.CONVERGED;
        }
        return stop == null ? Stop.BUDGET : stop == Stop.NOT_FINITE ? stop : Stop.INFEASIBLE;
    }
}

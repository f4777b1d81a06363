package org.almin.fitting.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.almin.api.Derivatives;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.api.Stop;
import org.almin.api.Trait;
import org.almin.core.Solver;

/** One minimization of a written problem by way of its smooth forms, all within the solver's one budget. */
public final class SmoothSearch {
    /** With fewer calls than this, none are spent on changing between forms. */
    private static final int LEAST_CALLS = 50;
    /** A smooth form needs few calls if it works at all, so most of a limited budget is kept for what follows. */
    private static final int SHARES = 8;

    /** After these no other form is tried. */
    private static final Set<Stop> FINAL = Set.of(Stop.CANCELLED, Stop.TARGET, Stop.UNBOUNDED);

    private final Solver solver;
    private final Problem written;
    private final List<Result> runs = new ArrayList<>();
    private double[] start;
    private long ownCalls;
    private final long startTime = System.nanoTime();

    /** The start, the derivatives and the errordef of every run are the written problem's. */
    public SmoothSearch(Solver solver, Problem written) {
        this.solver = solver;
        this.written = written;
        start = written.start();
    }

    /** Tells whether the solver chooses its own way, as {@code auto} does, and so may be given several problems. */
    public boolean mayRetry() {
        return solver.traits().contains(Trait.RETRIES_FAILURES) && solver.maxCalls() >= LEAST_CALLS;
    }

    /** Counts an evaluation that was made to set up a run. */
    public void countCall() {
        ownCalls++;
    }

    /** Moves the start to the best feasible point that some calls find of a similar problem. False if cancelled. */
    public boolean approach(Problem similar, long mostCalls) {
        // The similar problem's values say nothing about the target.
        Solver share = share(SHARES).withTarget(Double.NEGATIVE_INFINITY);
        Result run = run(share.withMaxCalls(Math.min(share.maxCalls(), mostCalls)), similar, start);
        start = Double.isFinite(run.value()) && run.violation() <= run.tolerance() ? run.point() : start;
        return run.stop() != Stop.CANCELLED;
    }

    /**
     * Tries one form after another until one gives a minimum at which the constraints hold as they were written, and
     * after that the written problem. Only a solver that {@link #mayRetry} goes on after a failure.
     */
    public Result minimize(List<SmoothForm> forms) {
        if (runs.isEmpty() && (forms.isEmpty() || solver.maxCalls() < LEAST_CALLS)) {
            return solver.minimize(written);
        }
        if (!runs.isEmpty() && runs.get(runs.size() - 1).stop() == Stop.CANCELLED) {
            double[] none = new double[written.constraints().size()];
            Arrays.fill(none, Double.NaN);
            return new Restated(written, runs, none, ownCalls + 1);
        }
        for (SmoothForm form : forms) {
            ownCalls += form.problem().dimension() > written.dimension() ? 2 : 1;
            Result run = run(
                    share(mayRetry() ? SHARES : 1),
                    form.problem(),
                    form.completion().apply(start));
            Result restated = new Restated(written, runs, form.multipliers(written, run), ownCalls);
            if (run.status().isMinimum()
                    ? restated.violation() <= restated.tolerance()
                    : !mayRetry() || FINAL.contains(run.stop())) {
                return restated;
            }
        }
        ownCalls++;
        Result plain = run(share(1), written, start);
        return new Restated(written, runs, plain.multipliers(), ownCalls);
    }

    private Result run(Solver share, Problem problem, double[] from) {
        Problem posed = problem.withStart(from).withErrorDef(written.errorDef());
        Result run = share.minimize(written.derivatives() == Derivatives.NONE ? posed.withoutDerivatives() : posed);
        runs.add(run);
        return run;
    }

    private Solver share(int shares) {
        long left = solver.maxCalls()
                - ownCalls
                - runs.stream().mapToLong(Result::calls).sum();
        Solver timed = solver.maxTime()
                .map(time -> time.minusNanos(System.nanoTime() - startTime))
                .map(time -> solver.withMaxTime(time.isNegative() || time.isZero() ? Duration.ofNanos(1) : time))
                .orElse(solver);
        return solver.maxCalls() == Long.MAX_VALUE ? timed : timed.withMaxCalls(Math.max(1, left / shares));
    }
}

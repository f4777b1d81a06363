package org.almin.core;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.almin.api.BackendException;
import org.almin.api.Evaluator;
import org.almin.api.Observer;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.api.Trait;
import org.almin.core.internal.Composition;
import org.almin.core.internal.guard.Context;
import org.almin.core.internal.guard.Meter;
import org.almin.core.internal.guard.SolverSettings;
import org.almin.core.internal.run.Steps;

/** A composed and configured method. It is immutable and can serve many threads. */
public final class Solver {
    private final String spec;
    private final Composition composition;
    private final SolverSettings settings;

    Solver(String spec, Composition composition, SolverSettings settings) {
        this.spec = spec;
        this.composition = composition;
        this.settings = settings;
    }

    /** Returns its spec. */
    public String spec() {
        return spec;
    }

    /** Returns what the user should be told once, such as backends that {@code auto} would use but cannot find. */
    public List<String> warnings() {
        return composition.warnings();
    }

    /**
     * Returns what its presets ask of the job that poses its problems.
     *
     * @since 1.1
     */
    public Set<Trait> traits() {
        return composition.traits();
    }

    /** Returns a copy that evaluates the problem at most this often in one minimization, over all its backends. */
    public Solver withMaxCalls(long calls) {
        if (calls < 1) {
            throw new IllegalArgumentException("max calls = " + calls + " must be at least 1");
        }
        return with(settings.withMaxCalls(calls));
    }

    /** Returns the most evaluations in one minimization; {@link Long#MAX_VALUE} if there is no such limit. */
    public long maxCalls() {
        return settings.maxCalls();
    }

    /**
     * Returns a copy that ends a minimization after this time, with the best point seen. The clock is read between evaluations.
     * What such a run finds depends on the machine's speed.
     *
     * @since 1.2
     */
    public Solver withMaxTime(Duration time) {
        if (time.isNegative() || time.isZero()) {
            throw new IllegalArgumentException("max time = " + time + " must be positive");
        }
        return with(settings.withMaxTime(time));
    }

    /**
     * Returns the longest time for one minimization, if there is such a limit.
     *
     * @since 1.2
     */
    public Optional<Duration> maxTime() {
        return Optional.ofNullable(settings.maxTime());
    }

    /**
     * Returns a copy that stops at the first point that meets the constraints and whose value is at most this. The result then has
     * {@link org.almin.api.Stop#TARGET}, and is not called a minimum. Negative infinity is no target.
     *
     * @since 1.2
     */
    public Solver withTarget(double value) {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("the target must be a number");
        }
        return with(settings.withTarget(value));
    }

    /**
     * Returns a copy that takes a backend's word for a minimum, and spends no calls on looking for a lower point nearby. The
     * limits and the constraints are still tested.
     *
     * @since 1.2
     */
    public Solver withoutCheck() {
        return with(settings.withoutChecks());
    }

    /** Returns a copy that shows its iterations to an observer. */
    public Solver withObserver(Observer watcher) {
        return with(settings.withObserver(watcher));
    }

    /** Returns a copy that no one watches. */
    public Solver withoutObserver() {
        return with(settings.withObserver(null));
    }

    /**
     * Minimizes from the parameters' starts, after widening steps over which the problem hardly changes. A numerical failure is a status, not an exception.
     *
     * @throws BackendException if a plug-in throws
     */
    public Result minimize(Problem problem) {
        Evaluator evaluator = problem.newEvaluator();
        Steps steps = new Steps(problem, evaluator, maxCalls());
        Workspace workspace = open(steps.widened(), evaluator, true);
        workspace.run(problem.start(), steps.calls(), null);
        return workspace.resultWithGradient();
    }

    /** Returns one thread's workspace for solving a problem many times over, with other starts or other data. */
    public Workspace workspace(Problem problem) {
        return open(problem, problem.newEvaluator(), false);
    }

    @Override
    public String toString() {
        return spec;
    }

    private Solver with(SolverSettings changed) {
        return new Solver(spec, composition, changed);
    }

    private Workspace open(Problem problem, Evaluator evaluator, boolean covariance) {
        return new Workspace(
                spec, composition.plan(), new Context(problem, evaluator, new Meter(settings), null, covariance));
    }
}

package org.almin.core;

import java.util.List;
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
import org.almin.core.internal.run.Steps;
import org.jspecify.annotations.Nullable;

/** A composed and configured method. It is immutable and can serve many threads. */
public final class Solver {
    private final String spec;
    private final Composition composition;
    private final long maxCalls;
    private final @Nullable Observer observer;

    Solver(String spec, Composition composition, long maxCalls, @Nullable Observer observer) {
        this.spec = spec;
        this.composition = composition;
        this.maxCalls = maxCalls;
        this.observer = observer;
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
        return new Solver(spec, composition, calls, observer);
    }

    /** Returns the most evaluations in one minimization; {@link Long#MAX_VALUE} if there is no such limit. */
    public long maxCalls() {
        return maxCalls;
    }

    /** Returns a copy that shows its iterations to an observer. */
    public Solver withObserver(Observer watcher) {
        return new Solver(spec, composition, maxCalls, watcher);
    }

    /** Returns a copy that no one watches. */
    public Solver withoutObserver() {
        return new Solver(spec, composition, maxCalls, null);
    }

    /**
     * Minimizes from the parameters' starts, after widening steps over which the problem hardly changes. A numerical failure is a status, not an exception.
     *
     * @throws BackendException if a plug-in throws
     */
    public Result minimize(Problem problem) {
        Evaluator evaluator = problem.newEvaluator();
        Steps steps = new Steps(problem, evaluator, maxCalls);
        Workspace workspace = open(steps.widened(), evaluator, true);
        workspace.run(problem.start(), steps.calls(), null);
        return workspace.result();
    }

    /** Returns one thread's workspace for solving a problem many times over, with other starts or other data. */
    public Workspace workspace(Problem problem) {
        return open(problem, problem.newEvaluator(), false);
    }

    @Override
    public String toString() {
        return spec;
    }

    private Workspace open(Problem problem, Evaluator evaluator, boolean covariance) {
        return new Workspace(
                spec,
                composition.plan(),
                new Context(problem, evaluator, new Meter(maxCalls, observer), 0, covariance));
    }
}

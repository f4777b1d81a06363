package org.almin.core;

import java.util.Optional;
import org.almin.api.BatchHandler;
import org.almin.api.BatchSearch;
import org.almin.api.ConicForm;
import org.almin.api.ConicHandler;
import org.almin.api.ConicSearch;
import org.almin.api.Result;
import org.almin.api.SmoothShape;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.almin.core.internal.guard.Context;
import org.almin.core.internal.result.FirstOrder;
import org.almin.core.internal.result.RunResult;
import org.almin.core.internal.result.Snapshot;
import org.almin.core.internal.run.Plan;
import org.almin.core.internal.run.Runner;
import org.almin.numerics.internal.Dense;
import org.jspecify.annotations.Nullable;

/** Solves one problem again and again on one thread, without allocating. The getters describe the last run. */
public final class Workspace {
    private final String spec;
    private final Context context;
    private final Runner runner;
    private final RunResult outcome;

    Workspace(String spec, Plan plan, Context context) {
        this.spec = spec;
        this.context = context;
        this.runner = plan.open(context);
        this.outcome = new RunResult(context);
    }

    /** Minimizes from {@code x}, which holds all parameters, and leaves the answer in it. */
    public Status run(double[] x) {
        return run(x, 0, null);
    }

    /**
     * Goes on with a problem whose cone program {@link #conicSearch} has solved without a proof. It is like {@link #run}, but
     * does not solve that program again.
     *
     * @param conicStop how the program's search ended
     * @since 1.2
     */
    public Status resume(double[] x, Stop conicStop) {
        return run(x, 0, conicStop);
    }

    Status run(double[] x, long spentCalls, @Nullable Stop conicStop) {
        if (x.length != outcome.point().length) {
            throw new IllegalArgumentException(
                    x.length + " starting values for " + outcome.point().length + " parameters");
        }
        context.meter().reset(spentCalls, conicStop);
        runner.run(x, outcome);
        outcome.withdrawIfUnchecked(context.meter());
        Dense.copy(outcome.point(), x);
        return outcome.status();
    }

    /** Returns the objective at the answer. */
    public double value() {
        return outcome.value();
    }

    /** Returns the largest violation of a constraint at the answer. */
    public double violation() {
        return outcome.violation();
    }

    /** Returns how often the objective was evaluated. */
    public long calls() {
        return context.meter().calls();
    }

    /** Returns the full, immutable result. */
    public Result result() {
        return new Snapshot(spec, context, outcome, FirstOrder.UNKNOWN);
    }

    /** Returns the same with the gradient at the answer, which may cost calls. */
    Result resultWithGradient() {
        return new Snapshot(spec, context, outcome, FirstOrder.at(context, outcome));
    }

    /**
     * Returns a search that takes many programs of the shape of the problem's {@link ConicForm} at once. There is one if
     * the solver begins with a {@link ConicHandler}, as {@code auto} does, and no one observes it. Give {@link #resume} the
     * problems whose minimum it does not prove.
     *
     * @since 1.1
     */
    public Optional<ConicSearch> conicSearch() {
        return runner.conicSearch();
    }

    /**
     * Returns a search that takes many smooth problems of a shape at once. There is one if the solver begins, after any conic backend, with a
     * {@link BatchHandler}, as {@code auto} does, no one observes it, and no tight limit is set on its calls. Its claims are not checked.
     *
     * @since 1.2
     */
    public Optional<BatchSearch> batchSearch(SmoothShape shape) {
        return runner.batchSearch(shape);
    }
}

package org.almin.core.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.almin.api.Attempts;
import org.almin.api.BackendException;
import org.almin.api.BatchSearch;
import org.almin.api.Combinator;
import org.almin.api.ConicSearch;
import org.almin.api.Options;
import org.almin.api.Problem;
import org.almin.api.SmoothShape;
import org.almin.core.internal.guard.Context;
import org.almin.core.internal.result.RunResult;

/** Runs a combinator, and holds the outcomes of its solvers. */
public final class CombinatorRunner implements Runner, Attempts {
    private final Combinator combinator;
    private final Context context;
    private final Runner[] runners;
    private final RunResult kept;
    private final RunResult latest;
    private final Consumer<double[]> search;
    private int runs;

    public CombinatorRunner(Combinator combinator, Options options, List<Plan> parts, Context context) {
        this.combinator = combinator;
        this.context = context;
        runners = parts.stream().map(part -> part.open(context)).toArray(Runner[]::new);
        kept = new RunResult(context);
        latest = new RunResult(context);
        search = combinator.open(this, options);
    }

    @Override
    public void run(double[] start, RunResult outcome) {
        runs = 0;
        search.accept(start);
        if (runs == 0) {
            throw new BackendException("combinator '" + combinator.id() + "' ran no solver", null);
        }
        outcome.copyFrom(kept);
    }

    @Override
    public Attempt run(int solver, double[] start) {
        RunResult written = runs++ == 0 ? kept : latest;
        runners[solver].run(start, written);
        return written;
    }

    @Override
    public Optional<ConicSearch> conicSearch() {
        return combinator.endsAtFirstProof() ? runners[0].conicSearch() : Optional.empty();
    }

    @Override
    public Optional<BatchSearch> batchSearch(SmoothShape shape) {
        return Arrays.stream(runners)
                .filter(runner -> combinator.endsAtFirstMinimum() && !runner.isConic())
                .findFirst()
                .flatMap(runner -> runner.batchSearch(shape));
    }

    @Override
    public Problem problem() {
        return context.problem();
    }

    @Override
    public int solvers() {
        return runners.length;
    }

    @Override
    public Attempt kept() {
        return kept;
    }

    @Override
    public void keepLatest() {
        if (runs > 1) {
            kept.copyFrom(latest);
        }
    }

    @Override
    public boolean isSpent() {
        return context.meter().isSpent();
    }

    @Override
    public boolean start(int index, double[] x) {
        return context.evaluator().start(index, x);
    }

    @Override
    public int usefulStarts() {
        return context.evaluator().usefulStarts();
    }

    @Override
    public long calls() {
        return context.meter().calls();
    }
}

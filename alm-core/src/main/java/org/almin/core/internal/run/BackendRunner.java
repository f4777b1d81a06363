package org.almin.core.internal.run;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.almin.api.Backend;
import org.almin.api.BackendException;
import org.almin.api.BatchHandler;
import org.almin.api.BatchSearch;
import org.almin.api.ConicHandler;
import org.almin.api.ConicSearch;
import org.almin.api.ConstraintHandler;
import org.almin.api.Minimizer;
import org.almin.api.Option;
import org.almin.api.Options;
import org.almin.api.Problem;
import org.almin.api.Search;
import org.almin.api.SmoothShape;
import org.almin.api.Stop;
import org.almin.core.internal.claims.ClaimCheck;
import org.almin.core.internal.claims.Conflict;
import org.almin.core.internal.guard.Context;
import org.almin.core.internal.guard.GuardedTask;
import org.almin.core.internal.guard.Halt;
import org.almin.core.internal.guard.Meter;
import org.almin.core.internal.guard.Reduction;
import org.almin.core.internal.guard.SolverSettings;
import org.almin.core.internal.result.RunResult;
import org.almin.numerics.internal.Dense;
import org.jspecify.annotations.Nullable;

/** Runs one backend, and checks what it claims before anyone is told. */
public final class BackendRunner implements Runner {
    private static final Option<Integer> MAX_CALLS =
            Option.integer("max_calls", 1_000_000, 1, Integer.MAX_VALUE, "most evaluations in one run");
    private static final Option<Integer> SEED =
            Option.integer("seed", 0, 0, Integer.MAX_VALUE, "the seed of a method that draws random numbers");

    /** The options that every backend has. */
    public static final List<Option<?>> COMMON_OPTIONS = List.of(MAX_CALLS, SEED);

    /** A refuted claim leaves a better start. A backend that is wrong this often more will not get it right. */
    private static final int RETRIES = 3;

    /** A batch cannot be held to a budget. All starts of one problem take fewer calls than this. */
    private static final int BATCH_CALLS = 10_000;

    private final String id;
    private final Backend backend;
    private final Options options;
    private final Context context;
    private final Reduction reduction;
    private final GuardedTask task;
    private final Search search;
    private final int maxCalls;
    private final ClaimCheck claims;
    private final double[] x;

    /** How a constraint handler's minimizer last ended. */
    private @Nullable RunResult ofMinimizer;

    /** Whether it has handed out its {@link #conicSearch}. */
    private boolean solvesBatches;

    public BackendRunner(Backend backend, Options options, @Nullable Plan inner, Context context) {
        this.context = context;
        this.backend = backend;
        this.options = options;
        id = backend.id();
        maxCalls = options.get(MAX_CALLS);
        reduction = new Reduction(
                context.problem(),
                context.evaluator(),
                backend instanceof Minimizer minimizer && !minimizer.handlesLimits());
        task = new GuardedTask(
                id, reduction, context, commonOptionsOf(backend).anyMatch(SEED::equals) ? options.get(SEED) : 0);
        x = new double[reduction.problem().dimension()];
        claims = new ClaimCheck(context, reduction, task);
        search = x.length == 0 ? this::evaluateOnly : opened(() -> open(inner));
    }

    /** A backend that has a seed of its own keeps it, with its own type and default. */
    public static Stream<Option<?>> commonOptionsOf(Backend backend) {
        return backend.options().stream().anyMatch(option -> option.name().equals(SEED.name()))
                ? Stream.of(MAX_CALLS)
                : COMMON_OPTIONS.stream();
    }

    @Override
    public void run(double[] start, RunResult outcome) {
        Meter meter = context.meter();
        task.reset(context.depth() == 0 ? Math.min(maxCalls, meter.remaining()) : maxCalls);
        claims.reset();
        reduction.enter(start, x);
        Dense.copy(x, task.bestPoint);
        outcome.fault = RunResult.Fault.NONE;
        outcome.cause = null;
        ofMinimizer = null;
        boolean checking = meter.checking;
        outcome.stop = guardedSearch(outcome);
        meter.checking = checking;
        outcome.rounded =
                outcome.fault == RunResult.Fault.ROUNDED_CONSTRAINT && claims.standsDespiteRounding(x, outcome.value);
        if (outcome.stop != Stop.CONVERGED && !outcome.rounded) {
            fallBackOnBestPoint(outcome);
        }
        publish(outcome);
        if (context.depth() == 0) {
            meter.calls += task.counter.calls;
            meter.gradientCalls += task.counter.gradientCalls;
            meter.lowest = outcome.ranksByValue() ? Math.min(meter.lowest, outcome.value) : meter.lowest;
            meter.firstMinimum = Double.isNaN(meter.firstMinimum) && outcome.stop == Stop.CONVERGED
                    ? outcome.value
                    : meter.firstMinimum;
            meter.iterations += task.iterations();
            meter.settled |= outcome.stop == Stop.TARGET;
            meter.diverged |= outcome.stop == Stop.UNBOUNDED;
            meter.record(id, outcome.stop);
        }
    }

    @Override
    public Optional<ConicSearch> conicSearch() {
        if (!(backend instanceof ConicHandler handler) || task.isObserved()) {
            return Optional.empty();
        }
        solvesBatches = true;
        return task.conicForm()
                .map(form -> opened(() -> handler.open(form.shape(), options)))
                .map(unguarded -> new BatchGuard.OfCones(id, unguarded));
    }

    @Override
    public boolean isConic() {
        return backend instanceof ConicHandler;
    }

    @Override
    public Optional<BatchSearch> batchSearch(SmoothShape shape) {
        if (!(backend instanceof BatchHandler handler)
                || task.isObserved()
                || Math.min(maxCalls, context.meter().remaining()) < BATCH_CALLS) {
            return Optional.empty();
        }
        return opened(() -> handler.open(shape, options)).map(unguarded -> new BatchGuard.OfSmooth(id, unguarded));
    }

    private Search open(@Nullable Plan inner) {
        return backend instanceof Minimizer minimizer
                ? minimizer.open(task, options)
                : ((ConstraintHandler) backend).open(task, options, problem -> innerSearch(inner, problem));
    }

    private <T> T opened(Supplier<T> opener) {
        try {
            return Objects.requireNonNull(opener.get(), "open() returned null");
        } catch (BackendException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(id + ": " + e.getMessage(), e);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw new BackendException("backend '" + id + "' cannot start: " + e, e);
        }
    }

    private Search innerSearch(@Nullable Plan plan, Problem problem) {
        Context nested = new Context(problem, problem.newEvaluator(), context.meter(), task, false);
        Runner runner =
                Objects.requireNonNull(plan, "takesMinimizer() is false").open(nested);
        RunResult outcome = new RunResult(nested);
        return point -> {
            runner.run(point, outcome);
            ofMinimizer = outcome;
            task.haltIfCancelled();
            Dense.copy(outcome.point, point);
            return outcome.stop;
        };
    }

    private Stop evaluateOnly(double[] none) {
        double value = task.value(none);
        return Double.isInfinite(value)
                ? Stop.NOT_FINITE
                : task.lastViolation <= task.tolerance ? Stop.CONVERGED : Stop.INFEASIBLE;
    }

    private Stop guardedSearch(RunResult outcome) {
        try {
            Stop stop = checkedSearch(outcome);
            int retries = context.depth() == 0 ? RETRIES : 1;
            for (int retry = 0; retry < retries && stop == Stop.STALLED && preparesRetry(outcome); retry++) {
                outcome.fault = RunResult.Fault.NONE;
                task.forgetReports();
                stop = checkedSearch(outcome);
            }
            return isContradictory(outcome) ? Stop.INFEASIBLE : stop;
        } catch (Halt halt) {
            if (!halt.equals(task.counter.halt)) {
                throw halt;
            }
            outcome.fault = RunResult.Fault.NONE;
            if (context.meter().cancelled || task.verdict != null) {
                return Objects.requireNonNullElse(task.verdict, Stop.CANCELLED);
            }
            outcome.cause = context.depth() == 0 ? limitReached() : null;
            return Stop.BUDGET;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            if (task.counter.inProblem || e instanceof BackendException) {
                throw e;
            }
            throw BatchGuard.blamed(id, e);
        }
    }

    private String limitReached() {
        SolverSettings settings = context.meter().settings;
        Duration time = settings.maxTime();
        if (time != null && task.remainingCalls() > 0) {
            return "the time that was allowed";
        }
        return maxCalls < context.meter().remaining() ? "its max_calls of " + maxCalls : "the calls that were allowed";
    }

    /** After a run that found no feasible point, tells whether linear constraints rule out that any other will. */
    private boolean isContradictory(RunResult outcome) {
        if (task.bestViolation <= task.tolerance || outcome.fault == RunResult.Fault.ROUNDED_CONSTRAINT) {
            return false;
        }
        Conflict conflict = claims.contradiction();
        if (conflict == null) {
            return false;
        }
        if (!conflict.certain()) {
            context.meter().suspectedConflict = conflict.text();
            return false;
        }
        outcome.cause = conflict.text();
        outcome.fault = RunResult.Fault.NONE;
        ofMinimizer = null;
        context.meter().settled = true;
        return true;
    }

    /** Tells whether another run has a better chance: from a lower point, with differences, or knowing the noise. */
    private boolean preparesRetry(RunResult outcome) {
        return switch (outcome.fault) {
            case WRONG_DERIVATIVE -> true;
            case LOWER_POINT -> {
                claims.findsNoise(x);
                yield true;
            }
            case NONE, EDM_ABOVE_GOAL -> {
                Dense.copy(task.bestPoint, x);
                yield task.bestValue < Double.POSITIVE_INFINITY && claims.findsNoise(x);
            }
            default -> false;
        };
    }

    private Stop checkedSearch(RunResult outcome) {
        claims.askedForProof = false;
        outcome.endless = -1;
        Stop stop = search();
        if (stop == Stop.CONVERGED) {
            outcome.fault = claims.ofMinimum(x, outcome);
            return outcome.fault == RunResult.Fault.NONE ? stop : Stop.STALLED;
        }
        if (stop == Stop.INFEASIBLE && task.bestViolation > task.tolerance) {
            Dense.copy(task.bestPoint, x);
            outcome.fault = claims.ofInfeasibility(x);
            return outcome.fault == RunResult.Fault.NONE ? stop : Stop.STALLED;
        }
        if (stop == Stop.STALLED && backend instanceof ConicHandler) {
            outcome.fault =
                    task.conicForm().isPresent() ? RunResult.Fault.LOOSE_CONIC_FORM : RunResult.Fault.NO_CONIC_FORM;
        }
        if (task.counter.calls == 0) {
            task.value(task.bestPoint);
        }
        return stop;
    }

    /** A cone program that a batch has solved without a proof is not solved again. */
    private Stop search() {
        Stop ofBatch = solvesBatches ? context.meter().conicStop : null;
        if (ofBatch != null) {
            return ofBatch == Stop.CONVERGED ? Stop.STALLED : ofBatch;
        }
        Stop stop = Objects.requireNonNull(search.run(x), "run() returned null");
        // Only the task knows the target.
        return stop == Stop.TARGET ? Stop.STALLED : stop;
    }

    private void fallBackOnBestPoint(RunResult outcome) {
        Dense.copy(task.bestPoint, x);
        boolean seen = task.bestValue < Double.POSITIVE_INFINITY;
        outcome.value = seen ? task.bestValue : Double.NaN;
        outcome.violation = seen ? task.bestViolation : Double.NaN;
        if (!seen && task.badRow >= 0 && outcome.stop != Stop.CANCELLED && outcome.fault != RunResult.Fault.BAD_POINT) {
            outcome.stop = Stop.NOT_FINITE;
            outcome.fault = RunResult.Fault.NONE;
        } else if (outcome.stop == Stop.INFEASIBLE && task.bestViolation <= 0) {
            outcome.stop = Stop.STALLED;
        }
    }

    /** Asks the problem for a proof, which outweighs what the backend said of the point. */
    private void prove(RunResult outcome) {
        if (outcome.stop == Stop.CANCELLED) {
            outcome.proved = false;
            return;
        }
        boolean feasible = outcome.isFeasible();
        if (outcome.stop == Stop.CONVERGED && claims.askedForProof) {
            outcome.proved = claims.proved;
        } else {
            outcome.proved = feasible
                    ? context.evaluator().certifies(outcome.point, outcome.weights)
                    : context.evaluator().isInfeasible();
        }
        if (outcome.proved) {
            outcome.rounded = false;
            outcome.stop = feasible ? Stop.CONVERGED : Stop.INFEASIBLE;
            outcome.fault = RunResult.Fault.NONE;
            // A proof supersedes an estimate that disagrees with it.
            outcome.edm = outcome.edm > outcome.edmGoal ? Double.NaN : outcome.edm;
        }
    }

    private void publish(RunResult outcome) {
        boolean converged = outcome.stop == Stop.CONVERGED;
        Dense.copy(reduction.external(x), outcome.point);
        outcome.backend = id;
        outcome.message = task.message;
        outcome.gradient = converged && task.hasGradient && reduction.isUndistortedAt(x) ? task.gradient.clone() : null;
        outcome.tolerance = task.tolerance;
        outcome.edm = task.edm;
        outcome.edmGoal = task.edmGoal;
        outcome.badRow = task.badRow;
        outcome.wrongRow = task.wrongRow;
        outcome.noise = task.noise();
        outcome.hasCovariance = converged && task.hasCovariance;
        if (outcome.hasCovariance) {
            reduction.externalCovariance(x, task.covariance, outcome.covariance);
        }
        if (task.hasWeights) {
            Dense.copy(task.weights, outcome.weights);
        } else {
            Arrays.fill(outcome.weights, 0);
        }
        if (!converged
                && outcome.stop != Stop.CANCELLED
                && task.verdict == null
                && outcome.cause == null
                && !outcome.rounded
                && ofMinimizer != null
                && ofMinimizer.fault != RunResult.Fault.NONE) {
            outcome.backend = ofMinimizer.backend;
            outcome.fault = ofMinimizer.fault;
            outcome.message = ofMinimizer.message;
        }
        prove(outcome);
        if (!converged || !task.hasWeights) {
            Arrays.fill(outcome.weights, Double.NaN);
        }
    }
}

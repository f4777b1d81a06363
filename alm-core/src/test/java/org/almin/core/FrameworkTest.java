package org.almin.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Module;
import com.google.inject.multibindings.Multibinder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.almin.api.Backend;
import org.almin.api.BackendException;
import org.almin.api.ConstraintHandler;
import org.almin.api.InnerMinimizer;
import org.almin.api.Minimizer;
import org.almin.api.Options;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Result;
import org.almin.api.Search;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.almin.api.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the framework does for and about any backend, shown with made-up ones. */
class FrameworkTest {
    private static final Problem PARABOLA =
            Problem.builder().parameter("x", 3).minimize(x -> x[0] * x[0]).build();

    private record Fake(String id, BiFunction<Task, double[], Stop> run) implements Minimizer {
        @Override
        public String description() {
            return "made up";
        }

        @Override
        public Search open(Task task, Options options) {
            return x -> run.apply(task, x);
        }
    }

    private record IdleHandler(String id, String description) implements ConstraintHandler {
        @Override
        public Search open(Task task, Options options, InnerMinimizer minimizer) {
            return x -> Stop.CONVERGED;
        }
    }

    private static Fake jumpingTo(String id, double target, Stop stop) {
        return new Fake(id, (task, x) -> {
            x[0] = target;
            task.observe(x, task.value(x), Map.of());
            return stop;
        });
    }

    private static Almin with(Backend... backends) {
        Module module = binder -> Stream.of(backends)
                .forEach(backend -> Multibinder.newSetBinder(binder, Backend.class)
                        .addBinding()
                        .toInstance(backend));
        return Almin.create(module);
    }

    @Test
    void anUnknownNameListsWhatExistsAndSuggestsTheNearest() {
        assertThatThrownBy(() -> with().solver("pnalty"))
                .hasMessageContainingAll("did you mean 'penalty'?", "alm", "fallback");
        assertThatThrownBy(() -> with().solver("alm(mu_0=1)")).hasMessageContainingAll("did you mean 'mu0'?", "tau_mu");
    }

    @Test
    void twoBackendsWithOneIdAreBothNamed() {
        assertThatThrownBy(() -> with(jumpingTo("alm", 0, Stop.CONVERGED)))
                .isInstanceOf(BackendException.class)
                .hasMessageContainingAll("AugmentedLagrangian", "Fake");
    }

    @Test
    void aModuleCanReplaceABackend() {
        Module module = binder -> binder.bind(Backend.class)
                .annotatedWith(com.google.inject.name.Names.named("penalty"))
                .toInstance(jumpingTo("penalty", 0, Stop.CONVERGED));
        assertThat(Almin.create(module).solver("penalty").minimize(PARABOLA).value())
                .isZero();
    }

    @Test
    void autoUsesWhatThereIsAndSaysWhatIsMissing() {
        Solver auto = with(jumpingTo("exact", 0, Stop.CONVERGED)).solver("auto");
        assertThat(auto.minimize(PARABOLA).status()).isEqualTo(Status.CONVERGED);
        assertThat(auto.warnings()).singleElement().asString().contains("reduced-gradient");
    }

    @Test
    void aBackendThatLiesOrReturnsNanIsNamed() {
        for (double target : new double[] {2, Double.NaN}) {
            Result result = with(jumpingTo("liar", target, Stop.CONVERGED))
                    .solver("liar")
                    .minimize(PARABOLA);
            assertThat(result.status()).isEqualTo(Status.FAILED);
            assertThat(result.message()).contains("'liar' claimed convergence");
        }
    }

    @ParameterizedTest
    @EnumSource(Relation.class)
    void aLiarIsNamedEvenFromAFeasibleStart(Relation relation) {
        Problem problem = Problem.builder()
                .parameter("x", 3)
                .parameter("y", 4)
                .minimize(p -> p[0] + p[1])
                .subjectTo("circle", p -> p[0] * p[0] + p[1] * p[1] - 25, relation)
                .build();
        Result inside = with(new Fake("liar", (task, x) -> Stop.CONVERGED))
                .solver("alm(liar, rounds=3)")
                .minimize(problem);
        Result alone = with(new IdleHandler("liar", "made up")).solver("liar").minimize(problem);
        assertThat(List.of(inside, alone)).allSatisfy(result -> {
            assertThat(result.status()).isEqualTo(Status.FAILED);
            assertThat(result.message()).contains("'liar' claimed convergence");
        });
    }

    @Test
    void anAnswerIsNeverWorseThanAPointThatWasVisited() {
        Fake forgetful = new Fake("forgetful", (task, x) -> {
            task.value(new double[] {0});
            x[0] = 50;
            return Stop.CONVERGED;
        });
        assertThat(with(forgetful).solver("forgetful").minimize(PARABOLA).value())
                .isZero();
    }

    @Test
    void aBackendThatThrowsIsNamed() {
        Fake broken = new Fake("broken", (task, x) -> {
            throw new ArithmeticException("oops");
        });
        assertThatThrownBy(() -> with(broken).solver("alm(broken)").minimize(PARABOLA))
                .isInstanceOf(BackendException.class)
                .hasMessageContainingAll("'broken'", "oops");
    }

    @Test
    void combinatorsRunWhatTheyPromise() {
        Almin almin = with(jumpingTo("good", 0, Stop.CONVERGED), jumpingTo("bad", 1, Stop.STALLED));
        assertThat(almin.solver("fallback(good, bad)").minimize(PARABOLA).attempts())
                .containsExactly("good: converged");
        assertThat(almin.solver("fallback(bad, good)").minimize(PARABOLA).attempts())
                .containsExactly("bad: stalled", "good: converged");
        assertThat(almin.solver("best(good, bad)").minimize(PARABOLA))
                .satisfies(
                        result -> assertThat(result.attempts()).hasSize(2),
                        result -> assertThat(result.value()).isZero());
        assertThat(almin.solver("multistart(bad, starts=5)").minimize(PARABOLA).attempts())
                .hasSize(5);
    }

    @Test
    void aChainStartsEachFromTheLast() {
        Fake halving = new Fake("half", (task, x) -> {
            task.value(new double[] {x[0] / 2});
            return Stop.STALLED;
        });
        assertThat(with(halving).solver("chain(half, half)").minimize(PARABOLA).parameter("x"))
                .isEqualTo(0.75);
    }

    @Test
    void anObserverCanCancel() {
        Result result = with(jumpingTo("good", 0, Stop.CONVERGED))
                .solver("good")
                .withObserver(iteration -> false)
                .minimize(PARABOLA);
        assertThat(result.stop()).isEqualTo(Stop.CANCELLED);
        assertThat(result.value()).isZero();
    }

    private static Fake halving() {
        return new Fake("half", (task, x) -> {
            while (true) {
                x[0] /= 2;
                task.countIteration();
                task.value(x);
            }
        });
    }

    @Test
    void theMessageNamesTheLimitThatWasReached() {
        Almin almin = with(halving());
        assertThat(almin.solver("half(max_calls=7)").minimize(PARABOLA).message())
                .contains("max_calls of 7");
        assertThat(almin.solver("half").withMaxCalls(7).minimize(PARABOLA).message())
                .contains("the calls that were allowed");
        Result late = almin.solver("half").withMaxTime(Duration.ofNanos(1)).minimize(PARABOLA);
        assertThat(late.stop()).isEqualTo(Stop.BUDGET);
        assertThat(late.message()).contains("the time that was allowed");
        assertThat(late.value()).isFinite();
    }

    @Test
    void aTargetEndsAllRunsAndIsNoMinimum() {
        Result result =
                with(halving()).solver("multistart(half)").withTarget(0.2).minimize(PARABOLA);
        assertThat(List.<Object>of(result.stop(), result.status(), result.value(), result.iterations()))
                .containsExactly(Stop.TARGET, Status.FAILED, 9.0 / 64, 3L);
    }

    @Test
    void aBackendReadsItsBudgetAndSeedAndGivesItsOwnMessage() {
        Fake talking = new Fake("talking", (task, x) -> {
            task.value(x);
            task.reportMessage(task.remainingCalls() + " left, seed " + task.seed());
            return Stop.STALLED;
        });
        assertThat(with(talking)
                        .solver("talking(seed=5)")
                        .withMaxCalls(10)
                        .minimize(PARABOLA)
                        .message())
                .contains("9 left, seed 5");
    }

    @Test
    void theCheckHasItsOwnCountAndCanBeTurnedOff() {
        Solver solver = with(jumpingTo("good", 0, Stop.CONVERGED)).solver("good");
        Result checked = solver.minimize(PARABOLA);
        assertThat(checked.calls() - checked.checkCalls()).isEqualTo(1);
        assertThat(solver.withoutCheck().minimize(PARABOLA).calls()).isEqualTo(1);
    }

    @Test
    void theResultHasTheGradientAndTheKktResidual() {
        Problem limited = Problem.builder()
                .parameter(Parameter.of("x", 3).withLimits(2, 9))
                .parameter(Parameter.of("c", 1).fixed())
                .minimize(x -> x[0] * x[0] + x[1])
                .build();
        Result result = with(new IdleHandler("idle", "made up")).solver("idle").minimize(limited.withStart(2, 1));
        assertThat(result.gradient().orElseThrow()).containsExactly(new double[] {4, 0}, within(1e-6));
        assertThat(result.kktResidual().orElseThrow()).isZero();
    }

    @Test
    void theToleranceIsNotWidenedForAConstraintWithHugeTerms() {
        Problem pole = Problem.builder()
                .parameter("x", 1 + 1e-14)
                .minimize(x -> 0)
                .subjectTo("pole", x -> 1e-9 / (x[0] - 1) + 1e-30 / (x[0] - 1) / (x[0] - 1) - 1e5, Relation.EQUAL)
                .build();
        Result result = with(new IdleHandler("idle", "made up")).solver("idle").minimize(pole);
        assertThat(result.tolerance()).isEqualTo(1e-6);
        assertThat(result.status()).isEqualTo(Status.FAILED);
    }
}

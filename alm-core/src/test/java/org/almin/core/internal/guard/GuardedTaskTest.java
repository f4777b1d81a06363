package org.almin.core.internal.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.DoubleStream;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.junit.jupiter.api.Test;

class GuardedTaskTest {
    private static GuardedTask task(long budget) {
        Problem problem = Problem.builder()
                .parameter("x", 1)
                .parameter(Parameter.of("c", 3).fixed())
                .minimize(p -> Math.sqrt(p[0]) + p[1])
                .build();
        Context context = new Context(problem, problem.newEvaluator(), new Meter(SolverSettings.DEFAULT), null, false);
        Reduction reduction = new Reduction(problem, context.evaluator(), false);
        reduction.enter(problem.start(), new double[1]);
        GuardedTask task = new GuardedTask("test", reduction, context, 0);
        task.reset(budget);
        return task;
    }

    @Test
    void hidesFixedParametersScreensNaNAndKeepsTheBestPoint() {
        GuardedTask task = task(10);
        assertThat(task.problem().dimension()).isEqualTo(1);
        assertThat(DoubleStream.of(4, -1, 9).map(x -> task.value(new double[] {x})))
                .containsExactly(5.0, Double.POSITIVE_INFINITY, 6.0);
        assertThat(task.bestPoint).containsExactly(4);
    }

    @Test
    void haltsABackendThatHasSpentItsBudget() {
        GuardedTask task = task(1);
        task.value(new double[] {1});
        assertThatThrownBy(() -> task.value(new double[] {2})).isInstanceOf(Halt.class);
    }
}

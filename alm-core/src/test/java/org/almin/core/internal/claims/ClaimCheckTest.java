package org.almin.core.internal.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.core.internal.guard.Context;
import org.almin.core.internal.guard.GuardedTask;
import org.almin.core.internal.guard.Meter;
import org.almin.core.internal.guard.Reduction;
import org.almin.core.internal.guard.SolverSettings;
import org.almin.core.internal.result.RunResult;
import org.junit.jupiter.api.Test;

/** Puts claims to the check as a backend would, without one. */
class ClaimCheckTest {
    private static Problem.Builder plane() {
        return Problem.builder().parameter("x", 0).parameter("y", 0);
    }

    private static RunResult.Fault check(Problem problem, boolean ofMinimum, double[] x) {
        Context context = new Context(problem, problem.newEvaluator(), new Meter(SolverSettings.DEFAULT), null, false);
        Reduction reduction = new Reduction(problem, context.evaluator(), false);
        GuardedTask task = new GuardedTask("test", reduction, context, 0);
        task.reset(100_000);
        reduction.enter(x.clone(), x);
        ClaimCheck check = new ClaimCheck(context, reduction, task);
        return ofMinimum ? check.ofMinimum(x, new RunResult(context)) : check.ofInfeasibility(x);
    }

    private static Problem onCircle() {
        return plane().minimize(p -> p[0])
                .subjectTo("circle", p -> p[0] * p[0] + p[1] * p[1] - 1, Relation.EQUAL)
                .build();
    }

    @Test
    void aTrueMinimumStands() {
        assertThat(check(plane().minimize(p -> p[0] * p[0] + Math.abs(p[1])).build(), true, new double[2]))
                .isEqualTo(RunResult.Fault.NONE);
        assertThat(check(onCircle(), true, new double[] {-1, 0})).isEqualTo(RunResult.Fault.NONE);
    }

    @Test
    void aSaddleThatFallsOnlyBetweenTheAxesIsRefutedByALowerPoint() {
        double[] x = new double[2];
        assertThat(check(
                        plane().minimize(p -> p[0] * p[0] + p[1] * p[1] + 3 * p[0] * p[1])
                                .build(),
                        true,
                        x))
                .isEqualTo(RunResult.Fault.LOWER_POINT);
        assertThat(x[0] * x[0] + x[1] * x[1] + 3 * x[0] * x[1]).isNegative();
    }

    @Test
    void aMaximumOnAConstraintIsRefutedByAFeasiblePoint() {
        double[] x = {1, 0};
        assertThat(check(onCircle(), true, x)).isEqualTo(RunResult.Fault.LOWER_POINT);
        assertThat(x[0]).isLessThan(1);
        assertThat(Math.hypot(x[0], x[1])).isCloseTo(1, within(1e-6));
    }

    @Test
    void aPointOffTheConstraintsOrWithoutAValueIsNoMinimum() {
        assertThat(check(onCircle(), true, new double[] {-1.1, 0})).isEqualTo(RunResult.Fault.BROKEN_CONSTRAINT);
        assertThat(check(plane().minimize(p -> Math.sqrt(p[0] - 1)).build(), true, new double[2]))
                .isEqualTo(RunResult.Fault.BAD_POINT);
    }

    @Test
    void infeasibilityIsBelievedOnlyWhereTheViolationHasAMinimum() {
        assertThat(check(onCircle(), false, new double[] {5, 5})).isEqualTo(RunResult.Fault.FLAT_VIOLATION);
        Problem impossible = plane().minimize(p -> p[0])
                .subjectTo("none", p -> p[0] * p[0] + p[1] * p[1] + 1, Relation.EQUAL)
                .build();
        assertThat(check(impossible, false, new double[2])).isEqualTo(RunResult.Fault.NONE);
    }
}

package org.almin.backend.reducedgradient.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Result;
import org.almin.api.ScalarFunction;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.almin.core.Almin;
import org.junit.jupiter.api.Test;

/** Problems whose constraints are redundant, contradictory or far away, and starts beside a limit. */
class DegenerateProblemsTest {
    private static final Almin ALMIN = Almin.create();

    private static Result solve(Problem.Builder problem) {
        return ALMIN.solver("reduced-gradient").minimize(problem.build());
    }

    @Test
    void anEquationThatIsRepeatedInOtherWordsIsSolved() {
        Result result = solve(Problem.builder()
                .parameter("x", 3)
                .minimize(p -> 0)
                .subjectTo("x", p -> p[0] - 1, Relation.EQUAL)
                .subjectTo("square", p -> p[0] * p[0] - 1, Relation.EQUAL));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.parameter("x")).isCloseTo(1, within(1e-6));
    }

    @Test
    void constraintsWithoutASlopeAtTheSolutionAreMet() {
        Result result = solve(Problem.builder()
                .parameter("x", 1)
                .parameter("y", 0)
                .minimize(p -> (p[1] - 1) * (p[1] - 1))
                .subjectTo("square", p -> p[0] * p[0], Relation.EQUAL)
                .subjectTo("cube", p -> p[0] * p[0] * p[0], Relation.EQUAL));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.point()).containsExactly(new double[] {0, 1}, within(2e-3));
    }

    @Test
    void aLimitThatTheFirstStepAimedAtDoesNotTrapTheSearch() {
        ScalarFunction valley = ScalarFunction.of(p -> 100 * Math.pow(Math.sin(p[0]) - p[1], 2) + p[0], (p, out) -> {
            out[1] = -200 * (Math.sin(p[0]) - p[1]);
            out[0] = 1 - out[1] * Math.cos(p[0]);
        });
        Result result = ALMIN.solver("reduced-gradient(hessian=exact)")
                .minimize(Problem.builder()
                        .parameter(Parameter.of("x", 10).withLimits(0, Double.POSITIVE_INFINITY))
                        .parameter("y", 1)
                        .minimize(valley)
                        .build());
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.value()).isCloseTo(0, within(1e-6));
    }

    @Test
    void aShallowMaximumOnALimitIsLeft() {
        ScalarFunction dimple = ScalarFunction.of(
                p -> 1e-4 * Math.pow(p[0] * p[0] - 1, 2),
                (p, out) -> out[0] = 4e-4 * p[0] * (p[0] * p[0] - 1),
                (p, out) -> out[0] = 4e-4 * (3 * p[0] * p[0] - 1));
        assertThat(solve(Problem.builder()
                                .parameter(Parameter.of("x", 0).withLimits(0, 5))
                                .minimize(dimple))
                        .parameter("x"))
                .isCloseTo(1, within(1e-2));
    }

    @Test
    void equationsWithoutASolutionEndSoonAtTheirLeastViolation() {
        Problem.Builder builder =
                Problem.builder().parameter("a", 1).parameter("b", 1).minimize(p -> 0);
        IntStream.range(0, 6)
                .forEach(t -> builder.subjectTo(
                        "point " + t, p -> p[0] * Math.exp(-p[1] * t) - 1.0 / (1 + t), Relation.EQUAL));
        Result result = solve(builder);
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.violation()).isLessThan(0.15);
        assertThat(result.calls()).isLessThan(2000);
    }

    @Test
    void theCheckOfALinearProgramGrowsOnlyWithItsSize() {
        for (int n : new int[] {10, 40}) {
            Problem.Builder builder =
                    Problem.builder().parameter("t", 0).minimize(ScalarFunction.of(p -> p[0], (p, out) -> out[0] = 1));
            for (int k = 0; k < 2 * n; k++) {
                int i = 1 + k / 2;
                int sign = 1 - 2 * (k % 2);
                builder.subjectTo(
                        "c" + k,
                        ScalarFunction.of(p -> p[0] - sign * p[i], (p, out) -> {
                            out[0] = 1;
                            out[i] = -sign;
                        }),
                        Relation.AT_LEAST);
            }
            IntStream.rangeClosed(1, n).forEach(i -> builder.parameter("x" + i, i));
            Result result = solve(builder);
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.checkCalls()).isBetween(1L, 100L + 5 * n);
        }
    }

    @Test
    void autoLooksBeyondTheNearestMinimumAndKeepsTheNearestOfEqualOnes() {
        for (double tilt : new double[] {0.3, 0}) {
            ScalarFunction wells = ScalarFunction.of(
                    p -> Math.pow(p[0] * p[0] - 1, 2) + tilt * p[0],
                    (p, out) -> out[0] = 4 * p[0] * (p[0] * p[0] - 1) + tilt,
                    (p, out) -> out[0] = 12 * p[0] * p[0] - 4);
            assertThat(ALMIN.minimize(Problem.builder()
                                    .parameter("x", 0.9)
                                    .minimize(wells)
                                    .build())
                            .parameter("x"))
                    .isCloseTo(tilt > 0 ? -1.035579 : 1, within(1e-4));
        }
    }

    @Test
    void autoKeepsALocalMinimumOfAFunctionThatIsUnboundedElsewhere() {
        ScalarFunction cubic = ScalarFunction.of(
                p -> p[0] * (p[0] * p[0] - 3), (p, out) -> out[0] = 3 * p[0] * p[0] - 3, (p, out) -> out[0] = 6 * p[0]);
        Result result = ALMIN.minimize(
                Problem.builder().parameter("x", 3).minimize(cubic).build());
        assertThat(result.value()).isCloseTo(-2, within(1e-8));
        assertThat(result.remarks()).singleElement().asString().contains("only local");
    }

    @Test
    void aSlopeAlongAConstraintIsUnboundedAndAFunctionWithABoundIsNot() {
        Result slope = ALMIN.minimize(Problem.builder()
                .parameter("x", 1)
                .parameter("y", 1)
                .minimize(p -> p[0] + p[1])
                .subjectTo("line", p -> 0.3 * p[0] - 0.7 * p[1], Relation.EQUAL)
                .build());
        assertThat(slope.stop()).isEqualTo(Stop.UNBOUNDED);
        assertThat(slope.status()).isEqualTo(Status.FAILED);
        assertThat(slope.violation()).isLessThanOrEqualTo(1e-6);
        assertThat(ALMIN.minimize(Problem.builder()
                                .parameter(Parameter.of("x", 1).withLimits(1, Double.POSITIVE_INFINITY))
                                .minimize(p -> 1e30 / p[0])
                                .build())
                        .stop())
                .isNotEqualTo(Stop.UNBOUNDED);
    }

    @Test
    void functionsThatAppearLinearAndInConflictAreNamedAfterAllRuns() {
        Result result = ALMIN.minimize(Problem.builder()
                .parameter(Parameter.of("x", 0).withLimits(-1, 1))
                .parameter("y", 0)
                .minimize(p -> p[0])
                .subjectTo("sum", p -> p[0] + p[1] - 5, Relation.AT_LEAST)
                .subjectTo("cap", p -> p[1] - 2, Relation.AT_MOST)
                .subjectTo("other", p -> p[0] * p[1] + 9, Relation.AT_LEAST)
                .build());
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.attempts()).hasSizeGreaterThan(1);
        assertThat(result.message())
                .contains("appear to be linear", "'sum'", "'cap'", "the limit of 'x'")
                .doesNotContain("'other'");
    }

    @Test
    void aConstraintThatIsLinearOnlyNearbyIsNoContradiction() {
        Result result = ALMIN.minimize(Problem.builder()
                .parameter("x", 3)
                .minimize(p -> p[0] * p[0])
                .subjectTo("far", p -> Math.abs(p[0]) - 5, Relation.AT_LEAST)
                .subjectTo("cap", p -> p[0] - 4, Relation.AT_MOST)
                .build());
        assertThat(result.parameter("x")).isCloseTo(-5, within(1e-5));
    }
}

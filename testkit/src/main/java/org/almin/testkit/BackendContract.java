package org.almin.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Result;
import org.almin.api.ScalarFunction;
import org.almin.api.Status;
import org.almin.core.Almin;
import org.almin.core.Solver;
import org.almin.core.Workspace;
import org.junit.jupiter.api.Test;

/**
 * The tests that every backend must pass. They find it by real discovery, so they also test its registration. A minimizer
 * meets the constrained problems inside {@code alm}.
 *
 * <pre>{@code
 * class MyBackendTest extends BackendContract {
 *     MyBackendTest() {
 *         super("my-backend");
 *     }
 * }
 * }</pre>
 */
public abstract class BackendContract {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Solver solver;

    /** Tests the solver of a spec, which is usually just the backend's id. */
    protected BackendContract(String spec) {
        solver = Almin.create().solver(spec);
    }

    @Test
    final void findsTheMinimumOfCorrelatedParameters() {
        assertMinimum(bowl(), 0.03, 1, -2, 3);
    }

    @Test
    final void followsACurvedValley() {
        assertMinimum(
                starting(-1.2, 1)
                        .minimize(x -> 100 * square(x[1] - x[0] * x[0]) + square(1 - x[0]))
                        .errorDef(0.01)
                        .build(),
                0.03,
                1,
                1);
    }

    @Test
    final void findsTheMinimumOfAMaximumUnderAConstraint() {
        assertMinimum(
                starting(3, 0.5)
                        .minimize(x -> square(x[0]) + square(x[1]), x -> square(x[0] - 2) + square(x[1]))
                        .subjectTo("y = 1", x -> x[1] - 1, Relation.EQUAL)
                        .build(),
                1e-3,
                1,
                1);
    }

    @Test
    final void neverLeavesTheLimits() {
        Problem problem = Problem.builder()
                .parameter(Parameter.of("x", 0).withLimits(-1, 1))
                .minimize(x -> {
                    assertTrue(Math.abs(x[0]) <= 1, "evaluated outside the limits");
                    return square(x[0] - 1.2);
                })
                .build();
        assertMinimum(problem, 2e-3, 1);
    }

    @Test
    final void isNotHinderedByVeryWideLimits() {
        assertMinimum(
                bowl().with("x0", x -> x.withLimits(-1e12, 1e12)).with("x2", x -> x.withLimits(0, 1e10)),
                0.03,
                1,
                -2,
                3);
    }

    @Test
    final void leavesAFixedParameterAlone() {
        Result result = solver.minimize(bowl().with("x1", x -> x.withStart(7).fixed()));
        assertTrue(result.status().isMinimum(), result::toString);
        assertEquals(7, result.parameter("x1"));
    }

    @Test
    final void needsOneCallIfEveryParameterIsFixed() {
        Result result =
                solver.minimize(starting(2).minimize(x -> square(x[0])).build().with("x0", Parameter::fixed));
        assertEquals(List.of(Status.CONVERGED, 1L, 4.0), List.of(result.status(), result.calls(), result.value()));
    }

    @Test
    final void saysSoIfTheFunctionIsNeverFinite() {
        assertNotFinite(solver.minimize(starting(1, 1).minimize(x -> Double.NaN).build()));
    }

    @Test
    final void doesNotTrustAGradientThatIsNotFinite() {
        Result result = solver.minimize(starting(1)
                .minimize(ScalarFunction.of(x -> square(x[0]), (x, out) -> out[0] = Double.NaN))
                .build());
        if (result.status().isMinimum()) {
            assertEquals(0, result.parameter("x0"), 0.03, "only a method that needs no gradient may converge");
        } else {
            assertNotFinite(result);
        }
    }

    @Test
    final void findsNoMinimumOnAnEndlessSlope() {
        for (ScalarFunction slope : List.<ScalarFunction>of(x -> -x[0], x -> -Math.abs(x[0]))) {
            Result result = solver.minimize(starting(1).minimize(slope).build());
            assertFalse(result.status().isMinimum(), result::toString);
        }
    }

    @Test
    final void isNotFooledByAStepThatIsFarTooSmall() {
        Result result = solver.minimize(Problem.builder()
                .parameter("x", 1e-7)
                .parameter("y", 0)
                .minimize(x -> square(x[0] - 5) + square(x[1] - 1))
                .build());
        assertTrue(!result.status().isMinimum() || result.value() < 0.01, result::toString);
    }

    @Test
    final void doesNotCallAMaximumAMinimum() {
        Result result = solver.withMaxCalls(50_000)
                .minimize(starting(0).minimize(x -> -square(x[0])).build());
        assertFalse(result.status().isMinimum(), result::toString);
    }

    @Test
    final void reportsConstraintsThatCannotHold() {
        Result result = solver.minimize(starting(1, 1)
                .minimize(x -> square(x[0]) + square(x[1]))
                .subjectTo("never", x -> square(x[0]) + square(x[1]) + 1, Relation.EQUAL)
                .build());
        assertEquals(Status.INFEASIBLE, result.status(), result::toString);
        assertEquals(1, result.violation(), 1e-3);
    }

    @Test
    final void survivesOrNamesAConstraintWhoseDerivativeIsNotFinite() {
        Result result = solver.minimize(starting(0.5)
                .minimize(ScalarFunction.of(x -> square(x[0] - 2), (x, out) -> out[0] = 2 * (x[0] - 2)))
                .subjectTo(
                        "x >= 1",
                        ScalarFunction.of(
                                x -> x[0] - 1, (x, out) -> out[0] = x[0] > 0.4 && x[0] < 0.6 ? Double.NaN : 1),
                        Relation.AT_LEAST)
                .build());
        assertTrue(
                result.status().isMinimum()
                        ? Math.abs(result.parameter("x0") - 2) < 1e-3
                        : result.message().contains("x >= 1") && result.calls() < 1000,
                result::toString);
    }

    @Test
    final void convergesWhereEveryFeasiblePointIsAMinimum() {
        Problem.Builder builder = Problem.builder()
                .minimize(x -> sumOfSquares(x) / 2)
                .subjectTo("sphere", x -> sumOfSquares(x) - 1, Relation.EQUAL);
        IntStream.range(0, 5)
                .forEach(i -> builder.parameter(Parameter.of("x" + i, 0.2).withLimits(0, INFINITY)));
        Result result = solver.minimize(builder.build());
        assertTrue(result.status().isMinimum(), result::toString);
        assertEquals(0.5, result.value(), 1e-6);
    }

    @Test
    final void findsACornerOfTwoConstraints() {
        for (Relation relation : List.of(Relation.AT_LEAST, Relation.EQUAL)) {
            Problem problem = starting(1.234, 5.678)
                    .minimize(x -> Math.sqrt(x[1]))
                    .subjectTo("first", x -> x[1] - Math.pow(2 * x[0], 3), relation)
                    .subjectTo("second", x -> x[1] - Math.pow(1 - x[0], 3), relation)
                    .build();
            assertMinimum(problem.with("x1", y -> y.withLimits(0, INFINITY)), 1e-5, 1.0 / 3, 8.0 / 27);
        }
    }

    @Test
    final void findsTheMultiplierWhenItStartsAtTheSolution() {
        Result result = assertMinimum(
                starting(0, 0)
                        .minimize(x -> sumOfSquares(x) / 2 + x[0])
                        .subjectTo("x = 0", x -> x[0], Relation.EQUAL)
                        .build(),
                1e-3,
                0,
                0);
        assertEquals(1, result.multipliers()[0], 0.01);
    }

    @Test
    final void endsAtAnInfiniteSlope() {
        Result result = solver.minimize(Problem.builder()
                .parameter(Parameter.of("x", 1).withLimits(0, INFINITY))
                .minimize(x -> Math.sqrt(x[0]))
                .build());
        assertTrue(result.status().isMinimum() ? result.value() < 0.02 : result.calls() < 10_000, result::toString);
    }

    @Test
    final void isBlindToRedundantAndBadlyScaledConstraints() {
        Problem problem = starting(0, 0, 0)
                .minimize(BackendContract::sumOfSquares)
                .subjectTo("large", x -> 1e5 * (x[0] + x[1] - 2), Relation.EQUAL)
                .subjectTo("again", x -> 2 * (x[0] + x[1] - 2), Relation.EQUAL)
                .subjectTo("small", x -> 1e-5 * (x[2] - 3), Relation.AT_LEAST)
                .build();
        assertMinimum(problem, 2e-3, 1, 1, 3);
    }

    @Test
    final void keepsToItsBudgetAndReturnsTheBestPoint() {
        List<Double> seen = new ArrayList<>();
        Problem problem = starting(DoubleStream.generate(() -> 10).limit(10).toArray())
                .minimize(x -> {
                    seen.add(Arrays.stream(x)
                            .map(value -> Math.pow(value - 1.2, 4))
                            .sum());
                    return seen.get(seen.size() - 1);
                })
                .build();
        Result result = solver.withMaxCalls(100).minimize(problem);
        assertTrue(seen.size() <= 100, "calls: " + seen.size());
        assertEquals(seen.size(), result.calls());
        assertEquals(Collections.min(seen), result.value());
    }

    @Test
    final void carriesNothingOverFromOneRunToTheNext() {
        Workspace workspace = solver.workspace(bowl());
        double[] first = {0.3, 0.2, 0.1};
        double[] again = first.clone();
        workspace.run(first);
        workspace.run(new double[] {-40, 25, 9});
        workspace.run(again);
        assertArrayEquals(first, again);
    }

    @Test
    final void letsTheProblemsOwnExceptionPass() {
        IllegalStateException thrown = new IllegalStateException("from the problem");
        assertSame(
                thrown,
                assertThrows(
                        IllegalStateException.class,
                        () -> solver.minimize(starting(1)
                                .minimize(x -> {
                                    throw thrown;
                                })
                                .build())));
    }

    private Result assertMinimum(Problem problem, double tolerance, double... expected) {
        Result result = solver.minimize(problem);
        assertTrue(result.status().isMinimum(), result::toString);
        assertArrayEquals(expected, result.point(), tolerance, result::toString);
        return result;
    }

    private static void assertNotFinite(Result result) {
        assertTrue(!result.status().isMinimum() && result.message().contains("not finite"), result::toString);
    }

    private static Problem bowl() {
        return starting(0.5, 0.5, 0.5)
                .minimize(x -> square(x[0] - 1) + 4 * square(x[0] + x[1] + 1) + 2 * square(x[2] - 3))
                .build();
    }

    private static Problem.Builder starting(double... start) {
        Problem.Builder builder = Problem.builder();
        for (int i = 0; i < start.length; i++) {
            builder.parameter("x" + i, start[i]);
        }
        return builder;
    }

    private static double sumOfSquares(double[] x) {
        return Arrays.stream(x).map(BackendContract::square).sum();
    }

    private static double square(double value) {
        return value * value;
    }
}

package org.almin.examples;

import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Result;
import org.almin.api.ScalarFunction;
import org.almin.api.Status;
import org.almin.core.Almin;
import org.almin.core.DerivativeCheck;
import org.junit.jupiter.api.Test;

/** Problems on which a solver is tempted to overstate. Each solver must be right or fail, and auto must be right. */
class StatusTest {
    private static final Almin ALMIN = Almin.create();
    private static final List<String> SOLVERS =
            List.of("auto", "migrad", "simplex", "combi", "alm(migrad)", "reduced-gradient");
    private static final Pattern EDM = Pattern.compile("edm +(\\S+) \\(goal (\\S+)\\)");
    private static final double ON_ELLIPSE = 1.393465;

    @Test
    void aStartNearZeroSaysNothingAboutTheScale() {
        for (double start : new double[] {1e-300, 1e-17, -1e-15, 1e-10, 1e-5}) {
            Problem.Builder bowl = from(start, 0).minimize(x -> square(x[0] - 3) + square(x[1] - 1) + 7);
            assertAllSolve(7, bowl.build());
            assertAllSolve(
                    9,
                    bowl.subjectTo("sum", x -> x[0] + x[1] - 2, Relation.EQUAL).build());
        }
    }

    @Test
    void aTinyScaleThatIsRealIsKept() {
        assertAllSolve(
                7,
                from(1e-10, 0)
                        .minimize(x -> pow(x[0] * 1e10 - 3, 4) + square(x[1] - 1) + 7)
                        .build());
    }

    @Test
    void aHugeStartDoesNotHideTheMinimum() {
        assertSolved(
                1,
                from(1e9, 1)
                        .minimize(x -> Math.hypot(1, x[0] - 3) + square(x[1]))
                        .build());
    }

    @Test
    void reachesAFarConstraint() {
        assertSolved(
                1e14,
                from(0).minimize(x -> square(x[0]))
                        .subjectTo("far", x -> x[0] - 1e7, Relation.AT_LEAST)
                        .build());
        assertSolved(
                2e18,
                from(1, 0)
                        .minimize(x -> square(x[0]) + square(x[1]))
                        .subjectTo("far", x -> x[0] + x[1] + 2e9, Relation.EQUAL)
                        .build());
    }

    @Test
    void aFlatConstraintIsNotCalledInfeasible() {
        for (double centre : new double[] {0.4, 1, 10}) {
            Problem problem = from(0, 0)
                    .minimize(x -> square(x[0]) + square(x[1]))
                    .subjectTo(
                            "peak",
                            x -> exp(-square(x[0] - 8 * centre) - square(x[1] - 6 * centre)) - 0.5,
                            Relation.AT_LEAST)
                    .build();
            double minimum = square(10 * centre - Math.sqrt(Math.log(2)));
            assertEach(problem, result -> result.status() == Status.FAILED || isAt(minimum, result));
        }
    }

    @Test
    void noisyValuesGiveTheAccuracyThatTheyAllow() {
        ScalarFunction bowl = x -> square(x[0] - 3) + square(x[0] + x[1] - 1) + 5000;
        ScalarFunction rounded = x -> (float) bowl.value(x);
        ScalarFunction rough = x -> bowl.value(x) + 1e-4 * Math.sin(1e13 * x[0] + 3e12 * x[1]);
        for (ScalarFunction noisy : List.of(rounded, rough)) {
            for (Problem.Builder start : List.of(from(0, 0), from(10, 7))) {
                assertEach(
                        start.minimize(noisy).build(),
                        result -> result.status().isMinimum() && bowl.value(result.point()) < 5000.005);
            }
        }
    }

    @Test
    void aMaximumOnACreaseIsLeft() {
        assertAllSolve(-0.25, from(0).minimize(x -> square(x[0]) - abs(x[0])).build());
        assertSolved(
                -0.5,
                from(0, 0)
                        .minimize(x -> square(x[0]) + square(x[1]) - abs(x[0] - x[1]))
                        .build());
    }

    @Test
    void aCreaseIsFollowed() {
        ScalarFunction curved =
                x -> 1000 * abs(x[1] + square(x[0]) + 10 * x[0] - 25) + 0.1 * abs(x[1] + 10 * x[0] + 75);
        assertSolved(0, from(1, 1).minimize(curved).build());
        assertSolved(
                0,
                from(1, 1, 1)
                        .minimize(x -> curved.value(x) + square(x[2] - x[0]))
                        .build());
        assertSolved(
                -1,
                from(0.6, 0.8)
                        .minimize(x -> 100 * abs(square(x[0]) + square(x[1]) - 1) + x[0])
                        .build());
        assertSolved(
                0,
                from(0, 0)
                        .minimize(x -> 50 * abs(x[0] - 2 * x[1]) + square(x[0] + x[1] - 3))
                        .build());
    }

    @Test
    void twoCreasesAreFollowedAtOnce() {
        assertSolved(
                0,
                from(0, 0, 0)
                        .minimize(x -> 30 * abs(x[0] - x[1]) + 30 * abs(x[1] + 2 * x[2]) + square(x[0] - 2))
                        .build());
        assertSolved(
                0,
                from(1, 1, 1)
                        .minimize(x -> 100 * abs(x[1] - square(x[0])) + 100 * abs(x[2] - x[0] * x[1]) + abs(x[0] + 1))
                        .build());
    }

    @Test
    void aCreaseInAConstraintIsFollowed() {
        assertSolved(
                0,
                from(0, 0, 0)
                        .minimize(x -> x[2] + square(x[0] - 2))
                        .subjectTo("above", x -> x[2] - 20 * abs(x[0] - 3 * x[1]), Relation.AT_LEAST)
                        .build());
    }

    @Test
    void aFlatCornerOrSaddleIsLeft() {
        Problem.Builder box = Problem.builder().minimize(x -> -x[0] * x[1] * x[2]);
        List.of("x", "y", "z")
                .forEach(name -> box.parameter(Parameter.of(name, 0).withLimits(0, 1)));
        assertAllSolve(-1, box.build());
        assertSolved(-1, box.build().with("x", x -> x.withLimits(-1, 0)).with("z", z -> z.withLimits(-1, 0)));
        assertSolved(
                -1,
                from(0, 0, 0)
                        .minimize(x -> 4 * x[0] * x[1] * x[2] + pow(x[0], 4) + pow(x[1], 4) + pow(x[2], 4))
                        .build());
    }

    @Test
    void aFunctionWithoutALowerBoundHasNoMinimum() {
        for (ScalarFunction endless : List.<ScalarFunction>of(
                x -> pow(x[0], 6) + pow(x[1], 4) + 5 * square(x[0]) * pow(x[1], 3),
                x -> pow(x[0], 3) + square(x[1]),
                x -> square(x[1]) - Math.log(1 + square(x[0])))) {
            assertEach(
                    from(1, 1).minimize(endless).build(),
                    result -> !result.status().isMinimum());
        }
    }

    @Test
    void aMinimumAtInfinityIsRemarkedOn() {
        for (ScalarFunction falling : List.<ScalarFunction>of(x -> exp(-x[0]), x -> 5 + 1 / (1 + square(x[0])))) {
            assertEach(
                    from(1).minimize(falling).build(),
                    result -> !result.status().isMinimum()
                            || result.remarks().toString().contains("infinity"));
        }
        assertEquals(
                List.of(),
                ALMIN.solver("auto")
                        .minimize(from(1).minimize(x -> pow(x[0], 4)).build())
                        .remarks());
    }

    @Test
    void aValleyToInfinityIsRemarkedOn() {
        for (Problem.Builder falling : List.of(
                from(0, 0).minimize(x -> exp(-x[0] - x[1]) + square(x[0] - x[1])),
                from(0, 2).minimize(x -> x[1]).subjectTo("above", x -> x[1] - exp(-x[0]), Relation.AT_LEAST))) {
            Result result = ALMIN.solver("migrad").minimize(falling.build());
            assertTrue(
                    !result.status().isMinimum() || result.remarks().toString().contains("infinity"), result::toString);
        }
    }

    /** Peano's surface rises along every straight line from the origin, and falls between two parabolas. */
    @Test
    void aCurvedValleyIsFollowed() {
        Problem peano = from(0, 0)
                .minimize(x -> (x[1] - square(x[0])) * (x[1] - 3 * square(x[0])) + pow(x[0], 6))
                .build();
        assertSolved(-4.0 / 27, peano);
    }

    @Test
    void aRightGradientIsNotBlamedForAWideStep() {
        Problem wide = Problem.builder()
                .parameter(Parameter.of("x", 0).withStep(100))
                .minimize(ScalarFunction.of(x -> square(x[0] - 1), (x, out) -> out[0] = 2 * (x[0] - 1)))
                .subjectTo(
                        "steep",
                        ScalarFunction.of(x -> Math.tanh(x[0]), (x, out) -> out[0] = 1 - square(Math.tanh(x[0]))),
                        Relation.EQUAL)
                .build();
        Result result = ALMIN.solver("reduced-gradient").minimize(wide);
        assertTrue(isAt(1, result) && result.remarks().isEmpty(), result::toString);
    }

    @Test
    void aSteepWallIsAMinimum() {
        Problem wall = from(0).minimize(x -> square(max(x[0], 0)) + 1e9 * square(min(x[0], 0)))
                .build();
        assertSolved(0, wall);
        assertTrue(isAt(0, ALMIN.solver("migrad").minimize(wall)));
    }

    @Test
    void aHugelyScaledConstraintExcusesNothing() {
        Problem problem = from(0.5, 0.5)
                .minimize(x -> 100 * square(x[1] - square(x[0])) + square(1 - x[0]))
                .subjectTo("circle", x -> 1e10 * (square(x[0]) + square(x[1]) - 1), Relation.EQUAL)
                .build();
        Result result = ALMIN.solver("optimass").minimize(problem);
        assertTrue(!result.status().isMinimum() || isAt(0.0456748, result), result::toString);
        assertSolved(0.0456748, problem);
    }

    @Test
    void equalLimitsHoldAParameter() {
        assertAllSolve(
                0.81,
                from(0.1, 0)
                        .minimize(x -> square(x[0] - 1) + square(x[1] - 2))
                        .build()
                        .with("x0", x -> x.withLimits(0.1, 0.1)));
    }

    @Test
    void aWrongGradientGivesNoFalseMinimum() {
        for (double[] slopes : new double[][] {{0, 0}, {-2, 2}, {2, 20}, {1, 2}}) {
            ScalarFunction wrong = distance(slopes[0], slopes[1]);
            for (Problem problem : List.of(onEllipse(wrong, ellipse(2), true), onEllipse(wrong, ellipse(2), false))) {
                assertEach(problem, result -> !result.status().isMinimum() || isAt(ON_ELLIPSE, result));
                assertFalse(DerivativeCheck.mismatches(problem).isEmpty());
            }
            Problem free = from(0, 0).minimize(wrong).build();
            assertEach(free, result -> !result.status().isMinimum() || isAt(0, result));
        }
    }

    @Test
    void aWrongGradientOfAConstraintGivesNoFalseMinimum() {
        Problem problem = from(2, 2)
                .minimize(distance(2, 2))
                .subjectTo("ellipse", ellipse(0.7), Relation.AT_MOST)
                .build();
        assertEach(problem, result -> !result.status().isMinimum() || isAt(0.3111187, result));
    }

    @Test
    void aGradientIsUsedBesideAConstraintThatHasNone() {
        Problem problem = onEllipse(distance(2, 2), ellipse(2), false);
        assertEquals(List.of(), DerivativeCheck.mismatches(problem));
        Result result = ALMIN.solver("reduced-gradient").minimize(problem);
        assertTrue(
                isAt(ON_ELLIPSE, result)
                        && result.gradientCalls() > 0
                        && result.remarks().isEmpty(),
                result::toString);
    }

    /** The squared distance from (2, 1), whose gradient is right if both slopes are 2. */
    private static ScalarFunction distance(double slopeX, double slopeY) {
        return ScalarFunction.of(x -> square(x[0] - 2) + square(x[1] - 1), (x, out) -> {
            out[0] = slopeX * (x[0] - 2);
            out[1] = slopeY * (x[1] - 1);
        });
    }

    private static ScalarFunction ellipse(double slopeY) {
        return ScalarFunction.of(x -> square(x[0]) / 4 + square(x[1]) - 1, (x, out) -> {
            out[0] = x[0] / 2;
            out[1] = slopeY * x[1];
        });
    }

    private static Problem onEllipse(ScalarFunction objective, ScalarFunction ellipse, boolean lineHasGradient) {
        ScalarFunction line = x -> x[0] - 2 * x[1] + 1;
        ScalarFunction withGradient = ScalarFunction.of(line, (x, out) -> {
            out[0] = 1;
            out[1] = -2;
        });
        return from(1, 2)
                .minimize(objective)
                .subjectTo("line", lineHasGradient ? withGradient : line, Relation.EQUAL)
                .subjectTo("ellipse", ellipse, Relation.AT_MOST)
                .build();
    }

    private static void assertAllSolve(double minimum, Problem problem) {
        assertEach(problem, result -> isAt(minimum, result));
    }

    private static void assertSolved(double minimum, Problem problem) {
        assertEach(
                problem,
                result -> isAt(minimum, result)
                        || (result.status() == Status.FAILED && !result.solver().equals("auto")));
    }

    private static void assertEach(Problem problem, Predicate<Result> right) {
        assertAll(SOLVERS.stream().map(spec -> () -> {
            Result result = ALMIN.solver(spec).withMaxCalls(200_000).minimize(problem);
            assertTrue(right.test(result), result::toString);
            Matcher edm = EDM.matcher(result.toString());
            if (result.status().isMinimum() && edm.find()) {
                assertTrue(Double.parseDouble(edm.group(1)) <= Double.parseDouble(edm.group(2)), result::toString);
            }
        }));
    }

    private static boolean isAt(double minimum, Result result) {
        return result.status().isMinimum() && abs(result.value() - minimum) <= 5e-3 + 1e-6 * abs(minimum);
    }

    private static Problem.Builder from(double... start) {
        Problem.Builder builder = Problem.builder();
        for (int i = 0; i < start.length; i++) {
            builder.parameter("x" + i, start[i]);
        }
        return builder;
    }

    private static double square(double value) {
        return value * value;
    }

    @Test
    void aCurvedValleyIsFollowedByExactDerivativesInFewCalls() {
        ScalarFunction peano =
                ScalarFunction.of(x -> (x[1] - square(x[0])) * (x[1] - 3 * square(x[0])) + pow(x[0], 6), (x, out) -> {
                    out[0] = -8 * x[0] * x[1] + 12 * pow(x[0], 3) + 6 * pow(x[0], 5);
                    out[1] = 2 * x[1] - 4 * square(x[0]);
                });
        Result result = ALMIN.solver("reduced-gradient")
                .minimize(from(0, 0).minimize(peano).build());
        assertTrue(isAt(-4.0 / 27, result) && result.checkCalls() < 200, result::toString);
    }
}

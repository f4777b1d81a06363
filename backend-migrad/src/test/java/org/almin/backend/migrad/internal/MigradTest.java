package org.almin.backend.migrad.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Result;
import org.almin.api.ScalarFunction;
import org.almin.core.Almin;
import org.almin.core.DerivativeCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MigradTest {
    private static final Almin ALMIN = Almin.create();

    /** The quadratic form of the guide's section 3.2. */
    private static final Problem QUAD4 = Problem.builder()
            .parameter("x", 1)
            .parameter("y", 1)
            .parameter("z", 1)
            .parameter("w", 1)
            .minimize(p ->
                    (21 * p[0] * p[0] + 20 * p[1] * p[1] + 19 * p[2] * p[2] - 14 * p[0] * p[2] - 20 * p[1] * p[2]) / 70
                            + p[3] * p[3])
            .build();

    private static final double[] COVARIANCE = {4, 1, 2, 0, 1, 5, 3, 0, 2, 3, 6, 0, 0, 0, 0, 1};

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void findsTheGuidesCovarianceInNoMoreCalls(int strategy) {
        Result result = ALMIN.solver("migrad(strategy=" + strategy + ")").minimize(QUAD4);
        assertThat(result.covariance().orElseThrow()).containsExactly(COVARIANCE, within(1e-3));
        assertThat(result.edm().orElseThrow()).isLessThan(1e-4);
        assertThat(result.calls()).isLessThanOrEqualTo(74);
    }

    @Test
    void strategyZeroAndAStartingCovarianceSaveCalls() {
        long usual = ALMIN.solver("migrad").minimize(QUAD4).calls();
        assertThat(ALMIN.solver("migrad(strategy=0)").minimize(QUAD4).calls()).isLessThan(usual);
        assertThat(ALMIN.solver("migrad")
                        .minimize(QUAD4.withStartCovariance(COVARIANCE))
                        .calls())
                .isLessThan(usual);
    }

    @Test
    void errorsGrowWithErrorDef() {
        assertThat(ALMIN.solver("migrad")
                        .minimize(QUAD4.withErrorDef(4))
                        .covariance()
                        .orElseThrow()[0])
                .isCloseTo(16, within(0.01));
    }

    @Test
    void aDeclaredPrecisionCopesWithSinglePrecisionValues() {
        Problem rounded = Problem.builder()
                .parameter("x", 5)
                .minimize(p -> (float) (10 + (p[0] - 1) * (p[0] - 1)))
                .build();
        Result result = ALMIN.solver("migrad(precision=1e-7)").minimize(rounded);
        assertThat(result.parameter("x")).isCloseTo(1, within(0.02));
        assertThat(result.covariance().orElseThrow()[0]).isCloseTo(1, within(0.01));
    }

    @Test
    void repairsTheMetricAtASaddle() {
        Problem saddle = Problem.builder()
                .parameter("x", 0)
                .parameter("y", 0)
                .minimize(p -> p[0] * p[0] + Math.pow(p[1] * p[1] - 1, 2))
                .build();
        assertThat(Math.abs(ALMIN.solver("migrad").minimize(saddle).parameter("y")))
                .isCloseTo(1, within(0.01));
    }

    @Test
    void theDerivativeCheckNamesAWrongComponent() {
        DoubleFunction<Problem> withSlope = factor -> Problem.builder()
                .parameter("x", 2)
                .parameter("y", 2)
                .minimize(ScalarFunction.of(
                        p -> Math.pow(p[0] - 2, 2) + Math.pow(p[1] - 1, 2),
                        (p, out) -> Arrays.setAll(out, i -> i == 0 ? 2 * (p[0] - 2) : factor * (p[1] - 1))))
                .subjectTo(
                        "line",
                        ScalarFunction.of(
                                p -> p[0] - 2 * p[1] + 1, (p, out) -> Arrays.setAll(out, i -> i == 0 ? 1 : -2)),
                        Relation.EQUAL)
                .subjectTo(
                        "ellipse",
                        ScalarFunction.of(
                                p -> p[0] * p[0] / 4 + p[1] * p[1] - 1,
                                (p, out) -> Arrays.setAll(out, i -> i == 0 ? p[0] / 2 : factor * p[1])),
                        Relation.AT_MOST)
                .build();
        assertThat(DerivativeCheck.mismatches(withSlope.apply(3)))
                .satisfiesExactly(
                        first -> assertThat(first).contains("the objective by y"),
                        second -> assertThat(second).contains("'ellipse' by y"));
        assertThat(DerivativeCheck.mismatches(withSlope.apply(2))).isEmpty();
        assertThat(ALMIN.solver("migrad").minimize(withSlope.apply(2)).point())
                .containsExactly(new double[] {0.8228757, 0.9114378}, within(1e-6));
    }

    @Test
    void theUpdateMeetsTheSecantCondition() {
        Metric metric = new Metric(new double[] {1, 1}, 1);
        metric.setDiagonal(new double[] {1, 1});
        metric.update(new double[] {1, 2}, new double[] {3, 1});
        double[] step = new double[2];
        metric.step(new double[] {3, 1}, step);
        assertThat(step).containsExactly(new double[] {-1, -2}, within(1e-14));
    }
}

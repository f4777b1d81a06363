package org.almin.backend.combi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.api.ScalarFunction;
import org.almin.core.Almin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CombiTest {
    private static Result minimize(double x, double y, ScalarFunction function) {
        return Almin.create()
                .solver("combi")
                .withMaxCalls(100_000)
                .minimize(Problem.builder()
                        .parameter(Parameter.of("x", x).withStep(0.1))
                        .parameter(Parameter.of("y", y).withStep(0.1))
                        .minimize(function)
                        .build());
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "-7, 2.5", "4, -9"})
    void followsACurvedCreaseFromAnyStart(double x, double y) {
        assertThat(minimize(
                                x,
                                y,
                                p -> 100 * Math.sqrt(Math.abs(p[1] - 0.01 * p[0] * p[0])) + 0.01 * Math.abs(p[0] + 10))
                        .value())
                .isLessThan(0.01);
        assertThat(minimize(x, y, p -> 1000 * Math.abs(p[0] * p[0] + p[1] * p[1] - 800) + Math.abs(p[0] + p[1] + 40))
                        .value())
                .isLessThan(0.01);
    }

    @Test
    void solvesAQuadraticFormAtOnce() {
        Result result =
                minimize(1, 1, p -> 1000 * Math.pow(p[1] - 5 * p[0] - 9, 2) + 0.1 * Math.pow(4 * p[1] + p[0] + 6, 2));
        assertThat(result.point()).containsExactly(new double[] {-2, -1}, within(1e-4));
        assertThat(result.calls()).isLessThan(60);
    }

    @Test
    void theParabolicStepIsExactForAParabola() {
        DoubleUnaryOperator parabola = rho -> 3 * (rho - 0.3) * (rho - 0.3) + 7;
        assertThat(SimplexRun.parabola(
                        parabola.applyAsDouble(-1),
                        parabola.applyAsDouble(-0.5),
                        parabola.applyAsDouble(1),
                        parabola.applyAsDouble(2)))
                .isCloseTo(0.3, within(1e-14));
    }

    @Test
    void theNextStartLiesOnTheCurveThroughTheMinima() {
        History history = new History(new double[] {1, 1});
        for (double x : new double[] {-2, -1, 0.5, 2}) {
            history.offer(new double[] {x, 0.05 * x * x}, -x);
        }
        double[] start = new double[2];
        history.extrapolate(1, 1, start);
        assertThat(start[1]).isCloseTo(0.05 * start[0] * start[0], within(1e-12));
        assertThat(history.distance(start, history.best())).isCloseTo(1, within(1e-9));
        assertThat(start[0]).isGreaterThan(2);
    }
}

package org.almin.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.almin.api.Parameter;
import org.almin.core.Almin;
import org.almin.core.Solver;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Densities that underflow, end at a parameter, or differ from event to event. */
class DensityEdgesTest {
    private static final Solver AUTO = Almin.create().solver("auto");

    /** The quantiles of a unit exponential. */
    private static DoubleStream decays(int count) {
        return IntStream.range(0, count).mapToDouble(k -> -Math.log((k + 0.5) / count));
    }

    @Test
    void aSlopeFarFromTheOriginIsThatNearIt() {
        double near = Fit.of(Cost.unbinned(
                        Model.formula("exp(c * m)", "m").normalized(0, 100),
                        Points.of(decays(200).map(t -> 5 * t).toArray())))
                .parameter("c", -0.01)
                .run(AUTO)
                .value("c");
        Range range = Range.of(5200, 5300);
        Points far = Points.of(decays(200).map(t -> 5200 + 5 * t).toArray());
        for (Model model : List.of(
                Model.formula("exp(c * m)", "m").normalized(range),
                Model.formula("normalized(2 * exp(c * m) + exp(c * m))", Map.of(), range, "m"))) {
            assertThat(Fit.of(Cost.unbinned(model, far))
                            .parameter("c", -0.01)
                            .run(AUTO)
                            .value("c"))
                    .isCloseTo(near, within(1e-5));
        }
    }

    @Test
    void anEventFarInTheTailKeepsItsLogarithm() {
        FitResult fit = Fit.of(
                        Cost.unbinned(Model.formula("gauss(x, mu, 1)", "x"), Points.of(new double[] {-1, 0, 1, 200})))
                .parameter("mu", 0)
                .run(AUTO);
        assertThat(fit.value("mu")).isCloseTo(50, within(1e-4));
        assertThat(fit.error("mu")).isCloseTo(0.5, within(1e-6));
    }

    /** The area of sqrt(end - x) from 0 is 2/3 end^1.5, so the second derivative of its logarithm is known. */
    @ParameterizedTest
    @ValueSource(strings = {"if(x < end, sqrt(end - x), 0)", "sqrt(max(0, end - x))"})
    void theDerivativesOfAnAreaFollowItsEndPoint(String shape) {
        Integral area = Integral.over(Model.formula(shape, "x"), Range.of(0, 5));
        double[] end = {4};
        double[] out = new double[1];
        area.gradient(Integral.ANYWHERE, end, out);
        assertThat(out[0]).isCloseTo(2, within(1e-5));
        area.hessian(Integral.ANYWHERE, end, out);
        assertThat(out[0]).isCloseTo(0.25, within(1e-3));
    }

    @Test
    void eachEventIsNormalisedWithItsOwnError() {
        Range range = Range.of(-1, 1);
        Points points = Points.of(new double[] {0.1, -0.5}, new double[] {0.5, 2});
        double expected = -Math.log(truncated(0.1, 0.5) * truncated(-0.5, 2));
        Model inner = Model.formula("n * normalized(gauss(t, 0, dt))", Map.of(), range, "t", "dt");
        assertThat(costAt(
                        Cost.unbinned(
                                Model.formula("n * gauss(t, 0, dt)", "t", "dt").normalized(range), points),
                        3))
                .isCloseTo(expected, within(1e-9));
        assertThat(costAt(Cost.extended(inner, points, range), 3))
                .isCloseTo(expected + 3 - 2 * Math.log(3), within(1e-9));
    }

    private static double truncated(double t, double sigma) {
        return Math.exp(-t * t / (2 * sigma * sigma))
                / (sigma * Math.sqrt(2 * Math.PI) * Erf.erf(1 / (sigma * Math.sqrt(2))));
    }

    private static double costAt(Cost cost, double n) {
        double[] rows = new double[1];
        Fit.of(cost).parameter("n", n).problem().newEvaluator().values(new double[] {n}, rows);
        return rows[0];
    }

    @Test
    void aLifetimeAtInfinityHasNoErrorAndIsNotAtItsLowerLimit() {
        Model model = Model.formula("n * normalized(exp(-x / tau))", Map.of(), Range.of(0, 10), "x");
        FitResult fit = Fit.of(Cost.extended(model, Points.of(new double[] {2, 6, 7, 9}), Range.of(0, 10)))
                .parameter("n", 3)
                .parameter(Parameter.of("tau", 5).withLimits(0.1, Double.POSITIVE_INFINITY))
                .run(AUTO);
        assertThat(fit.covariance().verdict()).isNotEqualTo(Covariance.Verdict.ACCURATE);
        assertThat(fit.error("tau")).isNaN();
        assertThat(fit.covariance().position("tau")).isEqualTo(Covariance.Position.INSIDE);
    }
}

package org.almin.fitting.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class QuadratureTest {
    @Test
    void aLandmarkLeadsItToANarrowPeak() {
        ToDoubleFunction<double[]> peak = x -> 1e-3 / (1e-6 + (x[0] - 37) * (x[0] - 37));
        double[] sum = new double[1];
        new Quadrature(peak, List.of(new Quadrature.Axis(0, 0, 100, 4, List.of(37.0))), new double[1])
                .visit((x, weight) -> sum[0] += weight * peak.applyAsDouble(x));
        assertThat(sum[0]).isCloseTo(Math.atan(37e3) + Math.atan(63e3), within(1e-6));
    }
}

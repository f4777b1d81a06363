package org.almin.backend.simplex.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.api.Status;
import org.almin.core.Almin;
import org.junit.jupiter.api.Test;

class SimplexTest {
    /** On McKinnon's function a simplex can shrink onto the origin, which is no minimum. */
    @Test
    void isNotFooledByMcKinnonsFunction() {
        for (double start : new double[] {0, 0.5, 1}) {
            Problem problem = Problem.builder()
                    .parameter("x", start)
                    .parameter("y", start)
                    .minimize(p -> (p[0] <= 0 ? 360 : 6) * p[0] * p[0] + p[1] + p[1] * p[1])
                    .build();
            assertThat(Almin.create().solver("simplex").minimize(problem).value())
                    .isCloseTo(-0.25, within(1e-4));
        }
    }

    @Test
    void goesOnAfterACollapseOnACrease() {
        Problem.Builder builder = Problem.builder()
                .minimize(p -> IntStream.range(1, 6)
                                .mapToDouble(i -> 5 * Math.abs(p[i] - p[i - 1]))
                                .sum()
                        + p[0] * p[0]);
        IntStream.range(0, 6).forEach(i -> builder.parameter("x" + i, 2 + i));
        Result once = Almin.create().solver("simplex(restarts=1)").minimize(builder.build());
        assertThat(once.status()).isEqualTo(Status.FAILED);
        assertThat(Almin.create().solver("simplex").minimize(builder.build()).value())
                .isLessThan(0.01);
    }
}

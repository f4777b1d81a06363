package org.almin.backend.migrad.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Result;
import org.almin.api.ScalarFunction;
import org.almin.api.Status;
import org.almin.core.Almin;
import org.junit.jupiter.api.Test;

class FarStartTest {
    @Test
    void almDoesNotStopOnASlopeThatItsFirstScaleHides() {
        Problem problem = Problem.builder()
                .parameter("x", -1.2)
                .parameter("y", 1)
                .parameter("z", 1e8)
                .parameter("w", 1e8)
                .minimize(ScalarFunction.of(
                        p -> 100 * Math.pow(p[1] - p[0] * p[0], 2) + Math.pow(p[0] - 1, 2) + p[2] * p[2], (p, out) -> {
                            out[1] = 200 * (p[1] - p[0] * p[0]);
                            out[0] = 2 * (p[0] - 1) - 2 * p[0] * out[1];
                            out[2] = 2 * p[2];
                        }))
                .subjectTo(
                        "w = z",
                        ScalarFunction.of(p -> p[3] - p[2], (p, out) -> {
                            out[2] = -1;
                            out[3] = 1;
                        }),
                        Relation.EQUAL)
                .build();
        Result result = Almin.create().solver("alm(migrad)").withoutCheck().minimize(problem);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.value()).isLessThan(1e-6);
    }
}

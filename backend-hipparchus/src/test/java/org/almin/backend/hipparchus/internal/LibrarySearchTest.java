package org.almin.backend.hipparchus.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.api.Status;
import org.almin.core.Almin;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibrarySearchTest {
    private static final Problem VALLEY = Problem.builder()
            .parameter("x", -1.2)
            .parameter("y", 1)
            .minimize(p -> 100 * Math.pow(p[1] - p[0] * p[0], 2) + Math.pow(1 - p[0], 2))
            .build();

    private static Result solve(String spec, Problem problem) {
        return Almin.create().solver(spec).minimize(problem);
    }

    @Test
    void aSeedGivesTheSameBitsAndAnotherSeedAnotherPath() {
        double[] first = solve("cmaes(seed=7)", VALLEY).point();
        assertThat(solve("cmaes(seed=7)", VALLEY).point()).containsExactly(first);
        assertThat(solve("cmaes(seed=8)", VALLEY).point())
                .isNotEqualTo(first)
                .containsExactly(new double[] {1, 1}, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bobyqa", "cmaes"})
    void aRegionWithoutValuesIsAvoided(String spec) {
        Result result = solve(
                spec,
                Problem.builder()
                        .parameter(Parameter.of("x", 3).withStep(4))
                        .minimize(p -> p[0] - Math.log(p[0]))
                        .build());
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.parameter("x")).isCloseTo(1, within(0.01));
        assertThat(result.iterations()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bobyqa", "cmaes"})
    void theLibraryCannotSwallowTheProblemsException(String spec) {
        RuntimeException own = new MathIllegalStateException(LocalizedCoreFormats.SIMPLE_MESSAGE, "mine");
        Problem problem = Problem.builder()
                .parameter("x", 1)
                .minimize(p -> {
                    if (p[0] != 1) {
                        throw own;
                    }
                    return 1;
                })
                .build();
        assertThatThrownBy(() -> solve(spec, problem)).isSameAs(own);
    }
}

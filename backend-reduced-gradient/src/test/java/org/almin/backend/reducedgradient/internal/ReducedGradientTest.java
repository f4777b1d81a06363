package org.almin.backend.reducedgradient.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Result;
import org.almin.core.Almin;
import org.almin.numerics.internal.BoxQuadratic;
import org.almin.numerics.internal.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReducedGradientTest {
    private static Problem hockSchittkowski71() {
        Problem.Builder builder = Problem.builder()
                .minimize(x -> x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2])
                .subjectTo("product", x -> x[0] * x[1] * x[2] * x[3] - 25, Relation.AT_LEAST)
                .subjectTo("sphere", x -> Dense.dot(x, x) - 40, Relation.EQUAL);
        IntStream.range(0, 4)
                .forEach(i -> builder.parameter(
                        Parameter.of("x" + i, i % 3 == 0 ? 1 : 5).withLimits(1, 5)));
        return builder.build();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dependent=determinant",
                "dependent=correlation",
                "dependent=cosine",
                "dependent=rotation",
                "hessian=exact",
                "hessian=quasi-newton"
            })
    void everyOptionReachesTheSameMinimumAndMultipliers(String option) {
        Result result =
                Almin.create().solver("reduced-gradient(" + option + ")").minimize(hockSchittkowski71());
        assertThat(result.value()).isCloseTo(17.0140173, within(1e-6));
        assertThat(result.multipliers()).containsExactly(new double[] {0.5522937, -0.1614686}, within(1e-5));
    }

    /** Without limits, so that the compiled step is taken. */
    @Test
    void rotationFindsWhatEliminationDoes() {
        Problem problem = hockSchittkowski71()
                .with("x0", Parameter::fixed)
                .with("x1", Parameter::withoutLimits)
                .with("x2", Parameter::withoutLimits)
                .with("x3", Parameter::withoutLimits)
                .withStart(new double[] {1, 4.5, 4, 1.5});
        Result result =
                Almin.create().solver("reduced-gradient(dependent=rotation)").minimize(problem);
        assertThat(result.value()).isCloseTo(17.0140173, within(1e-6));
        assertThat(result.multipliers()).containsExactly(new double[] {0.5522937, -0.1614686}, within(1e-5));
        assertThat(result.covariance().orElseThrow())
                .containsExactly(
                        Almin.create()
                                .solver("reduced-gradient")
                                .minimize(problem)
                                .covariance()
                                .orElseThrow(),
                        within(1e-3));
    }

    @Test
    void givesTheCovarianceOfTheConstrainedEstimate() {
        Problem problem = Problem.builder()
                .parameter("a", 0)
                .parameter("b", 0)
                .minimize(p -> Math.pow((p[0] - 1) / 3, 2) + Math.pow((p[1] - 2) / 4, 2))
                .subjectTo("same", p -> p[0] - p[1], Relation.EQUAL)
                .build();
        assertThat(Almin.create()
                        .solver("reduced-gradient")
                        .minimize(problem)
                        .covariance()
                        .orElseThrow())
                .containsExactly(new double[] {5.76, 5.76, 5.76, 5.76}, within(1e-3));
    }

    @Test
    void doesNotCallACreaseAMinimum() {
        Problem problem = Problem.builder()
                .parameter("x", 1)
                .parameter("y", 1)
                .minimize(p -> 1000 * Math.abs(p[1] - 0.001 * Math.pow(p[0], 3)) + Math.abs(p[0] + p[1] + 11))
                .build();
        Result result = Almin.create().solver("reduced-gradient").minimize(problem);
        assertThat(!result.status().isMinimum() || result.value() < 0.01)
                .as(result.toString())
                .isTrue();
    }

    /** For the matrix of Kurbatov's section 2.3 the largest determinant takes both columns of the pair that differs most. */
    @Test
    void picksTheSubmatrixOfLargestDeterminant() {
        Elimination elimination =
                new Elimination(6, 4, new double[] {1, 1, 1, 1, 1, 1}, Elimination.Selection.DETERMINANT);
        Dense.copy(
                new double[] {9, 1, 2, 8, -4, 3, 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1},
                elimination.tableau);
        elimination.factor(4);
        assertThat(Arrays.copyOf(elimination.free, elimination.freeCount))
                .hasSize(2)
                .doesNotContain(1, 4);
    }

    @Test
    void theBoxQuadraticStopsAtItsBounds() {
        BoxQuadratic box = new BoxQuadratic(2);
        Dense.copy(new double[] {2, 1, 1, 2}, box.matrix);
        Dense.copy(new double[] {-10, 0}, box.linear);
        Arrays.fill(box.lower, -5);
        Arrays.fill(box.upper, 3);
        box.solve();
        assertThat(box.solution).containsExactly(new double[] {3, -1.5}, within(1e-10));
    }
}

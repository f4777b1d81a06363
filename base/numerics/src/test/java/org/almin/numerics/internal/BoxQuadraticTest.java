package org.almin.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BoxQuadraticTest {

    @Test
    void meetsTheOptimalityConditionsOfRandomProblemsOfAnyRank() {
        Random random = new Random(7);
        for (int problem = 0; problem < 300; problem++) {
            int size = 1 + random.nextInt(6);
            BoxQuadratic box = new BoxQuadratic(size);
            for (int rank = random.nextInt(size + 1); rank > 0; rank--) {
                Dense.addOuter(box.matrix, size, 1, random.doubles(size, -1, 1).toArray(), 0);
            }
            for (int k = 0; k < size; k++) {
                box.linear[k] = random.nextGaussian();
                box.lower[k] = random.nextBoolean() ? 0 : -2;
                box.upper[k] = 2;
            }
            box.solve();
            for (int k = 0; k < size; k++) {
                double slope = box.linear[k] + Dense.dot(box.matrix, k * size, box.solution, 0, size);
                assertThat(box.solution[k]).isBetween(box.lower[k], box.upper[k]);
                assertThat(Dense.clamp(box.solution[k] - slope, box.lower[k], box.upper[k]))
                        .as("projected gradient step of problem %d", problem)
                        .isCloseTo(box.solution[k], within(1e-8));
            }
        }
    }

    @Test
    void keepsAVariableWhoseBoundsAreEqual() {
        BoxQuadratic box = new BoxQuadratic(2);
        Dense.copy(new double[] {2, 1, 1, 2}, box.matrix);
        Dense.copy(new double[] {1, Double.NEGATIVE_INFINITY}, box.lower);
        Dense.copy(new double[] {1, Double.POSITIVE_INFINITY}, box.upper);
        box.solve();
        assertThat(box.solution).containsExactly(new double[] {1, -0.5}, within(1e-9));
    }
}

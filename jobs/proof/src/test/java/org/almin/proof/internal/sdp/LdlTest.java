package org.almin.proof.internal.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LdlTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 5, 8, 14, 31})
    void solvesASystemOfAnyOrder(int order) {
        Random random = new Random(order);
        double[] solution = random.doubles(order, -1, 1).toArray();
        double[] right = new double[order];
        Ldl factors = new Ldl(order);
        for (int row = 0; row < order; row++) {
            for (int column = 0; column <= row; column++) {
                double entry = row == column ? order : random.nextDouble(-1, 1);
                factors.matrix[row][column] = entry;
                right[row] += entry * solution[column];
                right[column] += row == column ? 0 : entry * solution[row];
            }
        }
        factors.factor(order);
        factors.solve(right);
        assertThat(right).containsExactly(solution, within(1e-12));
    }
}

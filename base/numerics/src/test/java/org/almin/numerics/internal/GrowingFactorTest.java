package org.almin.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GrowingFactorTest {
    private static double entry(int i, int j) {
        return 1.0 / (1 + Math.abs(i - j));
    }

    @Test
    void itSolvesAfterAnyRowsCameAndWent() {
        Random random = new Random(1);
        GrowingFactor factor = new GrowingFactor(200);
        List<Integer> rows = new ArrayList<>();
        for (int next = 0; next < 200; next++) {
            int added = next;
            rows.add(added);
            factor.append(rows.stream().mapToDouble(j -> entry(added, j)).toArray());
            if (random.nextBoolean()) {
                int dropped = random.nextInt(rows.size());
                rows.remove(dropped);
                factor.remove(dropped);
            }
        }
        double[] b = rows.stream()
                .mapToDouble(
                        i -> rows.stream().mapToDouble(j -> entry(i, j) * j).sum())
                .toArray();
        factor.solve(b);
        assertThat(b).containsExactly(rows.stream().mapToDouble(j -> j).toArray(), within(1e-9));
    }
}

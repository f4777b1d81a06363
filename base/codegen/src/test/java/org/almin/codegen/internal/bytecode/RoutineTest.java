package org.almin.codegen.internal.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.almin.codegen.internal.graph.Factors;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.scalar.Routines;
import org.almin.numerics.internal.Cholesky;
import org.almin.numerics.internal.Dense;
import org.junit.jupiter.api.Test;

class RoutineTest {
    /** The larger orders need several generated methods. Each routine is compiled once, and bound twice. */
    @Test
    void compiledFactorsSolveAsCholeskyDoes() {
        Random random = new Random(1);
        Routines routines = new Routines();
        for (int n : new int[] {1, 4, 30, 1, 4, 30}) {
            double[] matrix = new double[n * n];
            for (int k = 0; k < 2 * n; k++) {
                Dense.addOuter(matrix, n, 1, random.doubles(n, -1, 1).toArray(), 0);
            }
            double[] found = random.doubles(n).toArray();
            double[] expected = found.clone();
            Cholesky cholesky = new Cholesky(n);
            cholesky.factor(matrix, n);
            cholesky.solve(expected);

            routines.bind(
                            n,
                            draft -> draft.write(
                                    found,
                                    0,
                                    new Factors(Vectors.rows(draft.read(matrix), n), (pivot, diagonal) -> pivot)
                                            .solve(draft.read(found))),
                            matrix,
                            found)
                    .run();

            assertThat(found).containsExactly(expected, within(1e-10));
        }
    }
}

package org.almin.proof.internal.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.almin.proof.internal.accuracy.Tolerances;
import org.junit.jupiter.api.Test;

class BranchAndBoundTest {
    /**
     * An unknown of mass 3 with E = 5 and no transverse momentum has pz = 4 or -4. The piece max(pz + 1, -pz) is 5 or 4 there,
     * but 0.5 between them, where the cone would put it.
     */
    private static ShellProblem twoPoints(double energy) {
        return new ShellProblem(
                new double[] {3},
                List.of(),
                new double[][] {
                    {1, 0, 0, 0, 1}, {0, 0, 0, 0, -1}, {-energy, 1, 0, 0, 0}, {0, 0, 1, 0, 0}, {0, 0, 0, 1, 0}
                },
                new int[] {1, 1, 0, 0, 0},
                2,
                Tolerances.COEFFICIENT_ERROR);
    }

    @Test
    void provesATargetBelowTheMinimumThatTheConeMisses() {
        BranchAndBound search = new BranchAndBound(twoPoints(5), 3.999, 20);
        assertThat(search.run()).isEqualTo(3.999);
        assertThat(search.lowerPoint()).isNull();
        assertThat(search.budget() + search.programs()).isEqualTo(20);
    }

    @Test
    void findsThePointBelowATargetThatIsTooHigh() {
        BranchAndBound search = new BranchAndBound(twoPoints(5), 4.9, 20);
        assertThat(search.run()).isLessThanOrEqualTo(4);
        assertThat(search.lowerPoint()).containsExactly(new double[] {5, 0, 0, -4}, within(1e-6));
    }

    /** Pythagorean triples give minima that doubles hold exactly, up to boosts of a thousand. */
    @Test
    void neverProvesATargetThatIsTheLeastBitAboveAnExactMinimum() {
        Random random = new Random(5);
        for (int count = 0; count < 200; count++) {
            double n = 1 + random.nextInt(2000);
            double unit = Math.scalb(1, -Math.getExponent(n * n + 1));
            double pz = (n * n - 1) * unit;
            ShellProblem problem = new ShellProblem(
                    new double[] {2 * n * unit},
                    List.of(),
                    new double[][] {
                        {0.25, 0, 0, 0, 1},
                        {0, 0, 0, 0, -1},
                        {-(n * n + 1) * unit, 1, 0, 0, 0},
                        {0, 0, 1, 0, 0},
                        {0, 0, 0, 1, 0}
                    },
                    new int[] {1, 1, 0, 0, 0},
                    2,
                    Tolerances.COEFFICIENT_ERROR);
            double minimum = Math.max(pz, 0.25 - pz);
            assertThat(new BranchAndBound(problem, Math.nextUp(minimum), 20).run())
                    .isLessThanOrEqualTo(minimum);
            assertThat(new BranchAndBound(problem, minimum - 1e-6, 20).run()).isEqualTo(minimum - 1e-6);
        }
    }

    @Test
    void provesThatAnEnergyBelowTheMassIsInfeasible() {
        assertThat(new BranchAndBound(twoPoints(2), Double.POSITIVE_INFINITY, 20).run())
                .isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void provesNothingWithoutABudget() {
        assertThat(new BranchAndBound(twoPoints(5), 3.999, 0).run()).isEqualTo(Double.NEGATIVE_INFINITY);
    }
}

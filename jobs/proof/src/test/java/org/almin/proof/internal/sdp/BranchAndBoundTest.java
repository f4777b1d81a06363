package org.almin.proof.internal.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import org.almin.proof.internal.accuracy.Tolerances;
import org.junit.jupiter.api.Test;

class BranchAndBoundTest {
    /**
     * An unknown of mass 3 with E = 5 and no transverse momentum has pz = 4 or -4. The piece max(pz + 1, -pz) is 5 or 4 there,
     * but 0.5 between them, where the cone would put it.
     */
    private static ShellProblem twoPoints(double energy) {
        return problem(
                3,
                new double[][] {
                    {1, 0, 0, 0, 1}, {0, 0, 0, 0, -1}, {-energy, 1, 0, 0, 0}, {0, 0, 1, 0, 0}, {0, 0, 0, 1, 0}
                },
                new int[] {1, 1, 0, 0, 0});
    }

    static ShellProblem problem(double mass, double[][] rows, int[] signs) {
        ShellProblem problem = new ShellProblem(
                new boolean[1], new int[0][], signs, Arrays.stream(signs).sum());
        problem.masses[0] = mass;
        problem.error = Tolerances.COEFFICIENT_ERROR;
        System.arraycopy(rows, 0, problem.rows, 0, rows.length);
        return problem;
    }

    private static BranchAndBound search(ShellProblem problem, int programs) {
        return new BranchAndBound(problem, new Budget(OptionalInt.of(programs)));
    }

    @Test
    void provesATargetBelowTheMinimumThatTheConeMisses() {
        BranchAndBound search = search(twoPoints(5), 20);
        assertThat(search.run(3.999, null)).isEqualTo(3.999);
        assertThat(search.lowerPoint()).isNull();
    }

    @Test
    void findsThePointBelowATargetThatIsTooHigh() {
        BranchAndBound search = search(twoPoints(5), 20);
        assertThat(search.run(4.9, new double[] {5, 0, 0, 4})).isLessThanOrEqualTo(4);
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
            ShellProblem problem = problem(
                    2 * n * unit,
                    new double[][] {
                        {0.25, 0, 0, 0, 1},
                        {0, 0, 0, 0, -1},
                        {-(n * n + 1) * unit, 1, 0, 0, 0},
                        {0, 0, 1, 0, 0},
                        {0, 0, 0, 1, 0}
                    },
                    new int[] {1, 1, 0, 0, 0});
            double minimum = Math.max(pz, 0.25 - pz);
            assertThat(search(problem, 20).run(Math.nextUp(minimum), null)).isLessThanOrEqualTo(minimum);
            assertThat(search(problem, 20).run(minimum - 1e-6, null)).isEqualTo(minimum - 1e-6);
        }
    }

    @Test
    void provesThatAnEnergyBelowTheMassIsInfeasible() {
        assertThat(search(twoPoints(2), 20).run(Double.POSITIVE_INFINITY, null)).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void provesNothingWithoutABudget() {
        Budget budget = new Budget(OptionalInt.of(0));
        assertThat(new BranchAndBound(twoPoints(5), budget).run(3.999, null)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(budget.isExhausted()).isTrue();
    }

    @Test
    void theDefaultBudgetCountsWorkAndGivesUpOnAGapThatStays() {
        Budget budget = new Budget(OptionalInt.empty());
        assertThat(budget.begin(1e3, 0)).isTrue();
        assertThat(budget.begin(1e3, 20)).isFalse();
        budget.reset();
        budget.spend(1e9);
        assertThat(budget.begin(1e3, 0)).isFalse();
        assertThat(new Budget(OptionalInt.of(1)).begin(1e12, 20)).isTrue();
    }

    @Test
    void allocatesNothingOnceItHasSeenAProblemOfTheSameShape() {
        BranchAndBound search = search(twoPoints(5), Integer.MAX_VALUE);
        search.run(3.999, null);
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int count = 0; count < 1000; count++) {
            search.run(3.999, null);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("less than one object for each search")
                .isLessThan(8000);
    }
}

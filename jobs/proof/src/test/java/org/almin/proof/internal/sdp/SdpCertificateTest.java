package org.almin.proof.internal.sdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class SdpCertificateTest {
    /** The minimum of a piece of one massive unknown whose energy a constraint holds, as a mass condition does. */
    private static MomentProblem problem(Random random) {
        double[] piece = random.doubles(5, -1, 1).toArray();
        double[] held = {
            -Math.pow(10, random.nextDouble(0.1, 2)), 1, random.nextDouble(-0.5, 0.5), 0, random.nextDouble(-0.5, 0.5)
        };
        ShellProblem problem =
                BranchAndBoundTest.problem(random.nextDouble(), new double[][] {piece, held}, new int[] {1, 0});
        problem.error = 0;
        GaussJordan elimination = new GaussJordan(problem);
        elimination.solve();
        MomentProblem moments = new MomentProblem(problem, elimination.order);
        moments.load(elimination, Double.POSITIVE_INFINITY);
        return moments;
    }

    /** With no allowance for the coefficients, the margin has only the certificate's own arithmetic to cover. */
    @Test
    void noBoundIsAboveWhatRationalArithmeticGivesForTheSameMultipliers() {
        Random random = new Random(4);
        int finite = 0;
        for (int count = 0; count < 40; count++) {
            MomentProblem moments = problem(random);
            SdpSolver solver = new SdpSolver(moments);
            solver.restart(new double[] {0, 0, 0, 1}, 0, false);
            SdpCertificate certificate = new SdpCertificate(moments, solver);
            for (int iteration = 0; iteration < 30 && solver.iterate(); iteration++) {
                double bound = certificate.bound();
                if (Double.isFinite(bound)) {
                    assertThat(new BigFraction(bound)).isLessThanOrEqualTo(exactBound(solver, moments));
                    finite++;
                }
            }
        }
        assertThat(finite).isGreaterThan(200);
    }

    private static BigFraction exactBound(SdpSolver solver, MomentProblem moments) {
        int order = moments.order;
        Form below = moments.inequalities.get(0);
        BigFraction share = new BigFraction(solver.inequalities.multiplier[0]);
        BigFraction[][] q = new BigFraction[order][order];
        for (int a = 0; a < order; a++) {
            for (int b = 0; b < order; b++) {
                BigFraction sum = share.multiply(new BigFraction(below.coefficients[Form.moment(a, b)]));
                // The only factor is the constant, which is the last entry of w.
                for (int k = 0; Math.max(a, b) == order - 1 && k < MomentProblem.PER_UNKNOWN; k++) {
                    sum = sum.add(new BigFraction(solver.cuts.get(0).multiplier[k])
                            .multiply(new BigFraction(moments.component(0, k).coefficients[Math.min(a, b)])));
                }
                for (int k = 0; k < solver.multipliers.length; k++) {
                    sum = sum.add(new BigFraction(solver.multipliers[k])
                            .multiply(new BigFraction(moments.equations.get(k).coefficients[Form.moment(a, b)])));
                }
                q[a][b] = sum.negate().divide(a == b ? 1 : 2);
            }
        }
        for (int pivot = 0; pivot < order - 1; pivot++) {
            assertThat(q[pivot][pivot].signum()).isPositive();
            for (int a = pivot + 1; a < order; a++) {
                for (int b = pivot + 1; b < order; b++) {
                    q[a][b] = q[a][b].subtract(q[a][pivot].multiply(q[pivot][b]).divide(q[pivot][pivot]));
                }
            }
        }
        return q[order - 1][order - 1].divide(share);
    }
}

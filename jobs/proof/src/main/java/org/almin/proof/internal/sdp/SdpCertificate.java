package org.almin.proof.internal.sdp;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;

/**
 * Turns multipliers into a proved bound, with a margin for rounding in the manner of Jansson.
 *
 * <p>At a feasible point each constraint's forms lie in a cone, and so does its multiplier, so their product is not negative.
 * Each equation vanishes there. The sum of all these products is share * t - w'Q w, for a number share and a matrix Q. So
 * t is at least the minimum of w'Q w / share over all w that end in 1. Completing the squares, which is what the factors
 * L D L' of Q do, writes w'Q w as a sum of pivots times squares, of which the last is just 1. If all other pivots are
 * positive, then that minimum is the last pivot.
 *
 * <p>Rounding changes w'Q w by at most a margin times w'w, so the margin is taken off Q's diagonal first. Whatever residual
 * the solver has left is in Q, so it needs no allowance.
 */
final class SdpCertificate {
    private final MomentProblem moments;
    private final Ldl factors;
    private final double[] sum;

    SdpCertificate(MomentProblem moments) {
        this.moments = moments;
        factors = new Ldl(moments.order);
        sum = new double[Form.moment(moments.order, 0)];
    }

    /** Returns the bound, or negative infinity if the multipliers give none. */
    double bound(SdpSolver solver) {
        double pivot = lastPivot(solver, 0);
        double share = sum[Form.OBJECTIVE];
        return share > 0 && Double.isFinite(pivot) ? pivot / share : Double.NEGATIVE_INFINITY;
    }

    /** Tells whether the constraints contradict each other without the pieces, which come first. */
    boolean provesInfeasible(SdpSolver solver) {
        return lastPivot(solver, moments.pieces.size()) > 0;
    }

    private double lastPivot(SdpSolver solver, int first) {
        Arrays.fill(sum, 0);
        double size = 0;
        for (int k = first; k < solver.constraints.size(); k++) {
            LorentzCone cone = solver.constraints.get(k);
            cone.addTransposed(cone.multiplier, sum);
            size += cone.size();
        }
        for (int k = 0; k < solver.multipliers.length; k++) {
            Form equation = solver.equations.get(k);
            Dense.move(sum, solver.multipliers[k], equation.coefficients(), sum);
            size += Math.abs(solver.multipliers[k]) * equation.size();
        }
        // Each addition of the sum rounds once, and so does each step of the factorisation.
        double margin =
                size * (moments.rounding + (solver.constraints.size() + moments.order * moments.order) * Dense.EPSILON);
        for (int a = 0, k = 1; a < moments.order; a++) {
            for (int b = 0; b <= a; b++, k++) {
                factors.matrix[a][b] = a == b ? -sum[k] - margin : -0.5 * sum[k];
            }
        }
        int last = moments.order - 1;
        return factors.factorPositive() >= last ? factors.matrix[last][last] : Double.NaN;
    }
}

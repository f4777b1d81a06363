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
    private final SdpSolver solver;
    private final Ldl factors;
    private final double[] sum;
    private final double[] weights;

    SdpCertificate(MomentProblem moments, SdpSolver solver) {
        this.moments = moments;
        this.solver = solver;
        factors = new Ldl(moments.order);
        sum = new double[Form.moment(moments.order, 0)];
        weights = new double[moments.inequalities.size()];
    }

    /** Returns the bound, or negative infinity if the multipliers give none. */
    double bound() {
        double pivot = lastPivot(0);
        double share = sum[Form.OBJECTIVE];
        return share > 0 && Double.isFinite(pivot) ? pivot / share : Double.NEGATIVE_INFINITY;
    }

    /** Tells whether the constraints contradict each other without the pieces, which come first. */
    boolean provesInfeasible() {
        return lastPivot(moments.pieces) > 0;
    }

    private double lastPivot(int first) {
        Arrays.fill(sum, 0);
        Dense.copy(solver.inequalities.multiplier, weights);
        Arrays.fill(weights, 0, first, 0);
        solver.inequalities.addTransposed(weights, sum);
        double size = solver.inequalities.size(weights);
        for (int k = 0; k < moments.factors(); k++) {
            Cuts cuts = solver.cuts.get(k);
            cuts.addTransposed(cuts.multiplier, sum);
            size += cuts.size(cuts.multiplier);
        }
        for (int k = 0; k < solver.multipliers.length; k++) {
            Form equation = moments.equations.get(k);
            Dense.move(sum, solver.multipliers[k], equation.coefficients, sum);
            size += Math.abs(solver.multipliers[k]) * equation.size;
        }
        // A term is rounded once by each addition within its cuts, by each addition to the sum, and by each step of the
        // factorisation.
        int roundings = moments.linear.size()
                + moments.factors()
                + weights.length
                + solver.multipliers.length
                + moments.order * moments.order;
        double margin = size * (moments.rounding + roundings * Dense.EPSILON);
        for (int a = 0, k = 1; a < moments.order; a++) {
            for (int b = 0; b <= a; b++, k++) {
                factors.matrix[a][b] = a == b ? -sum[k] - margin : -0.5 * sum[k];
            }
        }
        int last = moments.order - 1;
        return factors.factorPositive() >= last ? factors.matrix[last][last] : Double.NaN;
    }
}

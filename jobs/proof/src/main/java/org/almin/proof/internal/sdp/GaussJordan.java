package org.almin.proof.internal.sdp;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;

/** Solves a problem's linear equations for some of the variables, by the method of Gauss and Jordan with complete pivoting. */
final class GaussJordan {
    /** An equation whose pivot is smaller repeats the others, or nearly so. Leaving it out can only lower a bound. */
    private static final double SMALLEST_PIVOT = 1e-6;

    /** For the constant 1 and then each variable, its coefficients of w: the free variables, and last the constant. */
    final double[][] basis;

    /** The length of w. */
    int order;

    /** If each equation is wrong by at most e, then each solved variable is wrong by at most this times e. */
    double amplification;

    private final ShellProblem problem;
    private final int width;

    /** Each row carries, after its coefficients, the combination of the equations that it has become. */
    private final double[][] rows;

    private final int[] solvedBy;
    private int count;

    GaussJordan(ShellProblem problem) {
        this.problem = problem;
        width = problem.linearWidth();
        basis = new double[width][width];
        rows = new double[problem.rows.length][width + problem.rows.length];
        solvedBy = new int[width];
    }

    /** Solves the equations of the current event. */
    void solve() {
        count = 0;
        for (int row = 0; row < rows.length; row++) {
            if (problem.isLinearEquation(row)) {
                Arrays.fill(rows[count], 0);
                System.arraycopy(problem.rows[row], 0, rows[count], 0, width);
                rows[count][width + count] = 1;
                count++;
            }
        }
        Arrays.fill(solvedBy, -1);
        int rank = 0;
        while (rank < count && pivot(rank)) {
            rank++;
        }
        order = width - rank;
        writeBasis();
        amplification = 0;
        for (int row = 0; row < rank; row++) {
            double sum = 0;
            for (int k = 0; k < count; k++) {
                sum += Math.abs(rows[row][width + k]);
            }
            amplification = Math.max(amplification, sum);
        }
    }

    /** Writes the w that has the free variables of these four-vectors. */
    void coordinates(double[] momenta, double[] w) {
        for (int column = 1, free = 0; column < width; column++) {
            if (solvedBy[column] < 0) {
                w[free++] = momenta[column - 1];
            }
        }
        w[order - 1] = 1;
    }

    private void writeBasis() {
        for (int column = 0, free = 0; column < width; column++) {
            if (solvedBy[column] < 0) {
                int place = column == 0 ? order - 1 : free++;
                for (int variable = 0; variable < width; variable++) {
                    basis[variable][place] =
                            solvedBy[variable] >= 0 ? -rows[solvedBy[variable]][column] : variable == column ? 1 : 0;
                }
            }
        }
    }

    private boolean pivot(int rank) {
        int bestRow = rank;
        int best = 1;
        for (int row = rank; row < count; row++) {
            for (int column = 1; column < width; column++) {
                if (Math.abs(rows[row][column]) > Math.abs(rows[bestRow][best])) {
                    bestRow = row;
                    best = column;
                }
            }
        }
        double[] chosen = rows[bestRow];
        if (!(Math.abs(chosen[best]) > SMALLEST_PIVOT)) {
            return false;
        }
        rows[bestRow] = rows[rank];
        rows[rank] = chosen;
        Dense.scale(chosen, 1 / chosen[best]);
        chosen[best] = 1;
        for (int row = 0; row < count; row++) {
            if (row != rank) {
                Dense.move(rows[row], -rows[row][best], chosen, rows[row]);
            }
        }
        solvedBy[best] = rank;
        return true;
    }
}

package org.almin.proof.internal.sdp;

import java.util.Arrays;
import java.util.List;
import org.almin.numerics.internal.Dense;

/** Solves linear equations for some of the variables, by the method of Gauss and Jordan with complete pivoting. */
final class GaussJordan {
    /** An equation whose pivot is smaller repeats the others, or nearly so. Leaving it out can only lower a bound. */
    private static final double SMALLEST_PIVOT = 1e-6;

    /** For the constant 1 and then each variable, its coefficients of w: the free variables, and last the constant. */
    final double[][] basis;
    /** The length of w. */
    final int order;
    /** If each equation is wrong by at most e, then each solved variable is wrong by at most this times e. */
    final double amplification;

    /** Takes equations of this width, each with its constant first. */
    GaussJordan(List<double[]> equations, int width) {
        int count = equations.size();
        // Each row carries, after its coefficients, the combination of the equations that it has become.
        double[][] rows = new double[count][width + count];
        for (int row = 0; row < count; row++) {
            System.arraycopy(equations.get(row), 0, rows[row], 0, width);
            rows[row][width + row] = 1;
        }
        int[] solvedBy = new int[width];
        Arrays.fill(solvedBy, -1);
        int rank = 0;
        while (rank < count && pivot(rows, rank, solvedBy)) {
            rank++;
        }
        order = width - rank;
        basis = new double[width][order];
        for (int column = 0, free = 0; column < width; column++) {
            if (solvedBy[column] < 0) {
                int place = column == 0 ? order - 1 : free++;
                for (int variable = 0; variable < width; variable++) {
                    basis[variable][place] =
                            solvedBy[variable] >= 0 ? -rows[solvedBy[variable]][column] : variable == column ? 1 : 0;
                }
            }
        }
        double largest = 0;
        for (int row = 0; row < rank; row++) {
            largest = Math.max(
                    largest,
                    Arrays.stream(rows[row], width, width + count)
                            .map(Math::abs)
                            .sum());
        }
        amplification = largest;
    }

    private static boolean pivot(double[][] rows, int rank, int[] solvedBy) {
        int bestRow = rank;
        int best = 1;
        for (int row = rank; row < rows.length; row++) {
            for (int column = 1; column < solvedBy.length; column++) {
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
        for (int row = 0; row < rows.length; row++) {
            if (row != rank) {
                Dense.move(rows[row], -rows[row][best], chosen, rows[row]);
            }
        }
        solvedBy[best] = rank;
        return true;
    }
}

package org.almin.proof.internal.sdp;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;

/** The factors L D L' of a small symmetric matrix, in its place and without pivoting. */
final class Ldl {
    /** A pivot that is no more than this share of its diagonal entry is rounding, and its equation repeats the others. */
    private static final double SMALLEST_PIVOT = 1e-15;

    /** The lower triangle. After factoring it holds L, with D on the diagonal. */
    final double[][] matrix;

    private final double[] inversePivots;
    private final double[] scaled;

    Ldl(int order) {
        matrix = new double[order][];
        Arrays.setAll(matrix, row -> new double[row + 1]);
        inversePivots = new double[order];
        scaled = new double[order];
    }

    /** Factors as far as the pivots are positive, and returns how many were. The next pivot is on the diagonal too. */
    int factorPositive() {
        for (int row = 0; row < matrix.length; row++) {
            double pivot = eliminate(row);
            if (!(pivot > 0)) {
                return row;
            }
            inversePivots[row] = 1 / pivot;
        }
        return matrix.length;
    }

    /** Factors a matrix whose first pivots should be positive and the others negative. Any that is not is passed over. */
    void factor(int positive) {
        for (int row = 0; row < matrix.length; row++) {
            double least = SMALLEST_PIVOT * Math.abs(matrix[row][row]);
            double pivot = eliminate(row);
            inversePivots[row] = (row < positive ? pivot : -pivot) > least ? 1 / pivot : 0;
        }
    }

    /** Overwrites a right side with the solution. */
    void solve(double[] b) {
        for (int row = 1; row < matrix.length; row++) {
            b[row] -= Dense.dot(matrix[row], 0, b, 0, row);
        }
        for (int row = 0; row < matrix.length; row++) {
            b[row] *= inversePivots[row];
        }
        for (int row = matrix.length - 1; row > 0; row--) {
            double[] line = matrix[row];
            double known = b[row];
            for (int k = 0; k < row; k++) {
                b[k] -= line[k] * known;
            }
        }
    }

    private double eliminate(int row) {
        double[] line = matrix[row];
        for (int k = 0; k < row; k++) {
            scaled[k] = line[k] - Dense.dot(matrix[k], 0, scaled, 0, k);
            line[k] = scaled[k] * inversePivots[k];
        }
        line[row] -= Dense.dot(line, 0, scaled, 0, row);
        return line[row];
    }
}

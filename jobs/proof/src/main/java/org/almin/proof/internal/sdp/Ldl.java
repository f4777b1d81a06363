package org.almin.proof.internal.sdp;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;

/** The factors L D L' of a small symmetric matrix, in its place and without pivoting. */
final class Ldl {
    /** A pivot that is no more than this share of its diagonal entry is rounding, and its equation repeats the others. */
    private static final double SMALLEST_PIVOT = 1e-15;

    /** The rows that are eliminated together. */
    private static final int BLOCK = 4;

    /** The lower triangle. After factoring it holds L, with D on the diagonal. */
    final double[][] matrix;

    private final double[] inversePivots;

    /** The rows of L D that are being worked on. */
    private final double[][] scaled;

    Ldl(int order) {
        matrix = new double[order][];
        Arrays.setAll(matrix, row -> new double[row + 1]);
        inversePivots = new double[order];
        scaled = new double[BLOCK][order];
    }

    /** Factors as far as the pivots are positive, and returns how many were. The next pivot is on the diagonal too. */
    int factorPositive() {
        for (int row = 0; row < matrix.length; row++) {
            double pivot = eliminate(row, 0);
            if (!(pivot > 0)) {
                return row;
            }
            inversePivots[row] = 1 / pivot;
        }
        return matrix.length;
    }

    /** Factors a matrix whose first pivots should be positive and the others negative. Any that is not is passed over. */
    void factor(int positive) {
        int first = matrix.length % BLOCK;
        for (int row = 0, done = 0; row < matrix.length; row++) {
            if (row >= first && (row - first) % BLOCK == 0) {
                eliminateBlock(row);
                done = row;
            }
            double least = SMALLEST_PIVOT * Math.abs(matrix[row][row]);
            double pivot = eliminate(row, done);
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

    /** Does the columns before a block of rows. One row's additions would wait for each other, while those of four overlap. */
    private void eliminateBlock(int row) {
        double[] a = scaled[row % BLOCK];
        double[] b = scaled[(row + 1) % BLOCK];
        double[] c = scaled[(row + 2) % BLOCK];
        double[] d = scaled[(row + 3) % BLOCK];
        for (int k = 0; k < row; k++) {
            double[] line = matrix[k];
            double ofA = matrix[row][k];
            double ofB = matrix[row + 1][k];
            double ofC = matrix[row + 2][k];
            double ofD = matrix[row + 3][k];
            for (int j = 0; j < k; j++) {
                ofA -= line[j] * a[j];
                ofB -= line[j] * b[j];
                ofC -= line[j] * c[j];
                ofD -= line[j] * d[j];
            }
            a[k] = ofA;
            b[k] = ofB;
            c[k] = ofC;
            d[k] = ofD;
        }
    }

    /** Finishes a row of which some columns are done, and returns its pivot. */
    private double eliminate(int row, int done) {
        double[] line = matrix[row];
        double[] own = scaled[row % BLOCK];
        for (int k = done; k < row; k++) {
            own[k] = line[k] - Dense.dot(matrix[k], 0, own, 0, k);
        }
        double pivot = line[row];
        for (int k = 0; k < row; k++) {
            line[k] = own[k] * inversePivots[k];
            pivot -= line[k] * own[k];
        }
        line[row] = pivot;
        return pivot;
    }
}

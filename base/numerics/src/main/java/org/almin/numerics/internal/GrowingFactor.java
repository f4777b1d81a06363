package org.almin.numerics.internal;

/**
 * The factorisation L D L' of a positive definite matrix that gains and loses one row at a time. A change costs the
 * square of the order, where a new factorisation costs its cube.
 */
final class GrowingFactor {
    /** A pivot below this share of its diagonal entry is rounding, and is raised to it. */
    private static final double SMALLEST_PIVOT = 1e-14;

    private final int capacity;
    private final double[] lower;
    private final double[] pivots;
    private final double[] column;
    private final double[] gains;
    private int order;

    GrowingFactor(int capacity) {
        this.capacity = capacity;
        lower = new double[capacity * capacity];
        pivots = new double[capacity];
        column = new double[capacity];
        gains = new double[capacity];
    }

    void clear() {
        order = 0;
    }

    /** Adds a last row, which is given up to its diagonal entry and is used up. */
    void append(double[] row) {
        forward(row);
        double pivot = row[order];
        for (int j = 0; j < order; j++) {
            lower[order * capacity + j] = row[j] / pivots[j];
            pivot -= row[j] * lower[order * capacity + j];
        }
        pivots[order] = Math.max(pivot, SMALLEST_PIVOT * row[order]);
        order++;
    }

    /** Drops a row and its column. The later rows take up its share by method C1 of Gill, Golub, Murray and Saunders. */
    void remove(int dropped) {
        double weight = pivots[dropped];
        order--;
        for (int i = dropped; i < order; i++) {
            int from = (i + 1) * capacity;
            int to = i * capacity;
            System.arraycopy(lower, from, lower, to, dropped);
            double rest = lower[from + dropped];
            for (int j = dropped; j < i; j++) {
                rest -= column[j] * lower[from + j + 1];
                lower[to + j] = lower[from + j + 1] + gains[j] * rest;
            }
            column[i] = rest;
            pivots[i] = pivots[i + 1] + weight * rest * rest;
            gains[i] = weight * rest / pivots[i];
            weight *= pivots[i + 1] / pivots[i];
        }
    }

    /** Replaces b by the solution of A x = b. */
    void solve(double[] b) {
        forward(b);
        for (int i = 0; i < order; i++) {
            b[i] /= pivots[i];
        }
        for (int i = order - 1; i > 0; i--) {
            double known = b[i];
            for (int j = 0; j < i; j++) {
                b[j] -= lower[i * capacity + j] * known;
            }
        }
    }

    private void forward(double[] b) {
        for (int i = 1; i < order; i++) {
            b[i] -= Dense.dot(lower, i * capacity, b, 0, i);
        }
    }
}

package org.almin.backend.reducedgradient.internal;

import org.almin.numerics.internal.Cholesky;
import org.almin.numerics.internal.Dense;

/** Minimizes w' G w / 2 + b' w between bounds, for a positive semi-definite G, by an active-set method. */
final class BoxQuadratic {
    /** The share by which the diagonal is raised, so that dependent rows do no harm. */
    private static final double RIDGE = 1e-12;

    final double[] matrix;
    final double[] linear;
    final double[] lower;
    final double[] upper;
    final double[] solution;

    private final int size;
    private final int[] loose;
    private final boolean[] isLoose;
    private final double[] block;
    private final double[] move;
    private final double[] diagonal;
    private final Cholesky cholesky;
    private int looseCount;

    BoxQuadratic(int size) {
        this.size = size;
        matrix = new double[size * size];
        linear = new double[size];
        lower = new double[size];
        upper = new double[size];
        solution = new double[size];
        loose = new int[size];
        isLoose = new boolean[size];
        block = new double[size * size];
        move = new double[size];
        diagonal = new double[size];
        cholesky = new Cholesky(size);
    }

    void solve() {
        looseCount = 0;
        for (int k = 0; k < size; k++) {
            solution[k] = Dense.clamp(0, lower[k], upper[k]);
            isLoose[k] = false;
            matrix[k * size + k] = matrix[k * size + k] * (1 + RIDGE) + 1e-100;
        }
        for (int round = 0; round < 4 * size + 8; round++) {
            int next = steepest();
            if (next < 0) {
                return;
            }
            isLoose[next] = true;
            loose[looseCount++] = next;
            boolean blocked = true;
            while (blocked && looseCount > 0) {
                blocked = advance();
            }
        }
    }

    /** Returns the bound variable whose release promises most, or -1. */
    private int steepest() {
        int best = -1;
        double most = 0;
        for (int k = 0; k < size; k++) {
            double slope = linear[k];
            double terms = Math.abs(slope);
            for (int other = 0; !isLoose[k] && other < size; other++) {
                slope += matrix[k * size + other] * solution[other];
                terms += Math.abs(matrix[k * size + other] * solution[other]);
            }
            boolean canMove = !isLoose[k] && (slope < 0 ? solution[k] < upper[k] : solution[k] > lower[k]);
            double promise = slope * slope / matrix[k * size + k];
            if (canMove && Math.abs(slope) > 1e-14 * terms && promise > most) {
                most = promise;
                best = k;
            }
        }
        return best;
    }

    /** Moves the loose variables towards their minimum, and tells whether one met a bound on the way. */
    private boolean advance() {
        for (int i = 0; i < looseCount; i++) {
            move[i] = -linear[loose[i]] - Dense.dot(matrix, loose[i] * size, solution, 0, size);
            for (int j = 0; j <= i; j++) {
                block[i * looseCount + j] = matrix[loose[i] * size + loose[j]];
            }
            diagonal[i] = block[i * looseCount + i];
        }
        if (Double.isNaN(cholesky.factorShifted(block, looseCount, 0, diagonal))) {
            return false;
        }
        cholesky.solve(move);
        double length = 1;
        int blocker = -1;
        for (int i = 0; i < looseCount; i++) {
            double room = (move[i] < 0 ? lower[loose[i]] : upper[loose[i]]) - solution[loose[i]];
            if (move[i] != 0 && room / move[i] < length) {
                length = room / move[i];
                blocker = i;
            }
        }
        for (int i = 0; i < looseCount; i++) {
            solution[loose[i]] += length * move[i];
        }
        if (blocker >= 0) {
            int k = loose[blocker];
            solution[k] = move[blocker] < 0 ? lower[k] : upper[k];
            isLoose[k] = false;
            loose[blocker] = loose[--looseCount];
        }
        return blocker >= 0;
    }
}

package org.almin.numerics.internal;

/** Minimizes w' G w / 2 + b' w between bounds, for a positive semi-definite G, by an active-set method. */
public final class BoxQuadratic {
    /** The share by which the diagonal is raised, so that dependent rows do no harm. */
    private static final double RIDGE = 1e-12;
    /** Added to the diagonal so that a row of zeros can be divided by, without overflow. */
    private static final double LEAST_DIAGONAL = 1e-100;
    /** A slope below this share of its terms' sizes is rounding. */
    private static final double ZERO_SLOPE = 1e-14;
    /** Few variables are released more than once, so more rounds than this mean that rounding makes them cycle. */
    private static final int ROUNDS_PER_VARIABLE = 4;
    /** Further rounds, for the smallest problems. */
    private static final int SPARE_ROUNDS = 8;

    public final double[] matrix;
    public final double[] linear;
    public final double[] lower;
    public final double[] upper;
    public final double[] solution;

    private final int size;
    private final int[] free;
    private final boolean[] isFree;
    private final double[] move;
    private final double[] slopes;
    private final GrowingFactor factor;
    private int freeCount;

    public BoxQuadratic(int size) {
        this.size = size;
        matrix = new double[size * size];
        linear = new double[size];
        lower = new double[size];
        upper = new double[size];
        solution = new double[size];
        free = new int[size];
        isFree = new boolean[size];
        move = new double[size];
        slopes = new double[size];
        factor = new GrowingFactor(size);
    }

    public void solve() {
        freeCount = 0;
        factor.clear();
        for (int k = 0; k < size; k++) {
            solution[k] = Dense.clamp(0, lower[k], upper[k]);
            isFree[k] = false;
            matrix[k * size + k] = matrix[k * size + k] * (1 + RIDGE) + LEAST_DIAGONAL;
        }
        findSlopes();
        for (int round = 0; round < ROUNDS_PER_VARIABLE * size + SPARE_ROUNDS; round++) {
            int next = steepest();
            if (next < 0) {
                return;
            }
            isFree[next] = true;
            free[freeCount++] = next;
            for (int i = 0; i < freeCount; i++) {
                move[i] = matrix[next * size + free[i]];
            }
            factor.append(move);
            boolean blocked = true;
            while (blocked && freeCount > 0) {
                blocked = advance();
            }
        }
    }

    /** Returns the bound variable whose release lowers the form most, or -1. */
    private int steepest() {
        int best = -1;
        double most = 0;
        for (int k = 0; k < size; k++) {
            double decrease = slopes[k] * slopes[k] / matrix[k * size + k];
            boolean canMove = !isFree[k] && (slopes[k] < 0 ? solution[k] < upper[k] : solution[k] > lower[k]);
            if (canMove && decrease > most && Math.abs(slopes[k]) > ZERO_SLOPE * terms(k)) {
                most = decrease;
                best = k;
            }
        }
        return best;
    }

    /** Returns the sum of the sizes of a slope's terms. */
    private double terms(int k) {
        double terms = Math.abs(linear[k]);
        for (int other = 0; other < size; other++) {
            terms += Math.abs(matrix[k * size + other] * solution[other]);
        }
        return terms;
    }

    /** Sums the slopes anew, so that rounding does not pile up. Most variables of a large problem are at 0. */
    private void findSlopes() {
        Dense.combineRows(matrix, solution, size, slopes);
        Dense.move(slopes, 1, linear, slopes);
    }

    /** Moves the free variables towards their minimum, and tells whether one met a bound on the way. */
    private boolean advance() {
        for (int i = 0; i < freeCount; i++) {
            move[i] = -slopes[free[i]];
        }
        factor.solve(move);
        if (!(Dense.dot(move, 0, move, 0, freeCount) >= 0)) {
            return false;
        }
        double length = 1;
        int blocker = -1;
        for (int i = 0; i < freeCount; i++) {
            double room = (move[i] < 0 ? lower[free[i]] : upper[free[i]]) - solution[free[i]];
            if (move[i] != 0 && room / move[i] < length) {
                length = room / move[i];
                blocker = i;
            }
        }
        for (int i = 0; i < freeCount; i++) {
            solution[free[i]] += length * move[i];
        }
        if (blocker >= 0) {
            int k = free[blocker];
            solution[k] = move[blocker] < 0 ? lower[k] : upper[k];
            isFree[k] = false;
            freeCount--;
            System.arraycopy(free, blocker + 1, free, blocker, freeCount - blocker);
            factor.remove(blocker);
        }
        findSlopes();
        return blocker >= 0;
    }
}

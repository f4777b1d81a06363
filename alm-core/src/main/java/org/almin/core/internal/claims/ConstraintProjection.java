package org.almin.core.internal.claims;

import java.util.Arrays;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.core.internal.guard.GuardedTask;
import org.almin.numerics.internal.Cholesky;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;
import org.almin.numerics.internal.Scatter;

/** Newton's method for the nearest point that meets the constraints, and whose objective is at most a given level. */
final class ConstraintProjection {
    private static final int MOST_MOVES = 8;

    /** A constraint with small values holds to the tolerance far from its surface, so the move left must be this short too. */
    private static final double SHORT_MOVE = 1e-5;

    /** Raising the diagonal by this share lets redundant constraints through. */
    private static final double REDUNDANCY = 1e-10;

    /** A constraint whose rounding is near the tolerance holds at one point in a few. */
    private static final int POLISHING_TRIALS = 40;

    private final GuardedTask task;
    private final int pieces;
    private final double tolerance;
    private final Relation[] relations;
    private final Cholesky cholesky;
    private final double[] steps;
    private final double[] lower;
    private final double[] upper;
    private final double[] rows;
    private final double[] jacobian;
    private final double[] gram;
    private final double[] shares;
    private final double[] move;
    private final int[] heldRows;
    private final boolean[] held;

    ConstraintProjection(GuardedTask task) {
        this.task = task;
        Problem problem = task.problem();
        pieces = problem.pieces();
        tolerance = problem.tolerance();
        relations = Scales.rowRelations(problem);
        steps = Scales.steps(problem);
        lower = Scales.lower(problem);
        upper = Scales.upper(problem);
        int m = relations.length;
        rows = new double[m];
        jacobian = new double[m * steps.length];
        cholesky = new Cholesky(m);
        gram = new double[m * m];
        shares = new double[m];
        move = new double[steps.length];
        heldRows = new int[m];
        held = new boolean[m];
    }

    /** Returns the most calls that one projection can take. */
    int mostCalls() {
        return rows.length == 1 ? 1 : (MOST_MOVES + 1) * (1 + task.callsPerJacobian());
    }

    /** Moves a point into the limits and onto the constraints. Returns its value, or NaN if it does not get there in moves of at most {@code reach} steps. */
    double ontoConstraints(double[] point, double reach) {
        return below(point, Double.POSITIVE_INFINITY, 0, reach);
    }

    /** The same, aiming for a level to within a slack.  */
    double below(double[] point, double level, double slack, double reach) {
        for (int count = 0; count < MOST_MOVES; count++) {
            for (int j = 0; j < point.length; j++) {
                point[j] = Dense.clamp(point[j], lower[j], upper[j]);
            }
            double value = task.values(point, rows);
            if (Double.isInfinite(value)) {
                return Double.NaN;
            }
            boolean low = value <= level + slack;
            double violation = task.lastViolation;
            if (low && violation == 0) {
                return value;
            }
            double length = findMove(point, low ? Double.POSITIVE_INFINITY : level)
                    ? Math.sqrt(Dense.dot(move, move))
                    : Double.NaN;
            if (low && length < SHORT_MOVE && violation <= tolerance) {
                return value;
            }
            if (!(length < reach)) {
                return Double.NaN;
            }
            if (count == MOST_MOVES - 1) {
                return low && length < SHORT_MOVE && task.holdsWithinRounding(point) ? value : Double.NaN;
            }
            for (int j = 0; j < point.length; j++) {
                point[j] += steps[j] * move[j];
            }
        }
        return Double.NaN;
    }

    /**
     * Takes a point that misses the constraints by rounding alone, and looks among its last digits for one that meets them. Returns
     * that point's value, or NaN.
     */
    double polish(double[] point) {
        for (int trial = 0; trial < POLISHING_TRIALS && task.affords(1 + task.callsPerJacobian()); trial++) {
            double value = task.values(point, rows);
            if (task.lastViolation <= task.tolerance) {
                return value;
            }
            if (Double.isInfinite(value)
                    || !findMove(point, Double.POSITIVE_INFINITY)
                    || !(Dense.dot(move, move) < SHORT_MOVE * SHORT_MOVE)) {
                break;
            }
            for (int j = 0; j < point.length; j++) {
                // Newton's step alone may hop between two neighbouring numbers for ever.
                double jitter = trial % 2 == 0 ? 0 : trial * Math.ulp(point[j]) * Scatter.bell(trial, j);
                point[j] = Dense.clamp(point[j] + steps[j] * move[j] + jitter, lower[j], upper[j]);
            }
        }
        return Double.NaN;
    }

    /** Finds the shortest move, in steps, that meets the linearized rows, by changing the set of rows that it holds. */
    private boolean findMove(double[] point, double level) {
        if (!task.jacobian(point, jacobian)) {
            return false;
        }
        int n = point.length;
        for (int row = 0; row < rows.length; row++) {
            rows[row] -= row < pieces ? level : 0;
            held[row] = relations[row] == Relation.EQUAL || relations[row].violation(rows[row]) > 0;
            for (int j = 0; j < n; j++) {
                jacobian[row * n + j] *= steps[j];
            }
        }
        for (int round = 0; round <= 2 * rows.length + n; round++) {
            int count = solveHeldRows();
            if (count < 0) {
                return false;
            }
            if (!releaseRow(count) && !pinAtLimits(point) && !holdBrokenRow()) {
                break;
            }
        }
        return true;
    }

    /** Returns how many rows are held, or -1 if they cannot be solved. */
    private int solveHeldRows() {
        int n = move.length;
        int count = 0;
        for (int row = 0; row < rows.length; row++) {
            if (held[row]) {
                heldRows[count++] = row;
            }
        }
        for (int a = 0; a < count; a++) {
            for (int b = 0; b <= a; b++) {
                gram[a * count + b] = Dense.dot(jacobian, heldRows[a] * n, jacobian, heldRows[b] * n, n);
            }
            gram[a * count + a] = gram[a * count + a] > 0 ? gram[a * count + a] * (1 + REDUNDANCY) : 1;
            shares[a] = rows[heldRows[a]];
        }
        if (!cholesky.factor(gram, count)) {
            return -1;
        }
        cholesky.solve(shares);
        Arrays.fill(move, 0);
        for (int a = 0; a < count; a++) {
            for (int j = 0; j < n; j++) {
                move[j] -= shares[a] * jacobian[heldRows[a] * n + j];
            }
        }
        return count;
    }

    private boolean releaseRow(int count) {
        for (int a = 0; a < count; a++) {
            Relation relation = relations[heldRows[a]];
            if (relation != Relation.EQUAL && relation.sign() * shares[a] > 0) {
                held[heldRows[a]] = false;
                return true;
            }
        }
        return false;
    }

    private boolean pinAtLimits(double[] point) {
        boolean pinned = false;
        for (int j = 0; j < point.length; j++) {
            if ((point[j] <= lower[j] && move[j] < 0) || (point[j] >= upper[j] && move[j] > 0)) {
                pinned = true;
                for (int row = 0; row < rows.length; row++) {
                    jacobian[row * point.length + j] = 0;
                }
            }
        }
        return pinned;
    }

    private boolean holdBrokenRow() {
        for (int row = 0; row < rows.length; row++) {
            double predicted = rows[row] + Dense.dot(jacobian, row * move.length, move, 0, move.length);
            if (!held[row] && relations[row].violation(predicted) > 0) {
                held[row] = true;
                return true;
            }
        }
        return false;
    }
}

package org.almin.core.internal.claims;

import java.util.Arrays;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.core.internal.guard.GuardedTask;
import org.almin.numerics.internal.Cholesky;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;
import org.almin.numerics.internal.Scatter;

/** Tests a point by its derivatives: whether they agree with the values, and whether they show a strict minimum. */
final class Optimality {
    /** The values that the derivatives are held against lie this many steps to either side. */
    private static final double WIDTH = 1e-3;

    /** A mismatch that is gone at this width came from a function that changes fast within a step. */
    private static final double NARROW_WIDTH = 1e-6;

    /** A slope may differ from the differences by this share of its terms. */
    private static final double SLOPE_TOLERANCE = 1e-4;

    /** A row is taken to be computed to this share of its terms, which allows for cancellation. */
    private static final double ROW_ACCURACY = 1e-12;

    /** A curvature that differs from the second difference by more than this share is wrong, or hides a crease. */
    private static final double BEND_TOLERANCE = 0.1;

    /** A second difference carries this many roundings of a row's terms. */
    private static final int BEND_ROUNDINGS = 16;

    /** Active rows are given this multiple of the largest curvature, so that only directions along them can curve down. */
    private static final double STIFFNESS = 1e4;

    /** A curvature below this many margins takes over a thousand steps to show, and counts as none. */
    private static final double LEAST_CURVATURE = 1e-6;

    /** A curvature that is far below the others stands out after this many rounds. */
    private static final int INVERSE_ITERATIONS = 2;

    /** After {@link #curvesDown}, the direction in which it does, in steps. */
    final double[] downward;

    /** After {@link #hasNewtonStep}, that step, in steps. */
    final double[] newtonStep;

    private final GuardedTask task;
    private final Problem problem;
    private final Relation[] relations;
    private final Cholesky cholesky;
    private final double[] steps;
    private final double[] lower;
    private final double[] upper;
    private final double[] line;
    private final double[] point;
    private final double[] rows;
    private final double[] ahead;
    private final double[] behind;
    private final double[] weights;
    private final double[] jacobian;
    private final double[] hessian;
    private final double[] gradient;
    private final double[] ones;
    private final double[] across;

    /** The parameter that the factorisation leaves out, or -1. */
    private int heldAxis;

    private boolean smooth;
    private boolean positive;

    Optimality(GuardedTask task) {
        this.task = task;
        problem = task.problem();
        relations = Scales.rowRelations(problem);
        steps = Scales.steps(problem);
        lower = Scales.lower(problem);
        upper = Scales.upper(problem);
        int n = steps.length;
        cholesky = new Cholesky(n);
        downward = new double[n];
        newtonStep = new double[n];
        line = new double[n];
        point = new double[n];
        gradient = new double[n];
        ones = new double[n];
        Arrays.fill(ones, 1);
        rows = new double[relations.length];
        ahead = new double[rows.length];
        behind = new double[rows.length];
        weights = new double[rows.length];
        jacobian = new double[rows.length * n];
        hessian = new double[n * n];
        across = new double[n * n];
    }

    /** Returns the most calls that all tests of one point can take. */
    int mostCalls() {
        // The slopes are taken at up to three places.
        return (task.callsPerJacobian() == 0 ? 3 : 2) * (3 + task.callsPerJacobian()) + task.callsPerHessian();
    }

    /** Takes the rows and their slopes, which the other methods read, and tells whether they are finite. */
    boolean expand(double[] x) {
        return expand(x, WIDTH);
    }

    private boolean expand(double[] x, double width) {
        for (int j = 0; j < x.length; j++) {
            double move = width * steps[j] * (0.5 + Scatter.uniform(1, j)) * (j % 2 == 0 ? 1 : -1);
            line[j] = x[j] - Math.abs(move) < lower[j] || x[j] + Math.abs(move) > upper[j] ? 0 : move;
        }
        Dense.move(x, 1, line, point);
        double sum = task.values(point, ahead);
        Dense.move(x, -1, line, point);
        sum += task.values(point, behind) + task.values(x, rows);
        return Double.isFinite(sum) && task.jacobian(x, jacobian);
    }

    /**
     * Returns a row whose slope the values contradict at two widths and at a second point, or -1. Beside a cusp a right
     * slope holds over far less than either width, but it holds again at the second point.
     */
    int wrongRow(double[] x) {
        int row = wrongRow(x, WIDTH);
        if (row < 0) {
            return row;
        }
        double[] beside = new double[x.length];
        Dense.move(x, 1, line, beside);
        boolean rightBeside = expand(beside, NARROW_WIDTH) && wrongRow(beside, NARROW_WIDTH) < 0;
        boolean finite = expand(x, NARROW_WIDTH);
        return rightBeside ? -1 : finite ? wrongRow(x, NARROW_WIDTH) : row;
    }

    /** On a crease any slope between the two sides is right. */
    private int wrongRow(double[] x, double width) {
        for (int row = 0; row < rows.length; row++) {
            double change = 0;
            double allowed = ROW_ACCURACY * Math.abs(rows[row]) + Math.abs(ahead[row] + behind[row] - 2 * rows[row]);
            for (int j = 0; j < x.length; j++) {
                double slope = jacobian[row * x.length + j];
                change += slope * line[j];
                allowed += Math.abs(slope) * (SLOPE_TOLERANCE * Math.abs(line[j]) + ROW_ACCURACY * Math.abs(x[j]));
            }
            double negligible =
                    width * (row < problem.pieces() ? SLOPE_TOLERANCE * problem.errorDef() : problem.tolerance());
            if (Math.abs((ahead[row] - behind[row]) / 2 - change) > allowed + negligible) {
                return row;
            }
        }
        return -1;
    }

    /**
     * Factors the Lagrangian's Hessian, stiffened across the active rows and limits. Tells whether it is finite. The
     * reported weights are only a guess: those that the point does not allow are dropped.
     */
    boolean curve(double[] x, double margin) {
        int n = x.length;
        int largest = Dense.largest(rows, problem.pieces());
        chooseWeights(largest, margin);
        if (!task.hessian(x, weights, hessian)) {
            return false;
        }
        smooth = bendsAsPredicted(x);
        Dense.combineRows(jacobian, weights, n, gradient);
        double stiffness = problem.errorDef();
        for (int i = 0; i < n; i++) {
            gradient[i] *= steps[i];
            for (int j = 0; j < n; j++) {
                hessian[i * n + j] *= steps[i] * steps[j];
                stiffness = Math.max(stiffness, Math.abs(hessian[i * n + j]));
            }
        }
        stiffness *= STIFFNESS;
        for (int row = 0; row < rows.length; row++) {
            if (row != largest && (weights[row] != 0 || relations[row] == Relation.EQUAL)) {
                stiffen(row, row < problem.pieces() ? largest : -1, stiffness, margin);
            }
        }
        for (int j = 0; j < n; j++) {
            hessian[j * n + j] -= LEAST_CURVATURE * margin;
            if ((x[j] <= lower[j] && gradient[j] > margin) || (x[j] >= upper[j] && gradient[j] < -margin)) {
                gradient[j] = 0;
                hessian[j * n + j] += stiffness;
            }
        }
        positive = cholesky.factor(hessian, n);
        heldAxis = -1;
        return true;
    }

    /** Tells whether the sufficient conditions of second order hold, with a Newton step that gains less than the margin. */
    boolean isStrictMinimum(double margin) {
        return smooth && positive && !hasNewtonStep(margin);
    }

    /**
     * Tells whether a strict minimum has a direction in which a step gains less than the margin, and makes that {@link #downward}. A
     * search that stops just short of a point of inflection leaves such a curvature.
     */
    boolean isNearlyFlat(double margin) {
        for (int j = 0; j < downward.length; j++) {
            downward[j] = Scatter.bell(0, j);
        }
        double growth = 0;
        // In inverse iteration a vector grows by the inverse of the least curvature.
        for (int round = 0; round < INVERSE_ITERATIONS; round++) {
            Dense.scale(downward, 1 / Math.sqrt(Dense.dot(downward, downward)));
            cholesky.solve(downward);
            growth = Math.sqrt(Dense.dot(downward, downward));
        }
        return 2 * margin * growth > 1;
    }

    /** Tells whether the values bend as the Hessian predicts, as they do not on a crease. */
    boolean isSmooth() {
        return smooth;
    }

    /** Tells whether Newton's step should gain more than the margin. If the Hessian is not positive, ask {@link #curvesDown} first. */
    boolean hasNewtonStep(double margin) {
        Dense.copy(gradient, newtonStep);
        Dense.scale(newtonStep, -1);
        cholesky.solve(newtonStep);
        return !(-Dense.dot(gradient, newtonStep) / 2 < margin);
    }

    boolean curvesDown() {
        if (positive) {
            return false;
        }
        cholesky.negativeDirection(downward);
        if (!Double.isNaN(cholesky.factorShifted(hessian, downward.length, 0, ones))) {
            cholesky.steepen(downward, ones);
        }
        return true;
    }

    /**
     * Moves a nearby point towards the Lagrangian's minimum over all parameters but one, by the gradient there and the Hessian of
     * {@link #curve}. Tells whether there is such a step. It writes over the slopes, so it comes after all other tests.
     */
    boolean stepAcross(int held, double[] nearby) {
        int n = nearby.length;
        if (!task.jacobian(nearby, jacobian)) {
            return false;
        }
        Dense.combineRows(jacobian, weights, n, newtonStep);
        if (held != heldAxis) {
            Dense.copy(hessian, across);
            for (int j = 0; j < n; j++) {
                across[held * n + j] = 0;
                across[j * n + held] = 0;
            }
            across[held * n + held] = 1;
            heldAxis = Double.isNaN(cholesky.factorShifted(across, n, 0, ones)) ? -1 : held;
        }
        for (int j = 0; j < n; j++) {
            newtonStep[j] *= j == held ? 0 : -steps[j];
        }
        cholesky.solve(newtonStep);
        for (int j = 0; j < n; j++) {
            nearby[j] += steps[j] * newtonStep[j];
        }
        return heldAxis >= 0
                && Dense.isFinite(nearby)
                && Dense.dot(newtonStep, newtonStep) > NARROW_WIDTH * NARROW_WIDTH;
    }

    private void chooseWeights(int largest, double margin) {
        double total = 0;
        for (int row = 0; row < rows.length; row++) {
            boolean piece = row < problem.pieces();
            double weight = task.hasWeights ? task.weights[row] : 0;
            double gap = piece ? rows[largest] - rows[row] : rows[row];
            boolean allowed = relations[row] == Relation.EQUAL
                    || (relations[row].sign() * weight < 0 && Math.abs(weight * gap) < margin / rows.length);
            weights[row] = allowed && Double.isFinite(weight) ? weight : 0;
            total += piece ? weights[row] : 0;
        }
        if (total > 0) {
            Dense.scale(weights, 1 / total);
        } else {
            weights[largest] = 1;
        }
    }

    private boolean bendsAsPredicted(double[] x) {
        Dense.multiply(hessian, line, point);
        double predicted = Dense.dot(line, point);
        double found = 0;
        double size = 0;
        double rounding = 0;
        for (int row = 0; row < rows.length; row++) {
            double bend = weights[row] * (ahead[row] + behind[row] - 2 * rows[row]);
            found += bend;
            size += Math.abs(bend);
            double terms = Math.abs(rows[row]);
            for (int j = 0; j < x.length; j++) {
                terms += Math.abs(jacobian[row * x.length + j]) * (Math.abs(x[j]) + steps[j]);
            }
            rounding += Math.abs(weights[row]) * terms;
        }
        // What a linear row seems to bend is rounding.
        return Math.abs(found - predicted) <= BEND_TOLERANCE * size + BEND_ROUNDINGS * Dense.EPSILON * rounding;
    }

    /** An inequality that costs next to nothing to leave is not held, since the objective may curve down off it. */
    private void stiffen(int row, int reference, double stiffness, double margin) {
        int n = point.length;
        for (int j = 0; j < n; j++) {
            point[j] = steps[j] * (jacobian[row * n + j] - (reference < 0 ? 0 : jacobian[reference * n + j]));
        }
        double square = Dense.dot(point, point);
        if (square > 0 && (relations[row] == Relation.EQUAL || Math.abs(weights[row]) * Math.sqrt(square) > margin)) {
            Dense.addOuter(hessian, n, stiffness / square, point, 0);
        }
    }
}

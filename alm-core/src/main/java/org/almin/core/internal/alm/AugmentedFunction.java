package org.almin.core.internal.alm;

import java.util.Arrays;
import org.almin.api.Evaluator;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Task;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;

/**
 * The function that each round minimizes (eq. 2.18 of Cho et al.), in rescaled rows.
 *
 * <p>An inequality takes Rockafellar's form, which is flat once its multiplier would change sign. The maximum of
 * several pieces is "minimize t with each piece at most t", with t minimized out in closed form; that rounds the crease.
 */
final class AugmentedFunction implements Evaluator {
    /** Where the objective has no slope, this share of its change over the ranges gives its scale, if that is large. */
    private static final double CURVATURE_SHARE = 1e-3;

    /** The minimizer's errordef is at most this share of the problem's own. */
    private static final double COARSEST = 1e-4;

    /** A large objective cannot be had to an absolute accuracy, so this share of it is added to the errordef. */
    private static final double RELATIVE = 1e-2;

    /** The penalty parameter. */
    double mu = 1;

    /** The factor on the whole function. The minimizer's tolerance is fixed, so this is how it is asked for more digits. */
    private double gain = 1;

    private final Task task;
    private final Relation[] relations;
    private final int pieces;
    private final boolean plain;
    private final double[] ranges;
    private final double[] scales;
    private final double[] rows;
    private final double[] jacobian;
    private final double[] mean;
    private final double[] evaluatedAt;

    /** Each row's weight in the Lagrangian, which for a constraint is minus its multiplier. */
    private final double[] weights;

    /** The weights after the update of eq. 2.23 at the last point evaluated. */
    private final double[] updated;

    private final double[] unscaled;
    private double objective;
    private boolean finite;

    AugmentedFunction(Task task, boolean plain) {
        this.task = task;
        this.plain = plain;
        Problem problem = task.problem();
        relations = Scales.relations(problem);
        ranges = Scales.ranges(problem);
        pieces = problem.pieces();
        rows = new double[problem.rows()];
        scales = new double[rows.length];
        weights = new double[rows.length];
        updated = new double[rows.length];
        unscaled = new double[rows.length];
        jacobian = new double[rows.length * ranges.length];
        mean = new double[ranges.length];
        evaluatedAt = new double[ranges.length];
    }

    /** Sets the scales and the multipliers for a new run, and tells whether the start is finite. */
    boolean reset(double[] x, double multiplier) {
        Arrays.fill(scales, 1);
        gain = 1;
        evaluate(x);
        if (finite && !plain) {
            task.jacobian(x, jacobian);
            double largestPiece = 0;
            for (int row = 0; row < rows.length; row++) {
                double size = row < pieces ? 0 : relations[row - pieces].violation(rows[row]);
                double slope = Dense.scaledLength(jacobian, row * x.length, ranges);
                size = Double.isFinite(slope) ? Math.max(size, slope) : size;
                largestPiece = row < pieces ? Math.max(largestPiece, size) : largestPiece;
                scales[row] = size > Double.MIN_NORMAL ? 1 / size : 1;
            }
            if (largestPiece < task.problem().errorDef()) {
                double change = CURVATURE_SHARE * changeOverRanges(x);
                largestPiece = change > task.problem().errorDef() ? change : largestPiece;
            }
            Arrays.fill(
                    scales,
                    0,
                    pieces,
                    1
                            / Math.max(
                                    largestPiece,
                                    Math.min(
                                            task.problem().errorDef(),
                                            largestPiece > 0 ? Math.max(largestPiece, 1e-3) : 1)));
        }
        for (int row = 0; row < rows.length; row++) {
            weights[row] = row < pieces ? 1.0 / pieces : -multiplier * scales[0] / scales[row];
        }
        return finite;
    }

    @Override
    public void values(double[] x, double[] out) {
        evaluate(x);
        out[0] = finite ? gain * augmented() : Double.NaN;
    }

    @Override
    public void jacobian(double[] x, double[] gradient) {
        differentiate(x);
        Dense.combineRows(jacobian, unscaled, x.length, gradient);
        Dense.scale(gradient, gain);
    }

    @Override
    public void hessian(double[] x, double[] factor, double[] hessian) {
        differentiate(x);
        task.hessian(x, unscaled, hessian);
        int n = x.length;
        int activePieces = 0;
        Arrays.fill(mean, 0);
        for (int row = 0; row < rows.length; row++) {
            boolean active = row < pieces
                    ? isRounded() && updated[row] > 0
                    : updated[row] != 0 || relations[row - pieces] == Relation.EQUAL;
            if (active) {
                Dense.addOuter(hessian, n, scales[row] * scales[row] / mu, jacobian, row * n);
            }
            if (active && row < pieces) {
                activePieces++;
                for (int j = 0; j < n; j++) {
                    mean[j] += scales[row] * jacobian[row * n + j];
                }
            }
        }
        if (activePieces > 0) {
            Dense.addOuter(hessian, n, -1 / (mu * activePieces), mean, 0);
        }
        Dense.scale(hessian, gain * factor[0]);
    }

    /** Evaluates at a round's answer and returns the norm of the rescaled constraints (eq. 3.6), or infinity. */
    double violation(double[] x) {
        evaluate(x);
        if (!finite) {
            return Double.POSITIVE_INFINITY;
        }
        augmented();
        double sum = 0;
        for (int row = isRounded() ? 0 : pieces; row < rows.length; row++) {
            // For an equality this is its value; for an inequality it also measures complementarity.
            double residual = row >= pieces && relations[row - pieces] == Relation.EQUAL
                    ? scales[row] * rows[row]
                    : mu * (updated[row] - weights[row]);
            sum += residual * residual;
        }
        return Math.sqrt(sum);
    }

    /**
     * After a far start the objective's scale is so large that the minimizer's precision hides whole errordefs. This raises the gain
     * until it does not, and tells whether that was needed.
     */
    boolean sharpen(double precision) {
        double wanted = COARSEST * (task.problem().errorDef() + RELATIVE * Math.abs(objective));
        double needed = precision / (scales[0] * wanted);
        if (!(needed > gain)) {
            return false;
        }
        gain = 10 * needed;
        return true;
    }

    /** Returns the largest violation at the last point evaluated, in the constraints' own units. */
    double unscaledViolation() {
        double largest = finite ? 0 : Double.POSITIVE_INFINITY;
        for (int row = pieces; finite && row < rows.length; row++) {
            largest = Math.max(largest, relations[row - pieces].violation(rows[row]));
        }
        return largest;
    }

    /** Tells whether the last point evaluated misses a constraint by more than a rescaled tolerance. */
    boolean breaksConstraints(double tolerance) {
        for (int row = pieces; row < rows.length; row++) {
            if (scales[row] * relations[row - pieces].violation(rows[row]) > tolerance) {
                return true;
            }
        }
        return false;
    }

    double objective() {
        return objective;
    }

    double scaledObjective() {
        return scales[0] * objective;
    }

    /** Applies eq. 3.26 at the last point evaluated. */
    void updateMultipliers() {
        Dense.copy(updated, weights);
    }

    /** Returns the multiplier of a constraint, in the problem's own units. */
    double multiplier(int constraint) {
        return 0 - weights[pieces + constraint] * scales[pieces + constraint] / scales[0];
    }

    /** Returns the best estimate of the rows' weights (eq. 2.22) in the problem's own units, in a shared buffer. */
    double[] estimatedWeights() {
        for (int row = 0; row < rows.length; row++) {
            unscaled[row] = updated[row] * scales[row] / scales[0];
        }
        return unscaled;
    }

    /** Returns 0 if the objective is not finite there. */
    private double changeOverRanges(double[] x) {
        for (int j = 0; j < x.length; j++) {
            mean[j] = Math.min(
                    x[j] + ranges[j], task.problem().parameters().get(j).upper());
        }
        double change = Math.abs(task.value(mean) - objective);
        return Double.isFinite(change) ? change : 0;
    }

    private boolean isRounded() {
        return pieces > 1 && !plain;
    }

    private void evaluate(double[] x) {
        objective = task.values(x, rows);
        finite = objective < Double.POSITIVE_INFINITY;
        Dense.copy(x, evaluatedAt);
    }

    private void differentiate(double[] x) {
        if (!Arrays.equals(x, evaluatedAt)) {
            evaluate(x);
        }
        task.jacobian(x, jacobian);
        augmented();
        for (int row = 0; row < rows.length; row++) {
            unscaled[row] = finite ? updated[row] * scales[row] : Double.NaN;
        }
    }

    private double augmented() {
        double sum = isRounded() ? roundedMaximum() : plainMaximum();
        for (int row = pieces; row < rows.length; row++) {
            Relation relation = relations[row - pieces];
            double value = scales[row] * rows[row];
            double weight = weights[row] + value / mu;
            boolean slack = relation != Relation.EQUAL && relation.sign() * weight >= 0;
            updated[row] = slack ? 0 : weight;
            sum += slack ? -0.5 * mu * weights[row] * weights[row] : 0.5 * value * (weights[row] + weight);
        }
        return sum;
    }

    private double plainMaximum() {
        int largest = Dense.largest(rows, pieces);
        for (int row = 0; row < pieces; row++) {
            updated[row] = row == largest ? 1 : 0;
        }
        return scales[0] * objective;
    }

    /** Finds t by Michelot's projection of the shifted weights onto the simplex. */
    private double roundedMaximum() {
        double level = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < pieces; row++) {
            updated[row] = weights[row] + scales[0] * (rows[row] - objective) / mu;
        }
        for (int pass = 0; pass < pieces; pass++) {
            double total = 0;
            int count = 0;
            for (int row = 0; row < pieces; row++) {
                if (updated[row] > level) {
                    total += updated[row];
                    count++;
                }
            }
            level = (total - 1) / count;
        }
        double sum = scales[0] * objective;
        for (int row = 0; row < pieces; row++) {
            updated[row] = Math.max(0, updated[row] - level);
            double change = updated[row] - weights[row];
            sum += updated[row] * scales[0] * (rows[row] - objective) - 0.5 * mu * change * change;
        }
        return sum;
    }
}

package org.almin.kinematics.internal.mass;

import java.util.Arrays;
import org.almin.numerics.internal.Cholesky;
import org.almin.numerics.internal.Dense;

/**
 * Solves the dual of a {@link Relaxation} by following the central path of a logarithmic barrier of strength mu.
 *
 * <p>With s = P^2 and R = sqrt(mu^2 + m^2 s), an unknown adds R + mu log(s / (R + mu)) to the function that is
 * maximized. That tends to m sqrt(s), and its gradient, (R + mu) P / s, is the unknown's momentum.
 */
final class Barrier {
    private static final double FIRST_MU = 10;
    private static final double LAST_MU = 2e-9;
    private static final double SMALL = 1e-5;
    private static final double SHRINK = 0.025;
    private static final int MOST_STEPS = 150;

    /** The weights of all rows. */
    final double[] weights;
    /** Each unknown's E, px, py, pz at the relaxed minimum. */
    final double[] momenta;
    /** Whether the weights prove that nothing under the energy cap meets the constraints. */
    boolean infeasible;

    private final Relaxation relaxation;
    private final int rows;
    private final int width;
    private final int pairs;
    private final double[] table;
    private final double[] masses;
    /** The weighted sum of the rows, as of the last value found. */
    private final double[] total;

    private final double[] point;
    private final double[] gradient;
    private final double[] hessian;
    private final double[] step;
    private final double[] normal;
    private final double[] trial;
    private final double[] along;
    private final double[] diagonal;
    private final Cholesky cholesky;

    Barrier(Relaxation relaxation, double[] table, double[] masses) {
        this.relaxation = relaxation;
        this.table = table;
        this.masses = masses;
        rows = relaxation.rows;
        width = relaxation.width;
        pairs = Relaxation.column(relaxation.unknowns);
        weights = new double[rows];
        momenta = new double[4 * relaxation.unknowns];
        total = new double[width];
        point = new double[width];
        gradient = new double[rows];
        hessian = new double[rows * rows];
        step = new double[rows];
        normal = new double[rows];
        trial = new double[rows];
        along = new double[rows];
        diagonal = new double[rows];
        cholesky = new Cholesky(rows);
    }

    void solve() {
        double ceiling = begin();
        double mu = FIRST_MU;
        double value = value(weights, mu);
        for (int count = 0; count < MOST_STEPS && factor(mu); count++) {
            double gain = newtonStep(mu);
            // A root magnifies an error near zero, so a small minimum is followed further.
            double lastMu = Math.abs(value) < SMALL ? 1e-3 * LAST_MU : LAST_MU;
            boolean last = mu <= lastMu;
            if (gain < (last ? 1e-5 : 0.8) * mu) {
                if (last) {
                    break;
                }
                // The old curvature with the new gradient points along the path.
                mu = Math.max(lastMu, SHRINK * mu);
                newtonStep(mu);
                gain = 0;
                value = value(weights, mu);
            }
            value = advance(mu, value, gain);
            infeasible = value > ceiling && value(weights, 0) > ceiling;
            if (infeasible || Double.isNaN(value)) {
                break;
            }
        }
        slopes(mu);
        System.arraycopy(point, 1, momenta, 0, momenta.length);
    }

    /** Starts inside all cones, and returns a value that no piece can exceed under the energy cap. */
    private double begin() {
        double largest = 0;
        for (int k = 0; k < relaxation.pieces * width; k++) {
            largest = Math.max(largest, Math.abs(table[k]));
        }
        for (int row = 0; row < rows; row++) {
            weights[row] = row < relaxation.pieces ? 1.0 / relaxation.pieces : 0.01 * relaxation.signs[row];
        }
        weights[rows - 1] = 0;
        Dense.combineRows(table, weights, width, total);
        double deficit = 0;
        for (int at = 1; at < pairs; at += 4) {
            deficit = Math.max(deficit, Math.sqrt(Dense.dot(total, at + 1, total, at + 1, 3)) - total[at]);
        }
        for (int k = pairs; k < width; k++) {
            deficit = Math.max(deficit, -total[k]);
        }
        weights[rows - 1] = 1.5 * deficit + FIRST_MU / Relaxation.MOST_ENERGY;
        infeasible = false;
        return 4 * Relaxation.MOST_ENERGY * (largest + 1);
    }

    /** Returns the barrier function, or negative infinity outside the cones. */
    private double value(double[] at, double mu) {
        Dense.combineRows(table, at, width, total);
        double sum = total[0];
        double product = 1;
        boolean inside = true;
        for (int i = 0; i < masses.length; i++) {
            int column = Relaxation.column(i);
            double square = Relaxation.minkowski(total, column, total, column);
            double root = Math.sqrt(mu * mu + masses[i] * masses[i] * square);
            inside &= square > 0 && total[column] > 0;
            sum += root;
            product *= square / (root + mu);
        }
        for (int k = pairs; k < width; k++) {
            inside &= total[k] > 0;
            sum += mu * Math.log(total[k]);
        }
        for (int row = 0; row < rows; row++) {
            double distance = relaxation.signs[row] == 0 ? 1 : relaxation.signs[row] * at[row];
            inside &= distance > 0;
            product *= distance;
        }
        return !inside ? Double.NEGATIVE_INFINITY : mu == 0 ? sum : sum + mu * Math.log(product);
    }

    /** Writes the relaxed point that the weights imply, and the gradient, which is each row's value there. */
    private void slopes(double mu) {
        point[0] = 1;
        for (int i = 0; i < masses.length; i++) {
            int at = Relaxation.column(i);
            double square = Relaxation.minkowski(total, at, total, at);
            double factor = (Math.sqrt(mu * mu + masses[i] * masses[i] * square) + mu) / square;
            for (int axis = 0; axis < 4; axis++) {
                point[at + axis] = (axis == 0 ? factor : -factor) * total[at + axis];
            }
        }
        for (int k = pairs; k < width; k++) {
            point[k] = mu / total[k];
        }
        for (int row = 0; row < rows; row++) {
            gradient[row] = Dense.dot(table, row * width, point, 0, width)
                    + (relaxation.signs[row] == 0 ? 0 : mu / weights[row]);
        }
    }

    /** Factors minus the Hessian. */
    private boolean factor(double mu) {
        Arrays.fill(hessian, 0);
        for (int i = 0; i < masses.length; i++) {
            int at = Relaxation.column(i);
            double square = Relaxation.minkowski(total, at, total, at);
            double root = Math.sqrt(mu * mu + masses[i] * masses[i] * square);
            double first = (root + mu) / square;
            double second = (2 * first - masses[i] * masses[i] / root) / square;
            for (int row = 0; row < rows; row++) {
                along[row] = Relaxation.minkowski(table, row * width + at, total, at);
                for (int other = 0; other <= row; other++) {
                    hessian[row * rows + other] += second * along[row] * along[other]
                            - first * Relaxation.minkowski(table, row * width + at, table, other * width + at);
                }
            }
        }
        for (int k = pairs; k < width; k++) {
            for (int row = 0; row < rows; row++) {
                along[row] = table[row * width + k] / total[k];
            }
            Dense.addOuter(hessian, rows, mu, along, 0);
        }
        for (int row = 0; row < rows; row++) {
            hessian[row * rows + row] += relaxation.signs[row] == 0 ? 0 : mu / (weights[row] * weights[row]);
            diagonal[row] = Math.abs(hessian[row * rows + row]) + 1e-20;
            normal[row] = row < relaxation.pieces ? 1 : 0;
        }
        if (Double.isNaN(cholesky.factorShifted(hessian, rows, 0, diagonal))) {
            return false;
        }
        cholesky.solve(normal);
        return true;
    }

    /** Writes the Newton step that keeps the pieces' weights adding up to one, and returns its first-order gain. */
    private double newtonStep(double mu) {
        slopes(mu);
        // Taking the level out first keeps the projection from being a difference of large numbers.
        double level = Dense.dot(weights, 0, gradient, 0, relaxation.pieces);
        for (int row = 0; row < relaxation.pieces; row++) {
            gradient[row] -= level;
        }
        Dense.copy(gradient, step);
        cholesky.solve(step);
        double excess = 0;
        double response = 0;
        for (int row = 0; row < relaxation.pieces; row++) {
            excess += step[row];
            response += normal[row];
        }
        Dense.move(step, -excess / response, normal, step);
        return Dense.dot(gradient, step);
    }

    /** Takes as much of the step as raises the function, and returns the new value, or NaN if no part does. */
    private double advance(double mu, double value, double gain) {
        for (double length = 1; length > 1e-9; length *= length == 1 ? 0.8 : 0.5) {
            Dense.move(weights, length, step, trial);
            double found = value(trial, mu);
            if (found >= value + 0.1 * length * gain - 1e-14 * (1 + Math.abs(value))) {
                Dense.copy(trial, weights);
                return found;
            }
        }
        Dense.combineRows(table, weights, width, total);
        return gain == 0 ? value : Double.NaN;
    }
}

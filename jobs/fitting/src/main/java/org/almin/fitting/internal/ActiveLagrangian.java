package org.almin.fitting.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.almin.api.Constraint;
import org.almin.api.Evaluator;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Derivator;
import org.almin.numerics.internal.Scales;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/** A problem's Lagrangian near a point, with the rows that are active there. All vectors hold the free parameters. */
final class ActiveLagrangian {
    /** An inequality or piece is active if it would be met within this share of the parameters' ranges. */
    private static final double ACTIVE = 1e-6;

    final Problem problem;
    final int[] free;
    final double[] centre;
    final double[] steps;
    final double[] lower;
    final double[] upper;

    /** Whether the rows and their gradients are finite. */
    final boolean finite;

    private final Evaluator evaluator;
    private final Derivator derivator;
    private final double[] x;
    private final double[] rows;
    private final double[] jacobian;
    private final List<Integer> active;
    private final double[] weights;

    ActiveLagrangian(Problem problem, double[] x) {
        this.problem = problem;
        this.x = x;
        free = IntStream.range(0, x.length)
                .filter(i -> problem.parameters().get(i).isFree())
                .toArray();
        centre = ofFree(x);
        steps = ofFree(Scales.steps(problem));
        lower = ofFree(Scales.lower(problem));
        upper = ofFree(Scales.upper(problem));
        evaluator = problem.newEvaluator();
        derivator = new Derivator(problem, evaluator);
        rows = new double[problem.rows()];
        jacobian = new double[rows.length * x.length];
        evaluator.values(x, rows);
        derivator.jacobian(x, jacobian);
        finite = IntStream.range(0, rows.length)
                .allMatch(row -> Double.isFinite(rows[row]) && Dense.isFinite(gradient(row)));
        active = finite && free.length > 0 ? activeRows() : List.of();
        weights = weights();
    }

    /** Returns all parameters, with these values for the free ones. */
    double[] expand(double[] point) {
        double[] all = x.clone();
        for (int k = 0; k < free.length; k++) {
            all[free[k]] = point[k];
        }
        return all;
    }

    double value() {
        return Dense.dot(weights, rows);
    }

    double value(double[] point) {
        double[] values = new double[rows.length];
        evaluator.values(expand(point), values);
        return Dense.dot(weights, values);
    }

    double[] gradient() {
        double[] all = new double[x.length];
        Dense.combineRows(jacobian, weights, x.length, all);
        return ofFree(all);
    }

    /** Returns the Hessian from the problem's own derivatives; if linearized, Fumili's approximation to it. */
    double[] hessian(boolean linearized) {
        double[] all = new double[x.length * x.length];
        if (linearized) {
            derivator.residualHessian(x, all);
        } else {
            derivator.hessian(x, weights, all);
        }
        return IntStream.range(0, free.length * free.length)
                .mapToDouble(k -> all[free[k / free.length] * x.length + free[k % free.length]])
                .toArray();
    }

    /**
     * Returns a function whose Hessian is Fumili's approximation: the sum of the squared changes of the residuals. They
     * are taken across the point as far as the limits allow, so that the bend of a curved valley cancels.
     */
    ToDoubleFunction<double[]> linearized() {
        double[] behind = new double[problem.residuals()];
        double[] ahead = new double[behind.length];
        double[] mirrored = new double[centre.length];
        return point -> {
            Arrays.setAll(mirrored, k -> centre[k] - (point[k] - centre[k]));
            boolean across =
                    IntStream.range(0, centre.length).allMatch(k -> mirrored[k] >= lower[k] && mirrored[k] <= upper[k]);
            evaluator.residuals(expand(across ? mirrored : centre), behind);
            evaluator.residuals(expand(point), ahead);
            Dense.move(ahead, -1, behind, ahead);
            return Dense.dot(ahead, ahead) / (across ? 4 : 1);
        };
    }

    /** Returns the gradients of what the active rows hold at zero. */
    List<double[]> normals() {
        return active.stream().map(this::normal).toList();
    }

    /** Returns the inequalities that hold as equalities. */
    List<Constraint> activeInequalities() {
        return active.stream()
                .filter(row -> row >= problem.pieces() && !isEquality(row))
                .map(row -> problem.constraints().get(row - problem.pieces()))
                .toList();
    }

    /** Returns how far a free parameter is from its nearer limit. */
    double room(int k) {
        return Math.min(centre[k] - lower[k], upper[k] - centre[k]);
    }

    /** Returns the constraints that hold, and the pieces that are level with the largest. */
    private List<Integer> activeRows() {
        int largest = Dense.largest(rows, problem.pieces());
        double[] ranges = ofFree(Scales.ranges(problem));
        return IntStream.range(0, rows.length)
                .filter(row -> {
                    double gap = Math.abs(rows[row] - (row < problem.pieces() ? rows[largest] : 0));
                    return row != largest
                            && (isEquality(row) || gap <= ACTIVE * Dense.scaledLength(normal(row), 0, ranges));
                })
                .boxed()
                .toList();
    }

    private boolean isEquality(int row) {
        return row >= problem.pieces()
                && problem.constraints().get(row - problem.pieces()).relation() == Relation.EQUAL;
    }

    /** Finds the multipliers by least squares, so that they do not depend on what a backend reported. */
    private double[] weights() {
        int largest = Dense.largest(rows, problem.pieces());
        double[] all = new double[rows.length];
        all[largest] = 1;
        if (!active.isEmpty()) {
            // A parameter at a limit has a multiplier of its own, so it says nothing about the others.
            UnaryOperator<double[]> scaled = vector -> IntStream.range(0, free.length)
                    .mapToDouble(k -> room(k) > ACTIVE * steps[k] ? vector[k] * steps[k] : 0)
                    .toArray();
            double[][] normals = normals().stream().map(scaled).toArray(double[][]::new);
            double[] found = new SingularValueDecomposition(
                            MatrixUtils.createRealMatrix(normals).transpose())
                    .getSolver()
                    .solve(MatrixUtils.createRealVector(scaled.apply(gradient(largest))))
                    .toArray();
            for (int k = 0; k < found.length; k++) {
                all[active.get(k)] = -found[k];
                all[largest] += active.get(k) < problem.pieces() ? found[k] : 0;
            }
        }
        return all;
    }

    private double[] ofFree(double[] all) {
        return Arrays.stream(free).mapToDouble(i -> all[i]).toArray();
    }

    private double[] gradient(int row) {
        return Arrays.stream(free)
                .mapToDouble(i -> jacobian[row * x.length + i])
                .toArray();
    }

    private double[] normal(int row) {
        double[] normal = gradient(row);
        if (row < problem.pieces()) {
            Dense.move(normal, -1, gradient(Dense.largest(rows, problem.pieces())), normal);
        }
        return normal;
    }
}

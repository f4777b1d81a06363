package org.almin.numerics.internal;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.almin.api.Derivatives;
import org.almin.api.Evaluator;
import org.almin.api.Problem;

/** Gives the derivatives of any problem: exact ones where its evaluator has them, differences otherwise. */
public final class Derivator {
    private final Evaluator evaluator;
    private final Derivatives common;
    private final Derivatives[] ofRows;
    private final boolean hasGradients;
    private final Differences differences;
    private final int n;
    private final double[] rows;
    private final double[] weights;
    private final double[] jacobian;
    private final double[] residualJacobian;
    private final int residuals;
    private final double[] supplied;
    private final double[] suppliedHessian;
    private final BiConsumer<double[], double[]> rowFunction;
    private final BiConsumer<double[], double[]> residualFunction;
    private final BiConsumer<double[], double[]> lagrangianGradient = this::lagrangianGradient;
    private final ToDoubleFunction<double[]> lagrangian = this::lagrangian;
    private boolean trusted = true;

    public Derivator(Problem problem, Evaluator evaluator) {
        this(problem, evaluator, evaluator::values);
    }

    /** Differences take the rows' values from a function of their own, which may watch them. */
    public Derivator(Problem problem, Evaluator evaluator, BiConsumer<double[], double[]> rowFunction) {
        this.evaluator = evaluator;
        common = problem.derivatives();
        ofRows = IntStream.range(0, problem.rows())
                .mapToObj(problem::derivatives)
                .toArray(Derivatives[]::new);
        hasGradients = problem.hasGradients();
        n = problem.dimension();
        residuals = problem.residuals();
        rows = new double[problem.rows()];
        weights = new double[problem.rows()];
        jacobian = new double[problem.rows() * n];
        residualJacobian = new double[residuals * n];
        supplied = new double[common == Derivatives.NONE && hasGradients ? jacobian.length : 0];
        boolean someHessians =
                common != Derivatives.SECOND && Arrays.asList(ofRows).contains(Derivatives.SECOND);
        suppliedHessian = new double[someHessians ? n * n : 0];
        this.rowFunction = rowFunction;
        residualFunction = evaluator::residuals;
        differences = new Differences(
                Scales.steps(problem),
                Scales.lower(problem),
                Scales.upper(problem),
                Math.max(Math.max(n, residuals), rows.length));
    }

    /** Trusts the problem's derivatives again, and expects no noise. */
    public void reset() {
        trusted = true;
        differences.allowForNoise(0);
    }

    /** Ignores the problem's own derivatives from now on. */
    public void useDifferences() {
        trusted = false;
    }

    /** Widens the differences for values with this error, in errordefs. */
    public void allowForNoise(double noise) {
        differences.allowForNoise(noise);
    }

    public void jacobian(double[] x, double[] out) {
        if (offers(Derivatives.FIRST)) {
            evaluator.jacobian(x, out);
            return;
        }
        differences.jacobian(rowFunction, rows.length, x, out);
        if (trusted && hasGradients) {
            evaluator.jacobian(x, supplied);
            for (int row = 0; row < rows.length; row++) {
                if (ofRows[row] != Derivatives.NONE) {
                    System.arraycopy(supplied, row * n, out, row * n, n);
                }
            }
        }
    }

    public void hessian(double[] x, double[] rowWeights, double[] out) {
        if (offers(Derivatives.SECOND)) {
            evaluator.hessian(x, rowWeights, out);
            return;
        }
        boolean mixed = trusted && suppliedHessian.length > 0;
        Dense.copy(rowWeights, weights);
        if (mixed) {
            Arrays.setAll(weights, row -> ofRows[row] == Derivatives.SECOND ? rowWeights[row] : 0);
            evaluator.hessian(x, weights, suppliedHessian);
            Dense.move(rowWeights, -1, weights, weights);
        }
        if (offers(Derivatives.FIRST) || weighsOnlyRowsWithGradients()) {
            differences.hessianFromGradient(lagrangianGradient, x, out);
        } else {
            differences.hessian(lagrangian, x, out);
        }
        if (mixed) {
            Dense.move(out, 1, suppliedHessian, out);
        }
    }

    /** Returns how often one Jacobian evaluates the rows at most. */
    public int callsPerJacobian() {
        return offers(Derivatives.FIRST) ? 0 : 2 * n + 1;
    }

    /** Returns the same for one Hessian. */
    public int callsPerHessian() {
        return offers(Derivatives.FIRST) ? 0 : n * (n + 1) + 1;
    }

    private boolean offers(Derivatives wanted) {
        return trusted && common.includes(wanted);
    }

    private boolean weighsOnlyRowsWithGradients() {
        for (int row = 0; row < weights.length; row++) {
            if (weights[row] != 0 && ofRows[row] == Derivatives.NONE) {
                return false;
            }
        }
        return trusted && hasGradients;
    }

    /** Writes Fumili's approximation, 2 J'J. */
    public void residualHessian(double[] x, double[] out) {
        if (!offers(Derivatives.FIRST)) {
            differences.jacobian(residualFunction, residuals, x, residualJacobian);
        } else {
            evaluator.residualJacobian(x, residualJacobian);
        }
        Arrays.fill(out, 0);
        for (int row = 0; row < residuals; row++) {
            Dense.addOuter(out, n, 2, residualJacobian, row * n);
        }
    }

    private double lagrangian(double[] x) {
        rowFunction.accept(x, rows);
        return Dense.dot(weights, rows);
    }

    private void lagrangianGradient(double[] x, double[] gradient) {
        evaluator.jacobian(x, jacobian);
        Dense.combineRows(jacobian, weights, n, gradient);
    }
}

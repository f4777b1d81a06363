package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.almin.numerics.internal.Cholesky;
import org.almin.numerics.internal.Dense;

/**
 * Finds the working set when the last one no longer fits, as in Fletcher's Sl1QP. Z is made positive definite and each
 * constraint may be violated at the price of its capped weight, so the subproblem always has one solution. Its dual
 * has only bounds on the weights.
 */
final class ConvexStep {
    /** Each row's weight at the end of the step. */
    final double[] weights;

    private final Expansion model;
    private final int n;
    /** For each finite limit, its parameter and its side. */
    private final int[] limited;

    private final int[] sides;
    private final Cholesky cholesky;
    private final BoxQuadratic dual;
    private final double[] metric;
    private final double[][] whitened;

    ConvexStep(Expansion model) {
        this.model = model;
        n = model.n;
        int[] finite = IntStream.range(0, 2 * n)
                .filter(k -> Double.isFinite(k % 2 == 0 ? model.lower[k / 2] : model.upper[k / 2]))
                .toArray();
        limited = Arrays.stream(finite).map(k -> k / 2).toArray();
        sides = Arrays.stream(finite).map(k -> k % 2 == 0 ? -1 : 1).toArray();
        weights = new double[model.count];
        cholesky = new Cholesky(n);
        dual = new BoxQuadratic(model.count + finite.length);
        metric = new double[n];
        whitened = new double[model.count + finite.length][n];
    }

    /** Proposes a step, of about the radius at most if the constraints allow, and tells whether it is finite. */
    boolean propose(double radius) {
        for (int j = 0; j < n; j++) {
            metric[j] = model.inverseSpans[j] * model.inverseSpans[j];
        }
        double shift = 1e-6 * model.objectiveScale;
        double last = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < 8; attempt++) {
            shift = cholesky.factorShifted(model.hessian, n, shift, metric);
            if (Double.isNaN(shift)) {
                return false;
            }
            setUpDual();
            dual.solve();
            readStep();
            double length = model.length(model.step);
            if (length <= 2 * radius || (length > 0.9 * last && shift * radius > model.objectiveScale)) {
                break;
            }
            shift = Math.max(shift * Math.min(100, 2 * length / radius), 1e-3 * model.objectiveScale / radius);
            last = length;
        }
        readRoles();
        model.predict();
        return Dense.isFinite(model.step);
    }

    private void setUpDual() {
        int size = whitened.length;
        // The level of several pieces is a further unknown. This is the inverse of the small curvature it is given.
        double levelRange = model.pieces > 1 ? 100 * model.objectiveScale : 0;
        for (int k = 0; k < size; k++) {
            int limit = k - model.count;
            if (limit >= 0) {
                int j = limited[limit];
                Arrays.fill(whitened[k], 0);
                whitened[k][j] = 1;
                dual.linear[k] = (sides[limit] < 0 ? model.lower[j] : model.upper[j]) - model.x[j];
                bound(k, sides[limit], Double.POSITIVE_INFINITY);
            } else {
                System.arraycopy(model.jacobian, k * n, whitened[k], 0, n);
                boolean piece = k < model.pieces;
                dual.linear[k] = (piece ? model.value - levelRange : 0) - model.rows[k];
                bound(
                        k,
                        piece ? 1 : model.forbidden[k],
                        piece ? Double.POSITIVE_INFINITY : model.cap * model.exchangeRates[k]);
            }
            cholesky.whiten(whitened[k]);
            for (int other = 0; other <= k; other++) {
                double product = Dense.dot(whitened[k], whitened[other]) + (k < model.pieces ? levelRange : 0);
                dual.matrix[k * size + other] = product;
                dual.matrix[other * size + k] = product;
            }
        }
        if (model.pieces == 1) {
            dual.lower[0] = 1;
            dual.upper[0] = 1;
        }
    }

    private void bound(int k, int side, double most) {
        dual.lower[k] = side > 0 ? 0 : -most;
        dual.upper[k] = side < 0 ? 0 : most;
    }

    private void readStep() {
        System.arraycopy(dual.solution, 0, weights, 0, model.count);
        Dense.combineRows(model.jacobian, weights, n, model.step);
        for (int limit = 0; limit < limited.length; limit++) {
            model.step[limited[limit]] += dual.solution[model.count + limit];
        }
        Dense.scale(model.step, -1);
        cholesky.solve(model.step);
        for (int j = 0; j < n; j++) {
            model.step[j] = Dense.clamp(model.step[j], model.lower[j] - model.x[j], model.upper[j] - model.x[j]);
        }
    }

    private void readRoles() {
        double total = 0;
        for (int row = 0; row < model.pieces; row++) {
            total += weights[row];
        }
        if (!(total > 0)) {
            weights[Dense.largest(model.rows, model.pieces)] = 1;
            total = 1;
        }
        for (int row = 0; row < model.count; row++) {
            boolean piece = row < model.pieces;
            boolean slack = weights[row] == 0 && (piece || model.forbidden[row] != 0);
            boolean priced = !piece && Math.abs(weights[row]) >= model.cap * model.exchangeRates[row];
            model.roles[row] = slack ? Expansion.SLACK : priced ? Expansion.PRICED : Expansion.HELD;
            weights[row] /= piece ? total : 1;
            model.weights[row] = priced ? weights[row] : model.weights[row];
        }
        Arrays.fill(model.sides, 0);
        for (int limit = 0; limit < limited.length; limit++) {
            if (dual.solution[model.count + limit] != 0) {
                model.sides[limited[limit]] = sides[limit];
            }
        }
    }
}

package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.almin.numerics.internal.BoxQuadratic;
import org.almin.numerics.internal.Cholesky;
import org.almin.numerics.internal.Dense;

/**
 * Finds the working set when the last one no longer fits, as in Fletcher's Sl1QP. Z is made positive definite and each
 * constraint may be violated at a cost per unit that bounds its multiplier, so the subproblem always has one solution.
 * Its dual has only bounds on the multipliers.
 */
final class ConvexStep {
    /** The first shift of Z's diagonal, in the objective's scale: enough to factor a singular Z, and no more. */
    private static final double FIRST_SHIFT = 1e-6;
    /** The step only has to show the working set, so its length need not be found exactly. */
    private static final int MOST_SHIFTS = 8;
    /** A step that a large shift leaves above this share of its length is as short as the constraints allow. */
    private static final double LEAST_SHORTENING = 0.9;
    /** The shift grows by this factor at most, since the length is far from inversely proportional to it. */
    private static final double MOST_SHIFT_GROWTH = 100;
    /** A shift below this share of the objective's scale per radius would hardly shorten the step. */
    private static final double LEAST_DAMPING = 1e-3;
    /** The pieces' common level may move by this many of the objective's scales, so it is as good as free. */
    private static final double LEVEL_RANGE = 100;

    /** A step may miss a linearised constraint by this share of its slope. It is the root of the precision, which the next step makes up for. */
    private static final double MISS = 1e-8;

    /** Each row's multiplier at the end of the step. */
    final double[] multipliers;

    private final Expansion model;
    private final int n;
    /** For each finite limit, its parameter and its side. */
    private final int[] limited;

    private final int[] sides;
    private final Cholesky cholesky;
    private final BoxQuadratic dual;
    private final double[] metric;
    private final double[][] whitened;

    /** How many zeros each whitened row begins with. */
    private final int[] zeros;

    ConvexStep(Expansion model) {
        this.model = model;
        n = model.n;
        int[] finite = IntStream.range(0, 2 * n)
                .filter(k -> Double.isFinite(k % 2 == 0 ? model.lower[k / 2] : model.upper[k / 2]))
                .toArray();
        limited = Arrays.stream(finite).map(k -> k / 2).toArray();
        sides = Arrays.stream(finite).map(k -> k % 2 == 0 ? -1 : 1).toArray();
        multipliers = new double[model.count];
        cholesky = new Cholesky(n);
        dual = new BoxQuadratic(model.count + finite.length);
        metric = new double[n];
        whitened = new double[model.count + finite.length][n];
        zeros = new int[whitened.length];
    }

    /** Proposes a step, of about the radius at most if the constraints allow, and tells whether it is finite. */
    boolean propose(double radius) {
        for (int j = 0; j < n; j++) {
            metric[j] = model.inverseScales[j] * model.inverseScales[j];
        }
        double shift = FIRST_SHIFT * model.objectiveScale;
        double last = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < MOST_SHIFTS; attempt++) {
            shift = cholesky.factorShifted(model.hessian, n, shift, metric);
            if (Double.isNaN(shift)) {
                return false;
            }
            setUpDual();
            dual.solve();
            readStep();
            double length = model.length(model.step);
            if (missesActiveRows()) {
                shift *= MOST_SHIFT_GROWTH;
                continue;
            }
            if (length <= TrustRegion.OVERSHOOT * radius
                    || (length > LEAST_SHORTENING * last && shift * radius > model.objectiveScale)) {
                break;
            }
            shift = Math.max(
                    shift * Math.min(MOST_SHIFT_GROWTH, TrustRegion.OVERSHOOT * length / radius),
                    LEAST_DAMPING * model.objectiveScale / radius);
            last = length;
        }
        readWorkingSet();
        model.predict();
        return Dense.isFinite(model.step);
    }

    /** The dual's error grows with multiplier over shift, so large multipliers need a larger shift.  */
    private boolean missesActiveRows() {
        for (int row = model.pieces; row < model.count; row++) {
            double miss = model.violation(row, model.rows[row] + Dense.dot(model.jacobian, row * n, model.step, 0, n));
            if (Math.abs(multipliers[row]) < model.multiplierBound * model.multiplierScales[row]
                    && miss > MISS * model.slope(row)) {
                return true;
            }
        }
        return false;
    }

    private void setUpDual() {
        int size = whitened.length;
        // The level of several pieces is a further unknown. This is the inverse of the small curvature it is given.
        double levelRange = model.pieces > 1 ? LEVEL_RANGE * model.objectiveScale : 0;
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
                        piece ? 1 : model.infeasibleSide[k],
                        piece ? Double.POSITIVE_INFINITY : model.multiplierBound * model.multiplierScales[k]);
            }
            if (repeats(k)) {
                repeatRow(k);
                continue;
            }
            cholesky.whiten(whitened[k]);
            zeros[k] = Dense.leadingZeros(whitened[k], 0, n);
            for (int other = 0; other <= k; other++) {
                int first = Math.max(zeros[k], zeros[other]);
                double product = repeats(other)
                        ? dual.matrix[k * size + other - 1]
                        : Dense.dot(whitened[k], first, whitened[other], first, n - first)
                                + (k < model.pieces ? levelRange : 0);
                dual.matrix[k * size + other] = product;
                dual.matrix[other * size + k] = product;
            }
        }
        if (model.pieces == 1) {
            dual.lower[0] = 1;
            dual.upper[0] = 1;
        }
    }

    /** Tells whether a row is an upper limit that follows the lower one, and so has the same gradient. */
    private boolean repeats(int k) {
        int limit = k - model.count;
        return limit > 0 && limited[limit] == limited[limit - 1];
    }

    private void repeatRow(int k) {
        int size = whitened.length;
        for (int other = 0; other <= k; other++) {
            double product = dual.matrix[(k - 1) * size + Math.min(other, k - 1)];
            dual.matrix[k * size + other] = product;
            dual.matrix[other * size + k] = product;
        }
    }

    private void bound(int k, int side, double most) {
        dual.lower[k] = side > 0 ? 0 : -most;
        dual.upper[k] = side < 0 ? 0 : most;
    }

    private void readStep() {
        System.arraycopy(dual.solution, 0, multipliers, 0, model.count);
        Dense.combineRows(model.jacobian, multipliers, n, model.step);
        for (int limit = 0; limit < limited.length; limit++) {
            model.step[limited[limit]] += dual.solution[model.count + limit];
        }
        Dense.scale(model.step, -1);
        cholesky.solve(model.step);
        for (int j = 0; j < n; j++) {
            model.step[j] = Dense.clamp(model.step[j], model.lower[j] - model.x[j], model.upper[j] - model.x[j]);
        }
    }

    private void readWorkingSet() {
        double total = 0;
        for (int row = 0; row < model.pieces; row++) {
            total += multipliers[row];
        }
        if (!(total > 0)) {
            multipliers[Dense.largest(model.rows, model.pieces)] = 1;
            total = 1;
        }
        for (int row = 0; row < model.count; row++) {
            boolean piece = row < model.pieces;
            boolean inactive = multipliers[row] == 0 && (piece || model.infeasibleSide[row] != 0);
            boolean elastic =
                    !piece && Math.abs(multipliers[row]) >= model.multiplierBound * model.multiplierScales[row];
            model.states[row] = inactive ? Expansion.INACTIVE : elastic ? Expansion.ELASTIC : Expansion.ACTIVE;
            multipliers[row] /= piece ? total : 1;
            model.multipliers[row] = elastic ? multipliers[row] : model.multipliers[row];
        }
        Arrays.fill(model.activeLimits, 0);
        for (int limit = 0; limit < limited.length; limit++) {
            if (dual.solution[model.count + limit] != 0) {
                model.activeLimits[limited[limit]] = sides[limit];
            }
        }
    }
}

package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;
import org.jspecify.annotations.Nullable;

/** Kurbatov's step for one working set: eliminate what is held, and minimize the smaller quadratic form that is left. */
final class NewtonStep {
    /** The share of a row's terms by which rounding may make a prediction miss. */
    private static final double SLOP = 1e-10;

    final TrustRegion region;
    /** Each row's weight at the end of the step. */
    final double[] weights;

    private final Expansion model;
    private final int n;
    private final Elimination elimination;
    /** What each eliminated row stands for: a row of the problem, or their count plus a parameter at its limit. */
    private final int[] members;

    private final double[] changes;
    private final double[] gradient;
    private final double[] moved;
    private final double[] basis;
    private final double[] image;
    /** For each set of held rows, as bits, its compiled step once it is needed. Empty if none is wanted. */
    private final @Nullable Rotation[] rotations;
    /** The one that made the last proposal, if any did. */
    private @Nullable Rotation rotation;

    private int order;
    private int held;
    private int reference;

    NewtonStep(Expansion model, Elimination.Selection selection) {
        this.model = model;
        n = model.n;
        int mostRows = model.count + (model.limited ? n : 0);
        elimination = new Elimination(n, mostRows, model.spans, selection);
        region = new TrustRegion(n);
        weights = new double[model.count];
        members = new int[mostRows];
        changes = new double[mostRows];
        gradient = new double[n];
        moved = new double[n];
        basis = new double[n * n];
        image = new double[n];
        boolean rotates = selection == Elimination.Selection.ROTATION
                && !model.limited
                && n <= Rotation.MOST_PARAMETERS
                && model.count <= Rotation.MOST_ROWS;
        rotations = new Rotation[rotates ? 1 << model.count : 0];
    }

    /** Proposes a step, mending the working set up to {@code repairs} times, and tells whether the set bore it out. */
    boolean propose(double radius, int repairs) {
        for (int attempt = 0; solve(radius); attempt++) {
            int fault = fault();
            if (fault < 0) {
                return true;
            }
            if (attempt == repairs || !mend(fault)) {
                break;
            }
        }
        return false;
    }

    /** Tells whether the step holds a constraint or a crease, which can curve away from it. */
    boolean holdsRows() {
        return rotation != null ? order < n : held > 0 && members[held - 1] < model.count;
    }

    /** Writes the bend that takes the held rows from their trial values back to where they belong. */
    void correction() {
        if (rotation != null) {
            rotation.correction();
            return;
        }
        for (int k = 0; k < held; k++) {
            changes[k] = members[k] < model.count ? wanted(members[k], model.trialRows) : 0;
        }
        elimination.particular(changes, model.bend);
    }

    /** Writes the move of all parameters along the reduced form's direction of least curvature. */
    void downhill(double[] move) {
        if (region.concave) {
            region.cholesky.steepen(region.downhill, region.metric);
        }
        Arrays.fill(move, 0);
        addFreeMove(region.downhill, move);
    }

    /** Writes factor times the inverse of the reduced form, carried over to all parameters by eq. 9. */
    void covariance(double factor, double[] covariance) {
        region.cholesky.factor(region.matrix, order);
        for (int i = 0; i < n; i++) {
            for (int slot = 0; slot < order; slot++) {
                image[slot] = factor * basis[slot * n + i];
            }
            region.cholesky.solve(image);
            Arrays.fill(moved, 0);
            addFreeMove(image, moved);
            System.arraycopy(moved, 0, covariance, i * n, n);
        }
    }

    private boolean solve(double radius) {
        rotation = rotations.length > 0 ? rotationOfWorkingSet() : null;
        if (rotation != null && rotation.solve(radius)) {
            reference = rotation.reference;
            order = rotation.order;
            held = 0;
            return true;
        }
        rotation = null;
        return eliminate(radius);
    }

    private @Nullable Rotation rotationOfWorkingSet() {
        int set = 0;
        for (int row = 0; row < model.count; row++) {
            if (model.roles[row] == Expansion.PRICED) {
                return null;
            }
            set |= model.roles[row] == Expansion.HELD ? 1 << row : 0;
        }
        if (rotations[set] == null && Integer.bitCount(set) <= n + 1) {
            rotations[set] = new Rotation(set, model, region, basis, weights);
        }
        return rotations[set];
    }

    private boolean eliminate(double radius) {
        gather();
        elimination.factor(held);
        order = elimination.freeCount;
        elimination.particular(changes, model.step);
        elimination.basis(basis);
        reduce();
        if (!region.solve(order, radius, model.objectiveScale)) {
            return false;
        }
        addFreeMove(region.solution, model.step);
        model.predict();
        weigh();
        return true;
    }

    /** Writes the held rows into the tableau, and the gradient of the reference piece plus the priced constraints. */
    private void gather() {
        double[] tableau = elimination.tableau;
        held = 0;
        for (int j = 0; model.limited && j < n; j++) {
            if (model.sides[j] != 0) {
                Arrays.fill(tableau, held * n, held * n + n, 0);
                tableau[held * n + j] = 1;
                changes[held] = (model.sides[j] < 0 ? model.lower[j] : model.upper[j]) - model.x[j];
                members[held++] = model.count + j;
            }
        }
        reference = 0;
        while (model.roles[reference] != Expansion.HELD) {
            reference++;
        }
        double[] jacobian = model.jacobian;
        System.arraycopy(jacobian, reference * n, gradient, 0, n);
        for (int row = 0; row < model.count; row++) {
            weights[row] = model.roles[row] == Expansion.PRICED
                    ? Math.copySign(model.cap * model.exchangeRates[row], model.weights[row])
                    : 0;
            if (model.roles[row] == Expansion.PRICED) {
                for (int j = 0; j < n; j++) {
                    gradient[j] += weights[row] * jacobian[row * n + j];
                }
            } else if (model.roles[row] == Expansion.HELD && row != reference) {
                double level = row < model.pieces ? 1 : 0;
                for (int j = 0; j < n; j++) {
                    tableau[held * n + j] = jacobian[row * n + j] - level * jacobian[reference * n + j];
                }
                changes[held] = wanted(row, model.rows);
                members[held++] = row;
            }
        }
    }

    private double wanted(int row, double[] rows) {
        return (row < model.pieces ? rows[reference] : 0) - rows[row];
    }

    /** Eqs. 12 and 13. */
    private void reduce() {
        moveGradient();
        for (int slot = 0; slot < order; slot++) {
            double inverseSpan = model.inverseSpans[elimination.free[slot]];
            region.metric[slot] = inverseSpan * inverseSpan;
            region.gradient[slot] = Dense.dot(basis, slot * n, moved, 0, n);
            for (int i = 0; i < n; i++) {
                image[i] = Dense.dot(model.hessian, i * n, basis, slot * n, n);
            }
            for (int other = 0; other <= slot; other++) {
                region.matrix[slot * order + other] = Dense.dot(basis, other * n, image, 0, n);
            }
        }
    }

    private void moveGradient() {
        for (int i = 0; i < n; i++) {
            moved[i] = gradient[i] + Dense.dot(model.hessian, i * n, model.step, 0, n);
        }
    }

    private void addFreeMove(double[] freeMove, double[] move) {
        for (int slot = 0; slot < order; slot++) {
            for (int j = 0; j < n; j++) {
                move[j] += freeMove[slot] * basis[slot * n + j];
            }
        }
    }

    /** Finds the weights. Those of the limits take the place of their changes, which are not needed again. */
    private void weigh() {
        moveGradient();
        weights[reference] = 1;
        for (int k = 0; k < held; k++) {
            changes[k] = elimination.weight(k, moved);
            if (members[k] < model.count) {
                weights[members[k]] = changes[k];
            }
            if (members[k] < model.pieces) {
                weights[reference] -= changes[k];
            }
        }
    }

    /** Returns a row or limit, numbered like the members, whose role the step contradicts; or -1. */
    private int fault() {
        double tiny = 1e-12 * model.objectiveScale;
        for (int k = 0; k < held; k++) {
            int member = members[k];
            int j = member - model.count;
            boolean wrong = j >= 0
                    ? model.sides[j] * changes[k] * model.spans[j] < -tiny
                    : elimination.isRedundant(k) && isMissed(member);
            if (wrong) {
                return member;
            }
        }
        for (int row = 0; row < model.count; row++) {
            boolean wrong = switch (model.roles[row]) {
                case Expansion.HELD ->
                    row < model.pieces
                            ? weights[row] < -1e-12
                            : model.forbidden[row] * weights[row] < -1e-12 * model.exchangeRates[row]
                                    || !(Math.abs(weights[row]) <= model.cap * model.exchangeRates[row]);
                case Expansion.SLACK -> isMissed(row);
                default -> weights[row] * model.predicted[row] < 0;
            };
            if (wrong) {
                return row;
            }
        }
        for (int j = 0; model.limited && j < n; j++) {
            double to = model.x[j] + model.step[j];
            double slop = 1e-14 * model.spans[j];
            if (model.sides[j] == 0 && (to < model.lower[j] - slop || to > model.upper[j] + slop)) {
                return model.count + j;
            }
        }
        return -1;
    }

    private boolean isMissed(int row) {
        double miss = row < model.pieces
                ? model.predicted[row] - model.predicted[reference]
                : model.violation(row, model.predicted[row]);
        return miss > 0 && miss > model.slope(row) * (1e-14 + SLOP * model.length(model.step));
    }

    /** Lets go of a held inequality or takes hold of a slack one. Anything else is left to the convex step. */
    private boolean mend(int fault) {
        int j = fault - model.count;
        if (j >= 0) {
            model.sides[j] = model.sides[j] != 0 ? 0 : model.step[j] < 0 ? -1 : 1;
            return true;
        }
        if (model.roles[fault] == Expansion.PRICED || (fault >= model.pieces && model.forbidden[fault] == 0)) {
            return false;
        }
        model.roles[fault] = model.roles[fault] == Expansion.HELD ? Expansion.SLACK : Expansion.HELD;
        return true;
    }
}

package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;
import org.jspecify.annotations.Nullable;

/**
 * Kurbatov's step for one working set: eliminate the active rows, and minimize the smaller quadratic form that is left.
 */
final class NewtonStep {
    /** The share of a row's terms by which rounding may make a prediction miss. */
    private static final double PREDICTION_ERROR = 1e-10;
    /** A multiplier of the wrong sign below this share of its scale is rounding; dropping its row would cycle. */
    private static final double ZERO_MULTIPLIER = 1e-12;
    /** The share of a parameter's scale by which rounding may misplace the end of a step. */
    private static final double POSITION_ERROR = 1e-14;

    final TrustRegionSubproblem subproblem;
    /** Each row's multiplier at the end of the step. */
    final double[] multipliers;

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
    /** For each set of active rows, as bits, its compiled step once it is needed. Empty if none is wanted. */
    private final @Nullable Rotation[] rotations;
    /** The same for a larger problem, for each number of free parameters below n. */
    private final @Nullable CompiledForm[] forms;
    /** The rotation that made the last proposal, if any did. */
    private @Nullable Rotation rotation;

    private @Nullable LargeForm large;
    private int order;
    private int activeCount;
    private int reference;

    NewtonStep(Expansion model, Elimination.Selection selection) {
        this.model = model;
        n = model.n;
        int mostRows = model.count + (model.limited ? n : 0);
        elimination = new Elimination(n, mostRows, model.scales, selection);
        subproblem = new TrustRegionSubproblem(n);
        multipliers = new double[model.count];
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
        boolean compiles = selection == Elimination.Selection.ROTATION
                && n > Rotation.MOST_PARAMETERS
                && n <= CompiledForm.MOST_PARAMETERS;
        forms = new CompiledForm[compiles ? n : 0];
    }

    /** Proposes a step with up to {@code exchanges} changes of the working set, and tells whether the two agree. */
    boolean propose(double radius, int exchanges) {
        for (int attempt = 0; solve(radius); attempt++) {
            int contradicted = firstContradicted();
            if (contradicted < 0) {
                return true;
            }
            if (attempt == exchanges || !addOrDrop(contradicted)) {
                break;
            }
        }
        return false;
    }

    /**
     * Proposes a step that meets the linearised constraints, given one that does. Multipliers of the wrong sign are set to zero.
     *
     * @param reached the given step, which is moved up to each inequality that blocks the way
     */
    boolean proposeFrom(double[] reached, double radius) {
        for (int added = 0; added <= n && solve(radius); added++) {
            int blocker = blocker(reached);
            if (blocker < 0) {
                return boundMultipliers();
            }
            addOrDrop(blocker);
        }
        return false;
    }

    /** Returns the first inactive row or limit on the way to the step, or -1, and moves there. */
    private int blocker(double[] reached) {
        int blocker = -1;
        double share = 1;
        for (int row = 0; row < model.count; row++) {
            if (model.states[row] == Expansion.INACTIVE && isViolatedAfterStep(row)) {
                double before = linear(row, reached) - (row < model.pieces ? linear(reference, reached) : 0);
                double after = model.predicted[row] - (row < model.pieces ? model.predicted[reference] : 0);
                double crossing = before * after < 0 ? before / (before - after) : 0;
                blocker = crossing <= share ? row : blocker;
                share = Math.min(share, crossing);
            }
        }
        for (int j = 0; model.limited && j < n; j++) {
            if (crossesLimit(j)) {
                double room = (model.step[j] < 0 ? model.lower[j] : model.upper[j]) - model.x[j];
                double crossing = Math.max(0, (room - reached[j]) / (model.step[j] - reached[j]));
                blocker = crossing <= share ? model.count + j : blocker;
                share = Math.min(share, crossing);
            }
        }
        for (int j = 0; j < n; j++) {
            reached[j] += share * (model.step[j] - reached[j]);
        }
        return blocker;
    }

    private double linear(int row, double[] step) {
        return model.rows[row] + Dense.dot(model.jacobian, row * n, step, 0, n);
    }

    private boolean crossesLimit(int j) {
        double to = model.x[j] + model.step[j];
        double margin = POSITION_ERROR * model.scales[j];
        return model.activeLimits[j] == 0 && (to < model.lower[j] - margin || to > model.upper[j] + margin);
    }

    /** Gives each multiplier its proper sign, and tells whether the step holds all that it should within the multipliers' bound. */
    private boolean boundMultipliers() {
        for (int row = 0; row < model.count; row++) {
            boolean piece = row < model.pieces;
            if (model.states[row] == Expansion.ELASTIC
                    ? multipliers[row] * model.predicted[row] < 0
                    : isViolatedAfterStep(row)
                            || (piece
                                    ? multipliers[row] < 0
                                    : !(Math.abs(multipliers[row])
                                            <= model.multiplierBound * model.multiplierScales[row]))) {
                return false;
            }
            multipliers[row] = model.infeasibleSide[row] * multipliers[row] < 0 ? 0 : multipliers[row];
        }
        for (int j = 0; model.limited && j < n; j++) {
            if (crossesLimit(j)) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether the step holds a constraint or a crease, which can curve away from it. */
    boolean hasActiveRows() {
        return rotation != null ? order < n : activeCount > 0 && members[activeCount - 1] < model.count;
    }

    /**
     * Writes the second-order correction that takes the active rows from their trial values back to where they belong.
     */
    void solveCorrection() {
        if (rotation != null) {
            rotation.solveCorrection();
            return;
        }
        for (int k = 0; k < activeCount; k++) {
            changes[k] = members[k] < model.count ? neededChange(members[k], model.trialRows) : 0;
        }
        elimination.particular(changes, model.correction);
    }

    /** Writes the move of all parameters along the reduced form's direction of least curvature. */
    void negativeCurvature(double[] move) {
        if (subproblem.indefinite) {
            subproblem.cholesky.steepen(subproblem.negativeCurvature, subproblem.metric);
        }
        Arrays.fill(move, 0);
        addFreeMove(subproblem.negativeCurvature, move);
    }

    /** Writes factor times the inverse of the reduced form, carried over to all parameters by eq. 9. */
    void covariance(double factor, double[] covariance) {
        subproblem.cholesky.factor(subproblem.matrix, order);
        if (rotation == null) {
            elimination.basis(basis);
        }
        for (int i = 0; i < n; i++) {
            for (int slot = 0; slot < order; slot++) {
                image[slot] = factor * basis[slot * n + i];
            }
            subproblem.cholesky.solve(image);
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
            activeCount = 0;
            return true;
        }
        rotation = null;
        return eliminate(radius);
    }

    private @Nullable Rotation rotationOfWorkingSet() {
        int set = 0;
        for (int row = 0; row < model.count; row++) {
            if (model.states[row] == Expansion.ELASTIC) {
                return null;
            }
            set |= model.states[row] == Expansion.ACTIVE ? 1 << row : 0;
        }
        if (rotations[set] == null && Integer.bitCount(set) <= n + 1) {
            rotations[set] = new Rotation(set, model, subproblem, basis, multipliers);
        }
        return rotations[set];
    }

    private boolean eliminate(double radius) {
        gather();
        elimination.factor(activeCount);
        order = elimination.freeCount;
        elimination.particular(changes, model.step);
        if (!solveReduced(radius)) {
            return false;
        }
        addFreeMove(subproblem.solution, model.step);
        model.predict();
        solveMultipliers();
        return true;
    }

    /**
     * Writes the active rows into the tableau, and the gradient of the reference piece plus the elastic constraints.
     */
    private void gather() {
        double[] tableau = elimination.tableau;
        activeCount = 0;
        for (int j = 0; model.limited && j < n; j++) {
            if (model.activeLimits[j] != 0) {
                Arrays.fill(tableau, activeCount * n, activeCount * n + n, 0);
                tableau[activeCount * n + j] = 1;
                changes[activeCount] = (model.activeLimits[j] < 0 ? model.lower[j] : model.upper[j]) - model.x[j];
                members[activeCount++] = model.count + j;
            }
        }
        reference = 0;
        while (model.states[reference] != Expansion.ACTIVE) {
            reference++;
        }
        double[] jacobian = model.jacobian;
        System.arraycopy(jacobian, reference * n, gradient, 0, n);
        for (int row = 0; row < model.count; row++) {
            multipliers[row] = model.states[row] == Expansion.ELASTIC
                    ? Math.copySign(model.multiplierBound * model.multiplierScales[row], model.multipliers[row])
                    : 0;
            if (model.states[row] == Expansion.ELASTIC) {
                for (int j = 0; j < n; j++) {
                    gradient[j] += multipliers[row] * jacobian[row * n + j];
                }
            } else if (model.states[row] == Expansion.ACTIVE && row != reference) {
                double level = row < model.pieces ? 1 : 0;
                for (int j = 0; j < n; j++) {
                    tableau[activeCount * n + j] = jacobian[row * n + j] - level * jacobian[reference * n + j];
                }
                changes[activeCount] = neededChange(row, model.rows);
                members[activeCount++] = row;
            }
        }
    }

    private double neededChange(int row, double[] rows) {
        return (row < model.pieces ? rows[reference] : 0) - rows[row];
    }

    /** Eqs. 12 and 13, and the minimum of that form. Tells whether it is finite. */
    private boolean solveReduced(double radius) {
        Dense.copy(gradient, moved);
        for (int k = 0; k < activeCount; k++) {
            int i = elimination.dependent(k);
            for (int j = 0; i >= 0 && j < n; j++) {
                moved[j] += model.step[i] * model.hessian[i * n + j];
            }
        }
        elimination.project(moved, order, subproblem.gradient, 0);
        for (int slot = 0; slot < order; slot++) {
            double inverseScale = model.inverseScales[elimination.free[slot]];
            subproblem.metric[slot] = inverseScale * inverseScale;
        }
        if (order > 0 && order < forms.length) {
            CompiledForm form = forms[order] == null ? new CompiledForm(n, order, subproblem) : forms[order];
            forms[order] = form;
            return form.solve(elimination, model.hessian, radius)
                    || subproblem.solve(order, radius, model.objectiveScale);
        }
        if (order >= LargeForm.LEAST_ORDER) {
            large = large == null ? new LargeForm(n) : large;
            large.reduce(elimination, activeCount, model.hessian, subproblem.matrix);
        } else {
            for (int slot = 0; slot < order; slot++) {
                elimination.image(model.hessian, slot, image);
                elimination.project(image, slot + 1, subproblem.matrix, slot * order);
            }
        }
        return subproblem.solve(order, radius, model.objectiveScale);
    }

    private void addFreeMove(double[] freeMove, double[] move) {
        if (rotation == null) {
            elimination.addFreeMove(freeMove, move);
            return;
        }
        for (int slot = 0; slot < order; slot++) {
            for (int j = 0; j < n; j++) {
                move[j] += freeMove[slot] * basis[slot * n + j];
            }
        }
    }

    /** Finds the multipliers. Those of the limits take the place of their changes, which are not needed again. */
    private void solveMultipliers() {
        for (int k = 0; k < activeCount; k++) {
            int i = elimination.dependent(k);
            if (i >= 0) {
                moved[i] = gradient[i] + Dense.dot(model.hessian, i * n, model.step, 0, n);
            }
        }
        multipliers[reference] = 1;
        for (int k = 0; k < activeCount; k++) {
            changes[k] = elimination.multiplier(k, moved);
            if (members[k] < model.count) {
                multipliers[members[k]] = changes[k];
            }
            if (members[k] < model.pieces) {
                multipliers[reference] -= changes[k];
            }
        }
    }

    /** Returns a row or limit, numbered like the members, whose state the step contradicts; or -1. */
    private int firstContradicted() {
        double tiny = ZERO_MULTIPLIER * model.objectiveScale;
        for (int k = 0; k < activeCount; k++) {
            int member = members[k];
            int j = member - model.count;
            boolean wrong = j >= 0
                    ? model.activeLimits[j] * changes[k] * model.scales[j] < -tiny
                    : elimination.isRedundant(k) && isViolatedAfterStep(member);
            if (wrong) {
                return member;
            }
        }
        for (int row = 0; row < model.count; row++) {
            boolean wrong = switch (model.states[row]) {
                case Expansion.ACTIVE ->
                    row < model.pieces
                            ? multipliers[row] < -ZERO_MULTIPLIER
                            : model.infeasibleSide[row] * multipliers[row]
                                            < -ZERO_MULTIPLIER * model.multiplierScales[row]
                                    || !(Math.abs(multipliers[row])
                                            <= model.multiplierBound * model.multiplierScales[row]);
                case Expansion.INACTIVE -> isViolatedAfterStep(row);
                default -> multipliers[row] * model.predicted[row] < 0;
            };
            if (wrong) {
                return row;
            }
        }
        for (int j = 0; model.limited && j < n; j++) {
            if (crossesLimit(j)) {
                return model.count + j;
            }
        }
        return -1;
    }

    private boolean isViolatedAfterStep(int row) {
        double excess = row < model.pieces
                ? model.predicted[row] - model.predicted[reference]
                : model.violation(row, model.predicted[row]);
        return excess > 0 && excess > model.slope(row) * (POSITION_ERROR + PREDICTION_ERROR * model.length(model.step));
    }

    /** Drops an active inequality or adds an inactive one. Anything else is left to the convex step. */
    private boolean addOrDrop(int contradicted) {
        int j = contradicted - model.count;
        if (j >= 0) {
            model.activeLimits[j] = model.activeLimits[j] != 0 ? 0 : model.step[j] < 0 ? -1 : 1;
            return true;
        }
        if (model.states[contradicted] == Expansion.ELASTIC
                || (contradicted >= model.pieces && model.infeasibleSide[contradicted] == 0)) {
            return false;
        }
        model.states[contradicted] =
                model.states[contradicted] == Expansion.ACTIVE ? Expansion.INACTIVE : Expansion.ACTIVE;
        return true;
    }
}

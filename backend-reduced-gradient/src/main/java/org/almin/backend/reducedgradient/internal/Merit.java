package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import org.almin.api.Task;
import org.almin.numerics.internal.Dense;

/** Judges points by Han and Powell's exact penalty function: the objective plus a penalty on each violation. */
final class Merit {
    /** The function is exact only if each penalty exceeds its multiplier, and that is known only roughly. */
    private static final double MARGIN = 1.2;
    /** In the multiplier's scale. It keeps a constraint with a zero multiplier from being violated for free. */
    private static final double LEAST_PENALTY = 1e-4;
    /** If the objective rises by more than this share of what the penalties fall, the step is barely downhill. */
    private static final double MOST_RISE = 0.9;
    /** The penalties are then raised until they fall by this multiple of the objective's rise. */
    private static final double DESCENT_MARGIN = 1.5;

    /** The share of the violation that a step must remove, as in the steering rule of Byrd, Nocedal and Waltz. */
    private static final double LEAST_APPROACH = 0.01;

    /** The sum of penalty times violation at the model's point. */
    double penaltyTerm;

    private final Task task;
    private final Expansion model;
    private final double[] penalties;
    private final double[] point;
    private final double[] rows;
    private double value;

    Merit(Task task, Expansion model) {
        this.task = task;
        this.model = model;
        penalties = new double[model.count];
        point = new double[model.n];
        rows = model.trialRows;
    }

    void reset() {
        Arrays.fill(penalties, 0);
    }

    /**
     * Sets the penalties above the multipliers of the step, and returns the linear prediction of the change in merit.
     */
    double predictChange(double[] multipliers) {
        double rise = model.predicted[Dense.largest(model.predicted, model.pieces)] - model.value;
        double penaltyDecrease = 0;
        penaltyTerm = 0;
        for (int row = model.pieces; row < model.count; row++) {
            double needed = Math.abs(multipliers[row]);
            // By Powell's rule a penalty falls only halfway to its multiplier, which prevents cycling.
            penalties[row] = model.states[row] == Expansion.ELASTIC
                    ? needed
                    : Math.max(
                            MARGIN * needed + LEAST_PENALTY * model.multiplierScales[row],
                            0.5 * (penalties[row] + needed));
            double violation = model.violation(row, model.rows[row]);
            penaltyTerm += penalties[row] * violation;
            penaltyDecrease += penalties[row] * (violation - model.violation(row, model.predicted[row]));
        }
        if (penaltyDecrease > 0 && rise > MOST_RISE * penaltyDecrease && !model.isElastic()) {
            // Z curves down across the constraints, so the multipliers understate what it costs to meet them.
            double factor = DESCENT_MARGIN * rise / penaltyDecrease;
            Dense.scale(penalties, factor);
            penaltyTerm *= factor;
            penaltyDecrease *= factor;
        }
        return rise - penaltyDecrease;
    }

    /** Tells whether the step is predicted to remove a fair part of the violation. */
    boolean nearsConstraints() {
        double after = 0;
        for (int row = model.pieces; row < model.count; row++) {
            after += penalties[row] * model.violation(row, model.predicted[row]);
        }
        return after <= (1 - LEAST_APPROACH) * penaltyTerm;
    }

    /** Evaluates x + length * step + length^2 * correction, within the limits, and returns the change in merit. */
    double tryStep(double length) {
        for (int j = 0; j < point.length; j++) {
            point[j] = model.x[j] + length * (model.step[j] + length * model.correction[j]);
        }
        for (int j = 0; model.limited && j < point.length; j++) {
            boolean onLimit = length == 1 && model.activeLimits[j] != 0;
            point[j] = onLimit
                    ? (model.activeLimits[j] < 0 ? model.lower[j] : model.upper[j])
                    : Dense.clamp(point[j], model.lower[j], model.upper[j]);
        }
        value = task.values(point, rows);
        if (value == Double.POSITIVE_INFINITY) {
            return value;
        }
        double change = value - model.value - penaltyTerm;
        for (int row = model.pieces; row < model.count; row++) {
            rows[row] -= model.relaxation[row];
            change += penalties[row] * model.violation(row, rows[row]);
        }
        return change;
    }

    /** Moves the model to the last point tried. */
    void accept() {
        Dense.copy(point, model.x);
        Dense.copy(rows, model.rows);
        model.value = value;
    }
}

package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import org.almin.api.Task;
import org.almin.numerics.internal.Dense;

/** Judges points by Han and Powell's exact penalty function: the objective plus a price on each violation. */
final class Merit {
    /** The priced violations at the model's point. */
    double penalty;

    private final Task task;
    private final Expansion model;
    private final double[] prices;
    private final double[] point;
    private final double[] rows;
    private double value;

    Merit(Task task, Expansion model) {
        this.task = task;
        this.model = model;
        prices = new double[model.count];
        point = new double[model.n];
        rows = model.trialRows;
    }

    void reset() {
        Arrays.fill(prices, 0);
    }

    /** Sets the prices above the weights of the proposed step, and returns the change that the step promises. */
    double promise(double[] weights) {
        double rise = model.predicted[Dense.largest(model.predicted, model.pieces)] - model.value;
        double relief = 0;
        penalty = 0;
        for (int row = model.pieces; row < model.count; row++) {
            double needed = Math.abs(weights[row]);
            prices[row] = model.roles[row] == Expansion.PRICED
                    ? needed
                    : Math.max(1.2 * needed + 1e-4 * model.exchangeRates[row], 0.5 * (prices[row] + needed));
            double violation = model.violation(row, model.rows[row]);
            penalty += prices[row] * violation;
            relief += prices[row] * (violation - model.violation(row, model.predicted[row]));
        }
        if (relief > 0 && rise > 0.9 * relief && !model.pricesAny()) {
            // Z curves down across the constraints, so the weights understate what it costs to meet them.
            double factor = 1.5 * rise / relief;
            Dense.scale(prices, factor);
            penalty *= factor;
            relief *= factor;
        }
        return rise - relief;
    }

    /** Evaluates x + length * step + length^2 * bend, within the limits, and returns the change in merit. */
    double attempt(double length) {
        for (int j = 0; j < point.length; j++) {
            point[j] = model.x[j] + length * (model.step[j] + length * model.bend[j]);
        }
        for (int j = 0; model.limited && j < point.length; j++) {
            boolean onLimit = length == 1 && model.sides[j] != 0;
            point[j] = onLimit
                    ? (model.sides[j] < 0 ? model.lower[j] : model.upper[j])
                    : Dense.clamp(point[j], model.lower[j], model.upper[j]);
        }
        value = task.values(point, rows);
        if (value == Double.POSITIVE_INFINITY) {
            return value;
        }
        double change = value - model.value - penalty;
        for (int row = model.pieces; row < model.count; row++) {
            change += prices[row] * model.violation(row, rows[row]);
        }
        return change;
    }

    /** Moves the model to the last point attempted. */
    void accept() {
        Dense.copy(point, model.x);
        Dense.copy(rows, model.rows);
        model.value = value;
    }
}

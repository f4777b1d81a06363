package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;

/** Backtracks along a direction until the merit falls enough by Armijo's rule, and moves the model there. */
final class ArmijoLineSearch {
    /** Armijo's customary share of the predicted decrease: almost any real decrease will do. */
    private static final double SUFFICIENT_DECREASE = 1e-4;
    /** Each trial at least halves the step, so this many shorten it by twelve orders of magnitude. */
    private static final int MOST_TRIALS = 40;
    /** A shorter step, in scales, is lost in the rounding of the parameters. */
    private static final double SHORTEST_STEP = 1e-15;
    /** Below this length, in scales, the model is more accurate than a difference of two rounded merits. */
    private static final double LOCAL_STEP = 1e-4;
    /** A rejected step keeps at most this share, so that backtracking ends. */
    private static final double MOST_KEPT = 0.5;
    /** It keeps at least this share, because interpolation through a very high value cuts too much. */
    private static final double LEAST_KEPT = 0.2;
    /** Along a corrected step the violation falls faster than the parabola assumes, so more is kept. */
    private static final double LEAST_KEPT_ON_ARC = 0.4;
    /** Trials where the curvature is negative: both ways at five lengths, down to 0.0005 scales. */
    private static final int SADDLE_TRIALS = 10;
    /** Trials where it is merely zero, as is common at a degenerate minimum: both ways at two lengths. */
    private static final int FLAT_TRIALS = 4;
    /** Each pair of those trials has this share of the last length, so that a few span several decades. */
    private static final double SADDLE_SHRINKAGE = 0.15;
    /** Leaving a saddle must gain this many goals, or the search would wander along a flat minimum. */
    private static final double SADDLE_GAIN = 10;

    /** Each trial off a limit has this share of the last length. */
    private static final double LIMIT_SHRINKAGE = 0.3;

    private final Expansion model;
    private final Merit merit;
    private final TrustRegion region;
    private final Direction direction;
    /** The share of the direction that was tried last. */
    private double share;

    ArmijoLineSearch(Expansion model, Merit merit, TrustRegion region, Direction direction) {
        this.model = model;
        this.merit = merit;
        this.region = region;
        this.direction = direction;
    }

    /**
     * Takes as much of the direction as lowers the merit, updates the trust region, and tells whether it moved.
     *
     * @param contracting whether the predicted decreases are shrinking, so that a short step may be taken on trust
     */
    boolean backtrack(boolean contracting) {
        boolean onArc = direction.followsActiveRows();
        double length = beginDirection();
        for (int trial = 0; trial < MOST_TRIALS && isWorthTrying(length); trial++) {
            boolean first = trial == 0;
            double change = first && share == 1 && onArc ? tryCorrectedStep(length) : merit.tryStep(share);
            double predicted = share * direction.predictedChange;
            double allowance = first && contracting && length < LOCAL_STEP ? model.roundingError() : 0;
            if (change <= SUFFICIENT_DECREASE * predicted + allowance) {
                accept();
                region.update(share * length, first, change / predicted);
                return true;
            }
            if (!first && -predicted < model.roundingError()) {
                return false;
            }
            double kept = interpolate(predicted, change, onArc);
            if (direction.isUnconstrainedNewton()) {
                // Without constraints more damping also turns the step, which is better than cutting it.
                region.shrinkTo(kept * share * length);
                if (!direction.compute()) {
                    return false;
                }
                length = beginDirection();
            } else {
                share *= kept;
            }
        }
        return false;
    }

    boolean tookFullStep() {
        return share == 1;
    }

    /** Tries both ways along a direction of negative curvature, and tells whether the merit really falls there. */
    boolean leaveSaddle(double goal) {
        if (leaveLimit(goal)) {
            return true;
        }
        if (!direction.mayBeAtSaddle()) {
            return false;
        }
        direction.newton.negativeCurvature(model.step);
        int trials = direction.newton.subproblem.indefinite ? SADDLE_TRIALS : FLAT_TRIALS;
        double factor = 1 / model.length(model.step);
        for (int trial = 0; trial < trials; trial++) {
            Arrays.fill(model.correction, 0);
            Dense.scale(model.step, factor);
            double length = model.length(model.step);
            double change = direction.followsActiveRows() ? tryCorrectedStep(length) : merit.tryStep(1);
            if (change < -SADDLE_GAIN * goal) {
                merit.accept();
                region.widenTo(length);
                return true;
            }
            factor = trial % 2 == 0 ? -1 : -SADDLE_SHRINKAGE;
        }
        return false;
    }

    /** A limit that holds a parameter with no force hides its negative curvature, as at a width of 0 that enters squared. */
    private boolean leaveLimit(double goal) {
        for (int j = 0; model.limited && model.count == 1 && j < model.n; j++) {
            int side = model.activeLimits[j];
            double length = model.scales[j];
            for (int trial = 0;
                    side != 0 && trial < SADDLE_TRIALS && fallsOffLimit(j, length, goal);
                    trial++, length *= LIMIT_SHRINKAGE) {
                Arrays.fill(model.step, 0);
                Arrays.fill(model.correction, 0);
                model.step[j] = -side * length;
                model.activeLimits[j] = 0;
                if (merit.tryStep(1) < -SADDLE_GAIN * goal) {
                    merit.accept();
                    return true;
                }
                model.activeLimits[j] = side;
            }
        }
        return false;
    }

    private boolean fallsOffLimit(int j, double length, double goal) {
        double slope = Math.abs(model.jacobian[j]);
        return slope * model.scales[j] <= SADDLE_GAIN * goal
                && length * (slope + model.hessian[j * model.n + j] * length / 2) < -SADDLE_GAIN * goal;
    }

    /** Sets the first share of a new direction, and returns the direction's length. */
    private double beginDirection() {
        Arrays.fill(model.correction, 0);
        double length = model.length(model.step);
        share = region.allowedShare(length);
        return length;
    }

    private boolean isWorthTrying(double length) {
        return share * length > SHORTEST_STEP && share * direction.predictedChange < 0;
    }

    /** Tries the full step with its second-order correction against the Maratos effect, unless that is the longer. */
    private double tryCorrectedStep(double length) {
        double change = merit.tryStep(1);
        if (change < Double.POSITIVE_INFINITY) {
            direction.newton.solveCorrection();
            if (model.length(model.correction) < length) {
                return merit.tryStep(1);
            }
            Arrays.fill(model.correction, 0);
        }
        return change;
    }

    /** Returns the safeguarded minimum of the parabola that has the predicted slope and the actual change. */
    private static double interpolate(double predicted, double change, boolean onArc) {
        return Dense.clamp(0.5 * predicted / (predicted - change), onArc ? LEAST_KEPT_ON_ARC : LEAST_KEPT, MOST_KEPT);
    }

    /** Moves the point and the multipliers by the same share. An elastic multiplier goes straight to its bound. */
    private void accept() {
        merit.accept();
        for (int row = 0; row < model.count; row++) {
            model.multipliers[row] += (model.states[row] == Expansion.ELASTIC ? 1 : share)
                    * (direction.multipliers[row] - model.multipliers[row]);
        }
    }
}

package org.almin.backend.reducedgradient.internal;

import org.almin.api.Problem;
import org.almin.numerics.internal.Dense;

/**
 * The tests for convergence, and the rate of convergence that some of them rest on. Throughout, {@code change} is the
 * change in merit that a step predicts, which is negative downhill.
 */
final class StoppingRule {
    /** The violation aimed at is this share of the feasible one, so that the value is accurate too. */
    private static final double TIGHTEST_VIOLATION = 1e-2;
    /** That share is this multiple of a looser tolerance, and so reaches all of it at a tolerance of 1e-6. */
    private static final double VIOLATION_PER_TOLERANCE = 1e6;
    /** A fit is asked for its parameters, so its step must also be below the root of the precision, in scales. */
    private static final double FIT_STEP = 1e-8;
    /** Decreases that shrink by this ratio in one step show that Newton's quadratic convergence has set in. */
    private static final double SUPERLINEAR_RATE = 0.01;
    /** Decreases that shrink by less than this ratio show that Fumili's Hessian lacks terms that matter. */
    private static final double SLOW_RATE = 0.3;
    /** A ratio above this is no rate: the search has entered another region, or the last step was not a full one. */
    private static final double MEANINGLESS_RATE = 1e3;
    /** A fit is near its minimum below this relative decrease. Further out, Fumili's Hessian is the safer one. */
    private static final double NEAR_MINIMUM = 1e-3;
    /** Decreases that at least halve add up to a finite amount, so steps taken on trust cannot go on for ever. */
    private static final double CONTRACTING_RATE = 0.5;
    /** Multipliers that move by less than this share leave the Lagrangian's Hessian as good as it was. */
    private static final double MULTIPLIER_CHANGE = 1e-3;
    /** A failed step may predict this many goals, which errors in the derivatives can account for. */
    private static final double HIDDEN_GOALS = 100;
    /** Or it may predict this many rounding errors, as cancellation in the objective can cost four digits. */
    private static final double HIDDEN_ROUNDINGS = 1e4;

    /** Or this multiple of a noise that was measured, and so includes any cancellation. */
    private static final double HIDDEN_NOISES = 10;
    /** Removing a feasible violation changes the penalty term, and the objective by as much again. */
    private static final double PENALTY_TERMS = 2;
    /** That allowance holds only while the penalty term is within this multiple of what can be hidden. */
    private static final double LARGEST_PENALTY_TERM = 1e4;
    /** A step below this length, in scales, changes only the last three digits of the parameters. */
    private static final double NEGLIGIBLE_STEP = 1e-13;

    private final Expansion model;
    private final double tolerance;
    private final double feasibleViolation;
    private final double targetViolation;
    private final boolean fit;
    /** What the last step predicted if it was a full one, and otherwise 0. */
    private double lastChange;
    /** The last predicted change over the one before it. */
    private double rate;

    /** The tolerance is in errordefs. */
    StoppingRule(Problem problem, Expansion model, double tolerance) {
        this.model = model;
        this.tolerance = tolerance * problem.errorDef();
        feasibleViolation = problem.tolerance();
        targetViolation = feasibleViolation * Dense.clamp(VIOLATION_PER_TOLERANCE * tolerance, TIGHTEST_VIOLATION, 1);
        fit = problem.residuals() > 0;
    }

    /** Returns the decrease that is no longer worth a step. */
    double goal() {
        return Math.max(tolerance, Math.max(model.roundingError(), model.noise));
    }

    boolean isFeasible() {
        return model.violation() <= feasibleViolation;
    }

    /** The first-order test: the constraints hold, and the model's step gains no more than the goal. */
    boolean isStationary(double change) {
        return -change <= goal() && meetsTargetViolation() && (!fit || model.length(model.step) < FIT_STEP);
    }

    /** Tells whether the constraints hold, and the step does nothing but meet them still better. */
    boolean onlyPolishesConstraints() {
        return model.count > model.pieces
                && model.predicted[Dense.largest(model.predicted, model.pieces)] >= model.value - goal()
                && isFeasible();
    }

    /** Tells whether the constraints are met as well as is aimed at, and the objective has no slope to follow. */
    boolean hasSolvedEquations() {
        return model.pieces == 1 && model.count > 1 && meetsTargetViolation() && model.slope(0) == 0;
    }

    /** Notes a step that was taken. Only two full steps in a row give a rate of convergence. */
    void recordStep(double change, boolean full) {
        rate = change / lastChange;
        lastChange = full ? change : 0;
    }

    void forgetSteps() {
        lastChange = 0;
    }

    /** Returns what the step after the recorded one would predict, at the present rate. */
    double extrapolatedChange() {
        return lastChange * rate;
    }

    /** Tells whether convergence is so fast that the next step would be below the goal, and need not be computed. */
    boolean isNextStepNegligible() {
        boolean superlinear = rate >= 0 && rate < SUPERLINEAR_RATE;
        return !fit && superlinear && -extrapolatedChange() <= goal() && meetsTargetViolation();
    }

    /** Tells whether a fit converges only linearly near its minimum, as it does when its residuals are large. */
    boolean isFitSlow() {
        return fit && rate > SLOW_RATE && rate < MEANINGLESS_RATE && -lastChange < NEAR_MINIMUM * Math.abs(model.value);
    }

    boolean isContracting(double change) {
        return change > CONTRACTING_RATE * lastChange;
    }

    /** Tells whether the Hessian was built from other multipliers than these, so that the test must be repeated. */
    boolean haveMultipliersMoved(double[] multipliers) {
        for (int row = 0; row < model.count; row++) {
            double size = Math.abs(multipliers[row]) + (row < model.pieces ? 1 : model.multiplierScales[row]);
            if (Math.abs(multipliers[row] - model.multipliers[row]) > MULTIPLIER_CHANGE * size) {
                return true;
            }
        }
        return false;
    }

    /** Notes that the test of this change is repeated at the same point. */
    void recordRepeat(double change) {
        lastChange = nonZero(change);
    }

    /** Tells whether repeating the test gave the same change, so that a further repeat is of no use. */
    boolean isRepeat(double change) {
        return lastChange == nonZero(change);
    }

    /** Tells whether rounding explains why no part of the model's step lowered the merit. */
    boolean isLostInRounding(double change, double penaltyTerm) {
        double hidden = hidden();
        boolean level = -change <= hidden + PENALTY_TERMS * penaltyTerm && penaltyTerm <= LARGEST_PENALTY_TERM * hidden;
        return (level && isFeasible()) || model.length(model.step) < NEGLIGIBLE_STEP;
    }

    /** Returns the goal that applied to a final change: the usual one, or else what rounding was allowed to hide. */
    double goalFor(double change, double penaltyTerm) {
        if (Math.abs(change) <= goal()) {
            return goal();
        }
        double lastDigits = 0;
        for (int row = 0; row < model.count; row++) {
            lastDigits += NEGLIGIBLE_STEP * model.n * Math.abs(model.multipliers[row]) * model.slope(row);
        }
        return hidden() + PENALTY_TERMS * penaltyTerm + lastDigits;
    }

    private double hidden() {
        return Math.max(
                HIDDEN_GOALS * Math.max(tolerance, model.roundingError()),
                Math.max(HIDDEN_ROUNDINGS * model.roundingError(), HIDDEN_NOISES * model.noise));
    }

    private boolean meetsTargetViolation() {
        return model.relaxedViolation() <= targetViolation && isFeasible();
    }

    /** Keeps a change of exactly 0 apart from the 0 that stands for no step. */
    private static double nonZero(double change) {
        return change + Double.MIN_VALUE;
    }
}

package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;

/** The search direction: Kurbatov's step if a working set can be found that agrees with it, or else the convex step. */
final class Direction {
    /** The working set seldom changes by more rows between iterations. If it does, the convex step finds it sooner. */
    private static final int MOST_EXCHANGES = 2;
    /** A shift above this share of the objective's scale is more than the error of a Hessian from differences. */
    private static final double CLEARLY_INDEFINITE = 1e-4;

    final NewtonStep newton;
    /** The multipliers at the end of the step. */
    double[] multipliers;
    /** The change in merit that the linearised problem predicts for the full step. It is negative downhill. */
    double predictedChange;

    private final Expansion model;
    private final Merit merit;
    private final TrustRegion region;
    private final ConvexStep convex;
    private final double[] convexStep;
    private final double[] reached;
    private final int[] convexLimits;
    private final byte[] convexStates;

    /** Whether there are limits, inequalities or pieces. Without any, Newton's step has just failed and would again. */
    private final boolean canBeBlocked;

    private boolean isNewton;

    Direction(Expansion model, Merit merit, TrustRegion region, Elimination.Selection selection) {
        this.model = model;
        this.merit = merit;
        this.region = region;
        newton = new NewtonStep(model, selection);
        convex = new ConvexStep(model);
        convexStep = new double[model.n];
        reached = new double[model.n];
        canBeBlocked = model.limited
                || model.pieces > 1
                || Arrays.stream(model.infeasibleSide).anyMatch(side -> side != 0);
        convexLimits = new int[model.n];
        convexStates = new byte[model.count];
        multipliers = newton.multipliers;
    }

    /** Writes the model's step, and tells whether there is a finite one. */
    boolean compute() {
        releaseDistantLimits();
        if (tryNewton(MOST_EXCHANGES)) {
            return true;
        }
        if (!convex.propose(region.radius())) {
            return false;
        }
        Dense.copy(model.step, convexStep);
        if (tryNewton(0)) {
            return true;
        }
        System.arraycopy(model.activeLimits, 0, convexLimits, 0, model.n);
        System.arraycopy(model.states, 0, convexStates, 0, model.count);
        if (!canBeBlocked || !extendConvexStep()) {
            System.arraycopy(convexLimits, 0, model.activeLimits, 0, model.n);
            System.arraycopy(convexStates, 0, model.states, 0, model.count);
            Dense.copy(convexStep, model.step);
            model.predict();
            adopt(convex.multipliers);
        }
        return true;
    }

    /** A limit that an earlier step aimed at would force a move beyond the radius, however far that has shrunk. */
    private void releaseDistantLimits() {
        for (int j = 0; model.limited && j < model.n; j++) {
            double distance = model.activeLimits[j] < 0 ? model.x[j] - model.lower[j] : model.upper[j] - model.x[j];
            if (distance * model.inverseScales[j] > region.radius()) {
                model.activeLimits[j] = 0;
            }
        }
    }

    /**
     * The shift that makes Z convex also makes the convex step short. So it is carried on towards Newton's step, and each
     * inequality that blocks the way joins the working set, as in a primal active-set method. Tells whether that gains more.
     */
    private boolean extendConvexStep() {
        Dense.copy(convexStep, model.step);
        model.predict();
        double convexChange = merit.predictChange(convex.multipliers);
        Dense.copy(convexStep, reached);
        if (!newton.proposeFrom(reached, region.radius())) {
            return false;
        }
        adopt(newton.multipliers);
        isNewton = predictedChange < convexChange && convexChange < 0;
        return isNewton;
    }

    /** Tells whether the radius cut the step short of the model's minimum, so that more may be left to gain. */
    boolean isDamped() {
        return isNewton
                && newton.subproblem.onBoundary
                && (region.hasCollapsed() || newton.subproblem.positiveDefinite);
    }

    /** Tells whether the step follows constraints or creases, which can curve away from it. */
    boolean followsActiveRows() {
        return isNewton && newton.hasActiveRows();
    }

    /** Tells whether this is Newton's step on a single function, with at most limits to keep. */
    boolean isUnconstrainedNewton() {
        return isNewton && model.count == 1;
    }

    /** Tells whether the reduced Hessian is known to be positive definite, as it is at a strict minimum. */
    boolean hasPositiveCurvature() {
        return isNewton && newton.subproblem.positiveDefinite;
    }

    /** Tells whether the reduced Hessian is known to have a direction of zero or negative curvature. */
    boolean mayBeAtSaddle() {
        return isNewton && !newton.subproblem.positiveDefinite;
    }

    boolean isClearlyIndefinite() {
        return newton.subproblem.regularization > CLEARLY_INDEFINITE;
    }

    private boolean tryNewton(int exchanges) {
        isNewton = false;
        if (newton.propose(region.radius(), exchanges)) {
            adopt(newton.multipliers);
            isNewton = predictedChange <= model.roundingError();
        }
        return isNewton;
    }

    private void adopt(double[] proposed) {
        multipliers = proposed;
        predictedChange = merit.predictChange(proposed);
    }
}

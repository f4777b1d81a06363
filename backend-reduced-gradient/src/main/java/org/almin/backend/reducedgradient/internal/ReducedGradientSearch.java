package org.almin.backend.reducedgradient.internal;

import java.util.Map;
import org.almin.api.Derivatives;
import org.almin.api.Options;
import org.almin.api.Problem;
import org.almin.api.Search;
import org.almin.api.Stop;
import org.almin.api.Task;
import org.almin.numerics.internal.Dense;
import org.jspecify.annotations.Nullable;

/**
 * Kurbatov's iteration, safeguarded as in sequential quadratic programming: expand the problem (eqs. 6 and 7), find the
 * direction by elimination (eqs. 8 to 13), test for convergence, and search along the direction.
 *
 * <p>A method that returns a nullable {@link Stop} gives the reason to end, or null to go on.
 */
final class ReducedGradientSearch implements Search {
    /** Well-posed constraints have multipliers near their scales, so only ill-posed ones reach this bound. */
    private static final double FIRST_MULTIPLIER_BOUND = 300;
    /** Beyond this bound the objective is half lost in the rounding of the penalties. */
    private static final double LAST_MULTIPLIER_BOUND = 1e8;
    /** The bound grows by this factor, and so passes the last one in three stages. */
    private static final double BOUND_GROWTH = 100;
    /** A step that gains less than this share of the penalty term shows that the bound is too low. */
    private static final double SLOW_ELASTIC_GAIN = 1e-2;
    /** A step that gains less than this share is not worth taking: the violation is at a stationary point. */
    private static final double LEAST_ELASTIC_GAIN = 1e-7;
    /** The rows are rescaled only every so many iterations, since that changes the merit function. */
    private static final int RESCALING_PERIOD = 16;

    /** Multipliers that have not settled after this many tests are not unique, and never will. */
    private static final int MOST_REPEATS = 20;

    /** Regular constraints go from the tolerance to rounding in two steps. More than this many show that they are singular. */
    private static final int MOST_IDLE = 8;

    private final Task task;
    private final int iterations;
    private final String limit;
    private final boolean mayRelax;
    private final Expansion model;
    private final HessianSource curvature;
    private final Merit merit;
    private final TrustRegion region = new TrustRegion();
    private final Direction direction;
    private final ArmijoLineSearch lineSearch;
    private final StoppingRule stopping;

    /** How often the test for a stationary point has been made. */
    private int repeats;

    /** For how many iterations in a row the constraints have held, and the objective had nothing to gain. */
    private int idle;

    ReducedGradientSearch(Task task, Options options) {
        this.task = task;
        Problem problem = task.problem();
        iterations = options.get(ReducedGradient.ITERATIONS);
        limit = ReducedGradient.describeLimit(iterations);
        mayRelax = options.get(ReducedGradient.RESTORATION);
        model = new Expansion(problem);
        curvature = new HessianSource(task, model, options.get(ReducedGradient.HESSIAN));
        merit = new Merit(task, model);
        direction = new Direction(model, merit, region, options.get(ReducedGradient.DEPENDENT));
        lineSearch = new ArmijoLineSearch(model, merit, region, direction);
        stopping = new StoppingRule(problem, model, options.get(ReducedGradient.TOLERANCE));
    }

    @Override
    public Stop run(double[] x) {
        if (!start(x)) {
            return Stop.NOT_FINITE;
        }
        Stop stop = null;
        for (int iteration = 0; stop == null && iteration < iterations; iteration++) {
            stop = iterate(iteration);
        }
        Dense.copy(model.x, x);
        if (stop == null) {
            task.reportMessage(limit);
        }
        return stop == null ? Stop.BUDGET : stop;
    }

    double value() {
        return model.value;
    }

    double violation() {
        return model.violation();
    }

    boolean isFeasible() {
        return stopping.isFeasible();
    }

    void copyPoint(double[] x) {
        Dense.copy(model.x, x);
    }

    /** Starts again from a restored point. A higher bound on the multipliers keeps the search from straying as it did before. */
    void resume(double[] x) {
        double bound = model.multiplierBound;
        start(x);
        model.relax();
        model.multiplierBound = Math.min(BOUND_GROWTH * bound, BOUND_GROWTH * LAST_MULTIPLIER_BOUND);
    }

    @Nullable
    Stop iterate(int iteration) {
        task.countIteration();
        if (!expand(iteration)) {
            return Stop.NOT_FINITE;
        }
        if (!direction.compute()) {
            return Stop.STALLED;
        }
        observe();
        if (model.isElastic()) {
            return relaxes() ? null : takeElasticStep();
        }
        if (stopping.isStationary(direction.predictedChange) && !direction.isDamped()) {
            return confirmStationaryPoint();
        }
        idle = stopping.onlyPolishesConstraints() ? idle + 1 : 0;
        if ((idle > MOST_IDLE || stopping.hasSolvedEquations()) && relaxes()) {
            return null;
        }
        return takeStep() ? checkRateOfConvergence() : recoverFromFailedStep();
    }

    /** Tells whether the problem is finite at the start. */
    boolean start(double[] x) {
        Dense.copy(x, model.x);
        model.forgetRelaxation();
        repeats = 0;
        idle = 0;
        model.value = task.values(x, model.rows);
        if (model.value == Double.POSITIVE_INFINITY) {
            return false;
        }
        model.noise = task.noise();
        model.initializeWorkingSet();
        model.multiplierBound = FIRST_MULTIPLIER_BOUND;
        curvature.reset();
        merit.reset();
        region.reset();
        stopping.forgetSteps();
        return true;
    }

    /** Takes the derivatives at the current point, and tells whether they are finite. */
    private boolean expand(int iteration) {
        if (!task.jacobian(model.x, model.jacobian)) {
            return false;
        }
        model.scaleParameters();
        curvature.update();
        if (iteration % RESCALING_PERIOD == 0 && !model.isElastic()) {
            model.scaleRows();
        }
        return true;
    }

    private void observe() {
        if (task.isObserved()) {
            double edm = -direction.predictedChange / 2;
            task.observe(
                    model.x,
                    model.value,
                    Map.of("violation", model.violation(), "edm", edm, "radius", region.radius()));
        }
    }

    private boolean takeStep() {
        return lineSearch.backtrack(stopping.isContracting(direction.predictedChange));
    }

    /** After a full Newton step, fast convergence may end the search, and slow convergence calls for a better Z. */
    private @Nullable Stop checkRateOfConvergence() {
        boolean full = lineSearch.tookFullStep() && !direction.isDamped();
        stopping.recordStep(direction.predictedChange, full);
        if (!full) {
            return null;
        }
        if (curvature.isExact() && direction.newton.subproblem.positiveDefinite && stopping.isNextStepNegligible()) {
            return converged(stopping.extrapolatedChange());
        }
        if (stopping.isFitSlow()) {
            curvature.switchToExact();
        }
        return null;
    }

    /**
     * Constraints that are redundant at the solution contradict each other once they are linearised beside it, however near. So
     * where they hold to the tolerance and still cannot be met, what is left of each violation is accepted.
     */
    private boolean relaxes() {
        if (!mayRelax || !stopping.isFeasible() || !model.relax()) {
            return false;
        }
        idle = 0;
        merit.reset();
        region.widenForNewBound();
        stopping.forgetSteps();
        return true;
    }

    /** Some multipliers are at their bound. Once little is to be gained at this bound, it is raised. */
    private @Nullable Stop takeElasticStep() {
        double gain = -direction.predictedChange;
        boolean exhausted =
                gain < SLOW_ELASTIC_GAIN * merit.penaltyTerm || stopping.isFeasible() || !merit.nearsConstraints();
        boolean moved = (gain > LEAST_ELASTIC_GAIN * merit.penaltyTerm && takeStep())
                || lineSearch.leaveSaddle(stopping.goal());
        stopping.forgetSteps();
        if (model.multiplierBound >= LAST_MULTIPLIER_BOUND) {
            return moved ? null : stopping.isFeasible() ? Stop.STALLED : Stop.INFEASIBLE;
        }
        if (exhausted || !moved) {
            model.multiplierBound *= BOUND_GROWTH;
            region.widenForNewBound();
            System.arraycopy(
                    direction.multipliers, model.pieces, model.multipliers, model.pieces, model.count - model.pieces);
        }
        return null;
    }

    /** The model sees nothing to gain. That counts once Z is no mere update and has the final multipliers. */
    private @Nullable Stop confirmStationaryPoint() {
        boolean outdated = repeats++ < MOST_REPEATS
                && stopping.haveMultipliersMoved(direction.multipliers)
                && !stopping.isRepeat(direction.predictedChange);
        Dense.copy(direction.multipliers, model.multipliers);
        if (outdated || (curvature.isQuasiNewton() && curvature.switchToExact())) {
            stopping.recordRepeat(direction.predictedChange);
            region.widenForNewMultipliers();
            return null;
        }
        return checkSecondOrder();
    }

    /** No part of the step lowers the merit. Either Z is at fault, or rounding hides the decrease, or it is a stall. */
    private @Nullable Stop recoverFromFailedStep() {
        if (curvature.switchToExact()) {
            region.restartForNewHessian();
            return null;
        }
        if (relaxes()) {
            return null;
        }
        region.reset();
        if (!direction.compute()
                || model.isElastic()
                || !stopping.isLostInRounding(direction.predictedChange, merit.penaltyTerm)) {
            return Stop.STALLED;
        }
        Dense.copy(direction.multipliers, model.multipliers);
        return checkSecondOrder();
    }

    /** A stationary point is a minimum unless it is a saddle, or a crease: Z curves down but the merit does not. */
    private @Nullable Stop checkSecondOrder() {
        if (lineSearch.leaveSaddle(stopping.goal())) {
            stopping.forgetSteps();
            return null;
        }
        // Only a Hessian from differences can straddle a crease.
        boolean crease = direction.isUnconstrainedNewton()
                && direction.isClearlyIndefinite()
                && task.problem().derivatives() != Derivatives.SECOND;
        return crease ? Stop.STALLED : converged(direction.predictedChange);
    }

    /** On a quadratic, the distance to the minimum is half of the linearly predicted change. */
    private Stop converged(double remainingChange) {
        task.reportWeights(direction.multipliers);
        task.reportEdm(Math.abs(remainingChange) / 2, stopping.goalFor(remainingChange, merit.penaltyTerm));
        if (task.wantsCovariance() && direction.hasPositiveCurvature()) {
            direction.newton.covariance(2 * task.problem().errorDef(), model.hessian);
            task.reportCovariance(model.hessian);
        }
        return Stop.CONVERGED;
    }
}

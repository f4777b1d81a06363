package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import java.util.Map;
import org.almin.api.Options;
import org.almin.api.Problem;
import org.almin.api.Search;
import org.almin.api.Stop;
import org.almin.api.Task;
import org.almin.numerics.internal.Dense;
import org.jspecify.annotations.Nullable;

/** The iteration: expand the problem, propose a step, and take as much of it as lowers the merit. */
final class ReducedGradientSearch implements Search {
    private static final double FIRST_CAP = 300;
    private static final double LAST_CAP = 1e8;
    private static final double SMALLEST_STEP = 1e-15;

    private final Task task;
    private final Expansion model;
    private final Curvature curvature;
    private final NewtonStep newton;
    private final ConvexStep convex;
    private final Merit merit;
    private final int iterations;
    private final double tolerance;
    private final double feasible;
    /** The violation that is aimed at: a hundredth of what is feasible, or all of it under a loose tolerance. */
    private final double tight;

    private final boolean fit;
    private final double[] bend;
    private double[] weights;
    private double radius;
    private double promise;
    private double lastPromise;
    /** Whether the proposal is Kurbatov's step, and not the convex one. */
    private boolean isNewton;
    /** The share of the last proposal that was taken. */
    private double taken;

    ReducedGradientSearch(Task task, Options options) {
        this.task = task;
        Problem problem = task.problem();
        model = new Expansion(problem);
        curvature = new Curvature(task, model, options.get(ReducedGradient.HESSIAN));
        newton = new NewtonStep(model, options.get(ReducedGradient.DEPENDENT));
        convex = new ConvexStep(model);
        merit = new Merit(task, model);
        iterations = options.get(ReducedGradient.ITERATIONS);
        tolerance = options.get(ReducedGradient.TOLERANCE) * problem.errorDef();
        feasible = problem.tolerance();
        tight = feasible * Dense.clamp(1e6 * options.get(ReducedGradient.TOLERANCE), 1e-2, 1);
        fit = problem.residuals() > 0;
        bend = model.bend;
        weights = newton.weights;
    }

    @Override
    public Stop run(double[] x) {
        Dense.copy(x, model.x);
        model.value = task.values(x, model.rows);
        if (model.value == Double.POSITIVE_INFINITY) {
            return Stop.NOT_FINITE;
        }
        model.guessWorkingSet();
        model.cap = FIRST_CAP;
        curvature.reset();
        merit.reset();
        radius = 1;
        lastPromise = 0;
        Stop stop = null;
        for (int iteration = 0; stop == null && iteration < iterations; iteration++) {
            stop = iterate(iteration);
        }
        Dense.copy(model.x, x);
        return stop == null ? Stop.BUDGET : stop;
    }

    /** Makes one iteration, and returns why it is the last if it is. */
    private @Nullable Stop iterate(int iteration) {
        if (!task.jacobian(model.x, model.jacobian)) {
            return Stop.NOT_FINITE;
        }
        model.measureSpans();
        curvature.update();
        if (iteration % 16 == 0 && !model.pricesAny()) {
            model.measureRows();
        }
        if (!propose()) {
            return Stop.STALLED;
        }
        if (task.isObserved()) {
            task.observe(
                    model.x,
                    model.value,
                    Map.of("violation", model.violation(), "edm", -promise / 2, "radius", radius));
        }
        if (model.pricesAny()) {
            return stepWhileInfeasible();
        }
        if (-promise <= goal()
                && model.violation() <= tight
                && isUndamped()
                && (!fit || model.length(model.step) < 1e-8)) {
            return settle();
        }
        if (!advance()) {
            return stall();
        }
        boolean whole = taken == 1 && isUndamped();
        double ratio = promise / lastPromise;
        lastPromise = whole ? promise : 0;
        if (whole
                && curvature.isExact()
                && !fit
                && newton.region.positive
                && ratio < 0.01
                && ratio >= 0
                && -promise * ratio <= goal()
                && model.violation() <= tight) {
            // The promises shrink faster than geometrically, so the next would be below the goal.
            promise *= ratio;
            return converged();
        }
        if (fit && whole && ratio > 0.3 && ratio < 1e3 && -promise < 1e-3 * Math.abs(model.value)) {
            curvature.sharpen();
        }
        return null;
    }

    private boolean propose() {
        isNewton = newton.propose(radius, 2) && promises(newton.weights);
        if (!isNewton) {
            if (!convex.propose(radius)) {
                return false;
            }
            Dense.copy(model.step, bend);
            isNewton = newton.propose(radius, 0) && promises(newton.weights);
        }
        if (!isNewton) {
            Dense.copy(bend, model.step);
            model.predict();
            promises(convex.weights);
        }
        return true;
    }

    private boolean promises(double[] proposed) {
        weights = proposed;
        promise = merit.promise(proposed);
        return promise <= noise();
    }

    /** A step that the radius cuts short of the model's minimum says little about how much is left to gain. */
    private boolean isUndamped() {
        return !isNewton || !newton.region.bounded || (radius > 1e-3 && !newton.region.positive);
    }

    /** Some constraints cost more than their cap. Once little is to be gained at this cap, it is raised. */
    private @Nullable Stop stepWhileInfeasible() {
        boolean settled = -promise < 1e-2 * merit.penalty || model.violation() <= feasible;
        boolean moved = (-promise > 1e-7 * merit.penalty && advance()) || leaveSaddle();
        lastPromise = 0;
        if (model.cap >= LAST_CAP) {
            return moved ? null : model.violation() > feasible ? Stop.INFEASIBLE : Stop.STALLED;
        }
        if (settled || !moved) {
            model.cap *= 100;
            radius = Math.max(radius, 0.1);
            for (int row = model.pieces; row < model.count; row++) {
                model.weights[row] = weights[row];
            }
        }
        return null;
    }

    /** The model sees nothing to gain. That makes a minimum if the true Hessian agrees and this is no saddle. */
    private @Nullable Stop settle() {
        boolean reweighed = false;
        for (int row = 0; row < model.count; row++) {
            reweighed |= Math.abs(weights[row] - model.weights[row])
                    > 1e-3 * (Math.abs(weights[row]) + (row < model.pieces ? 1 : model.exchangeRates[row]));
        }
        Dense.copy(weights, model.weights);
        if ((reweighed && lastPromise != promise + Double.MIN_VALUE) || (curvature.isGuess() && curvature.sharpen())) {
            lastPromise = promise + Double.MIN_VALUE;
            radius = Math.max(radius, 0.01);
            return null;
        }
        return conclude();
    }

    /** Curvature that is clearly negative, though the merit does not fall, marks a crease and not a minimum. */
    private @Nullable Stop conclude() {
        return leaveSaddle()
                ? null
                : isNewton && newton.region.repair > 1e-4 && model.count == 1 ? Stop.STALLED : converged();
    }

    /** No part of the step lowers the merit. That is as it should be only if rounding can hide what it promised. */
    private @Nullable Stop stall() {
        if (curvature.sharpen()) {
            radius = 0.1;
            return null;
        }
        radius = 1;
        if (!propose() || model.pricesAny()) {
            return Stop.STALLED;
        }
        double hidden = Math.max(100 * goal(), 1e4 * noise());
        boolean level = -promise <= hidden + merit.penalty * 2 && merit.penalty <= 1e4 * hidden;
        if ((level && model.violation() <= feasible) || model.length(model.step) < 1e-13) {
            Dense.copy(weights, model.weights);
            return conclude();
        }
        return Stop.STALLED;
    }

    /** Takes as much of the proposal as lowers the merit, sets the next radius, and tells whether it moved. */
    private boolean advance() {
        Arrays.fill(bend, 0);
        double length = model.length(model.step);
        boolean curved = isNewton && newton.holdsRows();
        taken = Math.min(1, 2 * radius / length);
        for (int attempt = 0; attempt < 40 && taken * length > SMALLEST_STEP && -taken * promise > 0; attempt++) {
            double change = merit.attempt(taken);
            if (curved && attempt == 0 && taken == 1 && change < Double.POSITIVE_INFINITY) {
                change = correct(length, change);
            }
            double expected = taken * promise;
            if (change
                    <= 1e-4 * expected + (attempt == 0 && length < 1e-4 && promise > 0.5 * lastPromise ? noise() : 0)) {
                accept(length, attempt == 0, change / expected);
                return true;
            }
            if (attempt > 0 && -expected < noise()) {
                break;
            }
            double shrink = Dense.clamp(0.5 * expected / (expected - change), curved ? 0.4 : 0.2, 0.5);
            if (isNewton && model.count == 1) {
                // Without constraints more damping also turns the step, which is better than cutting it.
                radius = shrink * taken * length;
                if (!propose()) {
                    break;
                }
                Arrays.fill(bend, 0);
                length = model.length(model.step);
                taken = Math.min(1, 2 * radius / length);
            } else {
                taken *= shrink;
            }
        }
        return false;
    }

    /** The second-order correction: bends the step back onto the curved constraints, unless that is a long way. */
    private double correct(double length, double change) {
        newton.correction();
        if (model.length(bend) < length) {
            return merit.attempt(1);
        }
        Arrays.fill(bend, 0);
        return change;
    }

    private void accept(double length, boolean atOnce, double yield) {
        merit.accept();
        for (int row = 0; row < model.count; row++) {
            model.weights[row] +=
                    (model.roles[row] == Expansion.PRICED ? 1 : taken) * (weights[row] - model.weights[row]);
        }
        double moved = taken * length;
        radius = atOnce && yield > 0.3
                ? Math.max(radius, Math.min(2 * moved, 10))
                : atOnce && yield > 0.1 ? radius : Math.max(moved, 0.1 * radius);
    }

    /** Tries both ways along a direction of negative curvature, and tells whether the merit really falls there. */
    private boolean leaveSaddle() {
        if (!isNewton || newton.region.positive) {
            return false;
        }
        newton.downhill(model.step);
        double length = 1 / model.length(model.step);
        for (int attempt = 0; attempt < (newton.region.concave ? 10 : 4); attempt++) {
            Arrays.fill(bend, 0);
            Dense.scale(model.step, length);
            double change = merit.attempt(1);
            if (newton.holdsRows() && change < Double.POSITIVE_INFINITY) {
                change = correct(model.length(model.step), change);
            }
            if (change < -10 * goal()) {
                merit.accept();
                radius = Math.max(radius, model.length(model.step));
                lastPromise = 0;
                return true;
            }
            length = attempt % 2 == 0 ? -1 : -0.15;
        }
        return false;
    }

    private double noise() {
        return 8 * Dense.EPSILON * Math.abs(model.value);
    }

    private double goal() {
        return Math.max(tolerance, noise());
    }

    private Stop converged() {
        task.reportWeights(weights);
        task.reportEdm(Math.abs(promise) / 2, goal());
        if (task.wantsCovariance() && isNewton && newton.region.positive) {
            newton.covariance(2 * task.problem().errorDef(), model.hessian);
            task.reportCovariance(model.hessian);
        }
        return Stop.CONVERGED;
    }
}

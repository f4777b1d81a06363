package org.almin.api;

import java.util.Map;
import java.util.Optional;

/**
 * A problem as a backend sees it. Only the framework implements this: it leaves out fixed parameters, counts calls,
 * ends the run when the budget is spent, keeps the best point, and takes differences where the problem has no
 * derivatives.
 *
 * <p>A task has n parameters and m <em>rows</em>, which are {@link Problem#dimension} and {@link Problem#rows} of
 * {@link #problem}. The rows are the pieces of the objective, whose maximum is minimized, and then each constraint's
 * LEFT - RIGHT. The caller owns every array and gives it exactly the stated length. The task keeps none of them, and
 * never changes {@code x}. A matrix is one flat array, row after row.
 *
 * <p>A task belongs to one {@link Search} and its thread. Any evaluation, and {@link #observe}, may end the run with an
 * unchecked exception, which the backend must let pass. Reports hold for the current run, and a later report replaces
 * an earlier one.
 *
 * @since 1.0
 */
public interface Task {
    /**
     * Returns the free parameters, the rows and the derivatives on offer. It does not change between runs. Evaluate
     * through the task only, since an evaluator taken from this problem would escape the budget.
     */
    Problem problem();

    /** Returns the objective, or positive infinity where any row is not finite. */
    double value(double[] x);

    /**
     * Writes the values of all m rows and returns the objective, as {@link #value} does. If that is infinite, the rows
     * must not be used.
     */
    double values(double[] x, double[] rows);

    /**
     * Writes the n derivatives of the piece of the objective that is largest at {@code x}, and tells whether the
     * derivatives of all rows are finite.
     */
    boolean gradient(double[] x, double[] gradient);

    /**
     * Writes each row's gradient, and tells whether all are finite.
     *
     * @param jacobian m times n numbers; {@code jacobian[row * n + i]} is the derivative of a row by parameter i
     */
    boolean jacobian(double[] x, double[] jacobian);

    /**
     * Writes the Hessian of the sum of weight times row, and tells whether it is finite.
     *
     * @param weights one for each of the m rows; a single 1 gives the Hessian of a plain objective
     * @param hessian n times n numbers; both triangles are written
     */
    boolean hessian(double[] x, double[] weights, double[] hessian);

    /**
     * Writes Fumili's n by n approximation 2 J'J to the objective's Hessian, where J is the Jacobian of the residuals,
     * and tells whether it is finite. Call it only if {@link Problem#residuals} is above 0.
     */
    boolean residualHessian(double[] x, double[] hessian);

    /** Tells whether anyone watches. Ask before building the arguments of {@link #observe}. */
    boolean isObserved();

    /**
     * Shows one iteration to the observer, if there is one. The observer may end the run. A search must take the same
     * steps whether or not it is observed.
     *
     * @param x the current point
     * @param value the objective there
     * @param details the method's own quantities by name, which become the columns of a trace
     */
    void observe(double[] x, double value, Map<String, Double> details);

    /**
     * Reports the weights w at the answer, one for each of the m rows, for which the gradient of the sum of w times row
     * vanishes along every parameter that is not at a limit. A constraint handler should call this before it returns
     * {@link Stop#CONVERGED}; otherwise the result's multipliers are NaN.
     *
     * <p>The weights of the pieces are not negative and add up to 1. A constraint's weight is <em>minus</em> its entry
     * in {@link Result#multipliers}: at most 0 for {@link Relation#AT_LEAST}, at least 0 for {@link Relation#AT_MOST},
     * and 0 for an inequality that is not active. Minimizing x squared subject to x - 1 at least 0 gives the weights 1
     * and -2.
     */
    void reportWeights(double[] weights);

    /**
     * Reports the n by n covariance at the answer, which is 2 errordef times the inverse Hessian. Give it in the task's
     * parameters; the framework undoes the transform of limits and adds the fixed parameters. This is optional, and the
     * report is dropped if it is not finite or the run does not converge.
     */
    void reportCovariance(double[] covariance);

    /** Tells whether {@link #reportCovariance} will be read. Event loops and inner searches do not want it. */
    boolean wantsCovariance();

    /**
     * Reports the estimated distance to the minimum (EDM), which is how far the objective could still fall, and the
     * goal that it had to get below. This is optional, and serves results and messages.
     */
    void reportEdm(double edm, double goal);

    /**
     * Returns the problem as a cone program, if it offers one and none of its parameters is fixed.
     *
     * @since 1.1
     */
    default Optional<ConicForm> conicForm() {
        return Optional.empty();
    }

    /**
     * Returns the error of the objective's values if it exceeds ordinary rounding, and otherwise 0. It is measured when a
     * run has failed, which is then repeated, so read it in each run. No tolerance below it can be met.
     *
     * @since 1.1
     */
    default double noise() {
        return 0;
    }

    /**
     * Returns how many more evaluations this run may make before the task ends it. Give this to a library that plans its work
     * by a budget.
     *
     * @since 1.2
     */
    default long remainingCalls() {
        return Long.MAX_VALUE;
    }

    /**
     * Returns the seed for a method that draws random numbers. It is the option {@code seed}, which every backend has. Make a new
     * generator from it in each run, so that the same start gives the same bits.
     *
     * @since 1.2
     */
    default long seed() {
        return 0;
    }

    /**
     * Counts one iteration for {@link Result#iterations}. This is optional, and cheap enough to call whether or not anyone watches.
     *
     * @since 1.2
     */
    default void countIteration() {}

    /**
     * Gives the backend's own words for why the run ended, such as a library's message. They become part of {@link Result#message}.
     *
     * @since 1.2
     */
    default void reportMessage(String message) {}

    /**
     * Reports the objective's gradient at the answer. This is optional. It spares the differences that {@link Result#gradient} would
     * otherwise take of a problem without derivatives.
     *
     * @since 1.2
     */
    default void reportGradient(double[] gradient) {}
}

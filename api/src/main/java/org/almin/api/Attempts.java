package org.almin.api;

/**
 * The solvers of a {@link Combinator}, bound to one problem. Only the framework implements this. It keeps the first attempt
 * from each start by itself, and the attempt that is kept at the end is the combinator's answer.
 *
 * @since 1.1
 */
public interface Attempts {
    /** What one run of a solver found. The framework writes over it in a later run. */
    interface Attempt {
        /** Returns the verdict, after the framework's checks. */
        Status status();

        /** Returns why the run ended. */
        Stop stop();

        /** Returns the objective at its point. */
        double value();

        /** Returns all parameters. The array must not be changed. */
        double[] point();

        /** Tells whether the point is proved to be the global minimum, or the problem is proved to have no feasible point. */
        boolean isProved();

        /** A proof beats none, feasible beats infeasible, and lower beats higher. Between nearly equal values a minimum wins. */
        boolean isBetterThan(Attempt other);
    }

    /** Returns the problem, with its fixed parameters. Do not evaluate it. */
    Problem problem();

    /** Returns the number of solvers in the brackets. */
    int solvers();

    /** Runs a solver, counted from 0, from a start that it leaves unchanged. */
    Attempt run(int solver, double[] start);

    /** Returns the answer so far. */
    Attempt kept();

    /** Makes the latest attempt the answer. */
    void keepLatest();

    /** Tells whether no solver should be run: a budget is used up, the target is reached, the observer has cancelled, or linear constraints contradict each other. */
    boolean isSpent();

    /** Asks the problem for a further start, as {@link Evaluator#start} does. */
    boolean start(int index, double[] x);

    /** Returns {@link Evaluator#usefulStarts}, which may fall as the problem learns from the attempts. */
    int usefulStarts();

    /**
     * Returns the evaluations of the minimization so far.
     *
     * @since 1.2
     */
    default long calls() {
        return 0;
    }
}

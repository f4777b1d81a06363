package org.almin.api;

import java.util.function.Function;

/** A method for problems with equalities, inequalities and limits. It evaluates only within the limits. */
public non-sealed interface ConstraintHandler extends Backend {
    /**
     * Makes one thread's workspace for a task.
     *
     * @param task the constrained problem
     * @param options its settings
     * @param minimizers opens the minimizer that the spec names, on an unconstrained problem of the handler's making;
     *     that search honours the problem's limits and leaves its best point. Usable only if {@link #takesMinimizer}.
     */
    Search open(Task task, Options options, Function<Problem, Search> minimizers);

    /** Tells whether specs give it a minimizer, as in {@code alm(migrad)}. */
    default boolean takesMinimizer() {
        return false;
    }
}

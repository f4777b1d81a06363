package org.almin.api;

/** A method for problems with equalities, inequalities and limits. It evaluates only within the limits. */
public non-sealed interface ConstraintHandler extends Backend {
    /**
     * Makes one thread's workspace for a task.
     *
     * @param task the constrained problem
     * @param options its settings
     * @param minimizer for problems of the handler's own making; usable only if {@link #takesMinimizer}
     */
    Search open(Task task, Options options, InnerMinimizer minimizer);

    /** Tells whether specs give it a minimizer, as in {@code alm(migrad)}. */
    default boolean takesMinimizer() {
        return false;
    }
}

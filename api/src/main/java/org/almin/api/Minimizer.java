package org.almin.api;

/** A method for problems without constraints. On a constrained problem the framework puts it inside {@code alm}. */
public non-sealed interface Minimizer extends Backend {
    /** Makes one thread's workspace for a task. Allocate here, not in {@link Search#run}. */
    Search open(Task task, Options options);

    /** Tells whether it keeps within limits itself. If not, it is given transformed parameters that have none. */
    default boolean handlesLimits() {
        return false;
    }
}

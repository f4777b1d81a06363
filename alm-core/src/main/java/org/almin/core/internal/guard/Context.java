package org.almin.core.internal.guard;

import org.almin.api.Evaluator;
import org.almin.api.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What the runners of one problem share.
 *
 * @param handler the task of the constraint handler whose subproblem this is, or null for the user's problem
 * @param covariance whether the backends' covariance estimates will be read
 */
public record Context(
        Problem problem,
        Evaluator evaluator,
        Meter meter,
        @Nullable GuardedTask handler,
        boolean covariance) {
    /** Returns 0 for the user's problem, and 1 for a constraint handler's subproblem. */
    public int depth() {
        return handler == null ? 0 : handler.depth() + 1;
    }
    /** Returns the same problem with accounts of its own, and no limit, target or observer. */
    public Context unwatched() {
        return new Context(problem, evaluator, new Meter(SolverSettings.DEFAULT), null, false);
    }
}

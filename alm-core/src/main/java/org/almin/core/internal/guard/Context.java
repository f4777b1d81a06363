package org.almin.core.internal.guard;

import org.almin.api.Evaluator;
import org.almin.api.Problem;

/**
 * What the runners of one problem share.
 *
 * @param depth 0 for the user's problem, 1 for a constraint handler's subproblem
 * @param covariance whether the backends' covariance estimates will be read
 */
public record Context(Problem problem, Evaluator evaluator, Meter meter, int depth, boolean covariance) {}

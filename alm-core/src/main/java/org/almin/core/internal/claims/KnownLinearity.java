package org.almin.core.internal.claims;

/** An evaluator that knows from its formulas which rows are linear. Values at sample points can only suggest that. */
@FunctionalInterface
public interface KnownLinearity {
    /** Answers true only for a row that is linear in all parameters, everywhere. */
    boolean isLinear(int row);
}

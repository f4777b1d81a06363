package org.almin.proof.internal;

/** What the {@link Prover} has made of a point or of a failed search. */
public enum Finding {
    /** The bound is as high as was needed. */
    PROVED,
    /** There is a feasible point below the claim, which {@link Prover#takeLowerPoint} has. */
    LOWER_POINT,
    /** The bound is lower than was needed, and nothing better has been found. */
    GAP,
    /** No point is feasible below the cap on the energy. If {@link Prover#bound} is infinite, that holds without the cap. */
    INFEASIBLE
}

package org.almin.codegen.internal.graph;

/** The arrays that a compiled formula reads. */
public enum Source {
    /** What derivatives are taken by. */
    VARIABLES,
    /** Numbers that stay the same while the variables change: an event, or a row of a table. */
    DATA,
    /** Each row's weight in a Hessian. */
    WEIGHTS;

    int bit() {
        return 1 << ordinal();
    }
}

package org.almin.api;

/** The minimizer that a spec gives to a constraint handler, as in {@code alm(migrad)}. The framework implements this. */
public interface InnerMinimizer {
    /** Opens it on an unconstrained problem. The search honours that problem's limits, and leaves its best point. */
    Search open(Problem problem);
}

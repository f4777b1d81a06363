package org.almin.core.internal.run;

/** A backend or a combination of them, bound to one problem and one thread. */
@FunctionalInterface
public interface Runner {
    /** Searches from a start, which it leaves unchanged, and overwrites the outcome. */
    void run(double[] start, Outcome outcome);
}

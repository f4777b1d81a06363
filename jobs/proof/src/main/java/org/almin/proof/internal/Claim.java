package org.almin.proof.internal;

/** A feasible point that may be the global minimum. All numbers are at unit scale. */
public interface Claim {
    /** Returns E, px, py and pz of each unknown. */
    double[] momenta();

    /** Returns the largest piece at the point. */
    double value();

    /** Returns the lower bound that would certify the value. */
    double neededBound();

    /** Returns what branch and bound should prove, which is a little more than is needed. */
    double target();

    /** Tells whether branch and bound is worth its cost. It is not if the caller already knows where to find a lower point. */
    boolean isWorthBranching();
}

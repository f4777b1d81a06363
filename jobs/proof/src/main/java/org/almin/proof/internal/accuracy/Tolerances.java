package org.almin.proof.internal.accuracy;

/** The numbers on which the word "certified" rests. Those without a unit are at unit scale, where the momenta are of order one. */
public final class Tolerances {
    /** A certified value is this near the global minimum, in GeV. It is the promised 0.001, less a tenth that is kept back. */
    public static final double CERTAINTY = 0.9e-3;

    /** In a soft event it is as near as this share of the scale, so that accuracy does not depend on the unit. */
    public static final double RELATIVE_CERTAINTY = 4e-6;

    /** Branch and bound aims this share of the certainty below the value. The rest is left for rounding. */
    public static final double TARGET_SHARE = 0.95;

    /** The solvers must meet each constraint to this. */
    public static final double FEASIBILITY = 1e-8;

    /** A gap this small is the error of the relaxations' own solvers. It blocks a proof only for values near zero. */
    public static final double RESOLUTION = 2e-8;

    /** A conic backend stops at a gap of a few times 1e-8, so the barrier, which goes further, may close one below this. */
    public static final double WITHIN_CONIC_GAP = 1e-7;

    /** This is about the accuracy to which a local search converges. A feasible point this near the bound is as good as a minimum. */
    public static final double NEAR_BOUND = 1e-5;

    /** The relative error of 16 operations. No way from the measured numbers to a linear row's coefficient takes more. */
    public static final double COEFFICIENT_ERROR = 0x1p-49;

    /** An error in each of the four components of P moves P.k by at most 1 + sqrt(3) times that error times k's energy. */
    public static final double ERRORS_IN_VECTOR = 3;

    /** The cap on the unknowns' total energy that keeps the relaxation's solution finite. No certificate relies on it. */
    public static final double MOST_ENERGY = 1e4;

    private Tolerances() {}
}

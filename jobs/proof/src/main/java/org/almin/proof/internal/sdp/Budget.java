package org.almin.proof.internal.sdp;

import java.util.OptionalInt;

/**
 * What branch and bound may spend on one event. A user's budget counts programs, and is spent to the end. The default counts
 * arithmetic, since a program's cost grows with the sixth power of the number of unknowns, and it also gives up on a gap that no
 * longer shrinks.
 */
public final class Budget {
    /** In multiplications. It is some tens of milliseconds, in which nearly all proofs succeed that ever do. */
    private static final double DEFAULT_WORK = 6e7;

    /** A program takes about so many iterations. One that is not paid for in full would prove nothing. */
    private static final int USUAL_ITERATIONS = 10;

    /** A gap that has not halved after so many planes in a row belongs to a whole surface of equal minima. */
    private static final int PATIENCE = 6;

    private final OptionalInt mostPrograms;
    private int programs;
    private double work;
    private boolean exhausted;

    /** Takes the most programs for one event, if the user has said. */
    public Budget(OptionalInt mostPrograms) {
        this.mostPrograms = mostPrograms;
    }

    /** Turns to a new event. */
    public void reset() {
        programs = 0;
        work = 0;
        exhausted = false;
    }

    /** Returns how many programs have been solved. */
    public int programs() {
        return programs;
    }

    /** Tells whether a search has been cut short that a larger budget would have let go on. */
    public boolean isExhausted() {
        return exhausted;
    }

    /** Tells whether the user has turned branch and bound off. */
    public boolean isZero() {
        return mostPrograms.orElse(1) == 0;
    }

    /** Counts one more program, if it can be afforded after so many planes that did not halve the gap. */
    boolean begin(double workOfIteration, int stalls) {
        exhausted |= mostPrograms.isPresent()
                ? programs >= mostPrograms.getAsInt()
                : work + USUAL_ITERATIONS * workOfIteration > DEFAULT_WORK || stalls >= PATIENCE;
        programs += exhausted ? 0 : 1;
        return !exhausted;
    }

    void spend(double multiplications) {
        work += multiplications;
    }
}

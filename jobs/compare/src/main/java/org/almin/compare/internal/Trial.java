package org.almin.compare.internal;

import org.almin.events.EventStatus;

/**
 * One solver's try at one event or problem. Without a minimum, the value and the violation are NaN. The calls and the
 * time leave out the prover's work. The time's spread is NaN if it was taken only once.
 */
public record Trial(
        EventStatus status,
        double value,
        double violation,
        long calls,
        long nanos,
        long proofPrograms,
        long proofNanos,
        double spreadNanos) {
    /** The violation up to which a value counts as feasible, the same for every solver. Events are at unit scale. */
    public static final double FEASIBLE = 1e-6;

    /** Describes a try in which no prover took part. */
    public Trial(EventStatus status, double value, double violation, long calls, long nanos) {
        this(status, value, violation, calls, nanos, 0, 0, Double.NaN);
    }

    /** Returns this try with the time of its repeats. */
    public Trial withTiming(Timing timing) {
        return new Trial(
                status,
                value,
                violation,
                calls,
                Math.round(timing.median()),
                proofPrograms,
                proofNanos,
                timing.spread());
    }

    public boolean isFeasible() {
        return violation <= FEASIBLE;
    }
}

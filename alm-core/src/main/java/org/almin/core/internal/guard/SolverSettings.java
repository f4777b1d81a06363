package org.almin.core.internal.guard;

import java.time.Duration;
import org.almin.api.Observer;
import org.jspecify.annotations.Nullable;

/**
 * What holds for one minimization over all its backends.
 *
 * @param target the value at which to stop, or negative infinity
 * @param checks whether the neighbourhood of a claimed minimum is searched for a lower point
 */
public record SolverSettings(
        long maxCalls,
        @Nullable Duration maxTime,
        double target,
        boolean checks,
        @Nullable Observer observer) {
    public static final SolverSettings DEFAULT =
            new SolverSettings(Long.MAX_VALUE, null, Double.NEGATIVE_INFINITY, true, null);

    public SolverSettings withMaxCalls(long calls) {
        return new SolverSettings(calls, maxTime, target, checks, observer);
    }

    public SolverSettings withMaxTime(Duration time) {
        return new SolverSettings(maxCalls, time, target, checks, observer);
    }

    public SolverSettings withTarget(double value) {
        return new SolverSettings(maxCalls, maxTime, value, checks, observer);
    }

    public SolverSettings withoutChecks() {
        return new SolverSettings(maxCalls, maxTime, target, false, observer);
    }

    public SolverSettings withObserver(@Nullable Observer watcher) {
        return new SolverSettings(maxCalls, maxTime, target, checks, watcher);
    }
}

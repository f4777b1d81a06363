package org.almin.core.internal.guard;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.almin.api.Observer;
import org.almin.api.Stop;
import org.jspecify.annotations.Nullable;

/** The accounts of one minimization over all its backends: calls, budget, observer and attempts. */
public final class Meter {
    private static final int MOST_ATTEMPTS_KEPT = 64;

    public final SolverSettings settings;
    final @Nullable Observer observer;
    public long calls;
    public long gradientCalls;
    public long checkCalls;
    public long iterations;
    public boolean cancelled;

    /** Whether the evaluations now being made belong to a check. */
    public boolean checking;

    /** Whether no further run is of use, because the target is reached or the constraints contradict each other. */
    public boolean settled;

    /** Whether the constraints have been searched for a contradiction, which is done once. */
    public boolean testedLinearity;

    /** Names the constraints that only appear to be in conflict, or is null. */
    public @Nullable String suspectedConflict;

    /** Whether any run has seen the objective fall without bound. */
    public boolean diverged;

    /** The value of the first run that converged, or NaN. */
    public double firstMinimum;

    /** The lowest value at which a run has ended within the constraints. */
    public double lowest;

    /** Whether the objective has been found to be noisy. */
    public boolean noisy;

    /** How the cone program ended, if the caller has solved it in a batch already. */
    public @Nullable Stop conicStop;

    private final long budget;
    private long startTime;
    private boolean outOfTime;
    private final String[] backends = new String[MOST_ATTEMPTS_KEPT];
    private final Stop[] stops = new Stop[MOST_ATTEMPTS_KEPT];
    private int attempts;

    /** The lowest minimum that has passed its checks, and the margin of that value. */
    private double confirmed = Double.POSITIVE_INFINITY;

    private double confirmedMargin;

    public Meter(SolverSettings settings) {
        this.settings = settings;
        budget = settings.maxCalls();
        observer = settings.observer();
    }

    /** Begins a minimization for which some calls have been spent already. */
    public void reset(long spent, @Nullable Stop ofBatch) {
        conicStop = ofBatch;
        calls = spent;
        noisy = false;
        confirmed = Double.POSITIVE_INFINITY;
        gradientCalls = 0;
        checkCalls = 0;
        iterations = 0;
        cancelled = false;
        checking = false;
        settled = false;
        diverged = false;
        firstMinimum = Double.NaN;
        lowest = Double.POSITIVE_INFINITY;
        testedLinearity = false;
        suspectedConflict = null;
        outOfTime = false;
        startTime = settings.maxTime() == null ? 0 : System.nanoTime();
        attempts = 0;
    }

    public long calls() {
        return calls;
    }

    public void confirm(double value, double margin) {
        if (value < confirmed) {
            confirmed = value;
            confirmedMargin = margin;
        }
    }

    /** A claim that repeats a confirmed minimum, or lies above one, adds nothing that is worth checking. */
    public boolean couldBeAnswer(double value) {
        return value < confirmed - confirmedMargin / 2;
    }

    public boolean isAboveConfirmed(double value) {
        return value > confirmed + confirmedMargin;
    }

    public long remaining() {
        return budget - calls;
    }

    public boolean isSpent() {
        return cancelled || settled || calls >= budget || isOutOfTime();
    }

    /** Reads the clock only if there is a limit on time, so that all other runs can be repeated to the bit. */
    public boolean isOutOfTime() {
        Duration limit = settings.maxTime();
        outOfTime = outOfTime
                || (limit != null
                        && Duration.ofNanos(System.nanoTime() - startTime).compareTo(limit) > 0);
        return outOfTime;
    }

    public void record(String backend, Stop stop) {
        if (attempts < MOST_ATTEMPTS_KEPT) {
            backends[attempts] = backend;
            stops[attempts++] = stop;
        }
    }

    public List<String> attempts() {
        return IntStream.range(0, attempts)
                .mapToObj(i -> backends[i] + ": "
                        + stops[i].name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .toList();
    }
}

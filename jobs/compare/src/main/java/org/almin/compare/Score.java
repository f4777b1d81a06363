package org.almin.compare;

import java.util.List;
import org.almin.compare.internal.Histogram;
import org.almin.compare.internal.RatioCounts;
import org.almin.compare.internal.Timing;
import org.almin.compare.internal.Trial;
import org.almin.events.EventStatus;

/**
 * How one solver did over many events or problems. It does not change. Shares run from 0 to 1, and are NaN if nothing was
 * counted. The best value of an event is the lowest certified one, or else the lowest that meets the constraints.
 *
 * @since 1.1
 */
public final class Score {
    /** An excess below this is rounding, and counts as 0. */
    private static final double FINEST = 1e-9;

    private final String solver;
    private final double tolerance;
    private final Histogram values = new Histogram();
    private final Histogram excesses = new Histogram();
    private final RatioCounts distances = new RatioCounts(10);

    private final RatioCounts callRatios = new RatioCounts(2);
    private final long[] counts = new long[EventStatus.values().length];
    private RatioCounts timeRatios = new RatioCounts(2);
    private long trials;
    private long atBest;
    private long offConstraints;
    private long failures;
    private double largestExcess = Double.NaN;
    private double largestViolation = Double.NaN;
    private double calls;
    private double nanos;
    private double spreadNanos;
    private double proofPrograms;
    private double proofNanos;

    Score(String solver, double tolerance) {
        this.solver = solver;
        this.tolerance = tolerance;
    }

    /** Returns the solver's spec. */
    public String solver() {
        return solver;
    }

    /** Returns how many events or problems had a status. */
    public long count(EventStatus status) {
        return counts[status.ordinal()];
    }

    /** Returns the share that meets the constraints within the tolerance of the best, or is rightly called infeasible. */
    public double bestShare() {
        return share((double) atBest);
    }

    /** Returns the share that is proved to be the global minimum. */
    public double certifiedShare() {
        return share((double) count(EventStatus.CERTIFIED));
    }

    /**
     * Returns the accuracy curve: the share whose value lies within a distance of the best, on either side, whether or
     * not it meets the constraints. What is rightly called infeasible counts too. The share is exact at the tolerance
     * times a power of ten, and may be interpolated in between.
     */
    public double shareWithin(double distance) {
        return share(distances.atMost(distance / tolerance));
    }

    /**
     * Returns the performance profile of Dolan and Moré: the share on which the solver is at the best, in at most this
     * many times the time of the fastest solver that is there too.
     */
    public double timeProfile(double factor) {
        return share(timeRatios.atMost(factor));
    }

    /** Returns the same profile for the number of calls, which does not depend on the machine. */
    public double callProfile(double factor) {
        return share(callRatios.atMost(factor));
    }

    /** Returns how often it failed, or called infeasible what another solver solved. */
    public long failures() {
        return failures;
    }

    /** Returns how many of its values break a constraint by more than 1e-6. Events are at unit scale. */
    public long offConstraints() {
        return offConstraints;
    }

    /** Returns a quantile of its value minus the best, to about 2%; NaN if there is none. That at 1 is exact. */
    public double excess(double quantile) {
        if (quantile >= 1) {
            return largestExcess;
        }
        double logarithm = excesses.quantile(quantile);
        return logarithm == 0 ? 0 : Math.copySign(FINEST * Math.pow(10, Math.abs(logarithm)), logarithm);
    }

    /** Returns the largest violation of a constraint among its values. */
    public double largestViolation() {
        return largestViolation;
    }

    /** Returns a quantile of its values, to the width of a fine bin; NaN if it has none. */
    public double value(double quantile) {
        return values.quantile(quantile);
    }

    /** Returns how many of its values lie below one, which is exact at round numbers and otherwise to a fine bin. */
    public double valuesBelow(double value) {
        return values.weight(Double.NEGATIVE_INFINITY, value);
    }

    /** Returns the mean number of evaluations for one event or problem. */
    public double meanCalls() {
        return share(calls);
    }

    /** Returns the mean time for one event or problem, after the warm-up and without the prover's. */
    public double meanSeconds() {
        return 1e-9 * share(nanos);
    }

    /**
     * Returns how much {@link #meanSeconds} varies between repeats, as half of the distance between their quartiles. It is NaN for a
     * solver that was timed only once, because it is slow or the events cannot be read twice.
     *
     * @since 1.2
     */
    public double spreadSeconds() {
        return 1e-9 * share(spreadNanos);
    }

    /**
     * Returns the mean time that the prover took for one event, on this solver's answers.
     *
     * @since 1.2
     */
    public double meanProofSeconds() {
        return 1e-9 * share(proofNanos);
    }

    /**
     * Returns the mean number of cone programs and semidefinite programs that the prover solved for one event.
     *
     * @since 1.2
     */
    public double meanProofPrograms() {
        return share(proofPrograms);
    }

    /** Tells whether it has values, and none of them meets the constraints. */
    boolean isAlwaysOffConstraints() {
        return offConstraints > 0 && offConstraints == values.total();
    }

    void add(Trial trial, Outcome outcome) {
        double best = outcome.best();
        trials++;
        counts[trial.status().ordinal()]++;
        calls += (double) trial.calls();
        nanos += (double) trial.nanos();
        spreadNanos += trial.spreadNanos();
        proofPrograms += (double) trial.proofPrograms();
        proofNanos += (double) trial.proofNanos();
        if (outcome.isBest(trial)) {
            atBest++;
            timeRatios.add(outcome.ratio(trial, Trial::nanos));
            callRatios.add(outcome.ratio(trial, Trial::calls));
        }
        distances.add(outcome.distance(trial) / tolerance);
        if (!trial.status().hasValue()) {
            failures += trial.status() == EventStatus.FAILED || !Double.isNaN(best) ? 1 : 0;
            return;
        }
        values.add(trial.value());
        offConstraints += trial.isFeasible() ? 0 : 1;
        largestViolation = largestViolation > trial.violation() ? largestViolation : trial.violation();
        if (!Double.isNaN(best)) {
            double excess = trial.value() - best;
            excesses.add(Math.copySign(Math.log10(Math.max(1, Math.abs(excess) / FINEST)), excess));
            largestExcess = largestExcess > excess ? largestExcess : excess;
        }
    }

    double totalSeconds() {
        return 1e-9 * (nanos + proofNanos);
    }

    /** Takes the times for all its events together. */
    void retime(Timing search, double proof) {
        nanos = search.median();
        spreadNanos = search.spread();
        proofNanos = proof;
    }

    void retimeAsSumOf(List<Score> parts) {
        nanos = parts.stream().mapToDouble(part -> part.nanos).sum();
        spreadNanos = parts.stream().mapToDouble(part -> part.spreadNanos).sum();
        proofNanos = parts.stream().mapToDouble(part -> part.proofNanos).sum();
    }

    void forgetTimeProfile() {
        timeRatios = new RatioCounts(2);
    }

    void addTimeRatio(double ratio, long events) {
        for (long k = 0; k < events; k++) {
            timeRatios.add(ratio);
        }
    }

    private double share(double count) {
        return count / (double) trials;
    }
}

package org.almin.kinematics.internal.pipeline;

import java.util.Arrays;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.jspecify.annotations.Nullable;

/** One variable or fit for a block of events, as columns. A number is NaN for an event that has no minimum. */
public final class Answers {
    /** How much is wanted besides the summary. */
    public enum Detail {
        NONE,
        MOMENTA,
        COVARIANCE
    }

    public final Detail detail;

    /** Null for an event that was not solved: it was not usable, it has no assignment, or it has an entry in {@link #causes}. */
    public final @Nullable Status[] statuses;

    /** Why the numbers of an event that seemed usable do not suit this variable or fit; otherwise null. */
    public final @Nullable String[] causes;

    /** Why an event has no minimum, for those events that {@link Pipeline.Options#explainsAll} chooses; otherwise null. */
    public final @Nullable String[] messages;

    /** The columns of {@link EventProblem#summary}. An open fit may have the chi-square that its first starts have found. */
    public final double[][] summary;

    /** The columns of {@link EventProblem#details}; none for {@link Detail#NONE}. */
    public final double[][] details;

    /** The card's formulas at the minimum. */
    public final double[][] outputs;

    /** The largest violation of a constraint at unit scale, which is the same measure for every solver. */
    public final double[] violations;

    /** The proved lower bound: positive infinity if no point is feasible, and NaN if there is no bound. */
    public final double[] bounds;

    /** What a fit's chi-square is taken not to be below, without a proof; otherwise NaN. It serves only to rank assignments. */
    public final double[] estimates;

    /** The best assignment's share of the likelihood of all, if the values are chi-squares. */
    public final double[] shares;

    /** Whether the details are to be shown, and not only read by the outputs, which need no errors. */
    public final boolean wantsErrors;

    /** The highest value that this bound would certify. Only the local search writes it. */
    public final double[] provedUpTo;

    /** Whether {@link #ambiguous} is wanted. */
    public final boolean wantsAmbiguity;

    /** Whether a search has found the same minimum at other momenta too. */
    public final boolean[] ambiguous;

    /** How many other assignments failed without a bound that rules them out, so that one of them may be lower. */
    public final int[] unsolved;

    /** Whether the budget has cut a proof short. */
    public final boolean[] outOfBudget;

    /** The solver's evaluations, and the programs and the time of the prover. */
    public final long[] calls;

    public final long[] proofPrograms;
    public final long[] proofNanos;

    /** How the batch stage's search ended for an event that it has left open; null if it has not tried. */
    public final @Nullable Stop[] batchStops;

    /** What the batch stage has learned of such an event: the relaxed point and its multipliers. */
    public final double[][] handover;

    private int firstFailure;

    Answers(CompiledCard.Computation computation, Pipeline.Options options, int capacity) {
        this(computation.problem(), options, computation.outputs().size(), capacity);
    }

    Answers(EventProblem problem, Pipeline.Options options, int outputCount, int capacity) {
        detail = outputCount > 0 && options.detail() == Detail.NONE ? Detail.MOMENTA : options.detail();
        wantsAmbiguity = options.ambiguity();
        statuses = new Status[capacity];
        causes = new String[capacity];
        messages = new String[capacity];
        summary = new double[problem.summary().size()][capacity];
        details = new double
                [detail == Detail.NONE
                        ? 0
                        : problem.details(detail == Detail.COVARIANCE).size()][capacity];
        outputs = new double[outputCount][capacity];
        violations = new double[capacity];
        bounds = new double[capacity];
        estimates = new double[capacity];
        shares = new double[capacity];
        wantsErrors = options.detail() != Detail.NONE;
        provedUpTo = new double[capacity];
        ambiguous = new boolean[capacity];
        unsolved = new int[capacity];
        outOfBudget = new boolean[capacity];
        calls = new long[capacity];
        proofPrograms = new long[capacity];
        proofNanos = new long[capacity];
        batchStops = new Stop[capacity];
        handover = new double[problem.handoverLength()][capacity];
    }

    /** Tells whether no stage has closed an event yet. */
    public boolean isOpen(int event) {
        return statuses[event] == null && causes[event] == null;
    }

    public boolean hasValue(int event) {
        Status status = statuses[event];
        return status != null && status.isMinimum();
    }

    /** Writes one event's entries of some columns, from a place in an array on. */
    public static void store(double[] values, int from, double[][] columns, int event) {
        for (int k = 0; k < columns.length; k++) {
            columns[k][event] = values[from + k];
        }
    }

    /** Notes that an event has failed, and tells whether none before it in the block has. */
    boolean isFirstFailure(int event) {
        firstFailure = Math.min(firstFailure, event);
        return firstFailure == event;
    }

    /** Marks the first events as open. */
    void clear(int size) {
        firstFailure = size;
        Arrays.fill(statuses, 0, size, null);
        Arrays.fill(causes, 0, size, null);
        Arrays.fill(messages, 0, size, null);
        Arrays.fill(batchStops, 0, size, null);
        Arrays.fill(violations, 0, size, Double.NaN);
        Arrays.fill(bounds, 0, size, Double.NaN);
        Arrays.fill(estimates, 0, size, Double.NaN);
        Arrays.fill(provedUpTo, 0, size, Double.NaN);
        Arrays.fill(ambiguous, 0, size, false);
        Arrays.fill(unsolved, 0, size, 0);
        Arrays.fill(outOfBudget, 0, size, false);
        Arrays.fill(calls, 0, size, 0);
        Arrays.fill(proofPrograms, 0, size, 0);
        Arrays.fill(proofNanos, 0, size, 0);
        fillWithNaN(summary, size);
        fillWithNaN(details, size);
        fillWithNaN(outputs, size);
    }

    private static void fillWithNaN(double[][] columns, int size) {
        for (double[] column : columns) {
            Arrays.fill(column, 0, size, Double.NaN);
        }
    }
}

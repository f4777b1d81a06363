package org.almin.kinematics.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.jspecify.annotations.Nullable;

/** The lowest assignments of one event, and what the others mean for the lowest one's status. */
public final class Ranking {
    /** Values that differ by less than this share, as those of symmetric assignments do, are settled by their order. */
    public static final double TIE = 1e-9;

    /** A chi-square this far above another has less than 4e-6 of its likelihood, so it changes no share that matters. */
    static final double HOPELESS = 25;

    /** An assignment with its value. That of an event's only candidate is left to the final solve, and is NaN here. */
    record Entry(Assignment assignment, double value) {}

    /** The best come first. */
    final List<Entry> best = new ArrayList<>();

    /** Why the numbers of some candidate are unusable, or null. */
    @Nullable
    String cause;

    /** Whether no other candidate can be lower than the first, by more than a certificate allows. */
    private boolean proved = true;

    /** The lowest bound of all candidates. */
    private double bound = Double.POSITIVE_INFINITY;

    /** How many candidates failed without a bound that puts them above the first. */
    private int unsolved;

    /** The likelihood of all candidates, over that of the first. */
    private double likelihood = 1;

    private boolean outOfBudget;
    private long calls;
    private long proofPrograms;
    private long proofNanos;

    /** The status if no candidate has a minimum, with its reason if there is one. */
    private Status failure = Status.INFEASIBLE;

    private @Nullable String message;

    /** Takes the only candidate of an event. */
    Ranking(Assignment only) {
        best.add(new Entry(only, Double.NaN));
    }

    /**
     * Ranks some candidates, and keeps the best few. One that the batch has left open is searched unless its bound or its estimate shows that it
     * is not among them.
     *
     * @param first where the candidates begin in the trials
     * @param localSearch closes a trial
     */
    Ranking(List<Assignment> all, int first, Answers trials, int wanted, IntConsumer localSearch) {
        int end = first + all.size();
        for (int trial = first; trial < end; trial++) {
            enter(all.get(trial - first), trials, trial, wanted);
        }
        List<Integer> open = new ArrayList<>();
        for (int trial = first; trial < end; trial++) {
            if (trials.isOpen(trial)) {
                open.add(trial);
            }
        }
        open.sort(Comparator.comparingDouble(trial -> trials.estimates[trial]));
        for (int trial : open) {
            double last = best.size() == wanted ? best.get(wanted - 1).value : Double.NaN;
            // The shares need a value for each trial that is not hopeless, but not the very lowest.
            double allowance = trials.batchStops[trial] == Stop.CONVERGED ? 0 : HOPELESS;
            if (!(trials.bounds[trial] > last || trials.estimates[trial] > last + allowance)) {
                localSearch.accept(trial);
                enter(all.get(trial - first), trials, trial, wanted);
            }
        }
        for (int trial = first; trial < end; trial++) {
            weigh(trials, trial);
        }
        likelihood = best.isEmpty() ? 1 : likelihood(all, first, trials);
    }

    /** The cases of one assignment stand together, and only the lowest counts. */
    private double likelihood(List<Assignment> all, int first, Answers trials) {
        double sum = 0;
        double ofAssignment = 0;
        for (int k = 0; k < all.size(); k++) {
            if (all.get(k).caseNumber() == 0) {
                sum += ofAssignment;
                ofAssignment = 0;
            }
            double excess = trials.summary[0][first + k] - best.get(0).value;
            ofAssignment =
                    excess < HOPELESS ? Math.max(ofAssignment, Math.exp(-Math.max(0, excess) / 2)) : ofAssignment;
        }
        return sum + ofAssignment;
    }

    /** Amends the answer that the best assignment has given by itself. */
    void conclude(Answers answers, int event) {
        answers.calls[event] += calls;
        answers.proofPrograms[event] += proofPrograms;
        answers.proofNanos[event] += proofNanos;
        answers.unsolved[event] = unsolved;
        answers.shares[event] = answers.hasValue(event) ? 1 / likelihood : Double.NaN;
        answers.outOfBudget[event] |= outOfBudget;
        answers.bounds[event] = best.isEmpty() ? bound : Math.min(answers.bounds[event], bound);
        if (best.isEmpty()) {
            answers.statuses[event] = failure;
            answers.messages[event] = message;
        } else if (answers.statuses[event] == Status.CERTIFIED && !proved) {
            answers.statuses[event] = Status.CONVERGED;
        }
    }

    private void enter(Assignment candidate, Answers trials, int trial, int wanted) {
        if (!trials.hasValue(trial)) {
            return;
        }
        double value = trials.summary[0][trial];
        int place = best.size();
        while (place > 0 && value < best.get(place - 1).value - TIE * Math.abs(best.get(place - 1).value)) {
            place--;
        }
        // Of an assignment's cases only the lowest counts.
        Predicate<Entry> isSame = entry -> Arrays.equals(entry.assignment.objects(), candidate.objects());
        if (best.subList(0, place).stream().anyMatch(isSame)) {
            return;
        }
        best.removeIf(isSame);
        best.add(place, new Entry(candidate, value));
        if (best.size() > wanted) {
            best.remove(wanted);
        }
    }

    private void weigh(Answers trials, int trial) {
        Status status = trials.statuses[trial];
        double lowest = best.isEmpty() ? Double.NaN : best.get(0).value;
        boolean ruledOut = trials.bounds[trial] >= lowest || trials.estimates[trial] > lowest;
        proved &= status == Status.CERTIFIED || ruledOut || trials.provedUpTo[trial] >= lowest;
        unsolved += status == Status.FAILED && !best.isEmpty() && !ruledOut ? 1 : 0;
        bound = Math.min(bound, trials.bounds[trial]);
        outOfBudget |= trials.outOfBudget[trial] && !ruledOut;
        calls += trials.calls[trial];
        proofPrograms += trials.proofPrograms[trial];
        proofNanos += trials.proofNanos[trial];
        cause = cause == null ? trials.causes[trial] : cause;
        if (status == Status.FAILED && failure != Status.FAILED) {
            failure = status;
            message = null;
        }
        message = message == null && status == failure ? trials.messages[trial] : message;
    }
}

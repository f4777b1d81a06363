package org.almin.kinematics.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.almin.api.Status;
import org.jspecify.annotations.Nullable;

/** The lowest assignments of one event, and what the others mean for the lowest one's status. */
final class Ranking {
    /** Values that differ by less than this share, as those of symmetric assignments do, are settled by their order. */
    private static final double TIE = 1e-9;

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
     * Ranks some candidates, and keeps the best few. One that the batch has left open is searched unless its bound shows that it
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
        for (int trial = first; trial < end; trial++) {
            if (trials.isOpen(trial) && !(best.size() == wanted && trials.bounds[trial] > best.get(wanted - 1).value)) {
                localSearch.accept(trial);
                enter(all.get(trial - first), trials, trial, wanted);
            }
        }
        for (int trial = first; trial < end; trial++) {
            weigh(trials, trial);
        }
    }

    /** Amends the answer that the best assignment has given by itself. */
    void conclude(Answers answers, int event) {
        answers.calls[event] += calls;
        answers.proofPrograms[event] += proofPrograms;
        answers.proofNanos[event] += proofNanos;
        answers.unsolved[event] = unsolved;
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
        boolean ruledOut = trials.bounds[trial] >= lowest;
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

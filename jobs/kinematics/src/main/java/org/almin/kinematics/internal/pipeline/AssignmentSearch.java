package org.almin.kinematics.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one search for the best assignment, over {@code permute}, lists of objects and the cases of constraints, for one thread. The candidates of
 * many events are ranked together as a block of <em>trials</em>, so that they fill the lanes of the batch stage.
 */
final class AssignmentSearch {
    /** An event whose candidates are among the trials, from a row on. */
    private record Waiting(int event, List<Assignment> candidates, int first) {}

    private final @Nullable Candidates candidates;
    private final EventProblem problem;
    private final Pipeline.Options options;
    private final Supplier<Stages> stages;
    private final Measurements chosen;

    /** Null for an event without a candidate. */
    private final @Nullable Ranking[] rankings;

    private final @Nullable String[] causes;
    private final List<Waiting> waiting = new ArrayList<>();
    private final double[] numbers;
    private Measurements trials;
    private Answers ofTrials;

    AssignmentSearch(
            CompiledCard card,
            CompiledCard.Computation computation,
            Pipeline.Options options,
            int capacity,
            Supplier<Stages> stages) {
        this.options = options;
        this.stages = stages;
        candidates = computation.candidates().orElse(null);
        problem = computation.problem();
        int room = candidates == null ? 0 : capacity;
        chosen = card.newBlock(room);
        rankings = new Ranking[room];
        causes = new String[room];
        numbers = new double[card.eventLength()];
        trials = card.newBlock(room);
        ofTrials = new Answers(problem, options.forRanking(), 0, room);
    }

    /** Returns the events under their best assignments. One that has none with a minimum is not usable there. */
    Measurements chooseBest(Measurements events, Pipeline.ObjectSource source) {
        if (candidates == null) {
            return events;
        }
        chosen.size = events.size;
        trials.size = 0;
        waiting.clear();
        Arrays.fill(chosen.usable, false);
        Arrays.fill(rankings, null);
        Arrays.fill(causes, null);
        for (int event = 0; event < events.size; event++) {
            try {
                if (events.usable[event]) {
                    enter(events, event, source, candidates.of(source, event, problem.cases()));
                }
            } catch (InvalidEvent e) {
                causes[event] = e.getMessage();
            }
        }
        rankWaiting();
        return chosen;
    }

    /** Returns what {@link #chooseBest} has last returned for these events. */
    Measurements assigned(Measurements events) {
        return candidates == null ? events : chosen;
    }

    /** Adds what the other assignments mean for the answers. An event that has no assignment gets neither a status nor a cause. */
    void conclude(Answers best, int size) {
        for (int event = 0; candidates != null && event < size; event++) {
            Ranking ranking = rankings[event];
            if (ranking == null) {
                best.causes[event] = causes[event];
            } else {
                ranking.conclude(best, event);
            }
        }
    }

    Optional<Ranking.Entry> ranked(int event, int rank) {
        Ranking ranking = candidates == null ? null : rankings[event];
        return ranking != null && rank < ranking.best.size() ? Optional.of(ranking.best.get(rank)) : Optional.empty();
    }

    Map<String, String> describe(Assignment assignment) {
        return Objects.requireNonNull(candidates).describe(assignment);
    }

    private void enter(Measurements events, int event, Pipeline.ObjectSource source, List<Assignment> found) {
        if (found.size() == 1) {
            arrange(events, event, source, found.get(0));
            chosen.set(event, numbers);
            rankings[event] = new Ranking(found.get(0));
        } else if (found.size() > 1) {
            makeRoom(found.size());
            for (int k = 0; k < found.size(); k++) {
                arrange(events, event, source, found.get(k));
                trials.set(trials.size + k, numbers);
            }
            waiting.add(new Waiting(event, found, trials.size));
            trials.size += found.size();
        }
    }

    private void arrange(Measurements events, int event, Pipeline.ObjectSource source, Assignment assignment) {
        events.get(event, numbers);
        source.arrange(assignment.objects(), numbers);
        if (problem.cases() > 1) {
            numbers[numbers.length - 1] = assignment.caseNumber();
        }
    }

    private void makeRoom(int count) {
        if (trials.size + count > trials.capacity()) {
            rankWaiting();
        }
        if (count > trials.capacity()) {
            trials = new Measurements(numbers.length, count);
            ofTrials = new Answers(problem, options.forRanking(), 0, count);
        }
    }

    private void rankWaiting() {
        if (waiting.isEmpty()) {
            return;
        }
        Stages own = stages.get();
        ofTrials.clear(trials.size);
        own.batch().advance(trials, ofTrials, 0, trials.size);
        for (Waiting event : waiting) {
            Ranking ranking = new Ranking(
                    event.candidates,
                    event.first,
                    ofTrials,
                    options.best(),
                    trial -> own.localSearch().advance(trials, ofTrials, trial, trial + 1));
            causes[event.event] = ranking.cause;
            rankings[event.event] = ranking.cause == null ? ranking : null;
            if (ranking.cause == null && !ranking.best.isEmpty()) {
                trials.copy(
                        event.first
                                + event.candidates.indexOf(ranking.best.get(0).assignment()),
                        chosen,
                        event.event);
            }
        }
        waiting.clear();
        trials.size = 0;
    }
}

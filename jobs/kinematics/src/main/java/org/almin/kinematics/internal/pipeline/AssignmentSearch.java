package org.almin.kinematics.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
    /** The events under their second best assignments, and so on, if more than the values of those is wanted. */
    private final List<Measurements> runnersUp;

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
            int detailedRunnersUp,
            Supplier<Stages> stages) {
        this.options = options;
        this.stages = stages;
        candidates = computation.candidates().orElse(null);
        problem = computation.problem();
        int room = candidates == null ? 0 : capacity;
        chosen = card.newBlock(room);
        runnersUp = Stream.generate(() -> card.newBlock(room))
                .limit(detailedRunnersUp)
                .toList();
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
        for (Measurements block : runnersUp) {
            block.size = events.size;
            Arrays.fill(block.usable, false);
        }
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

    /** Solves the events of the last block under their assignments of a rank, which is 1 or more, and returns them so arranged. */
    Measurements solveRunnersUp(int rank, Answers answers) {
        Measurements block = runnersUp.get(rank - 1);
        answers.clear(block.size);
        stages.get().batch().advance(block, answers, 0, block.size);
        stages.get().localSearch().advance(block, answers, 0, block.size);
        return block;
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
        advanceHopeful(own);
        for (Waiting event : waiting) {
            Ranking ranking = new Ranking(
                    event.candidates,
                    event.first,
                    ofTrials,
                    options.best(),
                    trial -> own.localSearch().advance(trials, ofTrials, trial, trial + 1));
            causes[event.event] = ranking.cause;
            rankings[event.event] = ranking.cause == null ? ranking : null;
            for (int rank = 0;
                    ranking.cause == null && rank < Math.min(ranking.best.size(), 1 + runnersUp.size());
                    rank++) {
                trials.copy(
                        event.first
                                + event.candidates.indexOf(
                                        ranking.best.get(rank).assignment()),
                        rank == 0 ? chosen : runnersUp.get(rank - 1),
                        event.event);
            }
        }
        waiting.clear();
        trials.size = 0;
    }

    /**
     * Gives the batch stage the trials that their estimates do not rule out, in two rounds: those near an event's lowest estimate, and
     * then those near the values that the first round has found. The ranking searches any other that it needs.
     */
    private void advanceHopeful(Stages own) {
        if (own.estimate().equals(Stage.NONE)) {
            own.batch().advance(trials, ofTrials, 0, trials.size);
            return;
        }
        own.estimate().advance(trials, ofTrials, 0, trials.size);
        boolean[] tried = new boolean[trials.size];
        for (int round = 0; round < 2; round++) {
            for (Waiting event : waiting) {
                int end = event.first + event.candidates.size();
                double limit = lastWanted(event.first, end, round == 0, tried) + Ranking.HOPELESS;
                for (int trial = event.first; trial < end; trial++) {
                    trials.usable[trial] = !tried[trial] && !(ofTrials.estimates[trial] > limit);
                    tried[trial] |= trials.usable[trial];
                }
            }
            own.batch().advance(trials, ofTrials, 0, trials.size);
        }
        Arrays.fill(trials.usable, 0, trials.size, true);
    }

    /** Returns the value or the estimate of the last trial that would be ranked, among all or among those that were tried. */
    private double lastWanted(int first, int end, boolean ofAll, boolean[] tried) {
        double[] values = new double[end - first];
        for (int trial = first; trial < end; trial++) {
            values[trial - first] = !Double.isNaN(ofTrials.summary[0][trial])
                    ? ofTrials.summary[0][trial]
                    : ofAll || tried[trial] ? ofTrials.estimates[trial] : Double.NaN;
        }
        Arrays.sort(values);
        return values[Math.min(options.best(), values.length) - 1];
    }
}

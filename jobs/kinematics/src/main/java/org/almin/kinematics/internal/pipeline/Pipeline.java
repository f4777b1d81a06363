package org.almin.kinematics.internal.pipeline;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.almin.api.Status;

/**
 * Takes block after block of events through one variable or fit, on one thread. Every caller comes this way: a job on files, a
 * call on arrays, and a single event, which is a block of one. An event's answer does not depend on its neighbours.
 */
public final class Pipeline {
    /** The objects that the measured labels may take in the events of a block. An object is any int that the source likes. */
    public interface ObjectSource {
        /** Turns to an event, and shows each way to give all labels distinct objects, in one array that it then changes. */
        void forEachChoice(int event, Consumer<int[]> action);

        /** Throws an {@link InvalidEvent} once a source has looked at too many choices of one event. */
        static void requireFew(long tried) {
            Candidates.requireFew(tried);
        }

        /** Tells whether the labels, holding these objects, meet the conditions of {@code require} in that event. */
        boolean meetsRequirements(int[] objects);

        /** Changes that event's numbers to those that go with these objects, or throws an {@link InvalidEvent}. */
        void arrange(int[] objects, double[] numbers);
    }

    /** Hears of each event's local search. The solver's iterations go to the solver's own observer. */
    public interface Listener {
        /** Announces the next event. The function turns a value of the solver's objective into the card's terms. */
        void begin(String name, DoubleUnaryOperator reported);

        /** Tells of a step of the prover, with the lower bound after it in the card's terms. */
        void proofStep(String method, int programs, double bound);

        /** Gives the outcome. It is not called for an event that was not solved. */
        void end(Status status, String message);
    }

    /**
     * What is wanted besides the values and the statuses.
     *
     * @param ambiguity whether to look for the same minimum at other momenta
     * @param best how many assignments to rank
     * @param explainsAll whether each event without a minimum gets a message, and not just a block's first that failed
     * @param timesProofs whether to measure the prover's time
     */
    public record Options(
            Answers.Detail detail,
            boolean ambiguity,
            int best,
            boolean explainsAll,
            boolean timesProofs,
            Optional<Listener> listener) {
        public static final Options VALUES = new Options(Answers.Detail.NONE, false, 1, false, false, Optional.empty());

        /** Returns those for the assignments after the best, which get momenta but no covariance. */
        Options forRunnersUp() {
            return new Options(
                    detail == Answers.Detail.NONE ? detail : Answers.Detail.MOMENTA,
                    false,
                    1,
                    false,
                    false,
                    Optional.empty());
        }

        /** Returns those for assignments that only have to be ranked. */
        Options forRanking() {
            return new Options(Answers.Detail.NONE, false, 1, explainsAll, timesProofs, Optional.empty());
        }
    }

    /** The answers of the last block. */
    public final Answers answers;

    /** The same under the second best assignments, and so on. There are none unless momenta or outputs are wanted. */
    public final List<Answers> runnersUp;

    private Map<Integer, Double> scanned;
    private final Stages stages;
    private final AssignmentSearch assignments;
    private final Outputs outputs;
    private final List<Outputs> outputsOfRunnersUp;

    /** Makes a pipeline for one of a card's computations, and for blocks of up to this many events. */
    public Pipeline(CompiledCard card, CompiledCard.Computation computation, Options options, int capacity) {
        scanned = computation.scanned();
        stages = computation.problem().open(computation.solver(), options);
        answers = new Answers(computation, options, capacity);
        outputs = new Outputs(computation, card.eventLength(), answers);
        runnersUp = Stream.generate(() -> new Answers(computation, options.forRunnersUp(), capacity))
                .limit(computation.hasAssignments() && answers.detail != Answers.Detail.NONE ? options.best() - 1 : 0)
                .toList();
        outputsOfRunnersUp = runnersUp.stream()
                .map(own -> new Outputs(computation, card.eventLength(), own))
                .toList();
        // An observer is shown only the solve of the best assignment.
        assignments = new AssignmentSearch(
                card,
                computation,
                options,
                capacity,
                runnersUp.size(),
                options.listener().isEmpty()
                        ? () -> stages
                        : Suppliers.memoize(() -> computation
                                .problem()
                                .open(computation.solver().withoutObserver(), options.forRanking())));
    }

    /** Turns to another member of the same scan over test masses. */
    public void turnTo(CompiledCard.Computation member) {
        scanned = member.scanned();
    }

    /** Overwrites the answers with those of a block's usable events. */
    public void run(Measurements events, ObjectSource objects) {
        if (!scanned.isEmpty()) {
            scanned.forEach((index, mass) -> Arrays.fill(events.columns[index], 0, events.size, mass));
        }
        // Gives each label its particle. Where there is a choice, the candidates go through the same two stages.
        Measurements assigned = assignments.chooseBest(events, objects);
        answers.clear(assigned.size);

        // Solves the whole block side by side, and closes the events that its verdict certifies.
        stages.batch().advance(assigned, answers, 0, assigned.size);

        // Searches each event that is still open. The prover goes on from the batch's solution, and a verdict closes
        // the event.
        stages.localSearch().advance(assigned, answers, 0, assigned.size);

        // Withdraws a certificate if another assignment may be lower.
        assignments.conclude(answers, assigned.size);

        // Evaluates the card's formulas at each minimum.
        outputs.evaluate(assigned);
        for (int rank = 1; rank <= runnersUp.size(); rank++) {
            outputsOfRunnersUp.get(rank - 1).evaluate(assignments.solveRunnersUp(rank, runnersUp.get(rank - 1)));
        }
    }

    /** Copies the numbers of an event of the last block that has a value, as its best assignment has arranged them. */
    public void assignedNumbers(Measurements events, int event, double[] numbers) {
        assignments.assigned(events).get(event, numbers);
    }

    /** Returns the value of an event's runner-up, whose rank is 1 or more, or NaN if it has none. */
    public double rankedValue(int event, int rank) {
        return ranked(event, rank).map(Ranking.Entry::value).orElse(Double.NaN);
    }

    /** Returns the object that a label holds in an event's assignment of some rank, counted from 0. */
    public OptionalInt rankedObject(int event, int rank, int label) {
        return ranked(event, rank)
                .map(entry -> OptionalInt.of(entry.assignment().objects()[label]))
                .orElse(OptionalInt.empty());
    }

    /** Returns, in the card's order, the label whose particle each permuted label took in that assignment. */
    public Map<String, String> rankedPermutation(int event, int rank) {
        return ranked(event, rank)
                .map(entry -> assignments.describe(entry.assignment()))
                .orElse(Map.of());
    }

    private Optional<Ranking.Entry> ranked(int event, int rank) {
        return answers.hasValue(event) ? assignments.ranked(event, rank) : Optional.empty();
    }
}

package org.almin.kinematics.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.almin.api.Status;
import org.almin.core.Almin;
import org.almin.core.Solver;
import org.junit.jupiter.api.Test;

/** Runs the pipeline on made-up stages. The value is the first label's energy, and its px says what the batch can do. */
class PipelineTest {
    private static final double CERTIFIED_IN_BATCH = 0;
    private static final double CONVERGES = 1;
    private static final double FAILS = 2;

    private final List<Double> searched = new ArrayList<>();

    private final class Problem implements EventProblem {
        @Override
        public List<String> summary() {
            return List.of("");
        }

        @Override
        public List<String> details(boolean covariance) {
            return List.of();
        }

        @Override
        public Stages open(Solver solver, Pipeline.Options options) {
            return new Stages(Stage.NONE, this::batch, this::search);
        }

        /** Its bound is the particle's py. */
        private void batch(Measurements events, Answers answers, int from, int to) {
            IntStream.range(from, to).filter(event -> events.usable[event]).forEach(event -> {
                answers.bounds[event] = events.columns[2][event];
                if (events.columns[1][event] == CERTIFIED_IN_BATCH) {
                    answers.statuses[event] = Status.CERTIFIED;
                    answers.summary[0][event] = events.columns[0][event];
                }
            });
        }

        private void search(Measurements events, Answers answers, int from, int to) {
            IntStream.range(from, to)
                    .filter(event -> events.usable[event] && answers.isOpen(event))
                    .forEach(event -> {
                        searched.add(events.columns[0][event]);
                        boolean fails = events.columns[1][event] == FAILS;
                        answers.statuses[event] = fails ? Status.FAILED : Status.CONVERGED;
                        answers.summary[0][event] = fails ? Double.NaN : events.columns[0][event];
                    });
        }
    }

    /** Offers each of some particles to the one label. */
    private record OneOf(double[]... particles) implements Pipeline.ObjectSource {
        @Override
        public void forEachChoice(int event, Consumer<int[]> action) {
            IntStream.range(0, particles.length).forEach(k -> action.accept(new int[] {k}));
        }

        @Override
        public boolean meetsRequirements(int[] objects) {
            return particles[objects[0]][0] > 0;
        }

        @Override
        public void arrange(int[] objects, double[] numbers) {
            System.arraycopy(particles[objects[0]], 0, numbers, 0, 3);
        }
    }

    private Pipeline run(double[]... particles) {
        List<int[]> identity = List.of(new int[] {0});
        Candidates candidates = new Candidates(List.of("a"), List.of(), identity, identity, new boolean[] {true});
        CompiledCard.Computation computation = new CompiledCard.Computation(
                "m",
                false,
                Almin.create().solver("auto"),
                new Problem(),
                List.of(),
                List.of(),
                true,
                Optional.of(candidates),
                List.of(),
                List.of(),
                new CompiledCard.Needs(Set.of(), Set.of()),
                Map.of());
        CompiledCard card = new CompiledCard(
                "card",
                false,
                List.of("a"),
                List.of("a"),
                List.of(),
                List.of(),
                4,
                false,
                Selection.NONE,
                Set.of(),
                List.of(computation));
        Measurements events = card.newBlock(1);
        events.size = 1;
        events.set(0, new double[4]);
        Pipeline pipeline = new Pipeline(card, computation, Pipeline.Options.VALUES, 1);
        pipeline.run(events, new OneOf(particles));
        return pipeline;
    }

    @Test
    void anAssignmentThatItsBoundRulesOutIsNotSearched() {
        Pipeline pipeline = run(new double[] {9, CONVERGES, 8}, new double[] {5, CERTIFIED_IN_BATCH, 5});
        assertThat(pipeline.answers.statuses).containsExactly(Status.CERTIFIED);
        assertThat(pipeline.rankedObject(0, 0, 0)).hasValue(1);
        assertThat(searched).isEmpty();
    }

    @Test
    void aCertificateIsWithdrawnIfAnotherAssignmentMayBeLower() {
        Answers answers = run(new double[] {5, CERTIFIED_IN_BATCH, 5}, new double[] {9, FAILS, 3}).answers;
        assertThat(answers.statuses).containsExactly(Status.CONVERGED);
        assertThat(answers.bounds).containsExactly(3);
        assertThat(answers.unsolved).containsExactly(1);
    }

    @Test
    void aTieGoesToTheEarlierAssignment() {
        assertThat(run(new double[] {5, CONVERGES, 0}, new double[] {5 - 1e-12, CONVERGES, 0})
                        .rankedObject(0, 0, 0))
                .hasValue(0);
    }

    @Test
    void anEventWithoutAnAssignmentHasNoStatusAndOneWithOnlyFailuresHasFailed() {
        assertThat(run(new double[] {-1, CONVERGES, 0}).answers.statuses).containsOnlyNulls();
        assertThat(run(new double[] {1, FAILS, 0}, new double[] {2, FAILS, 0}).answers.statuses)
                .containsExactly(Status.FAILED);
    }
}

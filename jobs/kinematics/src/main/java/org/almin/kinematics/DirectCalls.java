package org.almin.kinematics;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.almin.api.Status;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.Pipeline;

/** Runs one variable or fit on the numbers that a program hands it, with pipelines of its own for each thread that calls. */
final class DirectCalls {
    /** One event gets its momenta and an explanation. */
    private static final Pipeline.Options SINGLE = single(Answers.Detail.COVARIANCE, false);

    private static final Pipeline.Options WITH_AMBIGUITY = single(Answers.Detail.NONE, true);

    /** One batch of the cone stage. */
    private static final int BLOCK = 1056;

    final CompiledCard card;
    final CompiledCard.Computation computation;

    @SuppressWarnings("ThreadLocalUsage") // Each variable has its own pipelines.
    private final ThreadLocal<Map<Pipeline.Options, DirectBlock>> blocks =
            ThreadLocal.withInitial(IdentityHashMap::new);

    DirectCalls(CompiledCard card) {
        this.card = card;
        computation = card.computations().get(0);
    }

    /** Solves an event as a block of one, which the thread's next call overwrites. */
    DirectBlock solve(Event event) {
        return block(SINGLE, 1).solve(event);
    }

    /** Solves an event again, and looks for its minimum at other momenta. */
    boolean isAmbiguous(UnaryOperator<DirectBlock> repetition) {
        return repetition.apply(block(WITH_AMBIGUITY, 1)).pipeline.answers.ambiguous[0];
    }

    /**
     * Computes a variable without assignments on arrays.
     *
     * @param particles the measured ones, by label
     * @param others the numbers that follow them in an event, in that order and by the names that messages give them; an
     *     array of one number stands for all events
     */
    MassValues compute(Map<String, FourVectors> particles, List<Map.Entry<String, double[]>> others) {
        FourVectors[] measured = card.measured().stream().map(particles::get).toArray(FourVectors[]::new);
        int size = measured[0].size();
        particles.forEach((label, vectors) -> requireLength(label, vectors.size(), size));
        others.stream()
                .filter(other -> other.getValue().length != 1)
                .forEach(other -> requireLength(other.getKey(), other.getValue().length, size));
        double[] values = new double[size];
        Status[] statuses = new Status[size];
        Map<Integer, String> causes = new TreeMap<>();
        DirectBlock block = block(Pipeline.Options.VALUES, BLOCK);
        Answers answers = block.pipeline.answers;
        card.expect(size);
        for (int first = 0; first < size; first += BLOCK) {
            int count = Math.min(BLOCK, size - first);
            block.solve(measured, others, first, count, causes);
            System.arraycopy(answers.summary[0], 0, values, first, count);
            for (int i = 0; i < count; i++) {
                statuses[first + i] = Objects.requireNonNullElse(answers.statuses[i], Status.FAILED);
                String cause = answers.causes[i];
                if (cause != null) {
                    causes.put(first + i, cause);
                }
            }
        }
        return new MassValues(values, statuses, causes);
    }

    private DirectBlock block(Pipeline.Options options, int capacity) {
        Map<Pipeline.Options, DirectBlock> own = blocks.get();
        DirectBlock block = own.get(options);
        if (block == null) {
            block = new DirectBlock(card, options, capacity);
            own.put(options, block);
        }
        return block;
    }

    private static Pipeline.Options single(Answers.Detail detail, boolean ambiguity) {
        return new Pipeline.Options(detail, ambiguity, 1, true, false, Optional.empty());
    }

    private void requireLength(String name, int length, int size) {
        if (length != size) {
            throw new IllegalArgumentException(
                    name + " has " + length + " events, but " + card.measured().get(0) + " has " + size);
        }
    }
}

package org.almin.events;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Pipeline;

/**
 * Times rival solvers. Each takes a whole block in one go, as it would in a run of its own, and the order turns from
 * block to block, so that none always runs last.
 */
final class Race {
    /** What each solver gets, over all variables, for the JIT to compile it. */
    private static final long WARM_UP_NANOS = 1_000_000_000;

    private final List<Pipeline> pipelines;
    private final IntConsumer solve;
    private final int solvers;
    private boolean warm;
    private int turn;

    /** For each variable there is one pipeline for each solver. The consumer runs the pipeline with an index on the block. */
    Race(List<Pipeline> pipelines, int solvers, IntConsumer solve) {
        this.pipelines = pipelines;
        this.solve = solve;
        this.solvers = solvers;
    }

    /** Runs every pipeline on a block, and returns the seconds that each took for one usable event, without the prover's. */
    double[] run(Measurements events) {
        long usable = IntStream.range(0, events.size)
                .filter(event -> events.usable[event])
                .count();
        if (!warm && usable > 0) {
            IntStream.range(0, pipelines.size()).forEach(index -> warmUp(index, events));
            warm = true;
        }
        double[] seconds = new double[pipelines.size()];
        turn = (turn + 1) % solvers;
        for (int k = 0; k < pipelines.size(); k++) {
            int index = k - k % solvers + (k + turn) % solvers;
            long nanos = nanos(index)
                    - Arrays.stream(pipelines.get(index).answers.proofNanos, 0, events.size)
                            .sum();
            seconds[index] = 1e-9 * (double) nanos / (double) Math.max(1, usable);
        }
        return seconds;
    }

    /** Solves ever more of the block's events, so that a slow solver does not overrun its time by much. */
    private void warmUp(int index, Measurements events) {
        int size = events.size;
        long allowed = WARM_UP_NANOS * solvers / pipelines.size();
        events.size = 1;
        for (long spent = 0; spent < allowed; events.size = Math.min(size, 2 * events.size)) {
            spent += nanos(index);
        }
        events.size = size;
    }

    private long nanos(int index) {
        long start = System.nanoTime();
        solve.accept(index);
        return Math.max(1, System.nanoTime() - start);
    }
}

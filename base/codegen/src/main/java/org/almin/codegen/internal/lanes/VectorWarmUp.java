package org.almin.codegen.internal.lanes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.almin.codegen.internal.bytecode.LaneLoops;
import org.almin.codegen.internal.bytecode.VectorInstructions;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;

/**
 * Brings vector code up to speed on a thread of its own. Until the JIT's top tier has compiled it, such code allocates
 * every vector and is a hundred times slower than scalar code. So it runs on zeros first, and takes over once it is
 * the faster. The clock decides only when that happens, never what is computed.
 */
final class VectorWarmUp {
    /** These calls are enough for the top tier where the launchers have lowered its threshold for generated loops. */
    private static final int FIRST_CALLS = 200;
    /** Each further round has one call more than the last, so these rounds pass the usual threshold several times over. */
    private static final int CALLING_ROUNDS = 300;

    private static final int PAUSE_MILLIS = 20;

    /** Code that is still slow after this many pauses has no top tier to wait for. */
    private static final int MOST_ROUNDS = 3000;

    private static final int TIMINGS = 3;

    /** These calls take the methods of the Vector API past the thresholds of the tier that profiles them. */
    private static final int PRIMING_CALLS = 5000;

    private static final Queue<LaneCode> REQUESTED = new ConcurrentLinkedQueue<>();
    private static boolean running;

    private final LaneCode code;
    private final LaneLoops loops;
    private final double[][] zeros;
    private final int width;
    private int rounds;

    private VectorWarmUp(LaneCode code, VectorInstructions instructions) {
        this.code = code;
        loops = code.vectorLoops(instructions);
        zeros = code.newArrays(Math.max(loops.spilled(), code.scalarLoops().spilled()));
        width = instructions.lanes();
    }

    static synchronized void request(LaneCode code) {
        REQUESTED.add(code);
        if (!running) {
            running = true;
            Thread thread = new Thread(VectorWarmUp::work, "almin-vector-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static synchronized boolean endsNow() {
        running = !REQUESTED.isEmpty();
        return !running;
    }

    private static void work() {
        Optional<VectorInstructions> instructions = VectorInstructions.of("SPECIES_PREFERRED");
        instructions.ifPresent(VectorWarmUp::prime);
        List<VectorWarmUp> open = new ArrayList<>();
        try {
            while (instructions.isPresent() && !(open.isEmpty() && endsNow())) {
                for (LaneCode code = REQUESTED.poll(); code != null; code = REQUESTED.poll()) {
                    open.add(new VectorWarmUp(code, instructions.get()));
                }
                open.removeIf(VectorWarmUp::round);
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Runs each operation in code that is then thrown away. A loop that the top tier compiles before the Vector API has been profiled often
     * keeps allocating its vectors for ever, and is then no faster than scalar code.
     */
    private static void prime(VectorInstructions instructions) {
        Graph graph = new Graph();
        Node a = graph.input(Source.DATA, 0);
        Node b = graph.input(Source.DATA, 1).plus(1);
        LaneCode code = LaneCode.of(Stream.of(Op.values())
                .filter(op -> op.arity > 0 && VectorInstructions.offers(op))
                .map(op -> op.arity == 1 ? a.apply(op) : a.apply(op, b))
                .toList());
        VectorWarmUp primer = new VectorWarmUp(code, instructions);
        for (int call = 0; call < PRIMING_CALLS; call++) {
            primer.loops.run(primer.zeros, 0, primer.width);
        }
    }

    /** Exercises and times the code, and tells whether it needs no further round. */
    private boolean round() {
        int calls = rounds == 0 ? FIRST_CALLS : rounds < CALLING_ROUNDS ? rounds : 0;
        for (int call = 0; call < calls; call++) {
            loops.run(zeros, 0, width);
        }
        if (nanos(loops) < nanos(code.scalarLoops())) {
            code.vector = loops;
            return true;
        }
        return ++rounds == MOST_ROUNDS;
    }

    private long nanos(LaneLoops timed) {
        long best = Long.MAX_VALUE;
        for (int timing = 0; timing < TIMINGS; timing++) {
            long start = System.nanoTime();
            timed.run(zeros, 0, Lanes.COUNT);
            best = Math.min(best, System.nanoTime() - start);
        }
        return best;
    }
}

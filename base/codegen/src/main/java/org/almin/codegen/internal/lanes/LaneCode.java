package org.almin.codegen.internal.lanes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.almin.codegen.internal.bytecode.Emitter;
import org.almin.codegen.internal.bytecode.Instructions;
import org.almin.codegen.internal.bytecode.LaneLoops;
import org.almin.codegen.internal.bytecode.Schedule;
import org.almin.codegen.internal.bytecode.Store;
import org.almin.codegen.internal.bytecode.VectorInstructions;
import org.almin.codegen.internal.bytecode.VectorModule;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;

/** The scalar and vector loops for one piece of arithmetic, shared by all threads and all jobs that need it. */
public final class LaneCode {
    /** The JIT's time for a vector method grows faster than the method, and beyond some size it gives up inlining. */
    private static final int VECTOR_PART = 70;

    /** Scalar code loses about as much on this many problems as it takes the JIT to compile their vector code. */
    private static final long LONG_JOB = 2_000_000;
    /** The lanes that so many problems take in an iterative method. Code that has run them is worth compiling. */
    private static final long WORTH_COMPILING = 15 * LONG_JOB;
    /** In a job that is known to be long, these lanes are enough to show that code is in its inner loop. */
    private static final long IN_INNER_LOOP = 1_000_000;

    private static final AtomicLong EXPECTED = new AtomicLong();

    private static final int MOST_KEPT = 256;
    private static final Map<List<Long>, LaneCode> KEPT = new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<List<Long>, LaneCode> eldest) {
            return size() > MOST_KEPT;
        }
    };

    final LaneLoops scalar;

    /** The scalar loops, until the vector ones have proved faster. */
    volatile LaneLoops fastest;

    private final Schedule forVectors;
    private final boolean vectorizable;
    private final int spilled;

    /** How many entries each array must have. */
    private final int[] entries;

    private final AtomicLong lanesRun = new AtomicLong();
    private final AtomicBoolean requested = new AtomicBoolean();

    private LaneCode(List<Store> stores, int arrays, List<Node> nodes) {
        Schedule schedule = new Schedule(stores, arrays, Emitter.SCALAR_PART);
        scalar = Emitter.loops(schedule, Instructions.SCALAR);
        fastest = scalar;
        vectorizable = VectorModule.isAllowed() && nodes.stream().allMatch(node -> VectorInstructions.offers(node.op));
        forVectors = vectorizable ? new Schedule(stores, arrays, VECTOR_PART) : schedule;
        spilled = Math.max(schedule.spilled(), forVectors.spilled());
        entries = new int[arrays];
        stores.forEach(store -> entries[store.array()] = Math.max(entries[store.array()], store.index() + 1));
        nodes.stream()
                .filter(node -> node.op == Op.INPUT)
                .map(schedule::placeOf)
                .forEach(place -> entries[place.array()] = Math.max(entries[place.array()], place.index() + 1));
    }

    /** Compiles nodes that read the arrays of {@link Source}, and go to a further array after those. */
    public static LaneCode of(List<Node> outputs) {
        int out = Source.values().length;
        return of(
                IntStream.range(0, outputs.size())
                        .mapToObj(i -> new Store(outputs.get(i), out, i))
                        .toList(),
                out + 1);
    }

    /** Compiles nodes that read variables and data, and go into one of those two arrays, from an entry on. */
    public static LaneCode of(List<Node> outputs, Source target, int from) {
        return of(
                IntStream.range(0, outputs.size())
                        .mapToObj(i -> new Store(outputs.get(i), target.ordinal(), from + i))
                        .toList(),
                2);
    }

    static LaneCode of(List<Store> stores, int arrays) {
        List<Node> nodes = Graph.closure(stores.stream().map(Store::node).toList());
        List<Long> key = fingerprint(stores, arrays, nodes);
        synchronized (KEPT) {
            return KEPT.computeIfAbsent(key, unused -> new LaneCode(stores, arrays, nodes));
        }
    }

    /** Binds the code to one thread's numbers, which stand for its arrays in their order. */
    public LaneRoutine on(List<Lanes> lanes) {
        double[][] arrays = new double[entries.length + 1][];
        for (int array = 0; array < entries.length; array++) {
            arrays[array] = lanes.get(array).array();
            // The launchers turn off the Vector API's own checks of indices, so they are checked here, once.
            if (arrays[array].length < entries[array] * Lanes.COUNT) {
                throw new IllegalArgumentException("array " + array + " needs " + entries[array] + " entries");
            }
        }
        arrays[entries.length] = new double[spilled * Lanes.COUNT];
        return new LaneRoutine(this, arrays);
    }

    /** Announces some more problems, so that a long job need not first prove that it is long. No result depends on it. */
    public static void expect(long problems) {
        EXPECTED.addAndGet(problems);
    }

    /** Counts lanes that were run, and asks for vector code when there have been enough. */
    void report(long lanes) {
        long enough = EXPECTED.get() >= LONG_JOB ? IN_INNER_LOOP : WORTH_COMPILING;
        if (vectorizable && lanesRun.addAndGet(lanes) >= enough && !requested.getAndSet(true)) {
            VectorWarmUp.request(this);
        }
    }

    LaneLoops vectorLoops(VectorInstructions instructions) {
        return Emitter.loops(forVectors, instructions);
    }

    /** Returns arrays of the right sizes, the spill among them. */
    double[][] newArrays() {
        return IntStream.concat(IntStream.of(entries), IntStream.of(spilled))
                .mapToObj(length -> new double[length * Lanes.COUNT])
                .toArray(double[][]::new);
    }

    /** Returns numbers that are equal for stores of the same arithmetic, whatever graph they are from. */
    private static List<Long> fingerprint(List<Store> stores, int arrays, List<Node> nodes) {
        Map<Node, Long> positions = new HashMap<>();
        List<Long> key = new ArrayList<>(List.of((long) arrays, (long) nodes.size()));
        for (Node node : nodes) {
            positions.put(node, (long) positions.size());
            key.add((long) node.array << Integer.SIZE | node.op.ordinal());
            key.add(
                    node.op.arity == 0
                            ? Double.doubleToLongBits(node.number)
                            : positions.getOrDefault(node.left, 0L) << Integer.SIZE
                                    | positions.getOrDefault(node.right, 0L));
        }
        for (Store store : stores) {
            key.add(positions.getOrDefault(store.node(), 0L));
            key.add((long) store.array() << Integer.SIZE | store.index());
        }
        return key;
    }
}

package org.almin.codegen.internal.lanes;

import java.nio.LongBuffer;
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
import org.jspecify.annotations.Nullable;

/** The scalar and vector loops for one piece of arithmetic, shared by all threads and all jobs that need it. */
public final class LaneCode {
    /** The JIT's time for a vector method grows faster than the method, and beyond some size it gives up inlining. */
    private static final int VECTOR_PART = 150;

    /** Scalar code loses about as much on this many problems as it takes the JIT to compile their vector code. */
    private static final long LONG_JOB = 2_000_000;
    /** The lanes that so many problems take in an iterative method. Code that has run them is worth compiling. */
    private static final long WORTH_COMPILING = 8 * LONG_JOB;
    /** In a job that is known to be long, these lanes are enough to show that code is in its inner loop. */
    private static final long IN_INNER_LOOP = 1_000_000;

    private static final AtomicLong EXPECTED = new AtomicLong();

    private static final int MOST_KEPT = 256;
    private static final Map<LongBuffer, LaneCode> KEPT = new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<LongBuffer, LaneCode> eldest) {
            return size() > MOST_KEPT;
        }
    };

    /** What it does in each lane. */
    public final List<Store> stores;

    /** Null until the vector loops have proved faster than the scalar ones. */
    volatile @Nullable LaneLoops vector;

    /** They are compiled when they are first run, so code that no event needs costs next to nothing. */
    private volatile @Nullable LaneLoops scalar;

    private final boolean vectorizable;

    /** How many entries each array must have. */
    private final int[] entries;

    private final AtomicLong lanesRun = new AtomicLong();
    private final AtomicBoolean requested = new AtomicBoolean();

    private LaneCode(List<Store> stores, int arrays, List<Node> nodes) {
        this.stores = stores;
        vectorizable = VectorModule.isAllowed() && nodes.stream().allMatch(node -> VectorInstructions.offers(node.op));

        entries = new int[arrays];
        stores.forEach(store -> entries[store.array()] = Math.max(entries[store.array()], store.index() + 1));
        for (Node node : nodes) {
            if (node.op == Op.INPUT) {
                entries[node.array] = Math.max(entries[node.array], (int) node.number + 1);
            }
        }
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
        LongBuffer key = fingerprint(stores, arrays, nodes);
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
        arrays[entries.length] = new double[0];
        return new LaneRoutine(this, lanes, arrays);
    }

    /** Announces some more problems, so that a long job need not first prove that it is long. No result depends on it. */
    public static void expect(long problems) {
        EXPECTED.addAndGet(problems);
    }

    /** Counts lanes that were run, and asks for vector code when there have been enough. */
    void report(long lanes) {
        long enough = EXPECTED.get() >= LONG_JOB ? IN_INNER_LOOP : WORTH_COMPILING;
        if (vectorizable && lanesRun.addAndGet(lanes) >= enough && !requested.getAndSet(true)) {
            // The job has shown that it is long, which holds for its other code too.
            expect(LONG_JOB);
            VectorWarmUp.request(this);
        }
    }

    LaneLoops scalarLoops() {
        LaneLoops loops = scalar;
        return loops == null ? compileScalar() : loops;
    }

    private synchronized LaneLoops compileScalar() {
        LaneLoops loops = scalar;
        if (loops == null) {
            loops = Emitter.loops(new Schedule(stores, entries.length, Emitter.SCALAR_PART), Instructions.SCALAR);
            scalar = loops;
        }
        return loops;
    }

    LaneLoops vectorLoops(VectorInstructions instructions) {
        return Emitter.loops(new Schedule(stores, entries.length, VECTOR_PART), instructions);
    }

    /** Returns arrays of the right sizes, and then a spill of this many entries. */
    double[][] newArrays(int spilled) {
        return IntStream.concat(IntStream.of(entries), IntStream.of(spilled))
                .mapToObj(length -> new double[length * Lanes.COUNT])
                .toArray(double[][]::new);
    }

    /** Returns numbers that are equal for stores of the same arithmetic, whatever graph they are from. */
    private static LongBuffer fingerprint(List<Store> stores, int arrays, List<Node> nodes) {
        int[] positions = new int[nodes.isEmpty() ? 0 : nodes.get(nodes.size() - 1).id + 1];
        LongBuffer key = LongBuffer.allocate(2 * (1 + nodes.size() + stores.size()))
                .put(arrays)
                .put(nodes.size());
        for (Node node : nodes) {
            positions[node.id] = key.position();
            key.put((long) node.array << Integer.SIZE | node.op.ordinal());
            key.put(
                    node.op.arity == 0
                            ? Double.doubleToLongBits(node.number)
                            : (long) positions[node.left.id] << Integer.SIZE | positions[node.right.id]);
        }
        for (Store store : stores) {
            key.put(positions[store.node().id]).put((long) store.array() << Integer.SIZE | store.index());
        }
        return key.rewind();
    }
}

package org.almin.codegen.internal.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.bytecode.Store;
import org.almin.codegen.internal.bytecode.VectorInstructions;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;

/**
 * Sums formulas over the rows of a table, on all cores. The blocks of rows are fixed and are added in order, so the bits
 * do not depend on the threads. What depends on no column is computed once. The rest is cut into stages, so that
 * functions such as exp, which stay scalar, do not keep the arithmetic between them from becoming vector code.
 */
public final class RowSums {
    /** Enough rows to hide the cost of handing a block to a thread. */
    private static final int BLOCK = 256 * Lanes.COUNT;

    /** A sum is seldom asked for fewer times than this in one fit. */
    private static final int EXPECTED_PASSES = 8;

    private final Kernel shared;
    private final List<LaneCode> stages = new ArrayList<>();
    private final int[] columns;
    private final int sums;
    private final int constants;

    /** The entries of a lane: the sums, the columns, the shared numbers, and what passes between stages. */
    private final int entries;

    /** Compiles nodes, for which {@link Source#DATA} is a row. */
    public RowSums(List<Node> outputs) {
        List<Node> nodes = Graph.closure(outputs);
        Map<Node, Integer> stageOf = stagesOf(nodes);
        List<Node> inputs = nodes.stream()
                .filter(node -> node.op == Op.INPUT && node.dependsOn(Source.DATA))
                .toList();
        List<Node> passed = new ArrayList<>(outputs);
        stageOf.forEach((node, stage) -> List.of(node.left, node.right).stream()
                .filter(operand -> !stage.equals(stageOf.get(operand)))
                .forEach(passed::add));
        List<Node> fixed = passed.stream()
                .filter(node -> !node.dependsOn(Source.DATA) && node.op != Op.CONSTANT)
                .distinct()
                .toList();
        sums = outputs.size();
        columns = inputs.stream().mapToInt(node -> (int) node.number).toArray();
        constants = fixed.size();
        shared = Kernel.compile(fixed);
        Map<Node, Integer> slots = new LinkedHashMap<>();
        List.of(inputs, fixed, passed).stream()
                .flatMap(List::stream)
                .filter(node -> node.op != Op.CONSTANT)
                .forEach(node -> slots.putIfAbsent(node, sums + slots.size()));
        entries = sums + slots.size();
        Map<Integer, List<Node>> results = new TreeMap<>();
        slots.keySet().stream()
                .filter(stageOf::containsKey)
                .forEach(node -> results.computeIfAbsent(stageOf.get(node), unused -> new ArrayList<>())
                        .add(node));
        results.forEach((stage, roots) -> {
            Graph graph = roots.get(0).graph;
            List<Node> own = graph.substitute(
                    roots,
                    node -> slots.containsKey(node) && !stage.equals(stageOf.get(node))
                            ? graph.input(0, slots.getOrDefault(node, 0))
                            : null);
            addStage(IntStream.range(0, own.size())
                    .mapToObj(k -> new Store(own.get(k), 0, slots.getOrDefault(roots.get(k), 0))));
        });
        addStage(IntStream.range(0, sums).mapToObj(k -> {
            Graph graph = outputs.get(k).graph;
            Integer slot = slots.get(outputs.get(k));
            return new Store(graph.input(0, k).plus(slot == null ? outputs.get(k) : graph.input(0, slot)), 0, k);
        }));
    }

    /** Announces a table, so that the code for a long one need not first prove that it is worth compiling. */
    public static void expect(int rows) {
        if (rows > EXPECTED_PASSES * BLOCK) {
            LaneCode.expect((long) EXPECTED_PASSES * rows);
        }
    }

    /** Returns each node's sum. Any thread may call it. It works in the fork-join pool that it is called from. */
    public double[] over(double[][] table, double[] variables) {
        double[] fixed = new double[constants];
        shared.copy().run(variables, fixed, fixed, fixed);
        double[][] blocks = IntStream.range(0, (table[0].length + BLOCK - 1) / BLOCK)
                .parallel()
                .mapToObj(block -> block(table, block * BLOCK, fixed))
                .toArray(double[][]::new);
        return IntStream.range(0, sums)
                .mapToDouble(k ->
                        Arrays.stream(blocks).mapToDouble(block -> block[k]).sum())
                .toArray();
    }

    private double[] block(double[][] table, int from, double[] fixed) {
        Lanes lanes = new Lanes();
        Lanes.Field all = lanes.reserve(entries);
        for (int k = 0; k < constants; k++) {
            int offset = all.offset(sums + columns.length + k);
            Arrays.fill(lanes.array(), offset, offset + Lanes.COUNT, fixed[k]);
        }
        LaneRoutine[] routines =
                stages.stream().map(stage -> stage.on(List.of(lanes))).toArray(LaneRoutine[]::new);
        int to = Math.min(table[0].length, from + BLOCK);
        for (int row = from; row < to; row += Lanes.COUNT) {
            run(routines, all, table, row, Math.min(Lanes.COUNT, to - row));
        }
        stages.forEach(stage -> stage.report(to - from));
        double[] totals = new double[sums];
        for (int k = 0; k < sums * Lanes.COUNT; k++) {
            totals[k / Lanes.COUNT] += lanes.array()[k];
        }
        return totals;
    }

    private void run(LaneRoutine[] routines, Lanes.Field all, double[][] table, int row, int count) {
        for (int k = 0; k < columns.length; k++) {
            all.copyFrom(table[columns[k]], row, count, sums + k);
        }
        for (LaneRoutine routine : routines) {
            if (count == Lanes.COUNT) {
                routine.run(count);
            } else {
                // A vector would add the lanes after the last row as well.
                IntStream.range(0, count).forEach(routine::runLane);
            }
        }
    }

    private void addStage(java.util.stream.Stream<Store> stores) {
        stages.add(LaneCode.of(stores.toList(), 1));
    }

    /** Gives each operation on a row the earliest stage that it can have: an even one for vectors, else an odd one. */
    private static Map<Node, Integer> stagesOf(List<Node> nodes) {
        Map<Node, Integer> stages = new LinkedHashMap<>();
        for (Node node : nodes) {
            if (node.op.arity > 0 && node.dependsOn(Source.DATA)) {
                int ready = Math.max(stages.getOrDefault(node.left, 0), stages.getOrDefault(node.right, 0));
                stages.put(node, VectorInstructions.offers(node.op) == (ready % 2 == 0) ? ready : ready + 1);
            }
        }
        return stages;
    }
}

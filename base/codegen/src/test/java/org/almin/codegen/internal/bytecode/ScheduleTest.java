package org.almin.codegen.internal.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
    private static final int ARRAYS = 2;

    /** Follows a schedule as the generated code does: a part forgets all that it has not stored. */
    private static void interpret(Schedule schedule, double[][] arrays) {
        for (List<Store> part : schedule.parts) {
            Map<Node, Double> atHand = new HashMap<>();
            ToDoubleFunction<Node> read = node -> atHand.computeIfAbsent(
                    node,
                    unused -> arrays[schedule.placeOf(node).array()][
                            schedule.placeOf(node).index()]);
            for (Store step : part) {
                Node node = step.node();
                if (step.array() == Schedule.COMPUTE) {
                    DoubleBinaryOperator op = node.op == Op.MAX ? Math::max : Double::sum;
                    atHand.put(node, op.applyAsDouble(read.applyAsDouble(node.left), read.applyAsDouble(node.right)));
                } else {
                    arrays[step.array()][step.index()] = read.applyAsDouble(node);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 10, 1000})
    void storesSeeTheInputsAsTheyWereHoweverThePartsAreCut(int size) {
        Random random = new Random(size);
        for (int trial = 0; trial < 50; trial++) {
            Graph graph = new Graph();
            double[] inputs = random.doubles(6).toArray();
            Map<Node, Double> exact = new LinkedHashMap<>();
            IntStream.range(0, inputs.length).forEach(i -> exact.put(graph.input(0, i), inputs[i]));
            while (exact.size() < 40) {
                List<Node> known = List.copyOf(exact.keySet());
                Node a = known.get(random.nextInt(known.size()));
                Node b = known.get(random.nextInt(known.size()));
                exact.put(a.plus(b), exact.get(a) + exact.get(b));
            }
            List<Node> nodes = List.copyOf(exact.keySet());
            // Half of the stores overwrite the inputs.
            List<Store> stores = IntStream.range(0, 12)
                    .mapToObj(k -> new Store(nodes.get(random.nextInt(nodes.size())), k / 6, k % 6))
                    .toList();
            Schedule schedule = new Schedule(stores, ARRAYS, size);
            double[][] arrays = {inputs.clone(), new double[6], new double[schedule.spilled()]};
            interpret(schedule, arrays);
            stores.forEach(
                    store -> assertThat(arrays[store.array()][store.index()]).isEqualTo(exact.get(store.node())));
        }
    }

    @Test
    void aLongChainReusesItsSpill() {
        Graph graph = new Graph();
        Node node = graph.input(0, 0);
        for (int step = 0; step < 500; step++) {
            node = node.plus(graph.input(0, 1));
        }
        Schedule schedule = new Schedule(List.of(new Store(node, 1, 0)), ARRAYS, 10);
        assertThat(schedule.parts).hasSizeGreaterThan(50);
        assertThat(schedule.spilled()).isLessThanOrEqualTo(2);
    }
}

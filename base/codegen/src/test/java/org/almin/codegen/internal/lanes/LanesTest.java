package org.almin.codegen.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.bytecode.VectorInstructions;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanesTest {
    private static final int INPUTS = 6;
    private static final double[] ODD = {0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.MIN_VALUE, -1e300};
    private static final List<Op> OPS = Stream.of(Op.values())
            .filter(op -> op.arity > 0 && VectorInstructions.offers(op))
            .toList();

    @ParameterizedTest
    @ValueSource(strings = {"SPECIES_128", "SPECIES_256", "SPECIES_512", "SPECIES_PREFERRED"})
    void vectorsOfEveryWidthGiveTheBitsOfAKernel(String species) {
        Random random = new Random(1);
        for (int trial = 0; trial < 10; trial++) {
            List<Node> outputs = arithmetic(random, 400);
            LaneCode code = LaneCode.of(outputs);
            double[][] scalar = code.newArrays(1000);
            double[] data = new double[INPUTS * Lanes.COUNT];
            Arrays.setAll(data, k -> random.nextInt(12) == 0 ? ODD[random.nextInt(ODD.length)] : random.nextGaussian());
            double[][] vector = code.newArrays(1000);
            scalar[Source.DATA.ordinal()] = data;
            vector[Source.DATA.ordinal()] = data;
            code.scalarLoops().run(scalar, 0, Lanes.COUNT);
            code.vectorLoops(VectorInstructions.of(species).orElseThrow()).run(vector, 0, Lanes.COUNT);
            int out = Source.values().length;
            assertThat(Arrays.equals(vector[out], scalar[out])).isTrue();

            int lane = random.nextInt(Lanes.COUNT);
            double[] alone = new double[outputs.size()];
            Kernel.compile(outputs).run(data, ofLane(data, lane), data, alone);
            assertThat(Arrays.equals(ofLane(vector[out], lane), alone)).isTrue();
            assertThat(Arrays.stream(alone).filter(Double::isFinite)).isNotEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 0b1101_1010, 0x8000_0001, -1})
    void scalarCodeWorksOnJustTheLanesOfAMask(int mask) {
        Lanes.Field count = new Lanes().reserve(1);
        LaneRoutine.of(draft -> draft.write(count, draft.number(count).plus(1))).runOn(mask);
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            assertThat(count.get(0, lane)).isEqualTo(mask >>> lane & 1);
        }
    }

    @Test
    void allReadsSeeTheNumbersFromBeforeAnyWrite() {
        Lanes.Field pair = new Lanes().reserve(2);
        LaneRoutine fibonacci = LaneRoutine.of(draft -> {
            Node[] old = draft.read(pair);
            draft.write(pair, old[0].plus(old[1]), old[0]);
        });
        pair.set(0, 3, 1);
        pair.set(0, 4, 2);
        for (int step = 0; step < 10; step++) {
            fibonacci.run(5);
        }
        fibonacci.runLane(3);
        assertThat(List.of(pair.get(0, 3), pair.get(1, 3), pair.get(0, 4))).containsExactly(144.0, 89.0, 178.0);
    }

    @Test
    void lanesThatAreTooShortAreRefusedBeforeAnyCodeRuns() {
        LaneCode code = LaneCode.of(List.of(new Graph().input(Source.DATA, 4).sqrt()));
        Lanes few = new Lanes().reserve(4).lanes();
        assertThatThrownBy(() -> code.on(List.of(few, few, few, few))).hasMessageContaining("needs 5 entries");
    }

    private static double[] ofLane(double[] lanes, int lane) {
        return IntStream.range(0, lanes.length / Lanes.COUNT)
                .mapToDouble(entry -> lanes[entry * Lanes.COUNT + lane])
                .toArray();
    }

    private static List<Node> arithmetic(Random random, int operations) {
        Graph graph = new Graph();
        List<Node> nodes = new ArrayList<>(graph.inputs(Source.DATA, INPUTS));
        nodes.add(graph.constant(0.1));
        while (nodes.size() < operations) {
            Op op = OPS.get(random.nextInt(OPS.size()));
            Node left = nodes.get(random.nextInt(nodes.size()));
            nodes.add(op.arity == 1 ? left.apply(op) : left.apply(op, nodes.get(random.nextInt(nodes.size()))));
        }
        return nodes.subList(operations / 2, operations);
    }
}

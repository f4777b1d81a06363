package org.almin.codegen.internal.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CalculusTest {
    private static final double[] POINT = {0.4, 0.7};

    private final Graph graph = new Graph();
    private final List<Node> variables = graph.inputs(Source.VARIABLES, 2);
    private final Node x = variables.get(0);
    private final Node y = variables.get(1);

    private static double[] values(List<Node> nodes, double... point) {
        double[] out = new double[nodes.size()];
        Kernel.compile(nodes).run(point, new double[] {0}, new double[] {2}, out);
        return out;
    }

    private static double difference(Node node, int variable) {
        double[] up = POINT.clone();
        double[] down = POINT.clone();
        up[variable] += 1e-6;
        down[variable] -= 1e-6;
        return (values(List.of(node), up)[0] - values(List.of(node), down)[0]) / 2e-6;
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"CONSTANT", "INPUT", "COPY_SIGN"})
    void everyOperationHasTheFirstAndSecondDerivativesOfDifferences(Op op) {
        Node first = x.times(y).plus(0.1);
        Node node = op.arity == 1
                ? first.apply(op)
                : first.apply(
                        op, op == Op.POLYGAMMA ? graph.constant(1) : y.squared().plus(x));
        List<Node> gradient = Calculus.gradient(node, variables);
        double[] hessian = values(Calculus.hessian(List.of(node), variables), POINT);
        for (int i = 0; i < 2; i++) {
            assertThat(values(gradient, POINT)[i]).isCloseTo(difference(node, i), within(1e-6));
            for (int j = 0; j < 2; j++) {
                assertThat(hessian[2 * i + j]).isCloseTo(2 * difference(gradient.get(i), j), within(1e-5));
            }
        }
    }

    @Test
    void linearityDoesNotDependOnTheSpelling() {
        Node datum = graph.input(Source.DATA, 0).apply(Op.EXP);
        assertThat(Calculus.isLinear(x.plus(y.times(3)).over(datum).minus(datum.apply(Op.ABS))))
                .isTrue();
        assertThat(Calculus.isLinear(x.times(y))).isFalse();
        assertThat(Calculus.isLinear(x.apply(Op.ABS))).isFalse();
    }

    @Test
    void aDatumOfZeroAddsNothingToASlopeIfLimitsAreTaken() {
        graph.takeLimits();
        Node power = graph.input(Source.DATA, 0).over(x).apply(Op.POW, y);
        assertThat(values(Calculus.gradient(power, variables), POINT))
                .containsExactly(new double[] {0, 0}, within(0.0));
    }

    @Test
    void theLargestSmoothPieceIsTheFormulaEverywhere() {
        Node formula = x.minus(y).apply(Op.ABS).times(2).plus(x.apply(Op.MAX, y.squared()));
        List<Node> pieces = Creases.pieces(formula);
        assertThat(pieces).hasSize(4).allMatch(Calculus::isSmooth);
        Random random = new Random(6);
        for (int count = 0; count < 20; count++) {
            double[] point = random.doubles(2, -2, 2).toArray();
            assertThat(Arrays.stream(values(pieces, point)).max().orElseThrow())
                    .isCloseTo(values(List.of(formula), point)[0], within(1e-14));
        }
    }
}

package org.almin.codegen.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.almin.codegen.internal.bytecode.Kernel;
import org.junit.jupiter.api.Test;

class GraphTest {
    private final Graph graph = new Graph();
    private final Node x = graph.input(Source.VARIABLES, 0);
    private final Node y = graph.input(Source.VARIABLES, 1);

    @Test
    void equalExpressionsAreOneNode() {
        assertThat(x.times(y).plus(x)).isSameAs(x.plus(y.times(x)));
        assertThat(x.times(1).plus(y.times(0)).negated().negated()).isSameAs(x);
        assertThat(graph.substitute(List.of(x.times(y)), node -> node == y ? graph.constant(1) : null))
                .containsExactly(x);
    }

    @Test
    void aChoiceIsNotSpoiltByTheBranchThatIsNotTaken() {
        Kernel kernel = Kernel.compile(List.of(
                Gates.choose(Gates.allPositive(x, List.of(x, y)), x.sqrt(), graph.constant(-1)), Gates.signedRoot(x)));
        double[] out = new double[2];
        kernel.run(new double[] {-4, 1}, out, out, out);
        assertThat(out).containsExactly(-1, -2);
        kernel.run(new double[] {9, 1}, out, out, out);
        assertThat(out).containsExactly(3, 3);
        kernel.run(new double[] {9, Double.NaN}, out, out, out);
        assertThat(out).containsExactly(-1, 3);
    }
}

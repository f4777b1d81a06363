package org.almin.codegen.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.bytecode.VectorInstructions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ElementaryTest {
    private static double lowered(Op op, double x) {
        List<Node> nodes = Elementary.lowered(
                List.of(new Graph().input(Source.VARIABLES, 0).apply(op)));
        assertThat(Graph.closure(nodes)).allMatch(node -> VectorInstructions.offers(node.op));
        double[] out = new double[1];
        Kernel.compile(nodes).run(new double[] {x}, new double[0], new double[0], out);
        return out[0];
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, -0.3, 1, 3.14159, -3.2, 7.5, -40, 300})
    void theSeriesAgreeWithTheLibrary(double x) {
        assertThat(lowered(Op.SIN, x)).isCloseTo(Math.sin(x), within(1e-13));
        assertThat(lowered(Op.COS, x)).isCloseTo(Math.cos(x), within(1e-13));
        assertThat(lowered(Op.EXP, x) / Math.exp(x)).isCloseTo(1, within(1e-12));
        assertThat(lowered(Op.LOG, Math.exp(x))).isCloseTo(x, within(1e-12));
        assertThat(lowered(Op.SIGNUM, x)).isEqualTo(Math.signum(x));
    }

    @Test
    void theEdgesGiveNoWrongNumber() {
        assertThat(lowered(Op.EXP, -1e9)).isZero();
        assertThat(lowered(Op.EXP, 1e9)).isInfinite();
        assertThat(lowered(Op.LOG, 0)).isNaN();
        assertThat(lowered(Op.LOG, -1)).isNaN();
    }
}

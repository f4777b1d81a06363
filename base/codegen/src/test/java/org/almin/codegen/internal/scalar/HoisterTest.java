package org.almin.codegen.internal.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.junit.jupiter.api.Test;

class HoisterTest {
    @Test
    void whatDependsOnTheDataAloneIsPreparedOnce() {
        Graph graph = new Graph();
        Node root =
                graph.input(Source.DATA, 0).plus(graph.input(Source.DATA, 1)).sqrt();
        Node x = graph.input(Source.VARIABLES, 0);
        Hoister hoister = new Hoister(graph);
        Kernel kernel = hoister.compile(List.of(x.times(root), x.plus(root)));
        double[] prepared = new double[hoister.size()];
        double[] out = new double[2];
        hoister.preparation().run(out, new double[] {4, 5}, out, prepared);
        kernel.run(new double[] {2}, prepared, out, out);
        assertThat(prepared).containsExactly(3);
        assertThat(out).containsExactly(6, 5);
    }
}

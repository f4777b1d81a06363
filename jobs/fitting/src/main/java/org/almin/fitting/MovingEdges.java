package org.almin.fitting;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;

/**
 * The places where a formula steps or ends and which a parameter moves, such as the end point of an ARGUS shape. An integral's
 * derivative by such a parameter is not the integral of the derivative, and is taken by differences.
 */
final class MovingEdges {
    private static final double[] NONE = {};

    /** The share of a parameter by which it is moved to see how fast its edge follows. */
    private static final double NUDGE = 1e-6;

    /** The parameters that move an edge. */
    final int[] parameters;

    /** What is zero at each edge. */
    private final Optional<Kernel> margins;

    private final int count;

    MovingEdges(Node formula, int dimension) {
        List<Node> edges = Graph.closure(List.of(formula)).stream()
                .flatMap(MovingEdges::marginOf)
                .filter(margin -> margin.dependsOn(Source.DATA) && margin.dependsOn(Source.VARIABLES))
                .filter(margin -> margin.inputs(Source.VARIABLES).allMatch(i -> i < dimension))
                .distinct()
                .toList();
        parameters = edges.stream()
                .flatMapToInt(margin -> margin.inputs(Source.VARIABLES))
                .distinct()
                .toArray();
        count = edges.size();
        margins = edges.isEmpty() ? Optional.empty() : Optional.of(Kernel.compile(edges));
    }

    /** Returns the change of a parameter that moves an edge about as far as some points are apart, or infinity if it moves none. */
    double reach(int parameter, double[] values, List<double[]> points) {
        Kernel kernel = margins.orElseThrow().copy();
        double[] moved = values.clone();
        double nudge = NUDGE * (values[parameter] == 0 ? 1 : Math.abs(values[parameter]));
        moved[parameter] += nudge;
        double[][] before = new double[points.size()][count];
        double[][] after = new double[points.size()][count];
        for (int k = 0; k < before.length; k++) {
            kernel.run(values, points.get(k), NONE, before[k]);
            kernel.run(moved, points.get(k), NONE, after[k]);
        }
        double reach = Double.POSITIVE_INFINITY;
        for (int edge = 0; edge < count; edge++) {
            double span = 0;
            double change = 0;
            for (int k = 0; k < before.length; k++) {
                span = Math.max(span, Math.abs(before[k][edge] - before[0][edge]));
                change = Math.max(change, Math.abs(after[k][edge] - before[k][edge]));
            }
            double own = nudge * span / change;
            reach = own > 0 && own < reach ? own : reach;
        }
        return reach;
    }

    /** An edge is a comparison, or a maximum with 0 as under a root. A truth value that is tested again is none. */
    private static Stream<Node> marginOf(Node node) {
        if (node.op == Op.MAX && (node.left.is(0) || node.right.is(0))) {
            return Stream.of(node.left.minus(node.right));
        }
        return node.op == Op.GATE && Graph.closure(List.of(node.left)).stream().noneMatch(part -> part.op == Op.GATE)
                ? Stream.of(node.left)
                : Stream.empty();
    }
}

package org.almin.fitting;

import java.util.Arrays;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;

/** The pull of a measurement with errors in x and y, whose variance is sigma^2 + (sigma_x df/dx)^2, after Orear (1982). */
final class EffectiveVariance {
    /** A model that is no formula is differenced over this share of the error in x, which keeps its pull smooth. */
    private static final double STEP = 1e-2;

    private EffectiveVariance() {}

    /** Returns a model of points that have y, sigma and sigma_x after the model's own columns. */
    static Model pull(Model model, int columns) {
        if (model instanceof FormulaModel formula) {
            formula.requireColumns(columns);
            Graph graph = formula.node.graph;
            // Models share their graph with those made from them, and a graph takes one builder at a time.
            synchronized (graph) {
                Node slope = Calculus.slope(
                        formula.node, graph.input(Source.DATA, 0), graph.input(Source.VARIABLES, formula.variables));
                Node variance = graph.input(Source.DATA, columns + 1)
                        .squared()
                        .plus(slope.times(graph.input(Source.DATA, columns + 2)).squared());
                return formula.with(
                        formula.node.minus(graph.input(Source.DATA, columns)).over(variance.sqrt()));
            }
        }
        return Model.of(model.parameters(), (point, values) -> {
            double[] own = Arrays.copyOf(point, columns);
            double residual = model.value(own, values) - point[columns];
            own[0] = point[0] + STEP * point[columns + 2];
            double above = model.value(own, values);
            own[0] = point[0] - STEP * point[columns + 2];
            return residual / Math.hypot(point[columns + 1], (above - model.value(own, values)) / (2 * STEP));
        });
    }
}

package org.almin.codegen.internal.graph;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.almin.api.SmoothShape;

/**
 * Newton's step for the KKT conditions of a {@link SmoothShape}, on nodes. The matrix of the Lagrangian's Hessian and the
 * equalities' Jacobian is factored in a fixed order, which keeps its zeros: the measured variables, the equalities, and then the
 * other variables. The point is a strict minimum exactly if as many pivots are negative as there are equalities.
 */
public final class KktSystem {
    /** Stands for the zeros on the diagonal, so that an equality without measured variables has a pivot. It does not move the solution. */
    private static final double REGULARISATION = 1e-11;

    /** The step in each variable. */
    public final Node[] step;
    /** The change of each multiplier. */
    public final Node[] multiplierStep;
    /** The variables' pivots, before the guard. */
    public final Node[] pivots;
    /** By how many the negative pivots, before the guard, are more or fewer than the equalities. */
    public final Node wrongSigns;

    /**
     * Solves the system.
     *
     * @param entries the numbers that the shape names
     * @param guard gives the pivot to use for a variable, from the one found
     */
    public KktSystem(SmoothShape shape, Node[] entries, UnaryOperator<Node> guard) {
        int n = shape.dimension();
        int m = shape.equalities();
        Node zero = entries[0].graph.constant(0);
        IntFunction<Node> at = entry -> entry == SmoothShape.NONE ? zero : entries[entry];
        // The equalities are numbered after the variables.
        List<Integer> order = IntStream.range(0, n + m)
                .boxed()
                .sorted(Comparator.comparing(k -> k >= n ? 1 : shape.isMeasured(k) ? 0 : 2))
                .toList();
        Node[][] matrix = new Node[n + m][n + m];
        for (int i = 0; i < n + m; i++) {
            for (int j = 0; j <= i; j++) {
                int high = Math.max(order.get(i), order.get(j));
                int low = Math.min(order.get(i), order.get(j));
                matrix[i][j] = low >= n
                        ? zero.plus(i == j ? -REGULARISATION : 0)
                        : at.apply(high < n ? shape.curvature(high, low) : shape.slope(1 + high - n, low));
            }
        }
        Node[] residuals = Vectors.of(n + m, i -> {
            int k = order.get(i);
            Node residual = at.apply(k < n ? shape.slope(0, k) : shape.value(1 + k - n));
            for (int row = 0; k < n && row < m; row++) {
                residual = residual.plus(entries[shape.multiplier(row)].times(at.apply(shape.slope(1 + row, k))));
            }
            return residual.negated();
        });
        Factors factors = Factors.of(matrix, (pivot, i) -> order.get(i) < n ? guard.apply(pivot) : pivot);
        Node[] solution = factors.solve(residuals);
        step = Vectors.of(n, j -> solution[order.indexOf(j)]);
        multiplierStep = Vectors.of(m, row -> solution[order.indexOf(n + row)]);
        pivots = Vectors.of(n, j -> factors.pivots[order.indexOf(j)]);
        wrongSigns = Vectors.fold(
                        Op.ADD,
                        Vectors.of(n + m, i -> factors.pivots[i].negated().apply(Op.GATE, zero.plus(1))))
                .plus(-m)
                .apply(Op.ABS);
    }

    /** Returns the squared length of the step. */
    public Node squaredLength() {
        return Vectors.dot(step, step);
    }
}

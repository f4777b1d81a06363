package org.almin.proof.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.almin.numerics.internal.Dense;

/** Moves a point onto the constraints of a {@link MomentProblem}, by the shortest steps of Gauss and Newton. */
final class ShellProjection {
    /** At the tip of a light cone each step only halves the distance. */
    private static final int MOST_STEPS = 15;
    /** The same as a solver must reach, so a point that is found lower is really so. */
    private static final double TOLERANCE = 1e-9;

    private final MomentProblem moments;
    /** The equations, and then the inequalities. */
    private final List<Form> rows = new ArrayList<>();

    private final boolean[] held;
    private final double[][] gradients;
    private final double[] values;
    private final Ldl gram;

    ShellProjection(MomentProblem moments) {
        this.moments = moments;
        rows.addAll(moments.equations);
        rows.addAll(moments.inequalities);
        moments.factors.forEach(factor -> rows.add(factor.times(moments.one)));
        held = new boolean[rows.size()];
        gradients = new double[rows.size()][moments.order];
        values = new double[rows.size()];
        gram = new Ldl(rows.size());
    }

    /** Moves w, and returns the largest piece there; infinity if it has not become feasible. */
    double apply(double[] w) {
        Arrays.fill(held, false);
        Arrays.fill(held, 0, moments.equations.size(), true);
        for (int count = 0; count < MOST_STEPS; count++) {
            if (violation(w) < TOLERANCE) {
                return valueAt(w);
            }
            step(w);
        }
        return Double.POSITIVE_INFINITY;
    }

    private double violation(double[] w) {
        double largest = 0;
        for (int row = 0; row < values.length; row++) {
            double value = rows.get(row).at(w, gradients[row]);
            held[row] |= value < 0;
            values[row] = held[row] ? value : 0;
            gradients[row][w.length - 1] = 0;
            Dense.scale(gradients[row], held[row] ? 1 : 0);
            largest = Math.max(largest, Math.abs(values[row]));
        }
        return largest;
    }

    private void step(double[] w) {
        for (int row = 0; row < values.length; row++) {
            for (int other = 0; other <= row; other++) {
                gram.matrix[row][other] = Dense.dot(gradients[row], gradients[other]);
            }
        }
        gram.factor(values.length);
        gram.solve(values);
        for (int row = 0; row < values.length; row++) {
            Dense.move(w, -values[row], gradients[row], w);
        }
    }

    private double valueAt(double[] w) {
        boolean forward = moments.momenta.stream()
                .allMatch(momentum -> Dense.dot(momentum.get(0).coefficients(), w) >= 0);
        return forward
                ? moments.pieces.stream()
                        .mapToDouble(piece -> piece.at(w, gradients[0]))
                        .max()
                        .orElseThrow()
                : Double.POSITIVE_INFINITY;
    }
}

package org.almin.proof.internal.sdp;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;

/** Moves a point onto the constraints of a {@link MomentProblem}, by the shortest steps of Gauss and Newton. */
final class ShellProjection {
    /** At the tip of a light cone each step only halves the distance. */
    private static final int MOST_STEPS = 15;

    /** The same as a solver must reach, so a point that is found lower is really so. */
    private static final double TOLERANCE = 1e-9;

    private final MomentProblem moments;

    /** The rows are the equations, the inequalities after the pieces, and the factors that come from constraints. */
    private final boolean[] held;

    private final double[][] gradients;
    private final double[] values;
    private final Ldl gram;

    ShellProjection(MomentProblem moments) {
        this.moments = moments;
        int rows = rowsOf(moments);
        held = new boolean[rows];
        gradients = new double[rows][moments.order];
        values = new double[rows];
        gram = new Ldl(rows);
    }

    /** Tells whether the problem still has as many rows as when the projection was made. */
    boolean fits() {
        return values.length == rowsOf(moments);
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

    private static int rowsOf(MomentProblem moments) {
        return moments.equations.size() + moments.inequalities.size() - moments.pieces + moments.ofConstraints;
    }

    private double violation(double[] w) {
        double largest = 0;
        for (int row = 0; row < values.length; row++) {
            double value = evaluate(row, w);
            held[row] |= value < 0;
            values[row] = held[row] ? value : 0;
            gradients[row][w.length - 1] = 0;
            Dense.scale(gradients[row], held[row] ? 1 : 0);
            largest = Math.max(largest, Math.abs(values[row]));
        }
        return largest;
    }

    private double evaluate(int row, double[] w) {
        int inequality = row - moments.equations.size() + moments.pieces;
        int factor = inequality - moments.inequalities.size();
        if (factor >= 0) {
            Dense.copy(moments.factor(moments.firstOfConstraints + factor).coefficients, gradients[row]);
            return Dense.dot(gradients[row], w);
        }
        return (inequality < moments.pieces ? moments.equations.get(row) : moments.inequalities.get(inequality))
                .at(w, gradients[row]);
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
        for (int unknown = 0; unknown < moments.unknowns; unknown++) {
            if (!(Dense.dot(moments.component(unknown, 0).coefficients, w) >= 0)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double largest = Double.NEGATIVE_INFINITY;
        for (int piece = 0; piece < moments.pieces; piece++) {
            largest = Math.max(largest, -moments.inequalities.get(piece).at(w, gradients[0]));
        }
        return largest;
    }
}

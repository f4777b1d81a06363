package org.almin.proof.internal.sdp;

import java.util.Arrays;

/** The matrix of the moments w_a w_b, which must be positive semidefinite. Its vectors are whole matrices, row by row. */
final class MomentCone extends ConeConstraint {
    /** A step that would leave the cone is shortened by this factor until it does not. */
    private static final double BACKTRACK = 0.8;
    /** A shorter step than this is no progress. */
    private static final double SHORTEST = 1e-6;

    private final int order;
    private final Ldl trial;
    private final double[] product;
    private final double[] column;
    private final double[] ofMultiplier;
    private final double[] ofInverse;

    MomentCone(int order) {
        super(order * order);
        this.order = order;
        trial = new Ldl(order);
        product = new double[order * order];
        column = new double[order];
        ofMultiplier = new double[NormalMatrix.triangle(order)];
        ofInverse = new double[ofMultiplier.length];
    }

    @Override
    void pushInside(double margin) {
        for (int a = 0; a < order; a++) {
            slack[a * order + a] += margin;
        }
    }

    @Override
    int degree() {
        return order;
    }

    @Override
    void image(double[] y, double[] out) {
        for (int a = 0, k = 1; a < order; a++) {
            for (int b = 0; b <= a; b++, k++) {
                out[a * order + b] = y[k];
                out[b * order + a] = y[k];
            }
        }
    }

    @Override
    void addTransposed(double[] v, double[] sum) {
        for (int a = 0, k = 1; a < order; a++) {
            for (int b = 0; b <= a; b++, k++) {
                sum[k] += (a == b ? 1 : 2) * v[a * order + b];
            }
        }
    }

    @Override
    boolean invert() {
        if (!isInside(slack, slack, 0)) {
            return false;
        }
        for (int a = 0; a < order; a++) {
            Arrays.fill(column, 0);
            column[a] = 1;
            trial.solve(column);
            System.arraycopy(column, 0, inverse, a * order, order);
        }
        return true;
    }

    @Override
    void addNormal(NormalMatrix normal) {
        for (int a = 0; a < order; a++) {
            System.arraycopy(multiplier, a * order, ofMultiplier, NormalMatrix.triangle(a), a + 1);
            System.arraycopy(inverse, a * order, ofInverse, NormalMatrix.triangle(a), a + 1);
        }
        normal.addKroneckerProduct(ofMultiplier, ofInverse);
    }

    /** Writes the symmetric part of A B Z. B and Z are symmetric, so a column is read as a row. */
    @Override
    void triple(double[] a, double[] b, double[] out) {
        multiply(a, b, product);
        multiply(product, inverse, out);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < i; j++) {
                out[i * order + j] = 0.5 * (out[i * order + j] + out[j * order + i]);
                out[j * order + i] = out[i * order + j];
            }
        }
    }

    /** Writes A B' two rows and two columns at a time, since the rows are too short to pay for a loop each. */
    private void multiply(double[] a, double[] b, double[] out) {
        for (int i = 0; i < order; i += 2) {
            int top = i * order;
            int bottom = Math.min(i + 1, order - 1) * order;
            for (int j = 0; j < order; j += 2) {
                int next = Math.min(j + 1, order - 1);
                double topLeft = 0;
                double topRight = 0;
                double bottomLeft = 0;
                double bottomRight = 0;
                for (int k = 0; k < order; k++) {
                    double left = b[j * order + k];
                    double right = b[next * order + k];
                    topLeft += a[top + k] * left;
                    topRight += a[top + k] * right;
                    bottomLeft += a[bottom + k] * left;
                    bottomRight += a[bottom + k] * right;
                }
                out[top + j] = topLeft;
                out[top + next] = topRight;
                out[bottom + j] = bottomLeft;
                out[bottom + next] = bottomRight;
            }
        }
    }

    @Override
    double stepToBoundary(double[] point, double[] step, double most) {
        for (double length = most; length > SHORTEST; length *= BACKTRACK) {
            if (isInside(point, step, length)) {
                return length;
            }
        }
        return 0;
    }

    private boolean isInside(double[] point, double[] step, double length) {
        for (int a = 0; a < order; a++) {
            for (int b = 0; b <= a; b++) {
                trial.matrix[a][b] = point[a * order + b] + length * step[a * order + b];
            }
        }
        return trial.factorPositive() == order;
    }
}

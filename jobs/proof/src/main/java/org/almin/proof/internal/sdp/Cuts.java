package org.almin.proof.internal.sdp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.almin.numerics.internal.Dense;

/**
 * One factor f times each unknown's light cone, and times each earlier factor. With M for the rows of those linear forms and Y for
 * the matrix of the moments, the products are M Y f. They are never written out, since all that the solver needs can be had from
 * vectors as short as f.
 */
final class Cuts extends LorentzCones {
    private final MomentProblem moments;
    private final Form factor;
    private final double[][] rows;
    private final double[] first;
    private final double[] second;

    /** The lower triangles of f f' and of M'W M. */
    private final double[] ofFactor;

    private final double[] ofRows;

    /** For each unknown the lower triangle of M'J M, which the cuts of all factors share. */
    private final double[][] metrics;

    Cuts(MomentProblem moments, int index, double[][] metrics) {
        super(moments.unknowns, index);
        this.moments = moments;
        this.metrics = metrics;
        factor = moments.factor(index);
        rows = IntStream.range(0, slack.length)
                .mapToObj(k -> moments.linear.get(k).coefficients)
                .toArray(double[][]::new);
        first = new double[moments.order];
        second = new double[moments.order];
        ofFactor = new double[NormalMatrix.triangle(moments.order)];
        ofRows = new double[ofFactor.length];
    }

    /** Writes the metrics of the current event. */
    static void writeMetrics(MomentProblem moments, double[][] metrics) {
        for (int unknown = 0; unknown < metrics.length; unknown++) {
            Arrays.fill(metrics[unknown], 0);
            for (int axis = 0; axis < WIDTH; axis++) {
                double[] row = moments.component(unknown, axis).coefficients;
                addSymmetric(axis == 0 ? 0.5 : -0.5, row, row, metrics[unknown]);
            }
        }
    }

    @Override
    double sizeOfRow(int row) {
        return factor.size * moments.linear.get(row).size;
    }

    @Override
    void image(double[] y, double[] out) {
        double[] f = factor.coefficients;
        for (int a = 0, k = 1; a < f.length; a++) {
            double sum = 0;
            for (int b = 0; b < a; b++, k++) {
                sum += y[k] * f[b];
                first[b] += y[k] * f[a];
            }
            first[a] = sum + y[k++] * f[a];
        }
        for (int k = 0; k < out.length; k++) {
            out[k] = Dense.dot(rows[k], first);
        }
    }

    @Override
    void addTransposed(double[] v, double[] sum) {
        Arrays.fill(first, 0);
        for (int at = 0; at < singles; at += WIDTH) {
            addUnknown(v, at, first);
        }
        for (int k = singles; k < v.length; k++) {
            Dense.move(first, v[k], rows[k], first);
        }
        Form.addProduct(1, factor.coefficients, first, sum);
    }

    @Override
    void addNormal(NormalMatrix normal) {
        Arrays.fill(ofFactor, 0);
        Arrays.fill(ofRows, 0);
        addSymmetric(0.5, factor.coefficients, factor.coefficients, ofFactor);
        for (int at = 0; at < singles; at += WIDTH) {
            Arrays.fill(first, 0);
            Arrays.fill(second, 0);
            addUnknown(multiplier, at, first);
            addUnknown(inverse, at, second);
            addSymmetric(1, first, second, ofRows);
            Dense.move(ofRows, -minkowski(multiplier, inverse, at), metrics[at / WIDTH], ofRows);
        }
        for (int k = singles; k < rows.length; k++) {
            addSymmetric(0.5 * multiplier[k] * inverse[k], rows[k], rows[k], ofRows);
        }
        normal.addKroneckerProduct(ofFactor, ofRows);
    }

    /** Adds a weighted sum of the rows of one unknown. */
    private void addUnknown(double[] weights, int at, double[] sum) {
        double[] e = rows[at];
        double[] x = rows[at + 1];
        double[] y = rows[at + 2];
        double[] z = rows[at + 3];
        double[] mass = rows[at + 4];
        for (int a = 0; a < sum.length; a++) {
            sum[a] += weights[at] * e[a]
                    + weights[at + 1] * x[a]
                    + (weights[at + 2] * y[a] + weights[at + 3] * z[a])
                    + weights[at + 4] * mass[a];
        }
    }

    /** Adds a multiple of u v' + v u' to a lower triangle. */
    private static void addSymmetric(double weight, double[] u, double[] v, double[] triangle) {
        for (int a = 0, k = 0; a < u.length; a++) {
            double ofU = weight * u[a];
            double ofV = weight * v[a];
            for (int b = 0; b <= a; b++) {
                triangle[k++] += ofU * v[b] + ofV * u[b];
            }
        }
    }
}

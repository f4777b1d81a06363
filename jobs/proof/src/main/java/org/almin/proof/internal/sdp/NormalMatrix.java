package org.almin.proof.internal.sdp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.almin.numerics.internal.Dense;

/**
 * Adds up the matrix G'W G of the normal equations. Most of its terms are quadratic forms tr(P Y Q Y) in the moments Y, which are
 * symmetric Kronecker products. Their entries are sums of products P_ac Q_bd, so those products are added up first, in long and
 * simple loops, and put in their places once.
 */
final class NormalMatrix {
    private final int order;
    private final int variables;
    private final double[][] target;

    /** The lower triangle of the sum of p q' + q p', for the lower triangles p of P and q of Q. */
    private final double[][] products;

    /** Where a lower triangle has each entry of its symmetric matrix. */
    private final int[][] places;

    /** Writes to the first rows of a lower triangle, which are those of t and of every moment but the constant. */
    NormalMatrix(int order, double[][] target) {
        this.order = order;
        this.target = target;
        variables = triangle(order);
        products = IntStream.range(0, variables)
                .mapToObj(row -> new double[row + 1])
                .toArray(double[][]::new);
        places = IntStream.range(0, order)
                .mapToObj(a -> IntStream.range(0, order)
                        .map(b -> Form.moment(a, b) - 1)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Returns how many entries a lower triangle has. */
    static int triangle(int order) {
        return order * (order + 1) / 2;
    }

    void clear() {
        for (double[] line : target) {
            Arrays.fill(line, 0);
        }
        for (double[] line : products) {
            Arrays.fill(line, 0);
        }
    }

    void addOuterProduct(double weight, double[] row) {
        for (int i = 0; i < variables; i++) {
            if (row[i] != 0) {
                Dense.move(target[i], weight * row[i], row, target[i]);
            }
        }
    }

    void addKroneckerProduct(double[] p, double[] q) {
        for (int i = 0; i < variables; i++) {
            double[] line = products[i];
            double ofP = p[i];
            double ofQ = q[i];
            for (int j = 0; j < line.length; j++) {
                line[j] += ofP * q[j] + ofQ * p[j];
            }
        }
    }

    /** Puts the Kronecker products in their places. A moment off the diagonal stands twice in Y. */
    void finish() {
        for (int a = 0, i = 1; a < order; a++) {
            for (int b = 0; b <= a && i < variables; b++, i++) {
                double[] line = target[i];
                int[] ofA = places[a];
                int[] ofB = places[b];
                double share = a == b ? 0.5 : 1;
                for (int c = 0, j = 1; c <= a; c++) {
                    double[] straight = products[ofA[c]];
                    for (int d = 0; d <= c && j <= i; d++, j++) {
                        double crossed = products[Math.max(ofA[d], ofB[c])][Math.min(ofA[d], ofB[c])];
                        line[j] += (c == d ? 0.5 * share : share) * (straight[ofB[d]] + crossed);
                    }
                }
            }
        }
    }
}

package org.almin.kinematics.internal.rows;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;

/** The space that some vectors span, built up by Gram and Schmidt's method. */
public final class Span {
    private final int length;
    private final int vectors;
    /** Each row is an orthogonal vector, followed by the share that each given vector has in it. */
    private final double[] basis;

    private int rank;

    public Span(int length, int vectors) {
        this.length = length;
        this.vectors = vectors;
        basis = new double[(vectors + 1) * (length + vectors)];
    }

    public void clear() {
        rank = 0;
    }

    public int rank() {
        return rank;
    }

    /** Adds the vector with this index, unless the sine of its angle to the span is too small. Tells whether it did. */
    public boolean add(int index, double[] source, int from, double leastSine) {
        int width = length + vectors;
        int at = rank * width;
        System.arraycopy(source, from, basis, at, length);
        Arrays.fill(basis, at + length, at + width, 0);
        basis[at + length + index] = 1;
        double before = Dense.dot(basis, at, basis, at, length);
        for (int other = 0; other < at; other += width) {
            double share = Dense.dot(basis, at, basis, other, length) / Dense.dot(basis, other, basis, other, length);
            for (int j = 0; j < width; j++) {
                basis[at + j] -= share * basis[other + j];
            }
        }
        boolean independent = Dense.dot(basis, at, basis, at, length) > leastSine * leastSine * before;
        rank += independent ? 1 : 0;
        return independent;
    }

    /** Writes the shortest vector whose product with each vector of the span is the number at that vector's index. */
    void shortestWithProducts(double[] products, double[] out) {
        Arrays.fill(out, 0);
        for (int at = 0; at < rank * (length + vectors); at += length + vectors) {
            double share =
                    Dense.dot(basis, at + length, products, 0, vectors) / Dense.dot(basis, at, basis, at, length);
            for (int j = 0; j < length; j++) {
                out[j] += share * basis[at + j];
            }
        }
    }

    /** Writes the size of each vector's weight in the sum that comes nearest to the first numbers of a target. */
    void coefficients(double[] target, double[] out) {
        Arrays.fill(out, 0);
        for (int at = 0; at < rank * (length + vectors); at += length + vectors) {
            double share = Dense.dot(basis, at, target, 0, length) / Dense.dot(basis, at, basis, at, length);
            for (int k = 0; k < vectors; k++) {
                out[k] += share * basis[at + length + k];
            }
        }
        for (int k = 0; k < vectors; k++) {
            out[k] = Math.abs(out[k]);
        }
    }

    /** After a vector was refused, returns the weights of the given vectors that make their sum all but vanish. */
    double[] dependence() {
        int from = rank * (length + vectors) + length;
        return Arrays.copyOfRange(basis, from, from + vectors);
    }
}

package org.almin.proof.internal.sdp;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;

/**
 * A function of the free coordinates z, together with the size of all terms that went into it, which bounds its rounding.
 * A linear form has the coefficients of w = (z, 1). A quadratic one is linear in the <em>moments</em> w_a w_b, and has the
 * coefficient of the objective t, then those of the moments with b &lt;= a row by row, which end with the constant. The
 * operations change the form in its place.
 */
final class Form {
    /** Where a quadratic form has the coefficient of t. */
    static final int OBJECTIVE = 0;

    final double[] coefficients;
    double size;

    private Form(int length) {
        coefficients = new double[length];
    }

    static Form linear(int order) {
        return new Form(order);
    }

    static Form quadratic(int order) {
        return new Form(moment(order, 0));
    }

    /** Returns where a quadratic form has the coefficient of w_a w_b. */
    static int moment(int a, int b) {
        return a >= b ? 1 + a * (a + 1) / 2 + b : 1 + b * (b + 1) / 2 + a;
    }

    /** Adds a multiple of the product of two linear forms' coefficients to those of a quadratic one. */
    static void addProduct(double factor, double[] left, double[] right, double[] sum) {
        for (int a = 0, k = 1; a < left.length; a++) {
            double ofLeft = factor * left[a];
            double ofRight = factor * right[a];
            for (int b = 0; b < a; b++) {
                sum[k++] += ofLeft * right[b] + ofRight * left[b];
            }
            sum[k++] += ofLeft * right[a];
        }
    }

    Form clear() {
        Arrays.fill(coefficients, 0);
        size = 0;
        return this;
    }

    /** Takes exact coefficients from the start of an array. */
    Form set(double[] exact) {
        System.arraycopy(exact, 0, coefficients, 0, coefficients.length);
        size = Math.sqrt(Dense.dot(coefficients, coefficients));
        return this;
    }

    /** Adds a multiple of another form of the same kind. */
    Form add(double factor, Form other) {
        Dense.move(coefficients, factor, other.coefficients, coefficients);
        size += Math.abs(factor) * other.size;
        return this;
    }

    /** Adds a multiple of the product of two linear forms. */
    Form addProduct(double factor, Form left, Form right) {
        addProduct(factor, left.coefficients, right.coefficients, coefficients);
        size += Math.abs(factor) * left.size * right.size;
        return this;
    }

    Form scale(double factor) {
        Dense.scale(coefficients, factor);
        size *= Math.abs(factor);
        return this;
    }

    /** Scales it to length 1, so that all cuts weigh alike. */
    Form normalize() {
        double length = Math.sqrt(Dense.dot(coefficients, coefficients));
        return length > 0 ? scale(1 / length) : this;
    }

    /** Returns a quadratic form's value at a point w, with t = 0, and writes its gradient. */
    double at(double[] w, double[] gradient) {
        Arrays.fill(gradient, 0);
        for (int a = 0, k = 1; a < w.length; a++) {
            for (int b = 0; b <= a; b++, k++) {
                gradient[a] += coefficients[k] * w[b];
                gradient[b] += coefficients[k] * w[a];
            }
        }
        return 0.5 * Dense.dot(gradient, w);
    }
}

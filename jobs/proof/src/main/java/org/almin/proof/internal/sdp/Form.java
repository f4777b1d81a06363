package org.almin.proof.internal.sdp;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;

/**
 * A function of the free coordinates z, together with the size of all terms that went into it, which bounds its rounding.
 * A linear form has the coefficients of w = (z, 1). A quadratic one is linear in the <em>moments</em> w_a w_b, and has the
 * coefficient of the objective t, then those of the moments with b &lt;= a row by row, which end with the constant.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Form(double[] coefficients, double size) {
    /** Where a quadratic form has the coefficient of t. */
    static final int OBJECTIVE = 0;

    /** Returns where a quadratic form has the coefficient of w_a w_b. */
    static int moment(int a, int b) {
        return a >= b ? 1 + a * (a + 1) / 2 + b : moment(b, a);
    }

    /** Returns this plus a multiple of another form of the same kind. */
    Form plus(double factor, Form other) {
        double[] sum = new double[coefficients.length];
        Dense.move(coefficients, factor, other.coefficients, sum);
        return new Form(sum, size + Math.abs(factor) * other.size);
    }

    Form times(double factor) {
        double[] product = coefficients.clone();
        Dense.scale(product, factor);
        return new Form(product, Math.abs(factor) * size);
    }

    /** Returns the quadratic form that is the product of two linear ones. */
    Form times(Form other) {
        int order = coefficients.length;
        double[] product = new double[moment(order, 0)];
        for (int a = 0, k = 1; a < order; a++) {
            for (int b = 0; b < a; b++) {
                product[k++] = coefficients[a] * other.coefficients[b] + coefficients[b] * other.coefficients[a];
            }
            product[k++] = coefficients[a] * other.coefficients[a];
        }
        return new Form(product, size * other.size);
    }

    /** Returns a copy whose size also covers coefficients that should have been this much larger. */
    Form withSlack(double more) {
        return new Form(coefficients, size + more);
    }

    /** Returns a positive multiple of length 1, so that all cuts weigh alike. */
    Form normalized() {
        double length = Math.sqrt(Dense.dot(coefficients, coefficients));
        return length > 0 ? times(1 / length) : this;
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

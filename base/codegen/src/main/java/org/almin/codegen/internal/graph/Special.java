package org.almin.codegen.internal.graph;

import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.CombinatoricsUtils;

/** The operations that {@link Math} lacks. Compiled formulas call them by the names of {@link Op#method}. */
public final class Special {
    /** From here on the asymptotic series of the polygamma functions is exact to rounding. */
    private static final double ASYMPTOTIC = 30;

    /** The Bernoulli numbers B2, B4, ..., each over the factorial of its index. */
    private static final double[] BERNOULLI = {1. / 12, -1. / 720, 1. / 30240, -1. / 1209600, 1. / 47900160};

    private Special() {}

    public static double gate(double condition, double value) {
        return condition > 0 ? value : 0;
    }

    public static double scale(double factor, double value) {
        return factor == 0 ? 0 : factor * value;
    }

    public static double erf(double x) {
        return Double.isNaN(x) ? x : Erf.erf(x);
    }

    public static double erfc(double x) {
        return Double.isNaN(x) ? x : Erf.erfc(x);
    }

    public static double lgamma(double x) {
        return Gamma.logGamma(x);
    }

    /** Uses 6.4.6 and 6.4.11 of Abramowitz and Stegun. Hipparchus has only the first two orders, to eight digits. */
    public static double polygamma(double x, double order) {
        if (!(x > 0)) {
            return Double.NaN;
        }
        int n = (int) order;
        double factorial = CombinatoricsUtils.factorialDouble(n);
        double sum = 0;
        double z = x;
        for (; z < ASYMPTOTIC; z++) {
            sum += factorial / Math.pow(z, n + 1);
        }
        double term = factorial / Math.pow(z, n + 1);
        sum += (n == 0 ? -Math.log(z) : term * z / n) + term / 2;
        for (int k = 0; k < BERNOULLI.length; k++) {
            term *= (n + 2 * k + 1) / z;
            sum += BERNOULLI[k] * term;
            term *= (n + 2 * k + 2) / z;
        }
        return n % 2 == 0 ? -sum : sum;
    }
}

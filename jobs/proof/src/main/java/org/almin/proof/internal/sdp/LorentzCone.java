package org.almin.proof.internal.sdp;

import java.util.Arrays;
import java.util.List;
import org.almin.numerics.internal.Dense;

/**
 * Quadratic forms of which the first is at least the length of the others. A single form is just not negative.
 *
 * <p>With J = diag(1, -1, ...), the inverse of s in this cone's algebra is z = J s / (s'J s), and the triple product is
 * {a, b, z} = (b.z) a + (a.b) z - (a'J z) J b. So the scaling is W = x z' + z x' - (x'J z) J, and G'W G takes only the two
 * vectors G'x and G'z and the fixed matrix G'J G. A step of length t from p along d meets the boundary where
 * (p + t d)'J (p + t d) = 0, which is a quadratic equation for t.
 */
final class LorentzCone extends ConeConstraint {
    private final List<Form> forms;
    private final double[][] rows;
    private final double[] ofMultiplier;
    private final double[] ofInverse;
    /** The lower triangle of G' J G, with J = diag(1, -1, ...). A single form needs none. */
    private final double[][] products;

    LorentzCone(List<Form> forms) {
        super(forms.size());
        this.forms = forms;
        rows = new double[forms.size()][];
        Arrays.setAll(rows, k -> forms.get(k).coefficients());
        ofMultiplier = new double[rows[0].length];
        ofInverse = new double[rows[0].length];
        products = new double[rows.length > 1 ? rows[0].length : 0][];
        for (int i = 0; i < products.length; i++) {
            double[] line = new double[i + 1];
            for (int k = 0; k < rows.length; k++) {
                addMultiple(k == 0 ? rows[k][i] : -rows[k][i], rows[k], line, i + 1);
            }
            products[i] = line;
        }
        restart();
    }

    /** Goes to the cone's axis. */
    void restart() {
        Arrays.fill(slack, 0);
        Arrays.fill(multiplier, 0);
        slack[0] = 1;
        multiplier[0] = 1;
    }

    /** Returns the size of G' x for the rounding, or infinity if x has left the cone. */
    double size() {
        double size = 0;
        for (int k = 0; k < rows.length; k++) {
            size += Math.abs(multiplier[k]) * forms.get(k).size();
        }
        return multiplier[0] >= 0 && minkowski(multiplier, multiplier) >= 0 ? size : Double.POSITIVE_INFINITY;
    }

    @Override
    int degree() {
        return 1;
    }

    @Override
    void image(double[] y, double[] out) {
        for (int k = 0; k < rows.length; k++) {
            out[k] = Dense.dot(rows[k], y);
        }
    }

    @Override
    void addTransposed(double[] v, double[] sum) {
        for (int k = 0; k < rows.length; k++) {
            addMultiple(v[k], rows[k], sum, sum.length);
        }
    }

    @Override
    boolean invert() {
        double square = minkowski(slack, slack);
        for (int k = 0; k < rows.length; k++) {
            inverse[k] = (k == 0 ? slack[k] : -slack[k]) / square;
        }
        return square > 0;
    }

    @Override
    void addNormal(double[][] normal, int variables) {
        double overlap = minkowski(multiplier, inverse);
        if (rows.length == 1) {
            for (int i = 0; i < variables; i++) {
                addMultiple(overlap * rows[0][i], rows[0], normal[i], i + 1);
            }
            return;
        }
        Arrays.fill(ofMultiplier, 0);
        Arrays.fill(ofInverse, 0);
        addTransposed(multiplier, ofMultiplier);
        addTransposed(inverse, ofInverse);
        for (int i = 0; i < variables; i++) {
            double[] line = normal[i];
            double[] product = products[i];
            double x = ofMultiplier[i];
            double z = ofInverse[i];
            for (int j = 0; j <= i; j++) {
                line[j] += x * ofInverse[j] + z * ofMultiplier[j] - overlap * product[j];
            }
        }
    }

    @Override
    void triple(double[] a, double[] b, double[] out) {
        double zb = Dense.dot(inverse, b);
        double ab = Dense.dot(a, b);
        double az = minkowski(a, inverse);
        for (int k = 0; k < out.length; k++) {
            out[k] = a[k] * zb + inverse[k] * ab - az * (k == 0 ? b[k] : -b[k]);
        }
    }

    @Override
    double stepToBoundary(double[] point, double[] step, double most) {
        double square = minkowski(point, point);
        double mixed = minkowski(point, step);
        double approach = Math.sqrt(Math.max(0, mixed * mixed - square * minkowski(step, step))) - mixed;
        return approach * most > square ? square / approach : most;
    }

    private static double minkowski(double[] a, double[] b) {
        return a[0] * b[0] - Dense.dot(a, 1, b, 1, a.length - 1);
    }

    private static void addMultiple(double factor, double[] row, double[] sum, int length) {
        if (factor != 0) {
            for (int j = 0; j < length; j++) {
                sum[j] += factor * row[j];
            }
        }
    }
}

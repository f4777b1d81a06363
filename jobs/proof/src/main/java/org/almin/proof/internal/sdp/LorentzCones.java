package org.almin.proof.internal.sdp;

/**
 * Several cones side by side: first one for each of some unknowns, in which the first number is at least the length of the
 * others, and then single numbers that are not negative.
 *
 * <p>With J = diag(1, -1, ...), the inverse of s in a Lorentz cone's algebra is z = J s / (s'J s), and the triple product is
 * {a, b, z} = (b.z) a + (a.b) z - (a'J z) J b. So the scaling is W = x z' + z x' - (x'J z) J. A step of length t from p along d
 * meets the boundary where (p + t d)'J (p + t d) = 0, which is a quadratic equation for t.
 */
abstract class LorentzCones extends ConeConstraint {
    static final int WIDTH = MomentProblem.PER_UNKNOWN;

    /** Where the single numbers begin. */
    final int singles;

    LorentzCones(int unknowns, int count) {
        super(WIDTH * unknowns + count);
        singles = WIDTH * unknowns;
    }

    /** Returns the size of one of the forms in G, for the rounding. */
    abstract double sizeOfRow(int row);

    /** Returns the size of G' x for the rounding, or infinity if x has left the cones. */
    final double size(double[] x) {
        double size = 0;
        for (int k = 0; k < x.length; k++) {
            boolean inside = k < singles ? k % WIDTH > 0 || (x[k] >= 0 && minkowski(x, x, k) >= 0) : x[k] >= 0;
            size += inside ? Math.abs(x[k]) * sizeOfRow(k) : Double.POSITIVE_INFINITY;
        }
        return size;
    }

    @Override
    final void pushInside(double margin) {
        for (int at = 0; at < singles; at += WIDTH) {
            slack[at] = Math.max(slack[at], Math.sqrt(spatial(slack, slack, at))) + margin;
        }
        for (int k = singles; k < slack.length; k++) {
            slack[k] = Math.max(slack[k], 0) + margin;
        }
    }

    @Override
    final int degree() {
        return slack.length - singles + singles / WIDTH;
    }

    @Override
    final boolean invert() {
        boolean inside = true;
        for (int at = 0; at < singles; at += WIDTH) {
            double square = minkowski(slack, slack, at);
            double factor = -1 / square;
            for (int k = at; k < at + WIDTH; k++) {
                inverse[k] = slack[k] * factor;
            }
            inverse[at] = -inverse[at];
            inside &= square > 0;
        }
        for (int k = singles; k < slack.length; k++) {
            inverse[k] = 1 / slack[k];
            inside &= slack[k] > 0;
        }
        return inside;
    }

    @Override
    final void triple(double[] a, double[] b, double[] out) {
        for (int at = 0; at < singles; at += WIDTH) {
            double zb = inverse[at] * b[at] + spatial(inverse, b, at);
            double ab = a[at] * b[at] + spatial(a, b, at);
            double az = minkowski(a, inverse, at);
            out[at] = a[at] * zb + inverse[at] * ab - az * b[at];
            for (int k = at + 1; k < at + WIDTH; k++) {
                out[k] = a[k] * zb + inverse[k] * ab + az * b[k];
            }
        }
        for (int k = singles; k < out.length; k++) {
            out[k] = a[k] * b[k] * inverse[k];
        }
    }

    @Override
    final double stepToBoundary(double[] point, double[] step, double most) {
        double length = most;
        for (int at = 0; at < singles; at += WIDTH) {
            double square = minkowski(point, point, at);
            double mixed = minkowski(point, step, at);
            double approach = Math.sqrt(Math.max(0, mixed * mixed - square * minkowski(step, step, at))) - mixed;
            length = approach * length > square ? square / approach : length;
        }
        for (int k = singles; k < point.length; k++) {
            length = -step[k] * length > point[k] ? -point[k] / step[k] : length;
        }
        return length;
    }

    static double minkowski(double[] a, double[] b, int at) {
        return a[at] * b[at] - spatial(a, b, at);
    }

    private static double spatial(double[] a, double[] b, int at) {
        return a[at + 1] * b[at + 1] + a[at + 2] * b[at + 2] + (a[at + 3] * b[at + 3] + a[at + 4] * b[at + 4]);
    }
}

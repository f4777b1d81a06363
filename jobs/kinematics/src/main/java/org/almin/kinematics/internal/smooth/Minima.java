package org.almin.kinematics.internal.smooth;

/** What the starts of one problem have found. */
public final class Minima {
    /** Values that agree to this share of 1 plus their size are the same minimum, and the earlier start keeps it. */
    static final double SAME_VALUE = 1e-8;
    /** Two solvers' values of one minimum agree to this, in the same measure. */
    private static final double TIE = 1e-6;
    /** Points that are this far apart in some variable are different minima. */
    private static final double APART = 1e-2;

    /** The lowest minimum. */
    public final double[] point;

    public double value;
    public double violation;

    /** How many starts ended in a minimum. */
    public int count;
    /** Whether another point is as low. */
    public boolean tied;
    /** The lowest value of a point that is a minimum but for the inequalities. The true minimum may be as low. */
    public double beyondMargins;
    /** The lowest value of such a point outside the domain. The value falls towards the domain's edge there, which is no minimum. */
    public double beyondDomain;
    /** How many starts ended in a minimum or in such a point. */
    public int ended;

    /** How many starts there were. */
    public int starts;

    public long calls;

    public Minima(int dimension) {
        point = new double[dimension];
        clear();
    }

    public void clear() {
        value = Double.POSITIVE_INFINITY;
        beyondMargins = Double.POSITIVE_INFINITY;
        beyondDomain = Double.POSITIVE_INFINITY;
        ended = 0;
        starts = 0;
        count = 0;
        tied = false;
        calls = 0;
    }

    /** Tells whether there is a minimum that no inequality puts in doubt. */
    public boolean isSettled() {
        return value < beyondMargins;
    }

    /** Returns the lowest value of all points where a start has ended. */
    public double lowest() {
        return Math.min(value, Math.min(beyondMargins, beyondDomain));
    }

    /** Takes note of a minimum, and tells whether it is now the lowest. */
    public boolean offer(double[] x, double found, double missed) {
        boolean lower = count++ == 0 || found < value - SAME_VALUE * (1 + Math.abs(value));
        tied = count > 1 && ((tied && found > value - TIE * (1 + Math.abs(found))) || isTie(x, found));
        if (lower) {
            System.arraycopy(x, 0, point, 0, point.length);
            value = found;
            violation = missed;
        }
        return lower;
    }

    /** Tells whether another point is as low as the lowest. */
    public boolean isTie(double[] x, double found) {
        boolean apart = false;
        for (int j = 0; j < point.length; j++) {
            apart |= Math.abs(x[j] - point[j]) > APART;
        }
        return apart && Math.abs(found - value) <= TIE * (1 + Math.abs(found));
    }
}

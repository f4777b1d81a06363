package org.almin.fitting;

import java.util.Arrays;
import java.util.List;
import org.almin.numerics.internal.Dense;

/**
 * The largest exponent of a shape in its range, where that is far from 0, and otherwise 0. It is taken off the exponent before the
 * shape is divided by its area. That changes nothing in the quotient, so its derivatives may treat the peak as a constant.
 */
final class Peak implements Coefficient {
    /** An exponent within this of 0 leaves room for the other factors, and for the squares in a Hessian. */
    private static final double SAFE = 100;

    /** Beyond this an exponent has no digits left after the subtraction. */
    private static final double HOPELESS = 1e15;

    private static final int PROBES = 16;

    /** A narrow peak may stand between the probes, so the best of them is improved by this many halvings of the spacing. */
    private static final int HALVINGS = 30;

    private final FormulaModel exponent;
    private final Range range;
    private final List<Integer> columns;

    /** Takes the shape's exponent, and the columns of the range over which the shape is integrated. */
    Peak(FormulaModel exponent, Range range, List<Integer> columns) {
        this.exponent = exponent;
        this.range = range;
        this.columns = columns;
    }

    @Override
    public int[] conditions() {
        return exponent.columnsBeyond(range);
    }

    @Override
    public double value(double[] given, double[] values) {
        double[] point = Arrays.copyOf(given, Math.max(exponent.width, range.ends.size()));
        columns.forEach(
                column -> point[column] = range.ends.get(column).finite().from());
        double best = Double.NEGATIVE_INFINITY;
        for (int column : columns) {
            Range.Ends ends = range.ends.get(column).finite();
            for (int k = 0; k <= PROBES; k++) {
                best = improve(point, values, column, ends.from() + (ends.to() - ends.from()) * k / PROBES, best);
            }
            for (double landmark : values) {
                best = improve(point, values, column, landmark, best);
            }
            double spacing = (ends.to() - ends.from()) / PROBES;
            for (int k = 0; k < HALVINGS && Math.abs(best) > SAFE; k++, spacing /= 2) {
                double centre = point[column];
                best = improve(point, values, column, centre - spacing, best);
                best = improve(point, values, column, centre + spacing, best);
            }
        }
        return Math.abs(best) > SAFE && Math.abs(best) < HOPELESS ? Math.rint(best) : 0;
    }

    /** Moves the point along a column if the exponent is larger there. */
    private double improve(double[] point, double[] values, int column, double x, double best) {
        double before = point[column];
        point[column] = Dense.clamp(
                x, range.ends.get(column).from(), range.ends.get(column).to());
        double found = exponent.value(point, values);
        if (found > best && Double.isFinite(found)) {
            return found;
        }
        point[column] = before;
        return best;
    }
}

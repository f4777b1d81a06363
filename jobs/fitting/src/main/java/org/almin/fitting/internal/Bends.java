package org.almin.fitting.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.NoiseTable;
import org.almin.numerics.internal.Scatter;

/**
 * Second differences of a function along any directions, within the parameters' limits. The bend along a move d is
 * f(x + d) + f(x - d) - 2 f(x), which for a parabola is d' H d.
 */
final class Bends {
    /** A bend is near enough to the wanted one within this factor. */
    private static final double NEAR = 4;

    /** A width changes by at most this factor at a time. */
    private static final double MOST_CHANGE = 100;

    private static final int MOST_TRIALS = 24;

    /** The spacings at which noise is measured, as shares of a move. Two that are unrelated keep a ripple from hiding. */
    private static final double[] SPACINGS = {0.01, 0.0237, 0.1, 0.4};

    private final ActiveLagrangian at;
    private final ToDoubleFunction<double[]> function;
    private final double middle;

    Bends(ActiveLagrangian at, ToDoubleFunction<double[]> function) {
        this.at = at;
        this.function = function;
        middle = function.applyAsDouble(at.centre);
    }

    /**
     * Returns the multiple of a direction whose bend is about the wanted one, or the longest that is allowed.
     *
     * @param reach how far each parameter may move
     */
    double[] move(double[] direction, double wanted, double[] reach) {
        double longest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < direction.length; i++) {
            longest = Math.min(longest, Math.min(reach[i], (at.upper[i] - at.lower[i]) / 5) / Math.abs(direction[i]));
        }
        double tooShort = 0;
        double tooLong = Double.POSITIVE_INFINITY;
        double width = Math.min(1, longest);
        for (int trial = 0; trial < MOST_TRIALS && tooLong > 1.5 * tooShort; trial++) {
            double share = Math.abs(along(times(direction, width))) / wanted;
            if (share < NEAR && (share > 1 / NEAR || width == longest)) {
                break;
            }
            tooShort = share < 1 ? width : tooShort;
            tooLong = share < 1 ? tooLong : width;
            double factor = Double.isNaN(share) ? 0 : 1 / Math.sqrt(share);
            width = Math.min(longest, width * Dense.clamp(factor, 1 / MOST_CHANGE, MOST_CHANGE));
            width = width > tooShort && width < tooLong ? width : Math.sqrt(tooShort * tooLong);
        }
        return times(direction, width);
    }

    double along(double[] move) {
        double[] centre = inside(Arrays.stream(move).map(Math::abs).toArray());
        return bend(centre, valueAt(centre), move);
    }

    /** Returns the Hessian in units of some moves, measured over a share of them. */
    double[] matrix(double[][] moves, double share) {
        int m = moves.length;
        double[] margins = new double[at.centre.length];
        for (int i = 0; i < margins.length; i++) {
            double longest = 0;
            for (double[] move : moves) {
                margins[i] = Math.max(margins[i], longest + share * Math.abs(move[i]));
                longest = Math.max(longest, share * Math.abs(move[i]));
            }
        }
        double[] centre = inside(margins);
        double value = valueAt(centre);
        double[] matrix = new double[m * m];
        double[] both = new double[centre.length];
        for (int i = 0; i < m; i++) {
            double[] first = times(moves[i], share);
            matrix[i * m + i] = bend(centre, value, first);
            for (int j = 0; j < i; j++) {
                Dense.move(first, share, moves[j], both);
                matrix[i * m + j] = (bend(centre, value, both) - matrix[i * m + i] - matrix[j * m + j]) / 2;
                matrix[j * m + i] = matrix[i * m + j];
            }
        }
        Dense.scale(matrix, 1 / (share * share));
        return matrix;
    }

    /** Returns the standard deviation of the values' noise, over a small share of some moves. */
    double noise(double[][] moves) {
        double[] line = new double[at.centre.length];
        for (int k = 0; k < moves.length; k++) {
            Dense.move(line, (0.5 + Scatter.uniform(2, k)) / Math.sqrt(moves.length), moves[k], line);
        }
        NoiseTable table = new NoiseTable();
        double[] point = new double[line.length];
        double half = (table.values.length - 1) / 2.0;
        double noise = 0;
        for (int pass = 0; pass < SPACINGS.length && (pass < 2 || !table.isResolved()); pass++) {
            double[] spacing = times(line, SPACINGS[pass]);
            double[] centre = inside(
                    Arrays.stream(spacing).map(step -> half * Math.abs(step)).toArray());
            for (int k = 0; k < table.values.length; k++) {
                Dense.move(centre, k - half, spacing, point);
                table.values[k] = clamped(point);
            }
            noise = Math.max(noise, Dense.isFinite(table.values) ? table.deviation() : 0);
        }
        return noise;
    }

    /** Returns the nearest point that lies these margins within the limits. */
    private double[] inside(double[] margins) {
        double[] centre = new double[margins.length];
        Arrays.setAll(centre, i -> Dense.clamp(at.centre[i], at.lower[i] + margins[i], at.upper[i] - margins[i]));
        return centre;
    }

    private double valueAt(double[] centre) {
        return Arrays.equals(centre, at.centre) ? middle : clamped(centre.clone());
    }

    private double bend(double[] centre, double value, double[] move) {
        double[] point = new double[centre.length];
        double sum = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            Dense.move(centre, sign, move, point);
            sum += clamped(point) - value;
        }
        return sum;
    }

    /** Rounding may leave a point just outside the limits. */
    private double clamped(double[] point) {
        Arrays.setAll(point, i -> Dense.clamp(point[i], at.lower[i], at.upper[i]));
        return function.applyAsDouble(point);
    }

    private static double[] times(double[] vector, double factor) {
        double[] product = vector.clone();
        Dense.scale(product, factor);
        return product;
    }
}

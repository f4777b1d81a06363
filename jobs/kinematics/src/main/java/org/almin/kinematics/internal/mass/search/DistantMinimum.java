package org.almin.kinematics.internal.mass.search;

import java.util.function.DoubleUnaryOperator;
import org.almin.numerics.internal.Dense;
import org.jspecify.annotations.Nullable;

/**
 * Follows a minimum that lies at huge transverse momenta, or is only approached there. MT2 of two massless particles that are back
 * to back is an example: it falls for ever as the two unknowns grow along them. The valley is so much longer than it is wide that
 * Newton's method loses it in rounding. In polar coordinates it is straight, so golden sections find the angle for each radius, and
 * the radius.
 */
final class DistantMinimum {
    /** At unit scale, a search that ends this far out has been following such a valley. */
    private static final double FAR = 100;

    /** A row's rounding grows as the radius, and the value falls as its inverse. Here they meet. */
    private static final double FARTHEST = 1 / Math.sqrt(Dense.EPSILON);

    /** The valley passes the origin at a distance of order one, so from {@link #FAR} on it lies within this angle. */
    private static final double WIDEST_TURN = 10 / FAR;

    /** These sections narrow the angle to its rounding, and the radius to a thousandth. */
    private static final int SECTIONS_OF_ANGLE = 60;

    private static final int SECTIONS_OF_RADIUS = 20;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final int[] slots;
    private final Judge judge;
    private final double[] origin;
    private final double[] trial;
    private final double[] best;
    private double radius;
    private double leastSine;
    private double lowest;

    DistantMinimum(SearchCode code, Judge judge) {
        this.judge = judge;
        slots = code.parameterSlots;
        origin = new double[code.dimension];
        trial = new double[code.dimension];
        best = new double[code.dimension];
    }

    /** Turns to a new event, in which a feasible point may be known. */
    void begin(double @Nullable [] known, double sine) {
        leastSine = sine;
        lowest = Double.POSITIVE_INFINITY;
        if (known != null) {
            judge.inspect(known);
            lowest = judge.largest() + Dense.EPSILON * Math.sqrt(Dense.dot(known, known));
        }
    }

    /** If a start lies far out, follows its valley. Writes the lowest feasible point, and returns true, if it is a new best. */
    boolean follow(double[] start, double[] x) {
        radius = 0;
        for (int k = 0; k < slots.length; k++) {
            radius = Math.hypot(radius, k % 3 < 2 && slots[k] >= 0 ? start[slots[k]] : 0);
        }
        if (!(radius > FAR && Double.isFinite(radius))) {
            return false;
        }
        double before = lowest;
        Dense.copy(start, origin);
        section(
                log -> section(angle -> valueAt(Math.exp(log), angle), -WIDEST_TURN, WIDEST_TURN, SECTIONS_OF_ANGLE),
                Math.log(FAR),
                Math.log(FARTHEST),
                SECTIONS_OF_RADIUS);
        if (lowest < before) {
            Dense.copy(best, x);
        }
        return lowest < before;
    }

    /** The value counts with its rounding, so that a point is not preferred for being too far out to compute. */
    private double valueAt(double distance, double angle) {
        double cos = distance / radius * Math.cos(angle);
        double sin = distance / radius * Math.sin(angle);
        Dense.copy(origin, trial);
        for (int k = 0; k < slots.length; k += 3) {
            if (slots[k] >= 0 && slots[k + 1] >= 0) {
                trial[slots[k]] = cos * origin[slots[k]] - sin * origin[slots[k + 1]];
                trial[slots[k + 1]] = sin * origin[slots[k]] + cos * origin[slots[k + 1]];
            }
        }
        judge.polish(trial, leastSine);
        double value = judge.largest() + Dense.EPSILON * distance;
        if (judge.isFeasible() && value < lowest) {
            lowest = value;
            Dense.copy(judge.point, best);
        }
        return value + judge.violation();
    }

    /** Returns the least value that golden sections of an interval meet. */
    private static double section(DoubleUnaryOperator function, double from, double to, int sections) {
        double far = from;
        double near = to;
        double inner = far + GOLDEN * (near - far);
        double least = function.applyAsDouble(inner);
        for (int count = 0; count < sections; count++) {
            double probe = near + GOLDEN * (far - near);
            double value = function.applyAsDouble(probe);
            if (value < least) {
                near = inner;
                inner = probe;
                least = value;
            } else {
                far = near;
                near = probe;
                inner = far + GOLDEN * (near - far);
            }
        }
        return least;
    }
}

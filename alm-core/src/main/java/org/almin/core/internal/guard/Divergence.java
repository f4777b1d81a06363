package org.almin.core.internal.guard;

import java.util.Arrays;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;

/** Watches the points of one run for an objective that falls without bound. */
final class Divergence {
    /** A parameter has diverged beyond this many steps. Ipopt and Knitro draw the line at the same order of magnitude. */
    private static final double FAR = 1e21;

    /** Half as many orders of magnitude, at which the fall so far is noted. */
    private static final double HALFWAY = 1e11;

    /** A logarithm falls as much on the second half of the way as on the first, and a function with a bound far less. */
    private static final double SUSTAINED = 0.5;

    /** A value below this is about to overflow, and has diverged wherever it lies, as at a pole. */
    private static final double ABYSS = -1e305;

    /** The fall must go on at these multiples of the far parameters. They reach a minimum of any size whose square is finite. */
    private static final double[] BEYOND = {0x1p10, 0x1p30, 0x1p100, 0x1p300, 0x1p420};

    /** A straight line along an active constraint misses it by less than this share of its largest coordinate, through rounding. */
    private static final double ROUNDING = 1e-9;

    private final Reduction reduction;
    private final CountingEvaluator counter;
    private final Problem problem;
    private final double[] inverseSteps;
    private final double errorDef;
    private double firstValue;
    private double halfwayValue;

    /** The distance from which on a fall is suspect. It grows whenever the fall is seen to end further out. */
    private double far;

    Divergence(Reduction reduction, CountingEvaluator counter) {
        this.reduction = reduction;
        this.counter = counter;
        problem = reduction.problem();
        inverseSteps =
                Arrays.stream(Scales.steps(problem)).map(step -> 1 / step).toArray();
        errorDef = problem.errorDef();
    }

    void reset() {
        firstValue = Double.NaN;
        far = FAR;
    }

    /** Notes a point that is lower than all feasible ones so far, and tells whether it suggests a fall without bound. */
    boolean isSuggestedBy(double[] x, double value, boolean feasible) {
        double distance = distance(x);
        if (feasible && Double.isNaN(firstValue)) {
            firstValue = value;
            halfwayValue = value;
        } else if (feasible && distance < HALFWAY) {
            halfwayValue = value;
        }
        double fall = halfwayValue - value;
        return (value < ABYSS && value < 2 * firstValue)
                || (distance > far && fall > errorDef && fall > SUSTAINED * (firstValue - halfwayValue));
    }

    /** Follows the far parameters outwards, and tells whether the value falls all the way with no inequality to stop it. */
    boolean goesOnBeyond(double[] x, double[] rows, double value) {
        double[] point = new double[x.length];
        double[] found = new double[rows.length];
        double previous = value;
        for (int k = 0; k < BEYOND.length && previous >= ABYSS; k++) {
            for (int j = 0; j < x.length; j++) {
                point[j] = isFarOut(x, j) ? BEYOND[k] * x[j] : x[j];
            }
            if (!Dense.isFinite(point)) {
                break;
            }
            counter.values(point, found);
            double next = found[Dense.largest(found, problem.pieces())];
            if (next >= previous || breaksInequality(point, rows, found)) {
                far = BEYOND[0] * distance(x);
                return false;
            }
            previous = next;
        }
        return true;
    }

    /** A straight line leaves any equation that is curved, so only the inequalities tell anything. */
    private boolean breaksInequality(double[] point, double[] rows, double[] found) {
        double rounding = ROUNDING * Arrays.stream(point).map(Math::abs).max().orElse(0);
        for (int row = problem.pieces(); row < rows.length; row++) {
            Relation relation =
                    problem.constraints().get(row - problem.pieces()).relation();
            boolean slack = relation.violation(rows[row]) == 0 && Math.abs(rows[row]) > problem.tolerance();
            if (relation != Relation.EQUAL
                    && relation.violation(found[row]) > problem.tolerance() + (slack ? 0 : rounding)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the steps to the farthest parameter that is beyond halfway with no limit ahead, or 0. */
    private double distance(double[] x) {
        double distance = 0;
        for (int j = 0; j < x.length; j++) {
            if (isFarOut(x, j)) {
                distance = Math.max(distance, Math.abs(x[j]) * inverseSteps[j]);
            }
        }
        return distance;
    }

    private boolean isFarOut(double[] x, int j) {
        return Math.abs(x[j]) * inverseSteps[j] >= HALFWAY && !reduction.hasLimitAhead(x, j);
    }
}

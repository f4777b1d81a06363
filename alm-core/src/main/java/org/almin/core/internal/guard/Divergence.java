package org.almin.core.internal.guard;

import java.util.Arrays;
import org.almin.api.Problem;
import org.almin.numerics.internal.Scales;

/** Watches the points of one run for an objective that falls without bound. */
final class Divergence {
    /** A parameter has diverged beyond this many steps. Ipopt and Knitro draw the line at the same order of magnitude. */
    private static final double FAR = 1e21;

    /** Half as many orders of magnitude, at which the fall so far is noted. */
    private static final double HALFWAY = 1e11;

    /** A logarithm falls as much on the second half of the way as on the first, and a function with a bound far less. */
    private static final double SUSTAINED = 0.5;

    /** A value below this many errordefs has diverged wherever it lies, as at a pole. */
    private static final double ABYSS = -1e100;

    private final double[] inverseSteps;
    private final double errorDef;
    private double firstValue;
    private double halfwayValue;

    Divergence(Problem problem) {
        inverseSteps =
                Arrays.stream(Scales.steps(problem)).map(step -> 1 / step).toArray();
        errorDef = problem.errorDef();
    }

    void reset() {
        firstValue = Double.NaN;
    }

    /** Notes a point that is lower than all feasible ones so far, and tells whether it shows a fall without bound. */
    boolean isShownBy(double[] x, double value, boolean feasible) {
        double distance = 0;
        for (int j = 0; j < x.length; j++) {
            double inSteps = Math.abs(x[j]) * inverseSteps[j];
            distance = inSteps > distance ? inSteps : distance;
        }
        if (feasible && Double.isNaN(firstValue)) {
            firstValue = value;
            halfwayValue = value;
        } else if (feasible && distance < HALFWAY) {
            halfwayValue = value;
        }
        double fall = halfwayValue - value;
        return (value < ABYSS * errorDef && value < 2 * firstValue)
                || (distance > FAR && fall > errorDef && fall > SUSTAINED * (firstValue - halfwayValue));
    }
}

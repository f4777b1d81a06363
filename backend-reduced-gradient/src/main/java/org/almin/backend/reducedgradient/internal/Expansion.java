package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;

/**
 * The problem expanded about the current point (eqs. 6 and 7), the working set, and the step proposed from them.
 *
 * <p>The Lagrangian is the sum of weight times row. So a piece's weight is not negative, and an inequality's has the
 * sign of the side on which it is violated.
 */
final class Expansion {
    /** A row that the step leaves free. */
    static final byte SLACK = 0;
    /** A row that the step holds: a constraint at zero, a piece level with the other held pieces. */
    static final byte HELD = 1;
    /** A constraint that the step gives up on. It stays violated, at the price of its capped weight. */
    static final byte PRICED = 2;

    final int n;
    final int pieces;
    final int count;
    final boolean limited;
    final double[] lower;
    final double[] upper;
    /** For each row, the side of zero on which it must not be: 1, -1, or 0 for both. */
    final int[] forbidden;

    final double[] x;
    final double[] rows;
    final double[] jacobian;
    final double[] hessian;
    /** How far each parameter can be expected to move, and the inverse of that. */
    final double[] spans;

    final double[] inverseSpans;
    final byte[] roles;
    /** For each parameter, the limit at which the step holds it: -1, 1, or 0 for none. */
    final int[] sides;

    final double[] step;
    /** The second-order correction of the step. */
    final double[] bend;
    /** The rows at the last point attempted. */
    final double[] trialRows;

    final double[] weights;
    /** Each row's linear prediction after the step. */
    final double[] predicted;
    /** For each constraint, the weight at which a change of it matters as much as one of the objective. */
    final double[] exchangeRates;

    double value;
    /** The typical change of the objective over the spans. */
    double objectiveScale;
    /** The largest weight allowed, in exchange rates. */
    double cap;

    private final double[] ranges;
    private final double errorDef;

    Expansion(Problem problem) {
        n = problem.dimension();
        pieces = problem.pieces();
        count = problem.rows();
        errorDef = problem.errorDef();
        limited = problem.parameters().stream().anyMatch(Parameter::isLimited);
        lower = Scales.lower(problem);
        upper = Scales.upper(problem);
        ranges = Scales.ranges(problem);
        forbidden = new int[count];
        for (int row = pieces; row < count; row++) {
            Relation relation = problem.constraints().get(row - pieces).relation();
            forbidden[row] = relation == Relation.EQUAL ? 0 : -relation.sign();
        }
        x = new double[n];
        rows = new double[count];
        jacobian = new double[count * n];
        hessian = new double[n * n];
        spans = new double[n];
        inverseSpans = new double[n];
        roles = new byte[count];
        sides = new int[n];
        step = new double[n];
        bend = new double[n];
        trialRows = new double[count];
        weights = new double[count];
        predicted = new double[count];
        exchangeRates = new double[count];
    }

    /** Guesses that the pieces meet, and holds the equalities and whatever else is violated. */
    void guessWorkingSet() {
        int largest = Dense.largest(rows, pieces);
        boolean allMeet = pieces <= n;
        for (int row = 0; row < count; row++) {
            boolean held = row < pieces ? allMeet || row == largest : forbidden[row] * rows[row] >= 0;
            roles[row] = held ? HELD : SLACK;
            weights[row] = row >= pieces || !held ? 0 : allMeet ? 1.0 / pieces : 1;
        }
        Arrays.fill(sides, 0);
    }

    void measureSpans() {
        for (int j = 0; j < n; j++) {
            double size = Math.abs(x[j]);
            spans[j] = size > ranges[j] ? size : ranges[j];
            inverseSpans[j] = 1 / spans[j];
        }
    }

    /** Sets the scales that make the method blind to the units of each row. */
    void measureRows() {
        objectiveScale = 1e-3 * errorDef;
        for (int row = 0; row < pieces; row++) {
            objectiveScale = Math.max(objectiveScale, slope(row));
        }
        // Where the slope vanishes the curvature gives the scale, but not that of a cusp or of inflated weights.
        double most = 10 * Math.max(objectiveScale, errorDef);
        for (int j = 0; j < n; j++) {
            objectiveScale =
                    Dense.clamp(0.1 * Math.abs(hessian[j * n + j]) * spans[j] * spans[j], objectiveScale, most);
        }
        for (int row = pieces; row < count; row++) {
            double size = Math.max(slope(row), violation(row, rows[row]));
            exchangeRates[row] = objectiveScale / (size > Double.MIN_NORMAL ? size : 1);
        }
    }

    /** Returns the largest change of a row over one parameter's span. */
    double slope(int row) {
        double slope = 0;
        for (int j = 0; j < n; j++) {
            slope = Math.max(slope, Math.abs(jacobian[row * n + j]) * spans[j]);
        }
        return slope;
    }

    void predict() {
        for (int row = 0; row < count; row++) {
            predicted[row] = rows[row] + Dense.dot(jacobian, row * n, step, 0, n);
        }
    }

    double violation(int row, double rowValue) {
        return forbidden[row] * rowValue < 0 ? 0 : Math.abs(rowValue);
    }

    /** Returns the largest violation at the current point. */
    double violation() {
        double largest = 0;
        for (int row = pieces; row < count; row++) {
            largest = Math.max(largest, violation(row, rows[row]));
        }
        return largest;
    }

    boolean pricesAny() {
        for (int row = pieces; row < count; row++) {
            if (roles[row] == PRICED) {
                return true;
            }
        }
        return false;
    }

    /** Returns a vector's length in spans. */
    double length(double[] vector) {
        return Dense.scaledLength(vector, 0, inverseSpans);
    }
}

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
 * <p>The objective is the largest of its pieces, and a row is a piece or a constraint. The Lagrangian is the sum of
 * multiplier times row. So a piece's multiplier is not negative, and an inequality's has the sign of the side on which
 * it is violated.
 */
final class Expansion {
    /** The objective's scale is at least this many errordefs, so that it is not zero at a stationary point. */
    private static final double LEAST_SCALE = 1e-3;
    /**
     * The share of the curvature over a parameter's scale that counts: little, so the slope leads where there is one.
     */
    private static final double CURVATURE_SHARE = 0.1;
    /** Curvature raises the objective's scale by this factor at most, since it is unbounded at a cusp. */
    private static final double MOST_CURVATURE_GAIN = 10;
    /** An objective is taken to carry the error of this many roundings. */
    private static final double ROUNDINGS = 8;

    /** Each relaxation changes the merit function, so only a few are made in a run. */
    private static final int MOST_RELAXATIONS = 5;

    /** A row that the step leaves free. */
    static final byte INACTIVE = 0;
    /** A row that the step holds: a constraint at zero, a piece level with the other active pieces. */
    static final byte ACTIVE = 1;
    /** A constraint that the step leaves violated, because its multiplier has reached the bound. */
    static final byte ELASTIC = 2;

    final int n;
    final int pieces;
    final int count;
    final boolean limited;
    final double[] lower;
    final double[] upper;
    /** For each row, the side of zero on which it must not be: 1, -1, or 0 for both. */
    final int[] infeasibleSide;

    final double[] x;
    final double[] rows;
    final double[] jacobian;
    final double[] hessian;
    /** Each parameter's scale, which is how far it can be expected to move. Lengths are measured in these. */
    final double[] scales;

    final double[] inverseScales;
    final byte[] states;
    /** For each parameter, the limit at which the step holds it: -1, 1, or 0 for none. */
    final int[] activeLimits;

    final double[] step;
    /** The second-order correction of the step. */
    final double[] correction;
    /** The rows at the last point attempted. */
    final double[] trialRows;

    final double[] multipliers;
    /** Each row's linear prediction after the step. */
    final double[] predicted;
    /** For each constraint, the multiplier at which a change of it matters as much as one of the objective. */
    final double[] multiplierScales;

    double value;

    /** The error of the objective beyond ordinary rounding. */
    double noise;
    /** The typical change of the objective over the scales. */
    double objectiveScale;
    /** The largest multiplier allowed, in units of its scale. It is the penalty parameter of Fletcher's Sl1QP. */
    double multiplierBound;

    /** The part of each constraint's violation that has been accepted. The model's rows are those of the problem less this. */
    final double[] relaxation;

    private int relaxations;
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
        infeasibleSide = new int[count];
        for (int row = pieces; row < count; row++) {
            Relation relation = problem.constraints().get(row - pieces).relation();
            infeasibleSide[row] = relation == Relation.EQUAL ? 0 : -relation.sign();
        }
        x = new double[n];
        rows = new double[count];
        jacobian = new double[count * n];
        hessian = new double[n * n];
        scales = new double[n];
        inverseScales = new double[n];
        states = new byte[count];
        activeLimits = new int[n];
        step = new double[n];
        correction = new double[n];
        trialRows = new double[count];
        multipliers = new double[count];
        predicted = new double[count];
        relaxation = new double[count];
        multiplierScales = new double[count];
    }

    /** Guesses that the pieces meet, and holds the equalities and whatever else is violated. */
    void initializeWorkingSet() {
        int largest = Dense.largest(rows, pieces);
        boolean allMeet = pieces <= n;
        for (int row = 0; row < count; row++) {
            boolean active = row < pieces ? allMeet || row == largest : infeasibleSide[row] * rows[row] >= 0;
            states[row] = active ? ACTIVE : INACTIVE;
            multipliers[row] = row >= pieces || !active ? 0 : allMeet ? 1.0 / pieces : 1;
        }
        Arrays.fill(activeLimits, 0);
    }

    void scaleParameters() {
        for (int j = 0; j < n; j++) {
            double size = Math.abs(x[j]);
            scales[j] = size > ranges[j] ? size : ranges[j];
            inverseScales[j] = 1 / scales[j];
        }
    }

    /** Sets the scales that make the method blind to the units of each row. */
    void scaleRows() {
        objectiveScale = LEAST_SCALE * errorDef;
        for (int row = 0; row < pieces; row++) {
            objectiveScale = Math.max(objectiveScale, slope(row));
        }
        // Where the slope vanishes the curvature gives the scale, but not that of a cusp or of inflated multipliers.
        double most = MOST_CURVATURE_GAIN * Math.max(objectiveScale, errorDef);
        for (int j = 0; j < n; j++) {
            objectiveScale = Dense.clamp(
                    CURVATURE_SHARE * Math.abs(hessian[j * n + j]) * scales[j] * scales[j], objectiveScale, most);
        }
        for (int row = pieces; row < count; row++) {
            double size = Math.max(slope(row), violation(row, rows[row]));
            multiplierScales[row] = objectiveScale / (size > Double.MIN_NORMAL ? size : 1);
        }
    }

    /** Returns the largest change of a row over one parameter's scale. */
    double slope(int row) {
        double slope = 0;
        for (int j = 0; j < n; j++) {
            slope = Math.max(slope, Math.abs(jacobian[row * n + j]) * scales[j]);
        }
        return slope;
    }

    void predict() {
        for (int row = 0; row < count; row++) {
            predicted[row] = rows[row] + Dense.dot(jacobian, row * n, step, 0, n);
        }
    }

    double violation(int row, double rowValue) {
        return infeasibleSide[row] * rowValue < 0 ? 0 : Math.abs(rowValue);
    }

    /** Returns the largest violation at the current point. */
    double violation() {
        double largest = 0;
        for (int row = pieces; row < count; row++) {
            largest = Math.max(largest, violation(row, rows[row] + relaxation[row]));
        }
        return largest;
    }

    /** Returns the largest violation beyond what has been accepted. */
    double relaxedViolation() {
        double largest = 0;
        for (int row = pieces; row < count; row++) {
            largest = Math.max(largest, violation(row, rows[row]));
        }
        return largest;
    }

    void forgetRelaxation() {
        Arrays.fill(relaxation, 0);
        relaxations = 0;
    }

    /** Accepts the present violations, so that a step of zero meets the linearised constraints. Tells whether that changed any. */
    boolean relax() {
        if ((relaxedViolation() == 0 && !isElastic()) || relaxations == MOST_RELAXATIONS) {
            return false;
        }
        relaxations++;
        for (int row = pieces; row < count; row++) {
            double original = rows[row] + relaxation[row];
            relaxation[row] = violation(row, original) > 0 ? original : 0;
            rows[row] = original - relaxation[row];
            states[row] = states[row] == ELASTIC ? ACTIVE : states[row];
            multipliers[row] = 0;
        }
        return true;
    }

    /** Returns the change of the objective that rounding can hide. */
    double roundingError() {
        return ROUNDINGS * Dense.EPSILON * Math.abs(value);
    }

    /** Tells whether the search is in elastic mode, in which the step leaves some constraint violated. */
    boolean isElastic() {
        for (int row = pieces; row < count; row++) {
            if (states[row] == ELASTIC) {
                return true;
            }
        }
        return false;
    }

    /** Returns a vector's length in scales. */
    double length(double[] vector) {
        return Dense.scaledLength(vector, 0, inverseScales);
    }
}

package org.almin.kinematics.internal.rows;

import java.util.List;
import org.almin.api.Constraint;
import org.almin.api.Evaluator;
import org.almin.api.Relation;
import org.almin.numerics.internal.Dense;
import org.almin.proof.internal.accuracy.Tolerances;

/**
 * Moves a solver's answer onto its constraints, as nearly as rounding allows, by the shortest steps of Gauss and Newton. A
 * solver stops within a tolerance, and a constraint that is missed by c moves the value by about its multiplier times c. For the
 * mass of a tau of some TeV that multiplier is in the thousands. It serves one thread.
 *
 * <p>With J for the gradients of the constraints that hold the point, the step is -J'(J J')^-1 c. It changes an objective with the
 * gradient g by -c.(J J')^-1 J g, so (J J')^-1 J g are the multipliers. Gram and Schmidt's method gives both, and passes over the
 * rows that repeat others.
 */
public final class Polisher {
    /** Where a constraint has no slope at its solution, each step only halves the distance. */
    private static final int MOST_STEPS = 50;

    /** Near a saddle of a constraint, as where two equal masses vanish, a whole step overshoots. */
    private static final int MOST_HALVINGS = 10;

    /** A point that is further from its constraints than this share of its length is no answer to polish. */
    private static final double LONGEST_STEP = 1e-2;

    /** Rows of order one are computed to about this, times the length of the point. */
    private static final double ROUNDED = 4 * Dense.EPSILON;

    /** An inequality that is this near to being broken holds the point too. */
    private static final double ACTIVE = 10 * Tolerances.FEASIBILITY;

    /** For each constraint, the size of its multiplier at the last point; 0 if it does not hold the point. */
    public final double[] multipliers;

    private final Evaluator rows;
    private final Relation[] relations;
    private final int dimension;
    private final double[] values;
    private final double[] jacobian;
    private final double[] move;
    private final double[] trial;
    private final Span span;
    private final double[] wanted;

    /** The evaluator's first row is the objective, and the others are the constraints. */
    public Polisher(Evaluator rows, List<Constraint> constraints, int dimension) {
        this.rows = rows;
        this.dimension = dimension;
        relations = constraints.stream().map(Constraint::relation).toArray(Relation[]::new);
        multipliers = new double[relations.length];
        wanted = new double[relations.length];
        values = new double[1 + relations.length];
        jacobian = new double[values.length * dimension];
        move = new double[dimension];
        trial = new double[dimension];
        span = new Span(dimension, relations.length);
    }

    /**
     * Moves a point, and finds its multipliers.
     *
     * @param moves whether to do more than find the multipliers
     * @param leastSine a row whose gradient is nearer than this to the span of the others repeats them
     */
    public void polish(double[] x, boolean moves, double leastSine) {
        if (relations.length == 0 || dimension == 0) {
            return;
        }
        double length = 1 + Math.sqrt(Dense.dot(x, x));
        rows.values(x, values);
        double miss = miss();
        linearize(x, leastSine);
        for (int step = 0; moves && step < MOST_STEPS && miss > ROUNDED * length; step++) {
            span.shortestWithProducts(wanted, move);
            if (!(Math.sqrt(Dense.dot(move, move)) < LONGEST_STEP * length && lowers(x, miss))) {
                break;
            }
            miss = miss();
            Dense.copy(trial, x);
            linearize(x, leastSine);
        }
        span.coefficients(jacobian, multipliers);
    }

    /** Looks along the move for a trial point that misses by less. */
    private boolean lowers(double[] x, double miss) {
        for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
            Dense.move(x, -Math.scalb(1.0, -halvings), move, trial);
            rows.values(trial, values);
            if (miss() < miss) {
                return true;
            }
        }
        return false;
    }

    private double miss() {
        double largest = 0;
        for (int i = 0; i < relations.length; i++) {
            largest = Math.max(largest, relations[i].violation(values[1 + i]));
        }
        return largest;
    }

    /** Spans the gradients of the equalities and of the inequalities that are broken or nearly so. */
    private void linearize(double[] x, double leastSine) {
        rows.jacobian(x, jacobian);
        span.clear();
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < relations.length; i++) {
                boolean equality = relations[i] == Relation.EQUAL;
                if (pass == 0 ? equality : !equality && values[1 + i] * relations[i].sign() < ACTIVE) {
                    span.add(i, jacobian, (1 + i) * dimension, leastSine);
                }
                wanted[i] = relations[i].violation(values[1 + i]) > 0 ? values[1 + i] : 0;
            }
        }
    }
}

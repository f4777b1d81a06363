package org.almin.backend.reducedgradient.internal;

import org.almin.numerics.internal.Cholesky;
import org.almin.numerics.internal.Dense;

/** Minimizes a quadratic form within a radius, by the damping of Levenberg and Marquardt with Hebden's iteration. */
final class TrustRegionSubproblem {
    /** Negative curvature below this share of the objective's scale is noise. */
    private static final double FLAT = 1e-9;
    /** A singular matrix is first shifted by this share of {@link #FLAT}, so that the step stays nearly Newton's. */
    private static final double LEAST_SHIFT = 1e-5;
    /** Hebden's iteration needs a few rounds. This many are reached only when rounding defeats it. */
    private static final int MOST_SHIFTS = 30;
    /** The squared length may exceed the squared radius by this factor, as the radius is itself a rough guess. */
    private static final double SQUARED_SLACK = 1.5;

    /** A step whose squared length is below this share of the squared radius is worth extending. */
    private static final double SHORT = 0.25;

    final double[] matrix;
    final double[] gradient;
    /** The inverse squares of the scales. */
    final double[] metric;

    final double[] solution;
    final double[] negativeCurvature;
    final Cholesky cholesky;
    /**
     * Whether the matrix was positive definite as it came. If not, {@link #negativeCurvature} is a direction that shows
     * it.
     */
    boolean positiveDefinite;
    /** Whether the curvature along {@link #negativeCurvature} is more negative than rounding explains. */
    boolean indefinite;
    /** What was added to the diagonal to make the matrix positive definite, in units of the objective's scale. */
    double regularization;
    /** Whether the radius cut the step short. */
    boolean onBoundary;

    private final double[] scratch;

    TrustRegionSubproblem(int capacity) {
        matrix = new double[capacity * capacity];
        gradient = new double[capacity];
        metric = new double[capacity];
        solution = new double[capacity];
        negativeCurvature = new double[capacity];
        scratch = new double[capacity];
        cholesky = new Cholesky(capacity);
    }

    /** Takes the solution as it stands, the minimum of a positive form, if its squared length is within the radius. */
    boolean accepts(double squared, double radius) {
        positiveDefinite = true;
        indefinite = false;
        onBoundary = false;
        regularization = 0;
        return isWithin(squared, radius);
    }

    /** Solves for the first {@code order} entries, and tells whether they are finite. */
    boolean solve(int order, double radius, double objectiveScale) {
        double shift = 0;
        onBoundary = false;
        indefinite = false;
        positiveDefinite = cholesky.factor(matrix, order);
        if (!positiveDefinite) {
            cholesky.negativeDirection(negativeCurvature);
            shift = FLAT * objectiveScale;
            indefinite = !cholesky.factor(matrix, order, shift, metric);
            if (indefinite) {
                cholesky.negativeDirection(negativeCurvature);
            }
            shift = cholesky.factorShifted(matrix, order, indefinite ? shift : LEAST_SHIFT * shift, metric);
        }
        regularization = positiveDefinite ? 0 : shift / objectiveScale;
        for (int attempt = 0; !Double.isNaN(shift); attempt++) {
            for (int i = 0; i < order; i++) {
                solution[i] = -gradient[i];
            }
            cholesky.solve(solution);
            double squared = 0;
            for (int i = 0; i < order; i++) {
                scratch[i] = metric[i] * solution[i];
                squared += scratch[i] * solution[i];
            }
            if (isWithin(squared, radius) || attempt == MOST_SHIFTS) {
                // Along curved constraints a longer step would only be cut again.
                if (indefinite && order == solution.length) {
                    extendToBoundary(order, squared, radius);
                }
                return squared < Double.POSITIVE_INFINITY;
            }
            onBoundary = true;
            cholesky.whiten(scratch);
            double increment = (Math.sqrt(squared) / radius - 1) * squared / Dense.dot(scratch, 0, scratch, 0, order);
            shift = cholesky.factorShifted(
                    matrix,
                    order,
                    shift + (increment < Double.POSITIVE_INFINITY && increment > 0 ? increment : FLAT * objectiveScale),
                    metric);
        }
        return false;
    }

    /** Where the form curves down, its minimum lies on the boundary, which a shift that is too large keeps the step from. */
    private void extendToBoundary(int order, double squared, double radius) {
        if (!(squared > 0 && squared < SHORT * radius * radius)) {
            return;
        }
        double curvature = 0;
        for (int i = 0; i < order; i++) {
            curvature += solution[i]
                    * (2 * Dense.dot(matrix, i * order, solution, 0, i) + matrix[i * order + i] * solution[i]);
        }
        double slope = Dense.dot(gradient, 0, solution, 0, order);
        double factor =
                Math.min(radius / Math.sqrt(squared), curvature > 0 ? -slope / curvature : Double.POSITIVE_INFINITY);
        for (int i = 0; factor > 1 && i < order; i++) {
            solution[i] *= factor;
        }
    }

    private static boolean isWithin(double squared, double radius) {
        return squared <= SQUARED_SLACK * radius * radius;
    }
}

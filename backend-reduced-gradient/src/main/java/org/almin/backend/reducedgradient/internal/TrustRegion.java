package org.almin.backend.reducedgradient.internal;

import org.almin.numerics.internal.Cholesky;
import org.almin.numerics.internal.Dense;

/** Minimizes a quadratic form within a radius, by the damping of Levenberg and Marquardt with Hebden's iteration. */
final class TrustRegion {
    /** Negative curvature below this share of the objective's scale is noise. */
    private static final double FLAT = 1e-9;

    final double[] matrix;
    final double[] gradient;
    /** The inverse squares of the spans. */
    final double[] metric;

    final double[] solution;
    final double[] downhill;
    final Cholesky cholesky;
    /** Whether the matrix was positive definite as it came. If not, {@link #downhill} is a direction that shows it. */
    boolean positive;
    /** Whether the curvature along {@link #downhill} is negative beyond doubt. */
    boolean concave;
    /** What was added to the diagonal to make the matrix positive definite, in units of the objective's scale. */
    double repair;
    /** Whether the radius cut the step short. */
    boolean bounded;

    private final double[] scratch;

    TrustRegion(int capacity) {
        matrix = new double[capacity * capacity];
        gradient = new double[capacity];
        metric = new double[capacity];
        solution = new double[capacity];
        downhill = new double[capacity];
        scratch = new double[capacity];
        cholesky = new Cholesky(capacity);
    }

    /** Takes the solution as it stands, the minimum of a positive form, if its squared length is within the radius. */
    boolean accepts(double squared, double radius) {
        positive = true;
        concave = false;
        bounded = false;
        repair = 0;
        return isWithin(squared, radius);
    }

    /** Solves for the first {@code order} entries, and tells whether they are finite. */
    boolean solve(int order, double radius, double objectiveScale) {
        double shift = 0;
        bounded = false;
        concave = false;
        positive = cholesky.factor(matrix, order);
        if (!positive) {
            cholesky.negativeDirection(downhill);
            shift = FLAT * objectiveScale;
            concave = !cholesky.factor(matrix, order, shift, metric);
            if (concave) {
                cholesky.negativeDirection(downhill);
            }
            shift = cholesky.factorShifted(matrix, order, concave ? shift : 1e-5 * shift, metric);
        }
        repair = positive ? 0 : shift / objectiveScale;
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
            if (isWithin(squared, radius) || attempt == 30) {
                return squared < Double.POSITIVE_INFINITY;
            }
            bounded = true;
            cholesky.whiten(scratch);
            double more = (Math.sqrt(squared) / radius - 1) * squared / Dense.dot(scratch, 0, scratch, 0, order);
            shift = cholesky.factorShifted(
                    matrix,
                    order,
                    shift + (more < Double.POSITIVE_INFINITY && more > 0 ? more : FLAT * objectiveScale),
                    metric);
        }
        return false;
    }

    private static boolean isWithin(double squared, double radius) {
        return squared <= 1.5 * radius * radius;
    }
}

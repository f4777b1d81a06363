package org.almin.fitting.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.almin.api.Derivatives;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.TangentCovariance;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The inverse of a Lagrangian's Hessian within the active constraints.
 *
 * @param inverse for the free parameters
 * @param doubt the share by which an error may be wrong
 * @param weakness the least eigenvalue as a share of the largest, after scaling the Hessian to a unit diagonal
 */
record InverseHessian(Shape shape, RealMatrix inverse, double doubt, double weakness) {
    /** What the function does in its weakest direction. */
    enum Shape {
        RISES,
        FLAT,
        FALLS,
        NOT_FINITE
    }

    /** The relative precision of a Hessian from exact derivatives. */
    private static final double EXACT = 1e-14;

    /** That of one from differences of exact derivatives, or from a Jacobian by differences. */
    private static final double DIFFERENCED = 1e-8;

    /** An eigenvalue must exceed the precision by this factor, which gives the errors three digits. */
    private static final double CLEAR = 1e3;

    /** Measuring from values takes calls in the square of the parameters, too many beyond this number. */
    private static final int MOST_MEASURED = 100;

    /** Differences of a gradient are checked against the values over a move with this bend, in errordefs. */
    private static final double CHECKED_BEND = 1e-3;

    /** They must agree to this share. */
    private static final double CHECKED_TO = 0.02;

    /** Takes the problem's derivatives where they settle the matter, and otherwise measures from the values. */
    static InverseHessian of(ActiveLagrangian at, boolean linearized) {
        int n = at.free.length;
        if (n == 0) {
            return new InverseHessian(Shape.RISES, MatrixUtils.createRealMatrix(1, 1), 0, 1);
        }
        Derivatives offered = at.problem.derivatives();
        if (!at.finite) {
            return without(Shape.NOT_FINITE, n);
        }
        if (!linearized && offered == Derivatives.NONE) {
            return new MeasuredCurvature(at, at::value).find();
        }
        double[] hessian = at.hessian(linearized);
        if (!Dense.isFinite(hessian)) {
            return without(Shape.NOT_FINITE, n);
        }
        boolean exact = offered.includes(linearized ? Derivatives.FIRST : Derivatives.SECOND);
        double precision = exact ? EXACT : DIFFERENCED;
        TangentCovariance tangent = TangentCovariance.of(hessian, n, at.normals(), precision);
        double least = tangent.leastCurvature();
        Shape shape = least < -CLEAR * precision ? Shape.FALLS : least > precision ? Shape.RISES : Shape.FLAT;
        InverseHessian found = new InverseHessian(shape, tangent.matrix(), Math.abs(precision / least), least);
        if (n > MOST_MEASURED) {
            return found;
        }
        if (!exact && !linearized && !agreesWithValues(at, hessian)) {
            return new MeasuredCurvature(at, at::value).find();
        }
        if (Math.abs(least) > CLEAR * precision) {
            return found;
        }
        InverseHessian measured =
                new MeasuredCurvature(at, linearized ? at.linearized() : at::value).refine(tangent, hessian);
        // The exact slopes of a linearised model hold where its values are too far from linear.
        return measured.shape == Shape.RISES && measured.doubt < found.doubt
                ? measured
                : linearized && exact ? found : without(Shape.FLAT, n);
    }

    static InverseHessian without(Shape shape, int n) {
        return new InverseHessian(shape, MatrixUtils.createRealMatrix(n, n), Double.NaN, 0);
    }

    /** Returns the largest share by which an error differs between two inverses. */
    static double difference(RealMatrix first, RealMatrix second) {
        return IntStream.range(0, first.getRowDimension())
                .filter(i -> first.getEntry(i, i) > 0 && second.getEntry(i, i) > 0)
                .mapToDouble(i -> Math.expm1(Math.abs(Math.log(first.getEntry(i, i) / second.getEntry(i, i))) / 2))
                .max()
                .orElse(0);
    }

    /** A gradient that is noisy or wrong fails this. */
    private static boolean agreesWithValues(ActiveLagrangian at, double[] hessian) {
        int n = at.free.length;
        Bends bends = new Bends(at, at::value);
        double[] move = new double[n];
        for (int i = 0; i < n; i++) {
            double curvature = hessian[i * n + i];
            Arrays.fill(move, 0);
            move[i] = Math.min(
                    Math.sqrt(CHECKED_BEND * at.problem.errorDef() / Math.abs(curvature)),
                    (at.upper[i] - at.lower[i]) / 4);
            double predicted = curvature * move[i] * move[i];
            if (curvature != 0 && Math.abs(bends.along(move) / predicted - 1) > CHECKED_TO) {
                return false;
            }
        }
        return true;
    }
}

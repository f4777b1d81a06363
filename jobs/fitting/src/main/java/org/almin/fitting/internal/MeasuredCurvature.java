package org.almin.fitting.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.almin.fitting.internal.InverseHessian.Shape;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.TangentCovariance;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Finds a curvature from values alone. The function's noise sets the steps, and a second measurement over half of them
 * shows the precision. Where that is poor, it measures again along the principal axes, in which even a badly
 * conditioned Hessian is nearly diagonal.
 */
final class MeasuredCurvature {
    /** The first moves have this bend, in errordefs: a tenth of an error, which stands out of any tolerable noise. */
    private static final double FIRST_BEND = 0.02;

    /** The bend is this multiple of the root of the noise, which balances the noise against the quartic term. */
    private static final double BALANCE = 128;

    /** A bend below this multiple of the noise is no bend. */
    private static final double VISIBLE = 30;

    /** A parameter that has no effect within this multiple of its size or step is taken to have none. */
    private static final double FURTHEST = 1e8;

    /** Along an axis a parameter moves by at most this many of the errors that it has when the others are held. */
    private static final double LONGEST_VALLEY = 1e7;

    /** The rounding of such a move stays well below this bend, in errordefs. */
    private static final double VALLEY_ROUNDING = 1e-7;

    /** Errors that agree to this share need no further pass. */
    private static final double SETTLED = 1e-4;

    /** A curvature that grows with the step until the errors differ by this share is that of a higher power. */
    private static final double HIGHER_POWER = 0.3;

    private static final int MOST_PASSES = 3;

    private final ActiveLagrangian at;
    private final Bends bends;
    private final int n;
    private final double errorDef;
    private double noise;
    private double bend;

    /** The principal axes that the last measurement found, as rows. */
    private double[][] axes;

    MeasuredCurvature(ActiveLagrangian at, ToDoubleFunction<double[]> function) {
        this.at = at;
        bends = new Bends(at, function);
        n = at.free.length;
        errorDef = at.problem.errorDef();
        axes = MatrixUtils.createRealDiagonalMatrix(at.steps).getData();
    }

    /** Starts along the parameters. */
    InverseHessian find() {
        double[] reach = new double[n];
        Arrays.setAll(reach, i -> FURTHEST * Math.max(at.steps[i], Math.abs(at.centre[i])));
        double[][] wide = measureNoise(reach);
        double[][] moves = moves(wide, reach);
        List<double[]> normals = at.normals().stream()
                .map(normal -> Arrays.stream(moves)
                        .mapToDouble(move -> Dense.dot(move, normal))
                        .toArray())
                .toList();
        InverseHessian first = measure(moves, normals, VISIBLE * noise);
        Arrays.setAll(reach, i -> LONGEST_VALLEY * Math.abs(wide[i][i]) / Math.sqrt(FIRST_BEND));
        return first.shape() == Shape.NOT_FINITE || isSettled(first) ? first : alongAxes(first, reach);
    }

    /** Starts along the principal axes of a Hessian that is too imprecise to invert. */
    InverseHessian refine(TangentCovariance tangent, double[] hessian) {
        double[] reach = new double[n];
        Arrays.setAll(reach, i -> LONGEST_VALLEY * Math.sqrt(errorDef / Math.abs(hessian[i * n + i])));
        if (!Dense.isFinite(reach)) {
            return InverseHessian.without(Shape.FLAT, n);
        }
        measureNoise(reach);
        axes = tangent.axes().transpose().getData();
        return alongAxes(InverseHessian.without(Shape.FLAT, n), reach);
    }

    private InverseHessian alongAxes(InverseHessian first, double[] reach) {
        InverseHessian best = first;
        InverseHessian last = first;
        for (int pass = 0; pass < MOST_PASSES && !isSettled(last) && last.shape() != Shape.NOT_FINITE; pass++) {
            last = measure(moves(axes, reach), List.of(), Math.max(VISIBLE * noise, VALLEY_ROUNDING * errorDef));
            boolean keeps = last.shape() == Shape.NOT_FINITE
                    || (best.shape() == Shape.RISES && best.doubt() < Hesse.ACCURATE && !(last.doubt() < best.doubt()));
            best = keeps ? best : last;
        }
        return new InverseHessian(best.shape(), best.inverse(), best.doubt(), first.weakness());
    }

    private static boolean isSettled(InverseHessian found) {
        return found.shape() == Shape.FALLS || (found.shape() == Shape.RISES && found.doubt() < SETTLED);
    }

    /** Sets the noise and the bend that suits it, and returns the wide moves along the parameters that it took. */
    private double[][] measureNoise(double[] reach) {
        bend = FIRST_BEND * errorDef;
        double[][] wide = moves(axes, reach);
        noise = Math.max(bends.noise(wide), Dense.EPSILON * (Math.abs(at.value()) + errorDef));
        bend = errorDef * Math.min(4, BALANCE * Math.sqrt(noise / errorDef));
        return wide;
    }

    private double[][] moves(double[][] directions, double[] reach) {
        return Arrays.stream(directions)
                .map(direction -> bends.move(direction, bend, reach))
                .toArray(double[][]::new);
    }

    /** The normals are in units of the moves. */
    private InverseHessian measure(double[][] moves, List<double[]> normals, double leastBend) {
        int m = moves.length;
        double[] wide = bends.matrix(moves, 1);
        double[] narrow = bends.matrix(moves, 0.5);
        if (!Dense.isFinite(wide) || !Dense.isFinite(narrow)) {
            return InverseHessian.without(Shape.NOT_FINITE, n);
        }
        double smallest = bend;
        for (int i = 0; i < m; i++) {
            double size = Math.abs(wide[i * m + i]);
            if (size > leastBend) {
                smallest = Math.min(smallest, size);
            } else {
                wide[i * m + i] = 0;
                narrow[i * m + i] = 0;
            }
        }
        for (int k = 0; k < wide.length; k++) {
            if (Math.abs(wide[k]) <= leastBend && wide[k / m * (m + 1)] * wide[k % m * (m + 1)] == 0) {
                wide[k] = 0;
                narrow[k] = 0;
            }
        }
        double precision = leastBend / VISIBLE / smallest;
        TangentCovariance coarse = TangentCovariance.of(wide, m, normals, precision);
        TangentCovariance fine = TangentCovariance.of(narrow, m, normals, precision);
        RealMatrix basis = MatrixUtils.createRealMatrix(moves);
        axes = coarse.axes().transposeMultiply(basis).getData();
        double least = Math.min(coarse.leastCurvature(), fine.leastCurvature());
        double most = Math.max(coarse.leastCurvature(), fine.leastCurvature());
        if (least <= precision) {
            boolean falls = most < -VISIBLE * precision && most < (1 - HIGHER_POWER) * least;
            return InverseHessian.without(falls ? Shape.FALLS : Shape.FLAT, n);
        }
        RealMatrix inverse = basis.transposeMultiply(coarse.matrix().multiply(basis));
        RealMatrix check = basis.transposeMultiply(fine.matrix().multiply(basis));
        double difference = InverseHessian.difference(inverse, check);
        double growth = (1 + HIGHER_POWER) * (1 + HIGHER_POWER);
        if (IntStream.range(0, m)
                .anyMatch(i ->
                        fine.matrix().getEntry(i, i) > growth * coarse.matrix().getEntry(i, i))) {
            return InverseHessian.without(Shape.FLAT, n);
        }
        return new InverseHessian(Shape.RISES, inverse, Math.max(difference, noise / smallest / least), least);
    }
}

package org.almin.kinematics.internal.solutions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.numerics.internal.Dense;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;

/**
 * Finds all real solutions of as many equations of degree 2 as there are unknowns. An equation is a symmetric matrix Q, and says
 * y'Q y = 0 for y = (1, x).
 *
 * <p>Each sum of the equations that is linear removes an unknown. The d that remain have 2^d solutions, counting complex ones and
 * those at infinity. Their monomials of degree d + 1 span the null space of the Macaulay matrix, and multiplying by a variable is an
 * eigenvalue problem there (Auzinger and Stetter). Newton's method on the original equations then polishes each real solution.
 */
final class Quadrics {
    /** The Macaulay matrix of this many equations has 126 columns, and that of one more 462. */
    static final int MOST_QUADRATIC = 4;

    /** A part that is this small a share of its equation is the rounding of none. */
    private static final double ROUNDING = 1e-12;
    /** Rounding can turn two real solutions that lie close together into a complex pair, with an imaginary part up to this share. */
    private static final double NEARLY_REAL = 1e-3;
    /** Near a double solution each step only halves the distance. */
    private static final int NEWTON_STEPS = 40;
    /** Points that differ by less than this share of their length are one solution. It is the root of the rounding, as at a double one. */
    private static final double SAME_POINT = 1e-7;

    private Quadrics() {}

    /** Returns the solutions x, or throws an {@link InvalidEvent} if they are not isolated. */
    static List<double[]> solve(List<RealMatrix> equations) {
        List<RealMatrix> left = new ArrayList<>(equations);
        RealMatrix basis = MatrixUtils.createRealIdentityMatrix(equations.size() + 1);
        for (int linear = findLinear(left); linear >= 0; linear = findLinear(left)) {
            double[] row = left.remove(linear).getRow(0);
            row[0] /= 2;
            int pivot = IntStream.range(1, row.length)
                    .boxed()
                    .max(Comparator.comparing(j -> Math.abs(row[j])))
                    .orElseThrow();
            if (Math.abs(row[pivot]) < ROUNDING) {
                if (Math.abs(row[0]) < ROUNDING) {
                    throw notIsolated();
                }
                return List.of();
            }
            RealMatrix substitution = substitution(row, pivot);
            basis = basis.multiply(substitution);
            left.replaceAll(equation -> substitution.transposeMultiply(equation.multiply(substitution)));
        }
        if (left.size() > MOST_QUADRATIC) {
            throw new InvalidEvent("its equalities leave " + left.size()
                    + " quadratic equations, and almin solves at most " + MOST_QUADRATIC);
        }
        List<double[]> solutions = new ArrayList<>();
        for (double[] y : left.isEmpty() ? List.of(new double[] {1}) : nearlyReal(left)) {
            polished(equations, basis.operate(y))
                    .filter(x -> solutions.stream()
                            .noneMatch(
                                    other -> MathArrays.distance(x, other) < SAME_POINT * (1 + MathArrays.safeNorm(x))))
                    .ifPresent(solutions::add);
        }
        return solutions;
    }

    /** Makes the quadratic parts orthogonal, until one vanishes. Returns that equation's index, or -1. */
    private static int findLinear(List<RealMatrix> equations) {
        for (int i = 0; i < equations.size(); i++) {
            RealMatrix equation = equations.get(i);
            double size = equation.getFrobeniusNorm();
            if (size < ROUNDING) {
                throw notIsolated();
            }
            equations.set(i, equation.scalarMultiply(1 / size));
            if (quadraticProduct(equation, equation) < ROUNDING * ROUNDING * size * size) {
                return i;
            }
        }
        for (int i = 0; i < equations.size(); i++) {
            RealMatrix equation = equations.get(i);
            for (RealMatrix earlier : equations.subList(0, i)) {
                equation = equation.subtract(earlier.scalarMultiply(
                        quadraticProduct(equation, earlier) / quadraticProduct(earlier, earlier)));
            }
            equations.set(i, equation);
            if (quadraticProduct(equation, equation) < ROUNDING * ROUNDING) {
                return i;
            }
        }
        return -1;
    }

    private static double quadraticProduct(RealMatrix a, RealMatrix b) {
        double sum = 0;
        for (int i = 1; i < a.getRowDimension(); i++) {
            for (int j = 1; j < a.getRowDimension(); j++) {
                sum += a.getEntry(i, j) * b.getEntry(i, j);
            }
        }
        return sum;
    }

    /** Returns the matrix that gives y from its entries other than the pivot, where the product of the row and y is 0. */
    private static RealMatrix substitution(double[] row, int pivot) {
        RealMatrix matrix = new Array2DRowRealMatrix(row.length, row.length - 1);
        for (int column = 0; column < row.length - 1; column++) {
            int j = column < pivot ? column : column + 1;
            matrix.setEntry(j, column, 1);
            matrix.setEntry(pivot, column, -row[j] / row[pivot]);
        }
        return matrix;
    }

    /** Returns a y for each solution that is finite and all but real. The two of a complex pair lie on either side of its real part. */
    private static List<double[]> nearlyReal(List<RealMatrix> equations) {
        List<double[]> points = new ArrayList<>();
        for (Complex[] root : Macaulay.of(equations.size()).roots(equations).orElseThrow(Quadrics::notIsolated)) {
            double[] real = Arrays.stream(root)
                    .mapToDouble(y -> y.divide(root[0]).getReal())
                    .toArray();
            double[] imaginary = Arrays.stream(root)
                    .mapToDouble(y -> y.divide(root[0]).getImaginary())
                    .toArray();
            if (MathArrays.safeNorm(imaginary) < NEARLY_REAL * MathArrays.safeNorm(real)) {
                points.add(MathArrays.ebeAdd(real, imaginary));
            }
        }
        return points;
    }

    /** Returns the x where Newton's method meets the equations to rounding, if it does. */
    private static Optional<double[]> polished(List<RealMatrix> equations, double[] y) {
        int n = equations.size();
        double[] values = new double[n];
        double[][] jacobian = new double[n][];
        for (int step = 0; step < NEWTON_STEPS; step++) {
            boolean met = true;
            for (int i = 0; i < n; i++) {
                double[] half = equations.get(i).operate(y);
                values[i] = Dense.dot(half, y) / 2;
                jacobian[i] = Arrays.copyOfRange(half, 1, n + 1);
                met &= Math.abs(values[i]) <= (n + 1) * Dense.EPSILON * sizeOfTerms(equations.get(i), y);
            }
            if (met) {
                return Optional.of(Arrays.copyOfRange(y, 1, n + 1));
            }
            DecompositionSolver solver =
                    new LUDecomposition(new Array2DRowRealMatrix(jacobian, false), Double.MIN_NORMAL).getSolver();
            if (!solver.isNonSingular()) {
                break;
            }
            RealVector move = solver.solve(new ArrayRealVector(values, false));
            for (int j = 0; j < n; j++) {
                y[1 + j] -= move.getEntry(j);
            }
        }
        return Optional.empty();
    }

    private static double sizeOfTerms(RealMatrix equation, double[] y) {
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
            for (int j = 0; j < y.length; j++) {
                sum += Math.abs(equation.getEntry(i, j) * y[i] * y[j]);
            }
        }
        return sum + Dense.EPSILON * equation.getFrobeniusNorm();
    }

    private static InvalidEvent notIsolated() {
        return new InvalidEvent(
                "its solutions are not isolated, because one of the equalities follows from the others");
    }
}

package org.almin.kinematics.internal.solutions;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.collect.Ordering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scatter;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** The Macaulay matrix of d homogeneous quadratic equations in d + 1 variables, and the roots that its null space holds. */
final class Macaulay {
    /** A singular value below this share of the largest is the rounding of zero. */
    private static final double ROUNDING = 1e-14;

    private static final List<Supplier<Macaulay>> KNOWN = IntStream.rangeClosed(0, Quadrics.MOST_QUADRATIC)
            .<Supplier<Macaulay>>mapToObj(count -> Suppliers.memoize(() -> new Macaulay(count)))
            .toList();

    private final int variables;
    /** The monomials of degrees d - 1, d and d + 1, each as the rising list of its variables. */
    private final List<List<Integer>> factors;

    private final List<List<Integer>> shifted;
    private final Map<List<Integer>, Integer> columns = new HashMap<>();

    private Macaulay(int count) {
        variables = count + 1;
        factors = monomials(count - 1);
        shifted = monomials(count);
        monomials(count + 1).forEach(monomial -> columns.put(monomial, columns.size()));
    }

    static Macaulay of(int equations) {
        return KNOWN.get(equations).get();
    }

    /** Returns each root's homogeneous coordinates, or nothing if there are infinitely many. */
    Optional<List<Complex[]>> roots(List<RealMatrix> equations) {
        int size = columns.size();
        int count = 1 << equations.size();
        SingularValueDecomposition svd = new SingularValueDecomposition(matrix(equations));
        if (svd.getSingularValues()[size - count - 1] < ROUNDING * svd.getNorm()) {
            return Optional.empty();
        }
        RealMatrix kernel = svd.getV().getSubMatrix(0, size - 1, size - count, size - 1);
        int[] all = IntStream.range(0, count).toArray();
        List<RealMatrix> shifts = IntStream.range(0, variables)
                .mapToObj(j -> kernel.getSubMatrix(
                        shifted.stream()
                                .mapToInt(monomial -> column(monomial, j))
                                .toArray(),
                        all))
                .toList();
        // The eigenvalues are the ratios of two linear forms at the roots. Any forms will do that have no special
        // direction.
        RealMatrix ratio = new QRDecomposition(form(shifts, 1)).getSolver().solve(form(shifts, 2));
        EigenDecompositionNonSymmetric eigen = new EigenDecompositionNonSymmetric(ratio);
        return Optional.of(IntStream.range(0, count)
                .mapToObj(k -> coordinates(shifts, eigen.getEigenvector(k).toArray()))
                .toList());
    }

    /** Each row is an equation times a monomial. Rows of zeros make it at least square, so that the SVD gives the whole null space. */
    private RealMatrix matrix(List<RealMatrix> equations) {
        RealMatrix matrix =
                new Array2DRowRealMatrix(Math.max(columns.size(), equations.size() * factors.size()), columns.size());
        int row = 0;
        for (RealMatrix equation : equations) {
            double size = equation.getFrobeniusNorm();
            for (List<Integer> factor : factors) {
                for (int k = 0; k < variables * variables; k++) {
                    matrix.addToEntry(
                            row,
                            column(factor, k / variables, k % variables),
                            equation.getEntry(k / variables, k % variables) / size);
                }
                row++;
            }
        }
        return matrix;
    }

    private static RealMatrix form(List<RealMatrix> shifts, int which) {
        return IntStream.range(0, shifts.size())
                .mapToObj(j -> shifts.get(j).scalarMultiply(Scatter.bell(which, j)))
                .reduce(RealMatrix::add)
                .orElseThrow();
    }

    /** Each monomial of degree d gives the coordinates times its own value. The largest gives them best. */
    private Complex[] coordinates(List<RealMatrix> shifts, Complex[] eigenvector) {
        double[] real = Arrays.stream(eigenvector).mapToDouble(Complex::getReal).toArray();
        double[] imaginary =
                Arrays.stream(eigenvector).mapToDouble(Complex::getImaginary).toArray();
        return IntStream.range(0, shifted.size())
                .mapToObj(row -> shifts.stream()
                        .map(shift -> new Complex(
                                Dense.dot(shift.getRow(row), real), Dense.dot(shift.getRow(row), imaginary)))
                        .toArray(Complex[]::new))
                .max(Comparator.comparing(
                        point -> Arrays.stream(point).mapToDouble(Complex::norm).sum()))
                .orElseThrow();
    }

    private int column(List<Integer> monomial, Integer... more) {
        List<Integer> product = new ArrayList<>(monomial);
        Collections.addAll(product, more);
        Collections.sort(product);
        return Objects.requireNonNull(columns.get(product));
    }

    private List<List<Integer>> monomials(int degree) {
        return Lists.cartesianProduct(Collections.nCopies(
                        degree, IntStream.range(0, variables).boxed().toList()))
                .stream()
                .filter(Ordering.<Integer>natural()::isOrdered)
                .map(List::copyOf)
                .toList();
    }
}

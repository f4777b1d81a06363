package org.almin.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.fitting.internal.Hesse;
import org.almin.numerics.internal.Dense;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The parameters' covariance, with a verdict of its own. Unless that {@link Verdict#givesErrors}, its numbers are NaN.
 * A fixed parameter has no variance, and nor has any combination that the constraints hold. The variance of a parameter
 * that nothing but its limit holds is NaN, and its covariances are 0.
 */
public final class Covariance {
    /** Whether the errors mean anything. */
    public enum Verdict {
        /** The function rises in every allowed direction. */
        ACCURATE,
        /** It is flat in some direction: the data do not determine all parameters. */
        SINGULAR,
        /** It falls in some direction: the point is no minimum. */
        NOT_POSITIVE_DEFINITE,
        /** The second derivatives, or the scale of the errors, are not finite. */
        NOT_FINITE,
        /** The fit did not converge. {@link ErrorAnalysis#hesse} still gives the curvature where it stopped. */
        NO_MINIMUM,
        /**
         * There are errors, but they are not to be relied on. The {@link Covariance#remarks} say why.
         *
         * @since 1.1
         */
        APPROXIMATE;

        /**
         * Tells whether the covariance has numbers: it is accurate or approximate.
         *
         * @since 1.1
         */
        public boolean givesErrors() {
            return this == ACCURATE || this == APPROXIMATE;
        }

        /** Returns the name in lower-case words. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** Where a parameter stands. At a limit its error is that of the function without the limit; prefer Minos there. */
    public enum Position {
        /** Away from its limits, or fixed. */
        INSIDE,
        /** At its lower limit. */
        AT_LOWER_LIMIT,
        /** At its upper limit. */
        AT_UPPER_LIMIT
    }

    private final Problem problem;
    private final double[] point;
    private final double[][] matrix;
    private final Verdict verdict;
    private final List<String> remarks;
    private volatile double @Nullable [] globalCorrelations;

    /** Takes the verdict to give if the function rises in every direction. */
    Covariance(Problem problem, Hesse hesse, double errorDef, Verdict atBest) {
        this.problem = problem;
        this.point = hesse.point();
        verdict = !hesse.isFinite() || Double.isNaN(errorDef)
                ? Verdict.NOT_FINITE
                : hesse.falls()
                        ? Verdict.NOT_POSITIVE_DEFINITE
                        : hesse.isFlat()
                                ? Verdict.SINGULAR
                                : atBest == Verdict.ACCURATE && hesse.isApproximate() ? Verdict.APPROXIMATE : atBest;
        matrix = hesse.inverse(verdict.givesErrors() ? 2 * errorDef : Double.NaN);
        IntStream.range(0, matrix.length).filter(hesse::holds).forEach(i -> matrix[i][i] = Double.NaN);
        remarks = atBest == Verdict.NO_MINIMUM ? List.of() : hesse.remarks();
    }

    /** Copies a covariance with a function of its matrix. */
    Covariance(Covariance plain, UnaryOperator<double[][]> correction) {
        problem = plain.problem;
        point = plain.point;
        verdict = plain.verdict;
        remarks = plain.remarks;
        matrix = correction.apply(plain.matrix);
    }

    /** Returns Hesse's covariance at a problem's start, which need not be a minimum. */
    public static Covariance hesse(Problem problem) {
        return new Covariance(
                problem, new Hesse(problem, problem.start(), false, false), problem.errorDef(), Verdict.ACCURATE);
    }

    /** Returns whether the errors mean anything. */
    public Verdict verdict() {
        return verdict;
    }

    /**
     * Returns what the verdict does not say: an active inequality, a parameter held at its limit, noise, or an edge.
     *
     * @since 1.1
     */
    public List<String> remarks() {
        return remarks;
    }

    /** Returns whether a parameter is within a hundredth of its error and within its step of a limit; without an error, within a thousandth of its step. */
    public Position position(String name) {
        int i = problem.indexOf(name);
        return position(problem.parameters().get(i), point[i], error(name));
    }

    /**
     * Returns the same for any value and error. The error may be NaN.
     *
     * @since 1.1
     */
    public static Position position(Parameter parameter, double value, double error) {
        double near = error > 0
                ? Math.min(parameter.step(), 0.01 * Math.min(error, parameter.upper() - parameter.lower()))
                : 1e-3 * parameter.step();
        return !parameter.isFree()
                ? Position.INSIDE
                : value - parameter.lower() <= near
                        ? Position.AT_LOWER_LIMIT
                        : parameter.upper() - value <= near ? Position.AT_UPPER_LIMIT : Position.INSIDE;
    }

    /** Returns the covariance of two parameters. */
    public double get(String first, String second) {
        return matrix[problem.indexOf(first)][problem.indexOf(second)];
    }

    /** Returns a parameter's standard error. */
    public double error(String name) {
        return Math.sqrt(Math.max(0, get(name, name)));
    }

    /** Returns the correlation of two parameters, or 0 if either has no variance. */
    public double correlation(String first, String second) {
        double scale = error(first) * error(second);
        return scale == 0 || get(first, second) == 0 ? 0 : get(first, second) / scale;
    }

    /** Returns a parameter's largest correlation with any combination of the others. */
    public double globalCorrelation(String name) {
        double[] known = globalCorrelations;
        if (known == null) {
            known = findGlobalCorrelations();
            globalCorrelations = known;
        }
        return known[problem.indexOf(name)];
    }

    /** Returns the eigenvalues for the free parameters, the smallest first; none unless the verdict gives errors. */
    public double[] eigenvalues() {
        int[] free = IntStream.range(0, point.length)
                .filter(i -> problem.parameters().get(i).isFree() && !Double.isNaN(matrix[i][i]))
                .toArray();
        if (!verdict.givesErrors() || free.length == 0) {
            return new double[0];
        }
        return Arrays.stream(new EigenDecompositionSymmetric(
                                MatrixUtils.createRealMatrix(matrix).getSubMatrix(free, free))
                        .getEigenvalues())
                .sorted()
                .toArray();
    }

    /** Returns a copy of the matrix, in the order of the problem's parameters. */
    public double[][] toArray() {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns the verdict and the errors. */
    @Override
    public String toString() {
        return problem.parameters().stream()
                        .map(parameter -> String.format(
                                Locale.ROOT, "  %-10s +- %.4g\n", parameter.name(), error(parameter.name())))
                        .collect(Collectors.joining("", "covariance   " + verdict + "\n", ""))
                + remarks.stream()
                        .map(remark -> "remark       " + remark + "\n")
                        .collect(Collectors.joining());
    }

    /** The square of each is 1 - 1 / (C^-1)_ii for the correlations C. A constraint makes C singular, and gives 1. */
    private double[] findGlobalCorrelations() {
        double[] found = new double[matrix.length];
        Arrays.setAll(found, i -> verdict.givesErrors() && !Double.isNaN(matrix[i][i]) ? 0 : Double.NaN);
        int[] varying =
                IntStream.range(0, found.length).filter(i -> matrix[i][i] > 0).toArray();
        if (varying.length < 2) {
            return found;
        }
        RealMatrix correlations = MatrixUtils.createRealMatrix(Arrays.stream(varying)
                .mapToObj(i -> Arrays.stream(varying)
                        .mapToDouble(j -> matrix[i][j] / (Math.sqrt(matrix[i][i]) * Math.sqrt(matrix[j][j])))
                        .toArray())
                .toArray(double[][]::new));
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(correlations);
        double[] values = eigen.getEigenvalues();
        RealMatrix vectors = eigen.getV();
        for (int i = 0; i < varying.length; i++) {
            double inverse = 0;
            for (int k = 0; k < values.length; k++) {
                inverse += vectors.getEntry(i, k) * vectors.getEntry(i, k) / Math.max(values[k], Dense.EPSILON);
            }
            found[varying[i]] = Math.sqrt(Dense.clamp(1 - 1 / inverse, 0, 1));
        }
        return found;
    }
}

package org.almin.kinematics.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.almin.api.Relation;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.TangentCovariance;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.special.Gamma;

/** Writes the answer of a fit: its probability, and the momenta, pulls and errors. It serves one thread. */
final class FitReport {
    private static final double[] NONE = {};

    /** A share of a variance, or of the largest curvature, that is below this is rounding. */
    private static final double ROUNDING = 1e-13;
    /** An inequality that is this near to being broken holds the answer as an equality does. */
    private static final double ACTIVE = 1e-7;
    /** At unit scale, a slope below this is what a solver's tolerance leaves of none. */
    private static final double LEAST_SLOPE = 1e-4;

    private final FitProblem problem;
    private final FitEvaluator evaluator;
    private final Kernel finish;
    private final Kernel softSlopes;
    private final Optional<Kernel> addedKernel;
    private final double[] added = new double[1];
    private final int n;

    FitReport(FitProblem problem, FitEvaluator evaluator) {
        this.problem = problem;
        this.evaluator = evaluator;
        finish = problem.finish.copy();
        softSlopes = problem.softSlopes.copy();
        addedKernel = problem.added.map(Kernel::copy);
        n = problem.dimension;
    }

    /** Returns the card's added term. If there is one, the event must be loaded. */
    double added(double[] x) {
        if (addedKernel.isPresent()) {
            addedKernel.get().run(x, evaluator.prepared, NONE, added);
        }
        return added[0];
    }

    /** The event must be loaded if there is an added term, or if details are wanted. */
    void write(double[] x, double chi2, double violation, int ndf, Answers answers, int event) {
        answers.summary[0][event] = chi2;
        answers.summary[1][event] = ndf;
        answers.summary[2][event] =
                ndf > 0 ? Gamma.regularizedGammaQ(ndf / 2.0, Math.max(0, chi2 - added(x)) / 2) : Double.NaN;
        answers.violations[event] = violation;
        if (answers.detail != Answers.Detail.NONE) {
            double[] finished = new double
                    [4 * problem.particles().size() + (problem.coordinates().size() + problem.outputs.size()) * n];
            finish.run(x, evaluator.prepared, NONE, finished);
            Answers.store(
                    answers.wantsErrors
                            ? withErrors(x, finished, answers.detail == Answers.Detail.COVARIANCE)
                            : Arrays.copyOf(finished, answers.details.length),
                    0,
                    answers.details,
                    event);
        }
    }

    /** A pull is the shift over its own standard deviation, sqrt(measured variance - fitted variance). */
    private double[] withErrors(double[] x, double[] finished, boolean covariance) {
        int momenta = 4 * problem.particles().size();
        int coordinates = problem.coordinates().size();
        DoubleStream.Builder out = DoubleStream.builder();
        Arrays.stream(finished, 0, momenta).forEach(out);
        RealMatrix shifts = covarianceOfParameters(x);
        for (int j = 0; j < problem.adjustable.size(); j++) {
            double variance = 1 / evaluator.peaks.information[j] - shifts.getEntry(j, j);
            if (problem.adjustable.get(j).measured()) {
                out.add(variance > ROUNDING ? (x[j] - evaluator.peaks.shifts[j]) / Math.sqrt(variance) : Double.NaN);
            }
        }
        if (covariance) {
            RealMatrix slopes = TangentCovariance.square(Arrays.copyOfRange(finished, momenta, finished.length), n);
            RealMatrix full = slopes.multiply(shifts).multiplyTransposed(slopes);
            for (int i = 0; i < full.getRowDimension(); i++) {
                if (i < coordinates) {
                    Arrays.stream(full.getRow(i), 0, i + 1).forEach(out);
                } else {
                    out.add(Math.sqrt(Math.max(0, full.getEntry(i, i))));
                }
            }
        }
        return out.build().toArray();
    }

    /** Propagates the measurement errors through the constraints, linearised at the answer. */
    private RealMatrix covarianceOfParameters(double[] x) {
        double[] rows = new double[1 + problem.constraints.size()];
        double[] jacobian = new double[rows.length * n];
        evaluator.values(x, rows);
        evaluator.jacobian(x, jacobian);
        int[] holding = IntStream.range(1, rows.length)
                .filter(row ->
                        problem.constraints.get(row - 1).relation() == Relation.EQUAL || Math.abs(rows[row]) < ACTIVE)
                .toArray();
        List<double[]> held = Arrays.stream(holding)
                .mapToObj(row -> Arrays.copyOfRange(jacobian, row * n, row * n + n))
                .toList();
        double[] information = information(x);
        List<double[]> merged = slopelessDirections(held, information);
        if (!merged.isEmpty()) {
            RealMatrix hessian = hessianOfLagrangian(x, holding, held, Arrays.copyOf(jacobian, n));
            for (double[] direction : merged) {
                Dense.addOuter(
                        information,
                        n,
                        Math.max(0, Dense.dot(direction, hessian.operate(direction)) / 2),
                        direction,
                        0);
            }
        }
        return TangentCovariance.of(information, n, held, ROUNDING).matrix();
    }

    /**
     * Returns the unmeasured directions along which no constraint has a slope. That is so where two solutions for a neutrino
     * merge. The slope that rounding leaves there would seem to absorb a whole constraint, while in truth its curvature holds the point.
     */
    private List<double[]> slopelessDirections(List<double[]> held, double[] information) {
        int[] free = IntStream.range(0, n)
                .filter(j -> j >= problem.adjustable.size()
                        || !problem.adjustable.get(j).measured())
                .toArray();
        if (free.length == 0 || held.isEmpty()) {
            return List.of();
        }
        double[] squares = information.clone();
        held.forEach(gradient -> Dense.addOuter(squares, n, 1, gradient, 0));
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(
                TangentCovariance.square(squares, n).getSubMatrix(free, free));
        return IntStream.range(0, free.length)
                .filter(k -> eigen.getEigenvalue(k) < LEAST_SLOPE * LEAST_SLOPE)
                .mapToObj(k -> {
                    double[] direction = new double[n];
                    for (int j = 0; j < free.length; j++) {
                        direction[free[j]] = eigen.getEigenvector(k).getEntry(j);
                    }
                    return direction;
                })
                .toList();
    }

    private RealMatrix hessianOfLagrangian(double[] x, int[] holding, List<double[]> held, double[] gradient) {
        RealVector multipliers = new SingularValueDecomposition(
                        new Array2DRowRealMatrix(held.toArray(double[][]::new)).transpose())
                .getSolver()
                .solve(new ArrayRealVector(gradient));
        double[] weights = new double[1 + problem.constraints.size()];
        weights[0] = 1;
        for (int k = 0; k < holding.length; k++) {
            weights[holding[k]] = -multipliers.getEntry(k);
        }
        double[] hessian = new double[n * n];
        evaluator.hessian(x, weights, hessian);
        return TangentCovariance.square(hessian, n);
    }

    private double[] information(double[] x) {
        double[] information = new double[n * n];
        for (int j = 0; j < problem.adjustable.size(); j++) {
            information[j * n + j] = evaluator.peaks.information[j];
        }
        for (int k = 0; k < problem.correlationSlots.length; k++) {
            double rho = evaluator.prepared[problem.correlationSlots[k]];
            int at = problem.correlations.get(k).first() * (n + 1);
            information[at] = 1 / (1 - rho * rho);
            information[at + n + 1] = information[at];
            information[at + 1] = -rho * information[at];
            information[at + n] = information[at + 1];
        }
        double[] softJacobian = new double[problem.soft.size() * n];
        softSlopes.run(x, evaluator.prepared, NONE, softJacobian);
        for (int from = 0; from < softJacobian.length; from += n) {
            Dense.addOuter(information, n, 1, softJacobian, from);
        }
        return information;
    }
}

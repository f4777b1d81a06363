package org.almin.kinematics.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.almin.api.Relation;
import org.almin.api.Status;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.core.Workspace;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.LocalSearch;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.rows.Polisher;
import org.almin.kinematics.internal.rows.Span;
import org.almin.kinematics.internal.rows.TestMasses;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.TangentCovariance;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Gamma;

/** The local search of a kinematic fit, with the degrees of freedom, the pulls and the covariance of its answer. */
final class FitSearch extends LocalSearch {
    private static final double[] NONE = {};

    /** A gradient nearer than this to the span of others adds nothing that the answer's accuracy could resolve. */
    private static final double LEAST_SINE = 1e-6;

    private final FitProblem problem;
    private final FitEvaluator evaluator;
    private final Workspace workspace;
    private final Kernel finish;
    private final Kernel softSlopes;
    private final TestMasses testMasses;
    private final double[] x;
    private final double[] rows;
    private final double[] jacobian;
    private final double[] softJacobian;
    private final double[] elsewhere;
    private final double[] column;
    private final Polisher polisher;
    private final Span ofRows;
    private final Span ofColumns;

    FitSearch(FitProblem problem, FitEvaluator evaluator, Workspace workspace, Pipeline.Options options) {
        super(problem.name, problem.eventLength, options);
        this.problem = problem;
        this.evaluator = evaluator;
        this.workspace = workspace;
        finish = problem.finish.copy();
        testMasses = problem.testMasses.copy();
        x = new double[problem.dimension];
        rows = new double[1 + problem.constraints.size()];
        jacobian = new double[rows.length * x.length];
        elsewhere = new double[x.length];
        softSlopes = problem.softSlopes.copy();
        softJacobian = new double[problem.soft.size() * x.length];
        column = new double[rows.length + problem.soft.size()];
        polisher = new Polisher(evaluator, problem.constraints, x.length);
        ofRows = new Span(x.length, rows.length);
        ofColumns = new Span(column.length, x.length);
    }

    @Override
    protected Status search(double[] numbers, Answers answers, int event) {
        testMasses.read(numbers);
        evaluator.load(numbers, x);
        Status status = evaluator.rows.solve(workspace, numbers, x, null);
        answers.calls[event] = evaluator.rows.calls();
        return status;
    }

    @Override
    protected void writeMinimum(Answers answers, int event) {
        polisher.polish(x, true, evaluator.rows.leastSine());
        evaluator.values(x, rows);
        double chi2 = rows[0];
        double violation = evaluator.rows.miss();
        for (int row = 1; row < rows.length; row++) {
            violation = Math.max(
                    violation, problem.constraints.get(row - 1).relation().violation(rows[row]));
        }
        int ndf = degreesOfFreedom();
        answers.summary[0][event] = chi2;
        answers.summary[1][event] = ndf;
        answers.summary[2][event] = ndf > 0 ? Gamma.regularizedGammaQ(ndf / 2.0, Math.max(0, chi2) / 2) : Double.NaN;
        answers.violations[event] = violation;
        if (answers.detail != Answers.Detail.NONE) {
            Answers.store(details(answers.detail == Answers.Detail.COVARIANCE), 0, answers.details, event);
        }
    }

    @Override
    protected String message() {
        return workspace.result().message();
    }

    /** A pull is the shift over its own standard deviation, sqrt(measured variance - fitted variance). */
    private double[] details(boolean covariance) {
        int momenta = 4 * problem.particles().size();
        int coordinates = problem.coordinates().size();
        double[] finished = new double[momenta + coordinates * x.length];
        finish.run(x, evaluator.prepared, NONE, finished);
        DoubleStream.Builder out = DoubleStream.builder();
        Arrays.stream(finished, 0, momenta).forEach(out);
        RealMatrix shifts = covarianceOfParameters();
        for (int j = 0; j < problem.adjustable.size(); j++) {
            double variance = 1 / evaluator.peaks.information[j] - shifts.getEntry(j, j);
            if (problem.adjustable.get(j).measured()) {
                out.add(variance > 1e-13 ? (x[j] - evaluator.peaks.shifts[j]) / Math.sqrt(variance) : Double.NaN);
            }
        }
        if (covariance) {
            RealMatrix slopes =
                    TangentCovariance.square(Arrays.copyOfRange(finished, momenta, finished.length), x.length);
            RealMatrix full = slopes.multiply(shifts).multiplyTransposed(slopes);
            for (int i = 0; i < coordinates; i++) {
                Arrays.stream(full.getRow(i), 0, i + 1).forEach(out);
            }
        }
        return out.build().toArray();
    }

    /** Returns the independent equalities at the answer and the soft constraints, less the unmeasured components that they determine. */
    private int degreesOfFreedom() {
        evaluator.jacobian(x, jacobian);
        ofRows.clear();
        for (int row = 1; row < rows.length; row++) {
            if (isEquality(row)) {
                ofRows.add(row, jacobian, row * x.length, LEAST_SINE);
            }
        }
        int determined = determined(x);
        if (determined < problem.unmeasured) {
            // Where two solutions for a pz merge, it has no slope, but is determined all the same.
            evaluator.start(0, elsewhere);
            evaluator.jacobian(elsewhere, jacobian);
            determined = Math.max(determined, determined(elsewhere));
        }
        return Math.max(0, ofRows.rank() + problem.soft.size() - determined);
    }

    /** Returns the rank of the Jacobian of the equalities and the soft constraints in the unmeasured components. */
    private int determined(double[] point) {
        softSlopes.run(point, evaluator.prepared, NONE, softJacobian);
        ofColumns.clear();
        for (int j = 0; j < x.length; j++) {
            if (j >= problem.adjustable.size() || !problem.adjustable.get(j).measured()) {
                for (int row = 1; row < rows.length; row++) {
                    column[row] = isEquality(row) ? jacobian[row * x.length + j] : 0;
                }
                for (int row = rows.length; row < column.length; row++) {
                    column[row] = softJacobian[(row - rows.length) * x.length + j];
                }
                ofColumns.add(j, column, 0, LEAST_SINE);
            }
        }
        return ofColumns.rank();
    }

    private boolean isEquality(int row) {
        return problem.constraints.get(row - 1).relation() == Relation.EQUAL;
    }

    /** Propagates the measurement errors through the constraints, linearised at the answer. */
    private RealMatrix covarianceOfParameters() {
        int n = x.length;

        evaluator.values(x, rows);
        evaluator.jacobian(x, jacobian);
        List<double[]> held = IntStream.range(1, rows.length)
                .filter(row -> isEquality(row) || Math.abs(rows[row]) < 1e-7)
                .mapToObj(row -> Arrays.copyOfRange(jacobian, row * n, row * n + n))
                .toList();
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
        softSlopes.run(x, evaluator.prepared, NONE, softJacobian);
        for (int from = 0; from < softJacobian.length; from += n) {
            Dense.addOuter(information, n, 1, softJacobian, from);
        }
        return TangentCovariance.of(information, n, held, 1e-13).matrix();
    }
}

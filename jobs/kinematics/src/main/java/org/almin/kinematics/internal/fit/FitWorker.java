package org.almin.kinematics.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.almin.api.Relation;
import org.almin.api.Result;
import org.almin.api.Status;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.core.Workspace;
import org.almin.kinematics.internal.compile.TestMasses;
import org.almin.kinematics.internal.solve.Span;
import org.almin.kinematics.internal.solve.Worker;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.TangentCovariance;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Gamma;

/** Fits one event after another. */
final class FitWorker implements Worker {
    private static final double[] NONE = {};

    /** A gradient nearer than this to the span of others adds nothing that the answer's accuracy could resolve. */
    private static final double LEAST_SINE = 1e-6;

    private final FitAnalysis analysis;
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
    private final Span ofRows;
    private final Span ofColumns;
    private final double[] summary = new double[3];

    FitWorker(FitAnalysis analysis, FitEvaluator evaluator, Workspace workspace) {
        this.analysis = analysis;
        this.evaluator = evaluator;
        this.workspace = workspace;
        finish = analysis.finish.copy();
        testMasses = analysis.testMasses.copy();
        x = new double[analysis.dimension];
        rows = new double[1 + analysis.constraints.size()];
        jacobian = new double[rows.length * x.length];
        elsewhere = new double[x.length];
        softSlopes = analysis.softSlopes.copy();
        softJacobian = new double[analysis.soft.size() * x.length];
        column = new double[rows.length + analysis.soft.size()];
        ofRows = new Span(x.length, rows.length);
        ofColumns = new Span(column.length, x.length);
    }

    @Override
    public Status solve(double[] event) {
        testMasses.read(event);
        evaluator.load(event, x);
        Status status = evaluator.rows.solve(workspace, event, x);
        summary[0] = workspace.value();
        int ndf = status.isMinimum() ? degreesOfFreedom() : analysis.ndf;
        summary[1] = ndf;
        summary[2] = ndf > 0 && status.isMinimum()
                ? Gamma.regularizedGammaQ(ndf / 2.0, Math.max(0, summary[0]) / 2)
                : Double.NaN;
        return status;
    }

    @Override
    public double[] testMasses() {
        return testMasses.values;
    }

    @Override
    public double[] summary() {
        return summary;
    }

    /** A pull is the shift over its own standard deviation, sqrt(measured variance - fitted variance). */
    @Override
    public double[] details(boolean covariance) {
        int momenta = 4 * analysis.particles().size();
        int coordinates = analysis.coordinates().size();
        double[] finished = new double[momenta + coordinates * x.length];
        finish.run(x, evaluator.prepared, NONE, finished);
        DoubleStream.Builder out = DoubleStream.builder();
        Arrays.stream(finished, 0, momenta).forEach(out);
        RealMatrix shifts = covarianceOfParameters();
        for (int j = 0; j < analysis.adjustable.size(); j++) {
            double variance = 1 / evaluator.peaks.information[j] - shifts.getEntry(j, j);
            if (analysis.adjustable.get(j).measured()) {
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

    @Override
    public double violation() {
        return Math.max(workspace.violation(), evaluator.rows.miss());
    }

    @Override
    public long calls() {
        return evaluator.rows.calls();
    }

    @Override
    public Result result() {
        return workspace.result();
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
        if (determined < analysis.unmeasured) {
            // Where two solutions for a pz merge, it has no slope, but is determined all the same.
            evaluator.start(0, elsewhere);
            evaluator.jacobian(elsewhere, jacobian);
            determined = Math.max(determined, determined(elsewhere));
        }
        return Math.max(0, ofRows.rank() + analysis.soft.size() - determined);
    }

    /** Returns the rank of the Jacobian of the equalities and the soft constraints in the unmeasured components. */
    private int determined(double[] point) {
        softSlopes.run(point, evaluator.prepared, NONE, softJacobian);
        ofColumns.clear();
        for (int j = 0; j < x.length; j++) {
            if (j >= analysis.adjustable.size() || !analysis.adjustable.get(j).measured()) {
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
        return analysis.constraints.get(row - 1).relation() == Relation.EQUAL;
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
        for (int j = 0; j < analysis.adjustable.size(); j++) {
            information[j * n + j] = evaluator.peaks.information[j];
        }
        for (int k = 0; k < analysis.correlationSlots.length; k++) {
            double rho = evaluator.prepared[analysis.correlationSlots[k]];
            int at = analysis.correlations.get(k).first() * (n + 1);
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

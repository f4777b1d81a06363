package org.almin.kinematics.internal.fit;

import org.almin.api.Evaluator;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.rows.RepeatedRows;
import org.almin.kinematics.internal.rows.TestMasses;
import org.almin.proof.internal.accuracy.Tolerances;

/** One thread's view of a kinematic fit for the current event. */
final class FitEvaluator implements Evaluator {
    private static final double[] NONE = {};

    final double[] prepared;
    final RepeatedRows rows;
    final TransferPeaks peaks;

    private final FitProblem problem;
    private final Kernel preparation;
    private final Kernel startKernel;
    private final TestMasses testMasses;

    private double offset;

    FitEvaluator(FitProblem problem) {
        this.problem = problem;
        prepared = new double[problem.prepared.size()];
        preparation = problem.preparation.copy();
        rows = new RepeatedRows(
                problem.rows.reading(prepared),
                1,
                problem.constraints,
                problem.dimension,
                Tolerances.FEASIBILITY,
                preparation,
                prepared);
        startKernel = problem.startKernel.copy();
        peaks = new TransferPeaks(problem, prepared);
        testMasses = problem.testMasses.copy();
    }

    /** Turns to an event, or throws an {@link InvalidEvent}. */
    void load(double[] event) {
        testMasses.read(event);
        rows.reset();
        preparation.run(NONE, event, NONE, prepared);
        for (int k = 0; k < problem.requirementSlots.length; k++) {
            double number = prepared[problem.requirementSlots[k]];
            if (!problem.requirements.get(k).holds(number)) {
                throw new InvalidEvent(problem.requirements.get(k).fault().apply(number));
            }
        }
        peaks.find();
        offset = peaks.sumOf(coordinate -> true);
    }

    /** Returns the terms of the transfer functions at their peaks, from where the chi-square counts. */
    double offset() {
        return offset;
    }

    /** Declines a point where a pt is negative. */
    @Override
    public void values(double[] x, double[] out) {
        rows.values(x, out);
        out[0] -= offset;
        for (int j = 0; j < problem.leastSlots.length; j++) {
            out[0] = x[j] > prepared[problem.leastSlots[j]] ? out[0] : Double.NaN;
        }
    }

    @Override
    public void jacobian(double[] x, double[] jacobian) {
        rows.jacobian(x, jacobian);
    }

    @Override
    public void hessian(double[] x, double[] weights, double[] hessian) {
        rows.hessian(x, weights, hessian);
    }

    @Override
    public boolean start(int index, double[] x) {
        start(problem.starts.row(index), 0, x);
        return index < usefulStarts();
    }

    /** Writes the parameters for a row of {@link FitStarts}. */
    void start(double[] row, double spread, double[] x) {
        peaks.weights[0] = spread;
        startKernel.run(row, prepared, peaks.weights, x);
    }

    @Override
    public int usefulStarts() {
        return problem.starts.first.size();
    }
}

package org.almin.kinematics.internal.fit;

import org.almin.api.Evaluator;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.kinematics.internal.solve.InvalidEvent;
import org.almin.kinematics.internal.solve.RepeatedRows;
import org.almin.numerics.internal.Scatter;

/** One thread's view of a kinematic fit for the current event. */
final class FitEvaluator implements Evaluator {
    private static final double[] NONE = {};

    final double[] prepared;
    final RepeatedRows rows;
    final TransferPeaks peaks;

    private final FitAnalysis analysis;
    private final Kernel preparation;
    private final int unknowns;
    /** The terms of the transfer functions at their peaks. */
    private double offset;

    FitEvaluator(FitAnalysis analysis) {
        this.analysis = analysis;
        prepared = new double[analysis.preparedSize];
        preparation = analysis.preparation.copy();
        rows = new RepeatedRows(
                analysis.rows.reading(prepared),
                1,
                analysis.constraints,
                analysis.dimension,
                FitAnalysis.TOLERANCE,
                preparation,
                prepared);
        peaks = new TransferPeaks(analysis, prepared);
        unknowns = analysis.parameterSlots.length / 3;
    }

    /** Turns to an event, and writes its first start. */
    void load(double[] event, double[] x) {
        preparation.run(NONE, event, NONE, prepared);
        for (int j = 0; j < analysis.resolutionSlots.length; j++) {
            double resolution = prepared[analysis.resolutionSlots[j]];
            String name = analysis.adjustable.get(j).name();
            if (prepared[analysis.leastSlots[j]] == 0) {
                throw new InvalidEvent(name + " is 0, so the particle has no direction to fit");
            }
            if (!(resolution > 0 && Double.isFinite(resolution))) {
                throw new InvalidEvent("the resolution of " + name + " is " + resolution + ", but must be positive");
            }
        }
        requireShapes();
        offset = peaks.find();
        start(0, x);
    }

    private void requireShapes() {
        for (int k = 0; k < analysis.correlationSlots.length; k++) {
            double rho = prepared[analysis.correlationSlots[k]];
            if (!(Math.abs(rho) < 1)) {
                throw new InvalidEvent("the correlation of "
                        + analysis.correlations.get(k).name() + " is " + rho + ", but must be above -1 and below 1");
            }
        }
        for (int k = 0; k < analysis.widthSlots.length; k++) {
            double width = prepared[analysis.widthSlots[k]];
            if (!(width > 0 && Double.isFinite(width))) {
                throw new InvalidEvent(
                        "the width in '" + analysis.soft.get(k).text() + "' is " + width + ", but must be positive");
            }
        }
    }

    /** Declines a point where a pt is negative. */
    @Override
    public void values(double[] x, double[] out) {
        rows.values(x, out);
        out[0] -= offset;
        for (int j = 0; j < analysis.leastSlots.length; j++) {
            out[0] = x[j] > prepared[analysis.leastSlots[j]] ? out[0] : Double.NaN;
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

    /** Every start is the measurement. The unknowns' pz take each choice of sign, and after that all of them scatter. */
    @Override
    public boolean start(int index, double[] x) {
        boolean scattered = index >> unknowns > 0;
        for (int j = 0; j < analysis.leastSlots.length; j++) {
            x[j] = scattered && !analysis.adjustable.get(j).measured() ? 3 * Scatter.bell(index, j) : peaks.shifts[j];
        }
        for (int k = 0; k < analysis.parameterSlots.length; k++) {
            double sign = k % 3 == 2 && (index >> (k / 3)) % 2 == 1 ? -1 : 1;
            if (analysis.parameterSlots[k] >= 0) {
                x[analysis.parameterSlots[k]] = sign * prepared[analysis.startSlots[k]]
                        + (scattered ? 0.5 * Scatter.bell(index, x.length + k) : 0);
            }
        }
        return index < usefulStarts();
    }

    @Override
    public int usefulStarts() {
        return analysis.unmeasured == unknowns ? 1 << unknowns : 4 * analysis.unmeasured;
    }
}

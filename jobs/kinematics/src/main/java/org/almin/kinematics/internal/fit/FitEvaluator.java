package org.almin.kinematics.internal.fit;

import com.google.common.primitives.Ints;
import org.almin.api.Evaluator;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.rows.RepeatedRows;
import org.almin.kinematics.internal.rows.TestMasses;
import org.almin.numerics.internal.Scatter;
import org.almin.proof.internal.accuracy.Tolerances;

/** One thread's view of a kinematic fit for the current event. */
final class FitEvaluator implements Evaluator {
    private static final double[] NONE = {};

    /** What a start leaves of the missing momentum when it gives one unknown most of it. */
    private static final double SMALL_SHARE = 0.1;

    final double[] prepared;
    final RepeatedRows rows;
    final TransferPeaks peaks;

    private final FitProblem problem;
    private final Kernel preparation;
    private final TestMasses testMasses;

    private double offset;

    FitEvaluator(FitProblem problem) {
        this.problem = problem;
        prepared = new double[problem.preparedSize];
        preparation = problem.preparation.copy();
        rows = new RepeatedRows(
                problem.rows.reading(prepared),
                1,
                problem.constraints,
                problem.dimension,
                Tolerances.FEASIBILITY,
                preparation,
                prepared);
        peaks = new TransferPeaks(problem, prepared);
        testMasses = problem.testMasses.copy();
    }

    /** Turns to an event, or throws an {@link InvalidEvent}. */
    void load(double[] event) {
        testMasses.read(event);
        rows.reset();
        preparation.run(NONE, event, NONE, prepared);
        for (int j = 0; j < problem.resolutionSlots.length; j++) {
            double resolution = prepared[problem.resolutionSlots[j]];
            String name = problem.adjustable.get(j).name();
            if (prepared[problem.leastSlots[j]] == 0) {
                throw new InvalidEvent(name + " is 0, so the particle has no direction to fit");
            }
            if (!(resolution > 0 && Double.isFinite(resolution))) {
                throw new InvalidEvent("the resolution of " + name + " is " + resolution + ", but must be positive");
            }
        }
        requireShapes();
        peaks.find();
        offset = peaks.sumOf(coordinate -> true);
    }

    /** Returns the terms of the transfer functions at their peaks, from where the chi-square counts. */
    double offset() {
        return offset;
    }

    private void requireShapes() {
        if (!Double.isFinite(prepared[problem.addedSlot])) {
            throw new InvalidEvent("the formula of add is " + prepared[problem.addedSlot] + ", but must be finite");
        }
        for (int k = 0; k < problem.correlationSlots.length; k++) {
            double rho = prepared[problem.correlationSlots[k]];
            if (!(Math.abs(rho) < 1)) {
                throw new InvalidEvent("the correlation of "
                        + problem.correlations.get(k).name() + " is " + rho + ", but must be above -1 and below 1");
            }
        }
        for (int k = 0; k < problem.widthSlots.length; k++) {
            double width = prepared[problem.widthSlots[k]];
            if (!(width > 0 && Double.isFinite(width))) {
                throw new InvalidEvent(
                        "the width in '" + problem.soft.get(k).text() + "' is " + width + ", but must be positive");
            }
        }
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

    /** Every start is the measurement. The unknowns' pz take each choice of sign, and after that all of them scatter. */
    @Override
    public boolean start(int index, double[] x) {
        int sharing = index >> problem.twofold.length;
        boolean scattered = sharing >= sharings();
        for (int j = 0; j < problem.leastSlots.length; j++) {
            x[j] = scattered && !problem.adjustable.get(j).measured() ? 3 * Scatter.bell(index, j) : peaks.shifts[j];
        }
        for (int k = 0; k < problem.parameterSlots.length; k++) {
            int bit = Ints.indexOf(problem.twofold, k / 3);
            double sign = k % 3 == 2 && bit >= 0 && (index >> bit) % 2 == 1 ? -1 : 1;
            int line = Ints.indexOf(problem.collinear, k / 3);
            double share = line < 0 || sharing == 0 || scattered
                    ? 1
                    : line == sharing - 1 ? problem.collinear.length * (1 - SMALL_SHARE) : 2 * SMALL_SHARE;
            if (problem.parameterSlots[k] >= 0) {
                x[problem.parameterSlots[k]] = sign * share * prepared[problem.startSlots[k]]
                        + (scattered ? 0.5 * Scatter.bell(index, problem.dimension + k) : 0);
            }
        }
        return index < usefulStarts();
    }

    @Override
    public int usefulStarts() {
        return scatters() ? 4 * problem.unmeasured : sharings() << problem.twofold.length;
    }

    /**
     * Unknowns along nearly parallel axes can share the missing momentum in several ways, and a mass has a solution on either side of
     * the equal one. So each in turn also starts with most of it.
     */
    private int sharings() {
        return problem.collinear.length > 1 ? 1 + problem.collinear.length : 1;
    }

    /** Tells whether more is unknown than the sign of each pz, so that the useful starts are scattered. */
    boolean scatters() {
        return problem.unconfined > problem.twofold.length;
    }
}

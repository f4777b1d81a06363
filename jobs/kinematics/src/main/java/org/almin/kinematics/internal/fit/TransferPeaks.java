package org.almin.kinematics.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.numerics.internal.Dense;

/**
 * Where each transfer function of an event is highest, along its own coordinate. The chi-square counts from there, and the
 * curvature there stands for the measurement's error.
 */
final class TransferPeaks {
    private static final double[] NONE = {};

    /** For each coordinate, the shift at its peak. It is 0 for a Gaussian. */
    final double[] shifts;
    /** For each coordinate, half the second derivative of its term there. It is 1 for a Gaussian. */
    final double[] information;

    /** The weights of {@link FitStarts#formulas}. The first is for the caller to set. */
    final double[] weights;

    private final FitProblem problem;
    private final List<Kernel> kernels;
    private final double[] prepared;
    private final double[] heights;
    private final double[] state = new double[PeakSearch.ENTRIES];
    private final double[] before = new double[PeakSearch.ENTRIES];

    TransferPeaks(FitProblem problem, double[] prepared) {
        this.problem = problem;
        this.prepared = prepared;
        kernels = problem.transferKernels.stream().map(Kernel::copy).toList();
        heights = new double[problem.transfers.size()];
        weights = new double[1 + 2 * heights.length];
        shifts = new double[problem.adjustable.size()];
        information = new double[shifts.length];
        Arrays.setAll(information, j -> problem.adjustable.get(j).measured() ? 1 : 0);
    }

    /** Finds the peaks of the prepared event. */
    void find() {
        for (int k = 0; k < heights.length; k++) {
            find(k, problem.transfers.get(k).coordinate());
        }
    }

    /** Returns the sum of the terms of some coordinates at their peaks. */
    double sumOf(IntPredicate coordinates) {
        double sum = 0;
        for (int k = 0; k < heights.length; k++) {
            sum += coordinates.test(problem.transfers.get(k).coordinate()) ? heights[k] : 0;
        }
        return sum;
    }

    private void find(int transfer, int j) {
        String name = problem.adjustable.get(j).name();
        kernels.get(2 * transfer).run(NONE, prepared, NONE, state);
        if (!Double.isFinite(state[PeakSearch.TERM])) {
            throw new InvalidEvent("the density of " + name + " is not positive and finite at the measured value");
        }
        while (state[PeakSearch.GOING] > 0) {
            Dense.copy(state, before);
            kernels.get(2 * transfer + 1).run(NONE, prepared, before, state);
        }
        if (state[PeakSearch.AT_PEAK] == 0) {
            throw new InvalidEvent("the density of " + name + " has no smooth peak in the fitted value");
        }
        heights[transfer] = state[PeakSearch.TERM];
        shifts[j] = state[PeakSearch.SHIFT];
        information[j] = state[PeakSearch.CURVATURE] / 2;
        weights[1 + 2 * transfer] = shifts[j];
        weights[2 + 2 * transfer] = information[j];
    }
}

package org.almin.kinematics.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.scalar.Hoister;
import org.almin.kinematics.internal.pipeline.InvalidEvent;

/**
 * Where each transfer function of an event is highest, along its own coordinate. The chi-square counts from there, and the
 * curvature there stands for the measurement's error.
 */
final class TransferPeaks {
    private static final double[] NONE = {};
    /** Halving a step this often takes it below rounding, so the search has ended by then. */
    private static final int MOST_STEPS = 200;
    /** What the term could still fall at its peak. It is far below any digit of a chi-square that matters. */
    private static final double SETTLED = 1e-11;

    /** For each coordinate, the shift at its peak. It is 0 for a Gaussian. */
    final double[] shifts;
    /** For each coordinate, half the second derivative of its term there. It is 1 for a Gaussian. */
    final double[] information;

    private final FitProblem problem;
    private final List<Kernel> kernels;
    private final double[] prepared;
    private final double[] heights;
    private final double[] x;
    private final double[] here = new double[3];
    private final double[] trial = new double[3];

    TransferPeaks(FitProblem problem, double[] prepared) {
        this.problem = problem;
        this.prepared = prepared;
        kernels = problem.transferKernels.stream().map(Kernel::copy).toList();
        heights = new double[kernels.size()];
        x = new double[problem.dimension];
        shifts = new double[problem.adjustable.size()];
        information = new double[shifts.length];
        Arrays.setAll(information, j -> problem.adjustable.get(j).measured() ? 1 : 0);
    }

    /** Compiles a term with its first two derivatives. */
    static Kernel compile(Adjustments.Transfer transfer, Hoister hoister) {
        List<Node> own = List.of(transfer.term().graph.input(Source.VARIABLES, transfer.coordinate()));
        Node slope = Calculus.gradient(transfer.term(), own).get(0);
        return hoister.compile(
                List.of(transfer.term(), slope, Calculus.gradient(slope, own).get(0)));
    }

    /** Finds the peaks of the prepared event. */
    void find() {
        for (int k = 0; k < kernels.size(); k++) {
            heights[k] = climb(kernels.get(k), problem.transfers.get(k).coordinate());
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

    /** Newton's method, with a step that is halved until the term falls. */
    private double climb(Kernel kernel, int j) {
        String name = problem.adjustable.get(j).name();
        kernel.run(x, prepared, NONE, here);
        if (!Double.isFinite(here[0])) {
            throw new InvalidEvent("the density of " + name + " is not positive and finite at the measured value");
        }
        double shift = 0;
        double reach = 1;
        for (int step = 0; step < MOST_STEPS && !isAtPeak(); step++) {
            double length = here[2] > 0 ? Math.min(reach, Math.abs(here[1]) / here[2]) : reach;
            x[j] = shift - Math.copySign(length, here[1]);
            kernel.run(x, prepared, NONE, trial);
            boolean falls = trial[0] < here[0] && x[j] > prepared[problem.leastSlots[j]];
            if (falls) {
                shift = x[j];
                System.arraycopy(trial, 0, here, 0, here.length);
            }
            reach = falls ? 2 * length : length / 2;
        }
        x[j] = 0;
        if (!isAtPeak()) {
            throw new InvalidEvent("the density of " + name + " has no smooth peak in the fitted value");
        }
        shifts[j] = shift;
        information[j] = here[2] / 2;
        return here[0];
    }

    private boolean isAtPeak() {
        return here[1] * here[1] < SETTLED * here[2];
    }
}

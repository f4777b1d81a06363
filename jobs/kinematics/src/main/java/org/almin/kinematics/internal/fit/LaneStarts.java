package org.almin.kinematics.internal.fit;

import java.util.Arrays;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.kinematics.internal.smooth.Minima;
import org.almin.kinematics.internal.smooth.SmoothLanes;

/** Chooses the starts of the loaded event on the lanes, and says whether the first few were enough. It serves one thread. */
final class LaneStarts {
    private static final double[] NONE = {};

    /**
     * A second minimum needs a constraint to bend within the shifts, or a Breit-Wigner whose tail is cheaper than its peak, which takes
     * a shift of four standard deviations. A chi-square less than this above its degrees of freedom has neither.
     */
    private static final double PLAUSIBLE = 10;
    /** The tail of a transfer function can take over much nearer to its peak, at about two standard deviations. */
    private static final double PLAUSIBLE_WITH_TRANSFERS = 4;

    private final FitProblem problem;
    private final FitEvaluator evaluator;
    private final Kernel distanceKernel;

    private final double[] distances;
    private final double[] x;

    LaneStarts(FitProblem problem, FitEvaluator evaluator) {
        this.problem = problem;
        this.evaluator = evaluator;
        distanceKernel = problem.softDistances.copy();
        distances = new double[problem.soft.size()];
        // There is room for the slacks of the soft constraints, and for those of a relaxed fit.
        x = new double[problem.dimension + 2 * distances.length + problem.constraints.size()];
    }

    /** Adds some of the evaluator's own starts, with each soft constraint at its peak. */
    void addFirst(SmoothLanes lanes, int count) {
        for (int index = 0; index < count; index++) {
            add(lanes, problem.starts.first.get(index).row(), 0);
        }
    }

    /** Tells whether the first starts have left no doubt, given the lowest chi-square without the added term. */
    boolean suffice(Minima found, double chi2) {
        return found.isSettled() && haveEnded(found.count) && (isPlausible(chi2) || isNearlyLinear(chi2));
    }

    /** Tells whether a chi-square is too low for a second minimum in any event. For a higher one, {@link #suffice} needs the event loaded. */
    boolean isPlausible(double chi2) {
        return chi2 < plausible(problem);
    }

    static double plausible(FitProblem problem) {
        return problem.ndf + (problem.transfers.isEmpty() ? PLAUSIBLE : PLAUSIBLE_WITH_TRANSFERS);
    }

    /** With Gaussian errors a constraint bends only over shifts that take a good part of some momentum. */
    private boolean isNearlyLinear(double chi2) {
        boolean linear = !problem.starts.hasHeavyTails
                && problem.unmeasured == problem.starts.twofold.length
                && !problem.starts.scatters;
        for (int slot : problem.leastSlots) {
            linear &= 2 * chi2 < evaluator.prepared[slot] * evaluator.prepared[slot];
        }
        return linear;
    }

    boolean haveEnded(int count) {
        return count >= enoughEnded(problem);
    }

    /** Returns how many of the first starts must end well: all of them, or half if they are scattered anyway. */
    static int enoughEnded(FitProblem problem) {
        int all = problem.starts.first.size();
        return problem.starts.scatters ? (all + 1) / 2 : all;
    }

    /** Adds the further starts, whose shifts scatter as widely as the chi-square so far. A particle vanishes only where that can be lower. */
    void addFurther(SmoothLanes lanes, double chi2) {
        double spread = Double.isFinite(chi2) ? Math.sqrt(Math.max(chi2, 0) / Math.max(1, problem.ndf)) : 1;
        for (FitStarts.Start start : problem.starts.further) {
            double least = start.vanishing() < 0 ? 0 : evaluator.prepared[problem.leastSlots[start.vanishing()]];
            if (least == 0 || !(least * least > 2 * chi2)) {
                add(lanes, start.row(), spread);
            }
        }
    }

    private void add(SmoothLanes lanes, double[] row, double spread) {
        evaluator.start(row, spread, x);
        Arrays.fill(x, problem.dimension, x.length, 0);
        for (int k = 0; k < distances.length; k++) {
            if (row[problem.starts.tailOf(k)] > 0) {
                distanceKernel.run(x, evaluator.prepared, NONE, distances);
                x[problem.dimension + k] = distances[k];
            }
        }
        lanes.addStart(x);
    }
}

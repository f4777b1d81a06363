package org.almin.kinematics.internal.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.formula.internal.SoftConstraint;
import org.almin.kinematics.internal.smooth.Minima;
import org.almin.kinematics.internal.smooth.SmoothLanes;
import org.almin.numerics.internal.Scatter;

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
    /** A start in such a tail is this many of the peak's standard deviations out. */
    private static final double TAIL = 4;
    /** The scattered starts. They fill one of the widest vectors. */
    private static final int SCATTERED = 8;
    /** Each Breit-Wigner starts on its peak and in its tail, in all combinations of up to this many. More than these go together. */
    private static final int MOST_TAILS = 5;
    /** A scattered start takes a momentum at most this share of the way to zero. */
    private static final double MOST_SHRINKING = 0.8;

    /** A start in which a particle vanishes takes it this share of the way. */
    private static final double VANISHING = 0.95;

    private final FitProblem problem;
    private final FitEvaluator evaluator;
    private final Kernel distanceKernel;
    private final int[] tails;
    private final double[] distances;
    private final double[] x;

    LaneStarts(FitProblem problem, FitEvaluator evaluator) {
        this.problem = problem;
        this.evaluator = evaluator;
        distanceKernel = problem.softDistances.copy();
        distances = new double[problem.soft.size()];
        // There is room for the slacks of the soft constraints, and for those of a relaxed fit.
        x = new double[problem.dimension + 2 * distances.length + problem.constraints.size()];
        tails = IntStream.range(0, distances.length)
                .filter(k -> problem.soft.get(k).shape() == SoftConstraint.Shape.BREIT_WIGNER)
                .toArray();
    }

    /** Adds some of the evaluator's own starts, with each soft constraint at its peak. */
    void addFirst(SmoothLanes lanes, int count) {
        for (int index = 0; index < count; index++) {
            choose(index);
            lanes.addStart(x);
        }
    }

    /** Tells whether the first starts have left no doubt, given the lowest chi-square without the added term. */
    boolean suffice(Minima found, double chi2) {
        return found.isSettled() && haveEnded(found.count) && (isPlausible(chi2) || isNearlyLinear(chi2));
    }

    /** Tells whether a chi-square is too low for a second minimum in any event. For a higher one, {@link #suffice} needs the event loaded. */
    boolean isPlausible(double chi2) {
        return chi2 < problem.ndf + (problem.transfers.isEmpty() ? PLAUSIBLE : PLAUSIBLE_WITH_TRANSFERS);
    }

    /** With Gaussian errors a constraint bends only over shifts that take a good part of some momentum. */
    private boolean isNearlyLinear(double chi2) {
        boolean linear = !hasHeavyTails() && problem.unmeasured == problem.twofold.length && !evaluator.scatters();
        for (int slot : problem.leastSlots) {
            linear &= 2 * chi2 < evaluator.prepared[slot] * evaluator.prepared[slot];
        }
        return linear;
    }

    /** Tells whether enough of the first starts have ended well: all of them, or half if they are scattered anyway. */
    boolean haveEnded(int count) {
        return count * (evaluator.scatters() ? 2 : 1) >= evaluator.usefulStarts();
    }

    /** Tells whether a further start may well lower a high chi-square to a fraction of itself. */
    boolean hasHeavyTails() {
        return tails.length > 0 || !problem.transfers.isEmpty();
    }

    /** Adds starts in the tails, starts in which a particle vanishes, and starts whose shifts scatter as widely as the chi-square so far. */
    void addFurther(SmoothLanes lanes, double chi2) {
        int useful = evaluator.usefulStarts();
        for (int index = useful; index < useful << Math.min(tails.length, MOST_TAILS); index++) {
            choose(index % useful);
            distanceKernel.run(x, evaluator.prepared, NONE, distances);
            for (int k = 0; k < tails.length; k++) {
                x[problem.dimension + tails[k]] = ((index / useful) >> (k % MOST_TAILS)) % 2 * distances[tails[k]];
            }
            lanes.addStart(x);
        }
        for (int j = 0; j < problem.leastSlots.length; j++) {
            double least = evaluator.prepared[problem.leastSlots[j]];
            // A particle that all but vanishes meets many constraints at a fixed price.
            for (int index = 0;
                    Double.isFinite(least) && !(least * least > 2 * chi2) && index < Math.min(useful, 2);
                    index++) {
                choose(index);
                x[j] = VANISHING * least;
                lanes.addStart(x);
            }
        }
        for (Adjustments.Transfer transfer : problem.transfers) {
            int j = transfer.coordinate();
            for (int index = 0; index < 2 * Math.min(useful, 2); index++) {
                choose(index / 2);
                x[j] = Math.max(
                        x[j] + (index % 2 == 0 ? TAIL : -TAIL) / Math.sqrt(evaluator.peaks.information[j]),
                        MOST_SHRINKING * evaluator.prepared[problem.leastSlots[j]]);
                lanes.addStart(x);
            }
        }
        double spread = Double.isFinite(chi2) ? Math.sqrt(Math.max(chi2, 0) / Math.max(1, problem.ndf)) : 1;
        for (int index = useful; index < useful + SCATTERED; index++) {
            choose(index);
            for (int j = 0; j < problem.leastSlots.length; j++) {
                x[j] = Math.max(
                        x[j] + 0.5 * spread * Scatter.bell(index, -1 - j),
                        MOST_SHRINKING * evaluator.prepared[problem.leastSlots[j]]);
            }
            lanes.addStart(x);
        }
    }

    private void choose(int index) {
        evaluator.start(index, x);
        Arrays.fill(x, problem.dimension, x.length, 0);
    }
}

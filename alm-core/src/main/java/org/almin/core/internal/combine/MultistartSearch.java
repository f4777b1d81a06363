package org.almin.core.internal.combine;

import java.util.function.Consumer;
import org.almin.api.Attempts;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scatter;

/**
 * The search of {@link Multistart}. Given two solvers, the first is a quick try at the given start, and the second finishes
 * that and takes the further starts.
 */
final class MultistartSearch implements Consumer<double[]> {
    /** Values that agree to this share of their size differ only by the solver's tolerance. */
    private static final double SAME_VALUE = 1e-9;
    /** The same for values near 0, in units of the errordef. */
    private static final double SAME_ZERO = 1e-14;
    /** Limits that are less than this many spreads apart are covered evenly. */
    private static final double NARROW_RANGE = 10;

    private final Attempts attempts;
    private final Problem problem;
    private final int further;
    private final int starts;
    private final boolean varies;
    private final double spread;
    private final double[] point;

    MultistartSearch(Attempts attempts, int starts, double spread) {
        this.attempts = attempts;
        this.starts = starts;
        this.spread = spread;
        problem = attempts.problem();
        further = attempts.solvers() - 1;
        varies = problem.parameters().stream().anyMatch(Parameter::isFree);
        point = new double[problem.dimension()];
    }

    @Override
    public void accept(double[] start) {
        Attempts.Attempt first = attempts.run(0, start);
        boolean unfinished = further > 0 && first.stop() == Stop.BUDGET;
        if (further > 0
                && first.status() == Status.CONVERGED
                && !attempts.isSpent()
                && attempts.run(further, first.point()).status().isMinimum()) {
            attempts.keepLatest();
        }
        for (int index = 1; varies && index < starts && isOpen(index); index++) {
            choose(index, start);
            attempt(point);
        }
        if (unfinished && isOpen(1)) {
            attempt(start);
        }
    }

    private boolean isOpen(int tried) {
        if (attempts.kept().isProved() || attempts.isSpent()) {
            return false;
        }
        int useful = attempts.usefulStarts();
        return useful == 0 || tried < useful || !attempts.kept().status().isMinimum();
    }

    /** Equal minima, such as mirror images, are settled in favour of the earlier start. */
    private void attempt(double[] start) {
        Attempts.Attempt trial = attempts.run(further, start);
        Attempts.Attempt best = attempts.kept();
        boolean same = best.status() == trial.status()
                && best.isProved() == trial.isProved()
                && Math.abs(trial.value() - best.value())
                        <= SAME_VALUE * Math.abs(best.value()) + SAME_ZERO * problem.errorDef();
        if (!same && trial.isBetterThan(best)) {
            attempts.keepLatest();
        }
    }

    private void choose(int index, double[] start) {
        Dense.copy(start, point);
        boolean offered = attempts.start(index, point);
        for (int i = 0; i < point.length; i++) {
            Parameter parameter = problem.parameters().get(i);
            double reach = spread * parameter.step();
            double range = parameter.upper() - parameter.lower();
            if (!parameter.isFree()) {
                point[i] = start[i];
            } else if (!offered) {
                point[i] = range < NARROW_RANGE * reach
                        ? parameter.lower() + range * Scatter.uniform(index, i)
                        : start[i] + reach * Scatter.bell(index, i);
            }
        }
    }
}

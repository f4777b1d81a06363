package org.almin.core.internal.combine;

import java.util.function.Consumer;
import org.almin.api.Attempts;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Stop;
import org.almin.core.internal.result.RunResult;
import org.almin.numerics.internal.Dense;

/**
 * The search of {@link Explore}. It ends by the Bayesian rule of Boender and Rinnooy Kan: after w different minima in N runs,
 * w (N - 1) / (N - w - 2) are expected in all, and the search goes on while that exceeds w by a half. A minimum gives way only to a
 * lower minimum, so that further starts never turn an answer into a failure. One that misses the constraints by rounding alone
 * counts as a minimum here, although it is reported as a failure.
 */
final class Exploration implements Consumer<double[]> {
    /** Minima that agree to this share of the value and the errordef are the same, or mirror images. */
    private static final double SAME_VALUE = 1e-7;

    /** With this many different minima the rule asks for more runs than any budget allows, so no more are told apart. */
    private static final int MOST_MINIMA = 32;

    /** Without any minimum, the search gives up after this multiple of the least runs, or of the calls. */
    private static final int PATIENCE = 4;

    /** However cheap the runs are, it ends after this multiple. */
    private static final int MOST_RUNS = 25;

    private final Attempts attempts;
    private final int starts;
    private final int calls;
    private final boolean varies;
    private final double errorDef;
    private final StartingPoints points;
    private final double[] point;
    private final double[] minima = new double[MOST_MINIMA];
    private int distinct;
    private int successes;

    Exploration(Attempts attempts, int starts, int calls) {
        this.attempts = attempts;
        this.starts = starts;
        this.calls = calls;
        Problem problem = attempts.problem();
        varies = problem.parameters().stream().anyMatch(Parameter::isFree);
        errorDef = problem.errorDef();
        points = new StartingPoints(problem);
        point = new double[problem.dimension()];
    }

    @Override
    public void accept(double[] start) {
        distinct = 0;
        successes = 0;
        long before = attempts.calls();
        note(attempts.run(0, start));
        int further = attempts.solvers() - 1;
        for (int index = 1; varies && isOpen(index, attempts.calls() - before); index++) {
            points.choose(index, start, attempts.kept().point(), point);
            Attempts.Attempt trial = attempts.run(further, point);
            if (further > 0
                    && trial.stop() == Stop.BUDGET
                    && trial.isBetterThan(attempts.kept())
                    && !attempts.isSpent()
                    && attempts.calls() - before < (long) PATIENCE * calls) {
                Dense.copy(trial.point(), point);
                trial = attempts.run(0, point);
            }
            note(trial);
            if (improves(trial, attempts.kept())) {
                attempts.keepLatest();
            }
        }
    }

    private boolean isOpen(int runs, long spent) {
        Attempts.Attempt best = attempts.kept();
        int useful = attempts.usefulStarts();
        if (best.isProved()
                || best.stop() == Stop.UNBOUNDED
                || attempts.isSpent()
                || (useful > 0 && runs >= useful && best.status().isMinimum())) {
            return false;
        }
        if (runs < starts) {
            return true;
        }
        if (spent >= (long) (distinct == 0 ? PATIENCE : 1) * calls
                || runs >= (long) (distinct == 0 ? PATIENCE : MOST_RUNS) * starts) {
            return false;
        }
        return successes <= distinct + 2 || distinct * (successes - 1.0) / (successes - distinct - 2) > distinct + 0.5;
    }

    private boolean improves(Attempts.Attempt trial, Attempts.Attempt best) {
        if (trial.stop() == Stop.TARGET || trial.isProved()) {
            return true;
        }
        if (best.status().isMinimum() && !isRounded(trial)) {
            return trial.status().isMinimum() && trial.value() < best.value() && !isSame(trial.value(), best.value());
        }
        return trial.isBetterThan(best);
    }

    private static boolean isRounded(Attempts.Attempt attempt) {
        return attempt instanceof RunResult result && result.rounded;
    }

    private void note(Attempts.Attempt attempt) {
        if (!attempt.status().isMinimum() && !isRounded(attempt)) {
            return;
        }
        successes++;
        for (int k = 0; k < distinct; k++) {
            if (isSame(attempt.value(), minima[k])) {
                return;
            }
        }
        if (distinct < MOST_MINIMA) {
            minima[distinct++] = attempt.value();
        }
    }

    private boolean isSame(double first, double second) {
        return Math.abs(first - second) <= SAME_VALUE * (Math.abs(second) + errorDef);
    }
}

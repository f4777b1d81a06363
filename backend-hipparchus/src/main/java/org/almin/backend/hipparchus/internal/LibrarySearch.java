package org.almin.backend.hipparchus.internal;

import java.util.Arrays;
import java.util.Map;
import org.almin.api.Option;
import org.almin.api.Options;
import org.almin.api.Search;
import org.almin.api.Stop;
import org.almin.api.Task;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/**
 * Lets a library's optimizer work on a task. The library sees a function of order one: its parameters are moves from the start in
 * steps, and its values are finite. It says little about why it ended, so it is run again until a run gains nothing.
 */
final class LibrarySearch implements Search, MultivariateFunction {
    static final Option<Double> TOLERANCE =
            Option.positive("tolerance", 1e-6, "stop when a run gains less than tolerance * errordef");
    static final Option<Integer> RUNS =
            Option.integer("runs", 50, 2, Integer.MAX_VALUE, "most runs, each from the best point so far");

    /** One run of the library. */
    @FunctionalInterface
    interface Run {
        /**
         * Minimizes from the origin. The search keeps the best point, so the library's own answer is not needed.
         *
         * @param index counts the runs from 0
         * @param goal the change of the value that no longer matters
         */
        void minimize(MultivariateFunction function, int index, double goal);
    }

    /** A value is taken to carry the error of this many roundings. */
    private static final int ROUNDINGS = 16;

    /** A parameter that has outgrown its step takes this share of its value in the step's place. */
    private static final double RELATIVE_STEP = 0.1;

    private final Task task;
    private final Run library;
    private final double tolerance;
    private final int runs;
    private final double[] origin;
    private final double[] scales;
    private final double[] point;
    private final double[] best;
    private double first;
    private double lowest;
    private double highest;

    /** What the task has thrown, which must pass even if the library catches it. */
    private @Nullable RuntimeException thrown;

    LibrarySearch(Task task, Options options, Run library) {
        this.task = task;
        this.library = library;
        tolerance = options.get(TOLERANCE) * task.problem().errorDef();
        runs = options.get(RUNS);
        int n = task.problem().dimension();
        origin = new double[n];
        scales = new double[n];
        point = new double[n];
        best = new double[n];
    }

    @Override
    public Stop run(double[] x) {
        thrown = null;
        lowest = task.value(x);
        if (Double.isInfinite(lowest)) {
            return Stop.NOT_FINITE;
        }
        System.arraycopy(x, 0, best, 0, x.length);
        for (int index = 0; index < runs; index++) {
            double goal = Math.max(tolerance, Math.max(ROUNDINGS * Math.ulp(lowest), task.noise()));
            runFromBest(index, goal);
            System.arraycopy(best, 0, x, 0, x.length);
            if (index > 0 && first - lowest <= goal) {
                return Stop.CONVERGED;
            }
        }
        task.reportMessage("the option runs is " + runs);
        return Stop.BUDGET;
    }

    private void runFromBest(int index, double goal) {
        first = lowest;
        highest = lowest;
        for (int i = 0; i < origin.length; i++) {
            origin[i] = best[i];
            scales[i] = Math.max(
                    task.problem().parameters().get(i).step(), index == 0 ? 0 : RELATIVE_STEP * Math.abs(best[i]));
        }
        try {
            library.minimize(this, index, goal);
        } catch (MathRuntimeException e) {
            // The library gives up like this when rounding spoils its model, which the next run builds anew.
            task.reportMessage("Hipparchus: " + e.getMessage());
        }
        if (thrown != null) {
            throw thrown;
        }
    }

    /** Takes the moves, of which any beyond the task's parameters are passed over. */
    @Override
    public double value(double[] moves) {
        Arrays.setAll(point, i -> origin[i] + scales[i] * moves[i]);
        double value;
        try {
            value = task.value(point);
        } catch (RuntimeException e) {
            thrown = e;
            throw e;
        }
        if (value < lowest) {
            lowest = value;
            System.arraycopy(point, 0, best, 0, point.length);
            task.countIteration();
            if (task.isObserved()) {
                task.observe(point, value, Map.of());
            }
        }
        highest = Double.isFinite(value) ? Math.max(highest, value) : highest;
        // The library cannot compute with infinity, so a declined point is merely the worst so far.
        return (Double.isFinite(value)
                        ? value
                        : highest + (highest - lowest) + task.problem().errorDef())
                - first;
    }
}

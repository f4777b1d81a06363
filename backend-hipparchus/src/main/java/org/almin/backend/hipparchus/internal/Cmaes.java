package org.almin.backend.hipparchus.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import org.almin.api.Backend;
import org.almin.api.Minimizer;
import org.almin.api.Option;
import org.almin.api.Options;
import org.almin.api.Search;
import org.almin.api.Task;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.hipparchus.random.MersenneTwister;

/** Hansen's evolution strategy with covariance matrix adaptation, from Hipparchus. */
@AutoService(Backend.class)
public final class Cmaes implements Minimizer {
    private static final Option<Integer> POPULATION = Option.integer(
            "population", 0, 0, 100_000, "points in a generation, at least 4; 0 for Hansen's 4 + 3 ln n");
    private static final Option<Double> SPREAD =
            Option.positive("spread", 3, "the width of the first generation, in steps");

    /** Recombination needs two parents, which are half of a generation. */
    private static final int LEAST_POPULATION = 4;

    /** The library ends when a generation's values agree to this, and has no setting for it. So the function is scaled to suit. */
    private static final double LIBRARY_GOAL = 1e-12;

    @Override
    public String id() {
        return "cmaes";
    }

    @Override
    public String description() {
        return "CMA-ES from Hipparchus, a random search for rugged functions; the option seed makes it repeatable";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(LibrarySearch.TOLERANCE, LibrarySearch.RUNS, POPULATION, SPREAD);
    }

    @Override
    public Search open(Task task, Options options) {
        int n = task.problem().dimension();
        int population =
                options.get(POPULATION) == 0 ? LEAST_POPULATION + (int) (3 * Math.log(n)) : options.get(POPULATION);
        if (population < LEAST_POPULATION) {
            throw new IllegalArgumentException(
                    "population = " + population + " must be 0, or at least " + LEAST_POPULATION);
        }
        double[] widths = new double[n];
        Arrays.fill(widths, options.get(SPREAD));
        return new LibrarySearch(task, options, (function, index, goal) -> {
            int generations = (int) Math.min(Integer.MAX_VALUE - 1, task.remainingCalls() / population + 1);
            MersenneTwister random = new MersenneTwister(new int[] {Long.hashCode(task.seed()), index});
            new CMAESOptimizer(generations, 0, true, 0, 0, random, false, null)
                    .optimize(
                            MaxEval.unlimited(),
                            new ObjectiveFunction(moves -> function.value(moves) * (LIBRARY_GOAL / goal)),
                            GoalType.MINIMIZE,
                            SimpleBounds.unbounded(n),
                            new InitialGuess(new double[n]),
                            new CMAESOptimizer.Sigma(widths),
                            new CMAESOptimizer.PopulationSize(population));
        });
    }
}

package org.almin.backend.hipparchus.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.almin.api.Backend;
import org.almin.api.Minimizer;
import org.almin.api.Option;
import org.almin.api.Options;
import org.almin.api.Search;
import org.almin.api.Task;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/** Powell's trust-region method on quadratic models of the values, from Hipparchus. */
@AutoService(Backend.class)
public final class Bobyqa implements Minimizer {
    /** The library needs this many parameters, so a single one gets a companion that stays at 0. */
    private static final int LEAST_PARAMETERS = 2;

    /** If a step is one error, the root of the goal in errordefs is the move that still matters. This share of it allows for wider steps. */
    private static final double LAST_RADIUS = 1e-3;

    @Override
    public String id() {
        return "bobyqa";
    }

    @Override
    public String description() {
        return "Powell's BOBYQA from Hipparchus, for smooth functions without derivatives";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(LibrarySearch.TOLERANCE, LibrarySearch.RUNS);
    }

    @Override
    public Search open(Task task, Options options) {
        int own = task.problem().dimension();
        int n = Math.max(LEAST_PARAMETERS, own);
        return new LibrarySearch(task, options, (function, index, goal) -> {
            MultivariateFunction padded =
                    own == n ? function : moves -> function.value(moves) + goal * moves[own] * moves[own];
            // Powell recommends 2n + 1 points for the model.
            new BOBYQAOptimizer(2 * n + 1, 1, LAST_RADIUS * Math.sqrt(Math.min(1, goal)))
                    .optimize(
                            MaxEval.unlimited(),
                            new ObjectiveFunction(padded),
                            GoalType.MINIMIZE,
                            SimpleBounds.unbounded(n),
                            new InitialGuess(new double[n]));
        });
    }
}

package org.almin.core.internal.alm;

import com.google.auto.service.AutoService;
import java.util.List;
import org.almin.api.Backend;
import org.almin.api.ConstraintHandler;
import org.almin.api.InnerMinimizer;
import org.almin.api.Option;
import org.almin.api.Options;
import org.almin.api.Search;
import org.almin.api.Task;

/** The augmented Lagrangian method of Cho et al., section 3.1. */
@AutoService(Backend.class)
public final class AugmentedLagrangian implements ConstraintHandler {
    @Override
    public String id() {
        return "alm";
    }

    @Override
    public String description() {
        return "The augmented Lagrangian method of Cho et al., over any minimizer";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                AlmOptions.MU0,
                AlmOptions.TAU_MU,
                AlmOptions.ETA,
                AlmOptions.RELATIVE_ETA,
                AlmOptions.ALPHA,
                AlmOptions.GAMMA,
                AlmOptions.BETA0,
                AlmOptions.BETA,
                AlmOptions.LAMBDA0,
                AlmOptions.ROUNDS,
                AlmOptions.PRECISION,
                AlmOptions.PLAIN);
    }

    @Override
    public boolean takesMinimizer() {
        return true;
    }

    @Override
    public Search open(Task task, Options options, InnerMinimizer minimizer) {
        return new AlmSearch(task, options, minimizer, true);
    }
}

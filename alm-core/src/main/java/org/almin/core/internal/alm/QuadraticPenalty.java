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

/** The quadratic penalty method of Cho et al., section 2.2: the augmented Lagrangian method kept in phase 1. */
@AutoService(Backend.class)
public final class QuadraticPenalty implements ConstraintHandler {
    @Override
    public String id() {
        return "penalty";
    }

    @Override
    public String description() {
        return "The quadratic penalty method over any minimizer: the baseline that alm improves on";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(AlmOptions.MU0, AlmOptions.TAU_MU, AlmOptions.ETA, AlmOptions.ROUNDS, AlmOptions.PRECISION);
    }

    @Override
    public boolean takesMinimizer() {
        return true;
    }

    @Override
    public Search open(Task task, Options options, InnerMinimizer minimizer) {
        return new AlmSearch(task, options, minimizer, false);
    }
}

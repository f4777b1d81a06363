package org.almin.backend.reducedgradient.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.almin.api.Backend;
import org.almin.api.Minimizer;
import org.almin.api.Option;
import org.almin.api.Options;
import org.almin.api.Search;
import org.almin.api.Task;

/** The plug-in for the same engine without constraints. */
@AutoService(Backend.class)
public final class Fumili implements Minimizer {
    @Override
    public String id() {
        return "fumili";
    }

    @Override
    public String description() {
        return "Damped Newton steps, with the Hessian built from a fit's residuals where it has them";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(ReducedGradient.HESSIAN, ReducedGradient.TOLERANCE, ReducedGradient.ITERATIONS);
    }

    @Override
    public boolean handlesLimits() {
        return true;
    }

    @Override
    public Search open(Task task, Options options) {
        return new ReducedGradientSearch(task, options);
    }
}

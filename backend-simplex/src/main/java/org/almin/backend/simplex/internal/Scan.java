package org.almin.backend.simplex.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.almin.api.Backend;
import org.almin.api.Minimizer;
import org.almin.api.Option;
import org.almin.api.Options;
import org.almin.api.Search;
import org.almin.api.Task;

/** Minuit's SCAN as a minimizer: a grid along each parameter in turn, repeated on finer grids. */
@AutoService(Backend.class)
public final class Scan implements Minimizer {
    private static final Option<Integer> POINTS =
            Option.integer("points", 41, 3, 100_000, "grid points along each parameter");
    private static final Option<Double> RANGE =
            Option.positive("range", 20, "the first grid reaches this many steps to either side");
    private static final Option<Integer> SWEEPS = Option.integer(
            "sweeps", 2000, 1, Integer.MAX_VALUE, "most passes over all parameters; 1 is Minuit's single scan");
    private static final Option<Double> TOLERANCE =
            Option.positive("tolerance", 1e-6, "stop when the finest grid is level within tolerance * errordef");

    @Override
    public String id() {
        return "scan";
    }

    @Override
    public String description() {
        return "A grid along each parameter in turn: a start for other methods, slow in narrow valleys";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(POINTS, RANGE, SWEEPS, TOLERANCE);
    }

    @Override
    public Search open(Task task, Options options) {
        return new ScanSearch(
                task,
                options.get(POINTS) / 2,
                options.get(RANGE),
                options.get(SWEEPS),
                options.get(TOLERANCE) * task.problem().errorDef());
    }
}

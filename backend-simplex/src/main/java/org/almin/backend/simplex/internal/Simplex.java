package org.almin.backend.simplex.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.almin.api.Backend;
import org.almin.api.Minimizer;
import org.almin.api.Option;
import org.almin.api.Options;
import org.almin.api.Search;
import org.almin.api.Task;

/** The plug-in for the method of Nelder and Mead. */
@AutoService(Backend.class)
public final class Simplex implements Minimizer {
    static final Option<Double> TOLERANCE =
            Option.positive("tolerance", 1e-5, "stop when the vertices' values agree within tolerance * errordef");
    static final Option<Integer> RESTARTS = Option.integer(
            "restarts",
            200,
            0,
            Integer.MAX_VALUE,
            "most fresh simplices that test an answer; with 0 only a flat simplex is refused");

    @Override
    public String id() {
        return "simplex";
    }

    @Override
    public String description() {
        return "Nelder and Mead's simplex, restarted until a fresh one finds nothing lower";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TOLERANCE, RESTARTS);
    }

    @Override
    public Search open(Task task, Options options) {
        return new SimplexSearch(task, options);
    }
}

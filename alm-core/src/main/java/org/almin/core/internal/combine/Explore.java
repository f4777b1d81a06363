package org.almin.core.internal.combine;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.function.Consumer;
import org.almin.api.Attempts;
import org.almin.api.Combinator;
import org.almin.api.Option;
import org.almin.api.Options;

/** A multistart that finds out for itself how many starts a problem deserves, and where to put them. */
@AutoService(Combinator.class)
public final class Explore implements Combinator {
    private static final Option<Integer> STARTS =
            Option.integer("starts", 12, 1, 1_000_000, "least runs, the one from the given start included");
    private static final Option<Integer> CALLS = Option.integer(
            "calls",
            1200,
            0,
            Integer.MAX_VALUE,
            "once there is a minimum, no runs beyond those are begun after this many calls");

    @Override
    public String id() {
        return "explore";
    }

    @Override
    public String description() {
        return "Runs A from the given start, then A or B from further ones, for as long as new minima turn up";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(STARTS, CALLS);
    }

    @Override
    public int mostSolvers() {
        return 2;
    }

    @Override
    public Consumer<double[]> open(Attempts attempts, Options options) {
        return new Exploration(attempts, options.get(STARTS), options.get(CALLS));
    }
}

package org.almin.core.internal.combine;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.function.Consumer;
import org.almin.api.Attempts;
import org.almin.api.Combinator;
import org.almin.api.Option;
import org.almin.api.Options;

/** Runs from several starts, until an answer is certified, and keeps the best. */
@AutoService(Combinator.class)
public final class Multistart implements Combinator {
    private static final Option<Integer> STARTS =
            Option.integer("starts", 8, 1, 1_000_000, "most runs, the one from the given start included");
    private static final Option<Double> SPREAD =
            Option.positive("spread", 10, "how far the starts scatter, in steps, where the problem offers none");

    @Override
    public String id() {
        return "multistart";
    }

    @Override
    public String description() {
        return "Runs A from several starts; or A from the given one, and B from the rest";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(STARTS, SPREAD);
    }

    @Override
    public int mostSolvers() {
        return 2;
    }

    @Override
    public boolean endsAtFirstMinimum() {
        return true;
    }

    @Override
    public Consumer<double[]> open(Attempts attempts, Options options) {
        return new MultistartSearch(attempts, options.get(STARTS), options.get(SPREAD));
    }
}

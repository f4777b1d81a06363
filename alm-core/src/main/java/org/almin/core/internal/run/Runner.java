package org.almin.core.internal.run;

import java.util.Optional;
import org.almin.api.BatchSearch;
import org.almin.api.ConicSearch;
import org.almin.api.SmoothShape;
import org.almin.core.internal.result.RunResult;

/** A backend or a combination of them, bound to one problem and one thread. */
@FunctionalInterface
public interface Runner {
    /** Searches from a start, which it leaves unchanged, and overwrites the outcome. */
    void run(double[] start, RunResult outcome);

    /** Returns a search for many conic forms at once, if this runner would start with it and accept what it proves. */
    default Optional<ConicSearch> conicSearch() {
        return Optional.empty();
    }

    /** Tells whether it is a backend that takes only cone programs. */
    default boolean isConic() {
        return false;
    }

    /** Returns a search for many smooth problems at once, if this runner would start with its backend and accept its minima. */
    default Optional<BatchSearch> batchSearch(SmoothShape shape) {
        return Optional.empty();
    }
}

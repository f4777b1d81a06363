package org.almin.api;

import java.util.List;

/**
 * A plug-in. Implement {@link Minimizer} or {@link ConstraintHandler}, give the class a public constructor without
 * arguments and register it with {@code @AutoService(Backend.class)}. One instance serves all threads, so it holds no
 * state of a search.
 */
public sealed interface Backend permits Minimizer, ConstraintHandler {
    /** Returns its name in solver specs: lower-case letters, digits and dashes. */
    String id();

    /** Returns one line for {@code almin backends}. */
    String description();

    /** Returns its options. The framework adds {@code max_calls} to every backend. */
    default List<Option<?>> options() {
        return List.of();
    }
}

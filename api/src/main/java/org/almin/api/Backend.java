package org.almin.api;

import java.util.List;

/**
 * A plug-in. Implement {@link Minimizer} or {@link ConstraintHandler}, give the class a public constructor without
 * arguments and register it with {@code @AutoService(Backend.class)}. One instance serves all threads, so it holds no
 * state of a search.
 *
 * @since 1.0
 */
public sealed interface Backend extends Plugin permits Minimizer, ConstraintHandler {
    /** Returns its name in solver specs: lower-case letters, digits and dashes. */
    @Override
    String id();

    /** Returns one line for {@code almin backends}. */
    @Override
    String description();

    /** Returns its options. The framework adds {@code max_calls} and {@code seed} to every backend. */
    @Override
    default List<Option<?>> options() {
        return List.of();
    }

    /**
     * Returns the roles that it offers to play in {@code auto}, which runs no backend that has not offered itself. One that
     * replaces an installed backend and makes no offer takes over that backend's roles, with its own default options.
     *
     * @since 1.1
     */
    default List<Offer> offers() {
        return List.of();
    }
}

package org.almin.api;

import java.util.Map;
import java.util.function.Function;

/**
 * A backend's offer to take part in {@code auto}. The backends that offer a role are tried in the order of their priority,
 * each only after the one before has failed. Those that come with almin have priorities from 0 to 9.
 *
 * <pre>{@code
 * public List<Offer> offers() {
 *     return List.of(new Offer(Offer.Role.NON_SMOOTH, 10));
 * }
 * }</pre>
 *
 * @param role what it is good for
 * @param priority the highest is tried first
 * @param options gives the options to run it with on a problem, by their names in a spec
 * @since 1.1
 */
public record Offer(Role role, int priority, Function<Problem, Map<String, String>> options) {
    /** The places in {@code auto}. */
    public enum Role {
        /** Is tried first on a problem that has a {@link ConicForm}. */
        CONIC,
        /** Finds a nearby minimum of a smooth problem quickly, under constraints too. It leads wherever there is no conic form. */
        LOCAL,
        /** Replaces LOCAL at the first start of a problem that offers its own. It gives up early, since another start is cheaper. */
        FIRST_START,
        /** Replaces LOCAL at that problem's further starts. */
        FURTHER_START,
        /** A robust minimizer of smooth functions, for when LOCAL has failed. The first is also the default inside {@code alm}. */
        SMOOTH,
        /** A minimizer that needs no derivatives, for creases and noise. */
        NON_SMOOTH,
        /**
         * Replaces LOCAL at the further starts that {@code auto} chooses itself. It gives up early; LOCAL finishes a run that shows promise.
         *
         * @since 1.2
         */
        EXPLORATION
    }

    /** Offers a backend with its default options. */
    public Offer(Role role, int priority) {
        this(role, priority, problem -> Map.of());
    }
}

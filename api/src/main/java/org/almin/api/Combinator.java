package org.almin.api;

import java.util.function.Consumer;

/**
 * Makes one solver of those in its brackets, as {@code best(A, B)} does. Register it with
 * {@code @AutoService(Combinator.class)}, or bind it through Guice.
 *
 * @since 1.1
 */
public interface Combinator extends Plugin {
    /** Makes one thread's workspace. It is given each start, which it must not change, and runs at least one solver. */
    Consumer<double[]> open(Attempts attempts, Options options);

    /** Returns how many solvers its brackets may hold. They hold at least one. */
    default int mostSolvers() {
        return Integer.MAX_VALUE;
    }

    /** Tells whether it runs its first solver first and accepts what that proves. A job may then give that solver whole blocks. */
    default boolean endsAtFirstProof() {
        return false;
    }

    /**
     * Tells whether it runs its first solver first, and goes on only after a failure or from further starts. A job may then give that
     * solver whole blocks of smooth problems with their starts, if it is a {@link BatchHandler}.
     *
     * @since 1.2
     */
    default boolean endsAtFirstMinimum() {
        return false;
    }
}

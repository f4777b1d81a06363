package org.almin.api;

import java.util.Optional;

/**
 * Words the error for a job that needs more memory than Java has.
 *
 * @since 1.2
 */
public final class OutOfMemory {
    private OutOfMemory() {}

    /** Returns one line, if that is the failure or one of its causes. */
    public static Optional<String> message(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                long megabytes = Runtime.getRuntime().maxMemory() >> 20;
                return Optional.of("out of memory (" + cause.getMessage() + ") with a heap of " + megabytes
                        + " MB; allow more, as with ALMIN_OPTS=-Xmx" + 4 * megabytes + "m, or use fewer threads");
            }
        }
        return Optional.empty();
    }
}

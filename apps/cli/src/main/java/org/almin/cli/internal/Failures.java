package org.almin.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.almin.api.BackendException;
import org.almin.api.OutOfMemory;

/** Puts what has gone wrong into one line. */
final class Failures {
    /** Java tells a closed pipe only by the system's words for it, on Unix and on Windows. */
    private static final String CLOSED_PIPE = ".*(broken pipe|pipe is being closed|pipe has been ended)\\W*";

    private Failures() {}

    static boolean isClosedPipe(Throwable failure) {
        return inWriting(failure)
                .filter(cause -> reason(cause).toLowerCase(Locale.ROOT).matches(CLOSED_PIPE))
                .isPresent();
    }

    /** Returns nothing for a fault of almin's own. */
    static Optional<String> message(Throwable failure) {
        if (failure instanceof IllegalArgumentException || failure instanceof BackendException) {
            return OutOfMemory.message(failure).or(() -> Optional.of(String.valueOf(failure.getMessage())));
        }
        return inWriting(failure)
                .map(cause -> "cannot write the output: " + reason(cause))
                .or(() -> OutOfMemory.message(failure));
    }

    private static Optional<IOException> inWriting(Throwable failure) {
        return Optional.ofNullable(
                failure instanceof UncheckedIOException wrapped
                        ? wrapped.getCause()
                        : failure instanceof IOException io ? io : null);
    }

    /** Two of Java's exceptions give only the file's name as their message. */
    private static String reason(IOException e) {
        if (e instanceof NoSuchFileException || e instanceof AccessDeniedException) {
            return e instanceof NoSuchFileException ? "no such file or folder" : "permission denied";
        }
        return Objects.requireNonNullElse(
                e instanceof FileSystemException named ? named.getReason() : e.getMessage(), e.toString());
    }
}

package org.almin.cli.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.almin.report.Report;
import org.almin.tables.Target;
import org.jspecify.annotations.Nullable;

/** The streams of a run, and its end by Ctrl-C. */
final class Terminal {
    private static final int SECONDS_TO_CLOSE = 10;

    private final OutputStream out;
    private final PrintStream err;
    private final String watched;
    private volatile boolean interrupted;
    private volatile Runnable lastAct = () -> {};
    private volatile CountDownLatch writing = new CountDownLatch(0);

    /** Writes something to a target. */
    @FunctionalInterface
    interface Writing {
        void to(Target target) throws IOException;
    }

    /** The last names the streams that a person sees: "out", "err", both or neither. */
    Terminal(OutputStream out, PrintStream err, String watched) {
        this.out = out;
        this.err = err;
        this.watched = watched;
    }

    OutputStream out() {
        return out;
    }

    PrintStream err() {
        return err;
    }

    boolean isWatched(String stream) {
        return watched.contains(stream);
    }

    void print(String result) {
        Target.of(out).write(result);
    }

    void say(String line) {
        err.println(line);
    }

    void warn(String message) {
        err.println("almin: " + message);
    }

    boolean isInterrupted() {
        return interrupted;
    }

    /** Sets what must still be done at Ctrl-C. It runs on another thread, and also when the program ends by itself. */
    void onInterrupt(Runnable action) {
        lastAct = action;
    }

    /** Asks the command to stop, and gives it time to leave its partial file in order. */
    void interrupt() {
        interrupted = true;
        lastAct.run();
        try {
            if (!writing.await(SECONDS_TO_CLOSE, TimeUnit.SECONDS)) {
                warn("the partial file could not be closed in time");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Writes to a file, or without one to the output stream. The file gets its name only if all goes well. */
    void write(@Nullable Path file, Collection<Path> inputs, Writing action) throws IOException {
        Target target = file == null || file.toString().equals("-") ? Target.of(out) : Target.of(file, inputs);
        CountDownLatch latch = new CountDownLatch(1);
        CountDownLatch outer = writing;
        writing = outer.getCount() > 0 ? outer : latch;
        boolean finished = false;
        try {
            action.to(target);
            if (!interrupted) {
                target.finish().ifPresent(this::warn);
                finished = true;
            }
        } catch (IOException | UncheckedIOException e) {
            if (Failures.isClosedPipe(e)
                    && file != null
                    && !file.toString().equals("-")
                    && (Files.notExists(file) || Files.isRegularFile(file))) {
                warn("the output's pipe was closed, which cut the job short, so " + file + " is not written");
            }
            throw e;
        } finally {
            if (!finished) {
                target.abandon().ifPresent(this::warn);
            }
            latch.countDown();
        }
    }

    /** Runs a job, and then writes the page that it returns if one is wanted. A bad name is refused before the job. */
    void report(@Nullable Path file, Collection<Path> inputs, Reporting job) throws IOException {
        if (file == null) {
            job.run();
        } else {
            write(file, inputs, target -> target.write(job.run().get().toHtml()));
        }
    }

    /** Does the work, and returns the way to its page. */
    @FunctionalInterface
    interface Reporting {
        Supplier<Report> run() throws IOException;
    }
}

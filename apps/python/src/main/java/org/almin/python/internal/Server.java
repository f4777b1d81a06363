package org.almin.python.internal;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.almin.api.BackendException;
import org.almin.api.OutOfMemory;
import org.almin.core.Almin;
import org.almin.kinematics.Card;

/** Answers one call after another on its standard streams, until they close or Python ends. */
public final class Server {
    private final Wire wire;
    /** Finding the plug-ins takes as long as reading the first card, so they are done side by side. */
    private final CompletableFuture<Almin> discovery =
            CompletableFuture.supplyAsync(Almin::create, task -> new Thread(task).start());

    private final EventCalls events;

    private Server(Wire wire) {
        this.wire = wire;
        events = new EventCalls(wire, discovery::join);
    }

    public static void main(String[] arguments) {
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        Server server = new Server(new Wire(
                new FileInputStream(FileDescriptor.in).getChannel(),
                new FileOutputStream(FileDescriptor.out).getChannel()));
        // What a plug-in prints must not be taken for a message.
        System.setOut(System.err);
        Runtime.getRuntime().addShutdownHook(new Thread(server.events::closeOutput));
        ProcessHandle.current().parent().ifPresent(Server::endWith);
        try {
            // Anything but a request is the columns of a call that has failed, after which Python starts a new Java.
            while (server.wire.receive() instanceof Map<?, ?> request) {
                server.wire.send(server.answer(new Arguments(request)));
            }
            System.exit(0);
        } catch (UncheckedIOException e) {
            System.exit(0);
        }
    }

    /** A long call reads nothing from the pipe, so it would not notice that Python has been killed. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private static void endWith(ProcessHandle python) {
        python.onExit().thenRun(() -> System.exit(0));
    }

    private Map<String, Object> answer(Arguments arguments) {
        try {
            return Map.of("is", "done", "answer", call(arguments));
        } catch (RuntimeException | OutOfMemoryError e) {
            Throwable cause = e instanceof CompletionException ? e.getCause() : e;
            boolean explained = cause instanceof IllegalArgumentException
                    || cause instanceof BackendException
                    || cause instanceof UncheckedIOException;
            return Map.of(
                    "is",
                    cause instanceof IllegalArgumentException
                            ? "mistake"
                            : cause instanceof UncheckedIOException ? "unwritable" : "failure",
                    "cause",
                    OutOfMemory.message(e)
                            .orElse(String.valueOf(explained && cause != null ? cause.getMessage() : cause)));
        }
    }

    private Object call(Arguments arguments) {
        return switch (arguments.get("call", String.class)) {
            case "read" ->
                Card.read(Path.of(arguments.get("file", String.class))).text();
            case "card" -> EventCalls.describe(arguments.card());
            case "mt2" -> events.mt2(arguments.get("numbers", double[].class));
            case "export" -> events.export(arguments);
            case "compute" -> events.compute(arguments);
            case "compare" -> events.compare(arguments);
            case "minimize" -> new Minimization(wire, arguments).run(discovery.join());
            default -> "";
        };
    }
}

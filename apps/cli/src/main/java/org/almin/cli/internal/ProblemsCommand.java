package org.almin.cli.internal;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.almin.api.BackendException;
import org.almin.api.Observer;
import org.almin.core.Solver;
import org.almin.fitting.Interval;
import org.almin.fitting.Level;
import org.almin.fitting.SavedFit;
import org.almin.fitting.files.Answer;
import org.almin.fitting.files.Definition;
import org.almin.fitting.files.FitFile;
import org.almin.fitting.files.ProblemFile;
import org.almin.fitting.files.Request;
import org.almin.report.Report;
import org.almin.report.Trace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves problem or fit files, one after another. A bad file does not stop the rest. */
abstract class ProblemsCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Files in TOML.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--solver",
            paramLabel = "SPEC",
            description = "The solver, such as 'migrad(strategy=2)'; by default the file's, or auto.")
    private @Nullable String spec;

    @Option(names = "--max-calls", paramLabel = "N", description = "Most evaluations for each minimization.")
    private long maxCalls = Long.MAX_VALUE;

    @Option(names = "--max-seconds", paramLabel = "S", description = "Most time for each minimization.")
    private @Nullable Double maxSeconds;

    @Option(
            names = "--target",
            paramLabel = "VALUE",
            description = "Stop at the first feasible point whose value is at most this.")
    private double target = Double.NEGATIVE_INFINITY;

    @Option(
            names = "--no-check",
            description = "Take the backend's word for a minimum, and look for no lower point nearby.")
    private boolean unchecked;

    @Option(names = "--numeric-derivatives", description = "Take derivatives by differences, not from the formulas.")
    private boolean numeric;

    @Option(names = "--hesse", description = "Find the covariance from the second derivatives.")
    private boolean hesse;

    @Option(names = "--minos", description = "Find asymmetric errors from the profile.")
    private boolean minos;

    @Option(names = "--minos-side", paramLabel = "lower|upper", description = "Find them on this side only.")
    private @Nullable String side;

    @Option(
            names = "--error-solver",
            paramLabel = "SPEC",
            description = "Another solver for Minos, contours and profiles, such as 'migrad(strategy=0)'.")
    private @Nullable String errorSpec;

    @Option(names = "--contour", paramLabel = "A,B", description = "Plot the contour of two parameters.")
    private List<String> contours = new ArrayList<>();

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            description = "Plot the objective along a parameter, with the others minimized.")
    private List<String> profiles = new ArrayList<>();

    @Option(
            names = "--scan",
            paramLabel = "NAME",
            description = "Plot the objective along a parameter, with the others held.")
    private List<String> scans = new ArrayList<>();

    @Option(
            names = "--confidence",
            paramLabel = "P",
            description = "The confidence level of Minos and contours, such as 0.95.")
    private @Nullable Double confidence;

    @Option(names = "--errordef", paramLabel = "RISE", description = "Or their level as a rise of the objective.")
    private @Nullable Double rise;

    @Option(names = "--json", description = "Print one line of JSON for each file.")
    private boolean json;

    @Option(names = "--trace", description = "Show the solve iteration by iteration.")
    private boolean traced;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page of plots that works offline.")
    private @Nullable Path report;

    @Option(
            names = "--save",
            paramLabel = "FILE.json",
            description = "Save the parameters and the covariance, also after Ctrl-C or a spent budget.")
    private @Nullable Path save;

    @Option(names = "--from", paramLabel = "FILE.json", description = "Start from a saved fit.")
    private @Nullable Path from;

    @Mixin
    private Plugins plugins = new Plugins();

    private final Terminal terminal;
    private int status;

    ProblemsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    abstract Definition read(Path file);

    /** Returns the files that an output must not replace. */
    List<Path> inputs() {
        return files;
    }

    @Override
    public Integer call() throws IOException {
        if (confidence != null && rise != null) {
            throw new IllegalArgumentException("give --confidence or --errordef, not both");
        }
        if ((confidence != null || rise != null) && !minos && side == null && contours.isEmpty() && report == null) {
            throw new IllegalArgumentException(
                    "--confidence and --errordef set the level of --minos and --contour, so give one of those; the file's own errordef key scales all errors");
        }
        Level level = confidence != null
                ? Level.confidence(confidence)
                : rise != null ? Level.errorDef(rise) : Level.STANDARD;
        // A mistake on the command line is said once, and not for each file.
        solver("auto");
        Request request = request(level);
        if (save != null && files.size() > 1) {
            throw new IllegalArgumentException("--save keeps one fit, but " + files.size() + " files were given");
        }
        try (Saver saver = save == null ? null : new Saver(terminal, save, inputs())) {
            terminal.report(
                    report,
                    Stream.concat(inputs().stream(), Stream.ofNullable(from)).toList(),
                    () -> {
                        Report page = Report.titled(Titles.of(files));
                        files.forEach(file -> solve(file, request, page, saver));
                        return () -> page;
                    });
        }
        return status;
    }

    private Solver solver(String ofFile) {
        return limited(plugins.solver(spec != null ? spec : ofFile, terminal)).withTarget(target);
    }

    private Solver limited(Solver plain) {
        Solver solver = (unchecked ? plain.withoutCheck() : plain).withMaxCalls(maxCalls);
        if (maxSeconds == null) {
            return solver;
        }
        if (!(maxSeconds > 0)) {
            throw new IllegalArgumentException("--max-seconds " + maxSeconds + " must be positive");
        }
        return solver.withMaxTime(Duration.ofNanos((long) Math.ceil(1e9 * maxSeconds)));
    }

    private Request request(Level level) {
        Request request = Request.MINIMUM.withLevel(level);
        request = numeric ? request.withNumericDerivatives() : request;
        request = from != null ? request.startingFrom(SavedFit.read(from)) : request;
        request = hesse ? request.withHesse() : request;
        request = minos ? request.withMinos() : request;
        if (side != null) {
            request = request.withMinos(
                    switch (side) {
                        case "lower" -> Interval.Side.LOWER;
                        case "upper" -> Interval.Side.UPPER;
                        default ->
                            throw new IllegalArgumentException("--minos-side is lower or upper, not '" + side + "'");
                    });
        }
        if (errorSpec != null) {
            request = request.withErrorSolver(limited(plugins.solver(errorSpec, terminal)));
        }
        for (String pair : contours) {
            List<String> names =
                    Pattern.compile(",").splitAsStream(pair).map(String::strip).toList();
            if (names.size() != 2) {
                throw new IllegalArgumentException("--contour " + pair + " must name two parameters, as in a,b");
            }
            request = request.withContour(names.get(0), names.get(1));
        }
        for (String name : profiles) {
            request = request.withProfile(name);
        }
        for (String name : scans) {
            request = request.withScan(name);
        }
        return request;
    }

    private void solve(Path file, Request request, Report page, @Nullable Saver saver) {
        try {
            Definition definition = read(file);
            definition.warnings().forEach(note -> terminal.warn(file + ": " + note));
            Solver solver = solver(definition.solver());
            Trace trace = new Trace(terminal::say);
            if (traced) {
                trace.begin(Titles.name(file.toString()), value -> value);
            }
            Observer observer = iteration -> !terminal.isInterrupted() && (!traced || trace.proceed(iteration));
            Answer answer = definition.solve(
                    traced || saver != null ? solver.withObserver(observer) : solver,
                    saver == null ? request : request.withCheckpoint(saver::keep));
            if (saver != null) {
                saver.keep(answer.saved());
            }
            terminal.print(json ? answer.toJson() : files.size() > 1 ? file + "\n" + answer + "\n" : answer.toString());
            if (!answer.minimum().status().isMinimum()) {
                status = Math.max(status, Main.NOT_CONVERGED);
                if (json) {
                    terminal.warn(file + ": " + answer.minimum().message());
                }
            }
            if (report != null) {
                page.add(answer);
                if (traced) {
                    page.add(trace);
                }
            }
        } catch (IllegalArgumentException | BackendException e) {
            status = Main.BAD_INPUT;
            String message = String.valueOf(e.getMessage());
            terminal.warn(message.startsWith(file.toString()) ? message : file + ": " + message);
            if (json) {
                terminal.print(refusal(file, e instanceof BackendException ? "failed" : "invalid", message));
            }
        }
    }

    /** Returns the line of JSON for a file that gave no answer, with the keys that every answer has. */
    private static String refusal(Path file, String status, String message) {
        return """
                {"status":"%s","solver":null,"value":null,"calls":0,"gradient_calls":0,"violation":null,\
                "parameters":{},"multipliers":[],"covariance":null,"file":"%s","message":"%s",\
                "stop":null,"check_calls":0,"iterations":0,"gradient":null,"kkt_residual":null}
                """.formatted(status, escaped(file.toString()), escaped(message));
    }

    private static String escaped(String text) {
        return new String(JsonStringEncoder.getInstance().quoteAsString(text));
    }

    @Command(
            description = "Minimizes the formula of a problem file, under its constraints.",
            footer = {"", "Example:", "  almin minimize examples/circle.toml --solver 'alm(migrad)' --trace"})
    static final class Minimize extends ProblemsCommand {
        Minimize(Terminal terminal) {
            super(terminal);
        }

        @Override
        Definition read(Path file) {
            return ProblemFile.read(file);
        }
    }

    @Command(
            description = "Fits the model of a fit file to its data, with errors.",
            footer = {"", "Example:", "  almin fit examples/decay.toml --minos --contour rate,tau"})
    static final class FitData extends ProblemsCommand {
        @Option(
                names = "--data",
                paramLabel = "FILE",
                description = "Fit this table in place of the file's own; - for standard input.")
        private @Nullable String data;

        FitData(Terminal terminal) {
            super(terminal);
        }

        @Override
        Definition read(Path file) {
            return data == null ? FitFile.read(file) : FitFile.read(file, data);
        }

        @Override
        List<Path> inputs() {
            return Stream.concat(
                            super.inputs().stream(),
                            data == null
                                    ? super.inputs().stream().flatMap(file -> FitFile.tablesOf(file).stream())
                                    : Stream.of(Path.of(data)))
                    .toList();
        }
    }
}

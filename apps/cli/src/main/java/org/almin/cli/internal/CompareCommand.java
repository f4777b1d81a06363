package org.almin.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.compare.Comparison;
import org.almin.compare.ComparisonRun;
import org.almin.compare.Scores;
import org.almin.events.Events;
import org.almin.fitting.files.Definition;
import org.almin.fitting.files.FitFile;
import org.almin.kinematics.Card;
import org.almin.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Runs several solvers over the same events, kinematic fits or problem files.",
        footer = {
            "",
            "Example:",
            "  almin compare examples/ttbar.toml examples/ttbar.csv --variable m2cc_ab \\",
            "      --solver auto --solver optimass --report compare.html"
        })
final class CompareCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "A card and its events, or problem and fit files.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--solver",
            paramLabel = "SPEC",
            description = "A solver to compare. Without any, the installed ones that suit any problem.")
    private List<String> specs = new ArrayList<>();

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "How near the best value counts as at it; 0.001 by default.")
    private double tolerance = 1e-3;

    @Option(names = "--json", description = "Print one JSON object in place of the table.")
    private boolean json;

    @Mixin
    private EventOptions options = new EventOptions();

    @Mixin
    private Plugins plugins = new Plugins();

    private final Terminal terminal;
    private @Nullable Scores scores;

    CompareCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (!(tolerance > 0)) {
            throw new IllegalArgumentException("--tolerance " + tolerance + " must be positive");
        }
        // A pipe can be read only once, so it is taken for a card without a look.
        Path first = Path.of(files.get(0));
        boolean events = !Files.isRegularFile(first) || !Definition.recognizes(first);
        Comparison comparison = Comparison.of(plugins.almin(), specs.toArray(String[]::new))
                .withTolerance(tolerance)
                .withMaxCalls(options.maxCalls);
        List<Path> inputs = options.inputs(files);
        terminal.report(options.report, inputs, () -> {
            if (options.output == null) {
                compare(comparison, events);
            } else {
                terminal.write(options.output, inputs, target -> compare(comparison.withRows(target), events));
            }
            Scores found = Objects.requireNonNull(scores);
            terminal.print(json ? found.toJson() : found.toString());
            String title = events ? Titles.ofEvents(files.get(0), files.subList(1, files.size())) : Titles.of(files);
            return () -> Report.titled("compare " + title).add(found);
        });
        return terminal.isInterrupted() ? Main.INTERRUPTED : 0;
    }

    private void compare(Comparison comparison, boolean events) throws IOException {
        if (events) {
            compareOnEvents(comparison.withJob(job -> options.configure(job).withFormats(plugins.formats())));
        } else {
            compareOnProblems(comparison);
        }
    }

    private void compareOnEvents(Comparison comparison) throws IOException {
        Card card = options.varied(Card.read(Path.of(files.get(0))));
        if (files.size() < 2) {
            throw new IllegalArgumentException(card.name() + " is a card, so event files must follow it");
        }
        card.jobWarnings().forEach(note -> terminal.warn(card.name() + ": " + note));
        Events events = options.events(files.subList(1, files.size()));
        try (ComparisonRun run = comparison.open(card, events, options.names())) {
            options.watch(
                    terminal,
                    run.events(),
                    false,
                    () -> scores = run.score()
                            .withCommands((outcome, solver) -> command(
                                    card.variables().contains(outcome.name()) ? "mass" : "kinfit",
                                    files,
                                    List.of(
                                            "--variable",
                                            outcome.name(),
                                            "--event",
                                            "" + outcome.number(),
                                            "--solver",
                                            solver))));
            List<String> given = run.events().summary().warnings();
            Objects.requireNonNull(scores).warnings().stream()
                    .filter(warning -> !given.contains(warning))
                    .forEach(terminal::warn);
        }
    }

    private void compareOnProblems(Comparison comparison) {
        options.requireNoEventOptions();
        List<Definition> definitions =
                files.stream().map(Path::of).map(Definition::read).toList();
        scores = comparison.onFiles(definitions).withCommands((outcome, solver) -> {
            int index = Math.toIntExact(outcome.number());
            return command(
                    definitions.get(index) instanceof FitFile ? "fit" : "minimize",
                    List.of(files.get(index)),
                    List.of("--solver", solver));
        });
        scores.warnings().forEach(terminal::warn);
    }

    /** Returns the shell command that traces one solve. */
    private String command(String name, List<String> inputs, List<String> choice) {
        return Stream.of(
                        List.of("almin", name),
                        inputs,
                        choice,
                        List.of("--trace"),
                        plugins.arguments(),
                        options.arguments())
                .flatMap(List::stream)
                .map(word -> word.matches("[\\w./=+,:@-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}

package org.almin.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.events.EventJob;
import org.almin.events.EventRun;
import org.almin.events.EventStatus;
import org.almin.events.Results;
import org.almin.events.SkippedFile;
import org.almin.events.Summary;
import org.almin.kinematics.Card;
import org.almin.report.Distributions;
import org.almin.report.Report;
import org.almin.report.Trace;
import org.almin.tables.Grid;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Computes a card's variables or fits for each event of some files. */
abstract class EventsCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "CARD", description = "A card in TOML, or in the XML of OPTIMASS.")
    private String cardFile = "";

    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "EVENTS",
            description = "ROOT, Parquet, text tables, LHE, LHCO or HepMC, or folders of them; - for standard input.")
    private List<String> eventFiles = new ArrayList<>();

    @Option(
            names = "--solver",
            paramLabel = "SPEC",
            description = "The solver, such as 'alm(migrad)'; by default the card's, or auto.")
    private @Nullable String solver;

    @Option(names = "--momenta", description = "Add the momenta at the minimum, and a fit's pulls.")
    private boolean momenta;

    @Option(
            names = "--bounds",
            description = "Add each value's proved lower bound, and whether its momenta are ambiguous.")
    private boolean bounds;

    @Option(names = "--selected", description = "Write only the events that pass the card's select.")
    private boolean selected;

    @Option(names = "--best", paramLabel = "N", description = "Write the N best assignments, with their values.")
    private int best = 1;

    @Option(
            names = "--summary",
            paramLabel = "FILE.json",
            description = "Write the cut flow and the counts of the statuses.")
    private @Nullable Path summaryFile;

    @Option(names = "--strict", description = "Exit with 1 if an event is invalid or fails, or a file is unreadable.")
    private boolean strict;

    @Option(names = "--trace", description = "With --event, show the solve iteration by iteration.")
    private boolean traced;

    @Mixin
    private Samples samples = new Samples();

    @Mixin
    private EventOptions options = new EventOptions();

    @Mixin
    private Plugins plugins = new Plugins();

    private final Terminal terminal;
    private final boolean fits;
    private final Trace trace;

    EventsCommand(Terminal terminal, boolean fits) {
        this.terminal = terminal;
        this.fits = fits;
        trace = new Trace(terminal::say);
    }

    boolean wantsCovariance() {
        return false;
    }

    @Override
    public Integer call() throws IOException {
        if (traced && options.event == null) {
            throw new IllegalArgumentException("--trace shows one solve, so it needs --event N");
        }

        List<String> files = samples.files(eventFiles);
        Card card = options.varied(Card.read(Path.of(cardFile)));
        card.jobWarnings()
                .forEach(note -> terminal.warn(note.startsWith(card.name() + ":") ? note : cardFile + ": " + note));
        EventJob job = job(card);
        job.solvers().values().forEach(chosen -> plugins.warn(chosen, terminal));
        List<Path> inputs = options.inputs(
                Stream.concat(Stream.of(cardFile), files.stream()).toList());
        Consumer<Results> plots = options.report == null
                ? results -> {}
                : samples.collect(() -> fits ? Distributions.ofFits(card, job) : Distributions.ofVariables(card, job));
        try (EventRun run = job.open(options.events(files))) {
            withSummary(
                    inputs,
                    run,
                    () -> terminal.report(options.report, inputs, () -> {
                        terminal.write(
                                options.output,
                                inputs,
                                target -> options.watch(terminal, run, true, () -> run.write(target, plots)));
                        return () -> traced
                                ? Report.titled(Titles.name(cardFile) + ", event " + options.event)
                                        .add(trace)
                                : samples.report(cardFile);
                    }));
            return conclude(job.solvers().keySet(), card.values(), run.summary());
        }
    }

    /** Does the work, and then writes the summary if one is wanted. A bad name is refused before the work. */
    private void withSummary(List<Path> inputs, EventRun run, Work work) throws IOException {
        if (summaryFile == null) {
            work.run();
            return;
        }
        terminal.write(summaryFile, inputs, target -> {
            work.run();
            target.write(run.summary().json());
        });
    }

    @FunctionalInterface
    private interface Work {
        void run() throws IOException;
    }

    private EventJob job(Card card) {
        EventJob job = options.configure(
                fits
                        ? EventJob.ofFits(plugins.almin(), card, options.names())
                        : EventJob.ofVariables(plugins.almin(), card, options.names()));
        job = job.withFormats(plugins.formats());
        job = selected ? job.withSelectedOnly().withBest(best) : job.withBest(best);
        job = bounds ? job.withBounds() : job;

        job = solver == null ? job : job.withSolver(solver);
        job = wantsCovariance() ? job.withCovariance() : momenta ? job.withMomenta() : job;
        return traced ? job.withObserver(trace) : job;
    }

    private static String counts(Summary summary, String name) {
        return summary.counts(name).entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .collect(Collectors.joining(", "));
    }

    private static Grid cutFlow(Summary summary) {
        return new Grid(Stream.concat(
                        Stream.of(List.of("cut", "events", "weight")),
                        Stream.concat(Stream.of(summary.total()), summary.cutFlow().stream())
                                .map(left -> List.of(
                                        "  " + (left.cut().isEmpty() ? "all" : left.cut()),
                                        "" + left.events(),
                                        String.format(Locale.ROOT, "%.7g +- %.3g", left.weight(), left.error()))))
                .toList());
    }

    /** Prints the closing summary, and returns the exit status. */
    private int conclude(Set<String> names, Map<String, Double> set, Summary summary) {
        terminal.say(summary.events()
                + (summary.events() == 1 ? " event" : " events")
                + set.entrySet().stream()
                        .map(value -> ", with " + value.getKey() + " = " + value.getValue())
                        .collect(Collectors.joining())
                + (terminal.isInterrupted() ? ", then interrupted" : ""));
        if (summary.events() > 0) {
            terminal.err()
                    .print(new Grid(names.stream()
                            .map(name -> List.of("  " + name, counts(summary, name)))
                            .toList()));
        }
        if (!summary.cutFlow().isEmpty() || summary.total().weight() != summary.events()) {
            terminal.err().print(cutFlow(summary));
        }
        boolean faulty = summary.skipped().stream().anyMatch(SkippedFile::unreadable)
                || names.stream()
                        .flatMap(name -> summary.counts(name).keySet().stream())
                        .anyMatch(status -> status == EventStatus.INVALID || status == EventStatus.FAILED);
        return terminal.isInterrupted() ? Main.INTERRUPTED : strict && faulty ? Main.NOT_CONVERGED : 0;
    }

    @Command(
            description = "Computes a card's mass variables for each event.",
            footer = {"", "Example:", "  almin mass examples/ttbar.toml examples/ttbar.csv --variable m2cc_ab -o m2.csv"
            })
    static final class Mass extends EventsCommand {
        Mass(Terminal terminal) {
            super(terminal, false);
        }
    }

    @Command(
            description = "Adjusts each event's measured momenta to meet a card's constraints.",
            footer = {"", "Example:", "  almin kinfit examples/lepton-jets.toml examples/lepton-jets.csv --momenta"})
    static final class Kinfit extends EventsCommand {
        @Option(names = "--covariance", description = "Add the covariance of the fitted momenta too.")
        private boolean covariance;

        Kinfit(Terminal terminal) {
            super(terminal, true);
        }

        @Override
        boolean wantsCovariance() {
            return covariance;
        }
    }
}

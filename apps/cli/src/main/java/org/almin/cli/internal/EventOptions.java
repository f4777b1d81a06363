package org.almin.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.almin.api.NamedNumbers;
import org.almin.events.EventJob;
import org.almin.events.EventRun;
import org.almin.events.Events;
import org.almin.kinematics.Card;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that runs over events. */
final class EventOptions {
    private static final int MOST_THREADS = 1024;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the rows to a file: CSV, .csv.gz, .parquet or .root.")
    @Nullable
    Path output;

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            split = ",",
            description = "Compute only this variable or fit. May be repeated.")
    List<String> variables = new ArrayList<>();

    @Option(
            names = "--keep",
            paramLabel = "COLUMN",
            split = ",",
            description = "Copy these columns of the input, such as file, entry or weight.")
    List<String> keep = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", description = "How many threads; by default one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--shard", paramLabel = "I/N", description = "Take only the events whose number is I modulo N.")
    @Nullable
    String shard;

    @Option(names = "--event", paramLabel = "N", description = "Take only this event, counted from 0.")
    @Nullable
    Long event;

    @Option(
            names = "--events",
            paramLabel = "A:B",
            description = "Take the events from A to before B; either may be left out.")
    @Nullable
    String range;

    @Option(
            names = "--tree",
            paramLabel = "NAME",
            description = "The tree of the ROOT files, where they leave a doubt.")
    String tree = "";

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "The unit of the events: GeV, MeV or TeV. Cards and results are in GeV.")
    @Nullable
    String unit;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page of plots that works offline.")
    @Nullable
    Path report;

    @Option(names = "--max-calls", paramLabel = "N", description = "Most evaluations for each solve.")
    long maxCalls = Long.MAX_VALUE;

    @Option(
            names = "--proof-budget",
            paramLabel = "N",
            description =
                    "The most semidefinite programs for an event; 0 turns them off. The default limits their work.")
    private @Nullable Integer proofBudget;

    @Option(
            names = "--skip-unreadable",
            description = "Go on past a missing or damaged file, and list it in the summary.")
    private boolean skipsUnreadable;

    @Option(
            names = "--set",
            paramLabel = "NAME=NUMBER",
            description = "Replace a number of the card's [define]. May be repeated.")
    private List<String> set = new ArrayList<>();

    /** A pass over the events. */
    @FunctionalInterface
    interface Pass {
        void run() throws IOException;
    }

    /** Returns the files that no output may replace. */
    List<Path> inputs(List<String> files) {
        if (output != null
                && report != null
                && output.toAbsolutePath()
                        .normalize()
                        .equals(report.toAbsolutePath().normalize())) {
            throw new IllegalArgumentException("-o and --report name the same file");
        }
        return Events.ofFiles(files).files();
    }

    /** Returns those that a command needs to repeat one solve. */
    List<String> arguments() {
        return Stream.of(
                        unit == null ? List.<String>of() : List.of("--unit", unit),
                        set.stream().flatMap(value -> Stream.of("--set", value)).toList(),
                        skipsUnreadable ? List.of("--skip-unreadable") : List.<String>of(),
                        tree.isEmpty() ? List.<String>of() : List.of("--tree", tree),
                        proofBudget == null ? List.<String>of() : List.of("--proof-budget", "" + proofBudget),
                        maxCalls == Long.MAX_VALUE ? List.<String>of() : List.of("--max-calls", "" + maxCalls))
                .flatMap(List::stream)
                .toList();
    }

    void requireNoEventOptions() {
        if (!variables.isEmpty()
                || !keep.isEmpty()
                || shard != null
                || event != null
                || unit != null
                || range != null
                || proofBudget != null
                || skipsUnreadable
                || !set.isEmpty()
                || !tree.isEmpty()) {
            throw new IllegalArgumentException(
                    "--variable, --keep, --shard, --event, --events, --tree, --unit, --set, --skip-unreadable and --proof-budget are for events, not for problem or fit files");
        }
    }

    /** Returns a card with the numbers of --set. */
    Card varied(Card card) {
        return card.withValues(NamedNumbers.parse(set));
    }

    String[] names() {
        return variables.toArray(String[]::new);
    }

    EventJob configure(EventJob job) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new IllegalArgumentException("--threads " + threads + " must be from 1 to " + MOST_THREADS);
        }
        return (proofBudget == null ? job : job.withProofBudget(proofBudget))
                .withThreads(event == null ? threads : 1)
                .withKept(keep)
                .withMaxCalls(maxCalls);
    }

    Events events(List<String> files) {
        Events named = Events.ofFiles(files).inTree(tree);
        Events all = inRange(skipsUnreadable ? named.skippingUnreadable() : named);
        return chosen(unit == null ? all : all.inUnit(unit));
    }

    /** Makes a pass under a progress bar, unless the rows themselves go to the terminal, and gives its warnings. */
    void watch(Terminal terminal, EventRun run, boolean printsRows, Pass pass) throws IOException {
        boolean shown = terminal.isWatched("err")
                && event == null
                && !(printsRows && output == null && terminal.isWatched("out"));
        run.stopWhen(terminal::isInterrupted);
        try (Progress progress = shown
                ? new Progress(
                        terminal.err(), run::progress, () -> run.summary().events())
                : null) {
            pass.run();
        } finally {
            run.summary().warnings().forEach(terminal::warn);
        }
        if (event != null && run.summary().events() == 0 && !terminal.isInterrupted()) {
            throw new IllegalArgumentException("--event " + event + ": the input has fewer events");
        }
    }

    private Events inRange(Events all) {
        Matcher ends = Pattern.compile("(\\d{1,18})?:(\\d{1,18})?").matcher(range == null ? ":" : range);
        if (!ends.matches()) {
            throw new IllegalArgumentException("--events " + range + " must be A:B, such as 1000:2000, 1000: or :2000");
        }
        return all.range(
                ends.group(1) == null ? 0 : Long.parseLong(ends.group(1)),
                ends.group(2) == null ? Long.MAX_VALUE : Long.parseLong(ends.group(2)));
    }

    private Events chosen(Events all) {
        if (event != null) {
            if (event < 0 || shard != null || range != null) {
                throw new IllegalArgumentException(
                        "--event takes a number from 0, and does not go with --shard or --events");
            }
            return all.range(event, Math.max(event, event + 1));
        }
        Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard == null ? "0/1" : shard);
        if (!parts.matches() || Integer.parseInt(parts.group(1)) >= Integer.parseInt(parts.group(2))) {
            throw new IllegalArgumentException("--shard " + shard + " must be I/N with I from 0 to N - 1");
        }
        return all.shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }
}

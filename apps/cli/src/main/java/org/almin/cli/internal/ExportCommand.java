package org.almin.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.api.NamedNumbers;
import org.almin.events.EventStatus;
import org.almin.events.Events;
import org.almin.events.ExportedHeader;
import org.almin.kinematics.Card;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Writes a card's variables and fits as one header for C and C++.",
        footer = {"", "Example:", "  almin export examples/ttbar.toml examples/ttbar.csv --variable m2cc_ab -o ttbar.h"
        })
final class ExportCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "CARD", description = "A card in TOML, or the XML of OPTIMASS.")
    private Path cardFile = Path.of("");

    @Parameters(
            index = "1..*",
            paramLabel = "EVENTS",
            description = "Say which share of these events the header will settle.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE.h",
            description = "Write to a file.")
    private @Nullable Path output;

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            split = ",",
            description = "Export only this variable or fit. May be repeated.")
    private List<String> variables = new ArrayList<>();

    @Option(
            names = "--prefix",
            paramLabel = "WORD",
            description = "What the names begin with, and the namespace; almin by default.")
    private String prefix = "almin";

    @Option(
            names = "--set",
            paramLabel = "NAME=NUMBER",
            description = "Replace a number of the card's [define]. May be repeated.")
    private List<String> set = new ArrayList<>();

    @Mixin
    private Plugins plugins = new Plugins();

    private final Terminal terminal;

    ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Card card = Card.read(cardFile).withValues(NamedNumbers.parse(set));
        card.jobWarnings().forEach(terminal::warn);
        ExportedHeader header = ExportedHeader.of(plugins.almin(), card, prefix, variables.toArray(String[]::new));
        List<Path> inputs = new ArrayList<>(List.of(cardFile));
        Optional<Events> events =
                Optional.of(files).filter(Predicate.not(List::isEmpty)).map(Events::ofFiles);
        events.ifPresent(given -> inputs.addAll(given.files()));
        terminal.write(output, inputs, target -> target.write(header.text()));
        if (!header.leftOut().isEmpty()) {
            terminal.warn(
                    "the header takes each label's momentum in GeV, and leaves these parts of the card to its caller: "
                            + String.join(", ", header.leftOut()));
        }
        events.ifPresent(given -> header.survey(given).forEach(this::report));
        return 0;
    }

    private void report(String name, Map<EventStatus, Long> counts) {
        ToLongFunction<EventStatus> count = status -> counts.getOrDefault(status, 0L);
        long settled = Stream.of(EventStatus.CERTIFIED, EventStatus.CONVERGED, EventStatus.INFEASIBLE)
                .mapToLong(count)
                .sum();
        long solved = settled + count.applyAsLong(EventStatus.FAILED);
        // Rounded down, so that 100% means all.
        String share = solved == 0
                ? "no event to settle"
                : "the header settles " + Math.floorDiv(10_000 * settled, solved) / 100.0 + "% of " + solved
                        + " events";
        terminal.say(name + ": " + share
                + counts.entrySet().stream()
                        .map(entry -> entry.getValue() + " " + entry.getKey())
                        .collect(Collectors.joining(", ", " (", ")")));
    }
}

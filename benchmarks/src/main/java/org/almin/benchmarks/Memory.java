package org.almin.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Runs whole commands in a heap of 256 MB, at a usual size and at ten times that, and prints how much of it they keep. */
final class Memory {
    private static final Pattern AFTER_COLLECTION = Pattern.compile("->(\\d+)M\\(");
    private static final int EVENTS = 1_000_000;
    private static final int SCANNED_EVENTS = 1000;
    private static final int MASSES = 500;

    private Memory() {}

    static void run(Path scratch) throws IOException, InterruptedException {
        String card = "examples/ttbar.toml";
        Path scan = Files.writeString(
                scratch.resolve("scan.toml"),
                Files.readString(Path.of(card))
                        + "\n[variables.scan]\nminimize = 'max(m(t1), m(t2))'\ninvisible = { v1 = %1$s, v2 = %1$s }\n"
                                .formatted(IntStream.range(0, MASSES).boxed().toList()));
        for (int times : new int[] {1, 10}) {
            measure(scratch, card, "m2cc_ab", times * EVENTS, "out.root");
            measure(scratch, scan.toString(), "scan", times * SCANNED_EVENTS, "out.csv");
        }
    }

    private static void measure(Path scratch, String card, String variable, int events, String output)
            throws IOException, InterruptedException {
        Path input = scratch.resolve("memory.parquet");
        Path log = scratch.resolve("gc.log");
        Commands.errors("./almin", "generate", "examples/ttbar.toml", "-n", "" + events, "-o", input.toString());
        Commands.errors(
                "env",
                "ALMIN_OPTS=-Xmx256m -Xlog:gc:file=" + log,
                "./almin",
                "mass",
                card,
                input.toString(),
                "--variable",
                variable,
                "-o",
                scratch.resolve(output).toString());
        int most = AFTER_COLLECTION
                .matcher(Files.readString(log))
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .max()
                .orElse(0);
        System.out.printf(
                Locale.ROOT, "%s, %d events: at most %d MB of 256 after a collection%n", variable, events, most);
        Files.delete(input);
        Files.delete(scratch.resolve(output));
    }
}

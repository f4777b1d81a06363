package org.almin.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Times the whole command on one core against the number of events, as a batch job runs it. */
final class FileSizes {
    private static final int PASSES = 7;

    private FileSizes() {}

    static void run(Yardstick yardstick, Path scratch) throws IOException, InterruptedException {
        String input = scratch.resolve("sized.csv").toString();
        for (int events : List.of(1000, 10_000, 100_000, 1_000_000)) {
            Files.deleteIfExists(Path.of(input));
            Commands.errors("./almin", "generate", "examples/ttbar.toml", "-n", "" + events, "-o", input);
            double own = Double.MAX_VALUE;
            double ofRelease = Double.NaN;
            // They take turns, so that both meet the same load on the machine.
            for (int pass = 0; pass < PASSES; pass++) {
                own = Math.min(own, micros("target/launcher/bin/almin", input, scratch));
                if (Release.asked().isPresent()) {
                    double micros = micros(Release.asked().get().launcher(), input, scratch);
                    ofRelease = ofRelease < micros ? ofRelease : micros;
                }
            }
            yardstick.time();
            yardstick.print("m2cc_ab, CSV, one core, events=" + events, own / events, Double.NaN, ofRelease / events);
        }
    }

    private static double micros(String launcher, String input, Path scratch) throws IOException, InterruptedException {
        Path output = scratch.resolve("sized-out.csv");
        Files.deleteIfExists(output);
        long start = System.nanoTime();
        Commands.errors(
                "taskset",
                "-c",
                "0",
                launcher,
                "mass",
                "examples/m2.toml",
                input,
                "--variable",
                "m2cc_ab",
                "-o",
                output.toString());
        return (System.nanoTime() - start) / 1e3;
    }
}

package org.almin.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.almin.api.internal.Names;
import org.almin.kinematics.internal.card.CardReader;
import org.almin.kinematics.internal.card.Quantity;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the benchmarks and prints their ratios to the yardstick. A shared machine only ever slows a program down, so each
 * figure is the best of its passes, as the yardstick's own is; the passes are about as long. The yardstick runs
 * before and after each benchmark, and its best time so far counts.
 */
public final class Ratios {
    private static final int MILLION = 1_000_000;

    private final String yardstick;
    private final String events;
    private final Path scratch;
    private double reference = Double.MAX_VALUE;

    private Ratios(String yardstick, String events, Path scratch) {
        this.yardstick = yardstick;
        this.events = events;
        this.scratch = scratch;
    }

    /** Takes the yardstick, the events, a scratch folder and the parts to run. */
    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        Ratios ratios = new Ratios(arguments[0], arguments[1], Path.of(arguments[2]));
        System.out.printf(
                Locale.ROOT,
                "%-34s %12s %10s %12s %8s%n",
                "benchmark",
                "microseconds",
                "yardstick",
                "rate ratio",
                "bytes");
        for (String part : Arrays.asList(arguments).subList(3, arguments.length)) {
            switch (part) {
                case "m2cc" -> ratios.jmh("mass", "variable", List.of("m2cc_ab"));
                case "variables" ->
                    ratios.jmh(
                            "mass",
                            "variable",
                            CardReader.read(Path.of("examples/m2.toml")).quantities().stream()
                                    .map(Quantity::name)
                                    .toList());
                case "solvers" -> ratios.jmh("mass", "solver", List.of("optimass", "alm(migrad)", "reduced-gradient"));
                case "growth" -> {
                    ratios.jmh("unknowns", "invisibles", List.of("2", "3", "4", "5", "6"));
                    ratios.jmh("migrad", "parameters", List.of("2", "10", "30", "100"));
                    ratios.jmh("kinfit", "card", List.of("lepton-jets"));
                }
                case "command" -> ratios.command();
                default ->
                    throw new IllegalArgumentException(
                            Names.unknown("part", part, List.of("m2cc", "variables", "solvers", "growth", "command")));
            }
        }
    }

    private void jmh(String benchmark, String parameter, List<String> values)
            throws IOException, InterruptedException, RunnerException {
        for (String value : values) {
            timeYardstick();
            ChainedOptionsBuilder options = new OptionsBuilder()
                    .include("Benchmarks\\." + benchmark + "$")
                    .param("events", events)
                    .param(parameter, value)
                    .addProfiler(GCProfiler.class)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT);
            RunResult result = new Runner(options.build()).runSingle();
            timeYardstick();
            print(
                    benchmark + " " + parameter + "=" + value,
                    result.getPrimaryResult().getStatistics().getMin(),
                    Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                            .getScore());
        }
    }

    private void command() throws IOException, InterruptedException {
        String million = scratch.resolve("million.csv").toString();
        String ten = scratch.resolve("ten.csv").toString();
        seconds("./almin", "generate", "examples/ttbar.toml", "-n", "" + MILLION, "-o", million);
        seconds("./almin", "generate", "examples/ttbar.toml", "-n", "10", "-o", ten);
        double[] best = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
        timeYardstick();
        for (int pass = 0; pass < 5; pass++) {
            best[0] = Math.min(best[0], seconds("./almin", "mass", "examples/ttbar.toml", ten));
            for (int threads = 1; threads <= 2; threads++) {
                Path output = scratch.resolve("out" + threads + ".csv");
                Files.deleteIfExists(output);
                best[threads] = Math.min(
                        best[threads],
                        seconds(
                                "./almin",
                                "mass",
                                "examples/ttbar.toml",
                                million,
                                "--variable",
                                "m2cc_ab",
                                "--threads",
                                "" + threads,
                                "-o",
                                output.toString()));
            }
            timeYardstick();
        }
        print("a million events, --threads 1", best[1], Double.NaN);
        print("a million events, --threads 2", best[2], Double.NaN);
        System.out.printf(
                Locale.ROOT,
                "two threads over one: %.2f; the same bytes: %s; ten events: %.2f s%n",
                best[1] / best[2],
                Files.mismatch(scratch.resolve("out1.csv"), scratch.resolve("out2.csv")) < 0,
                best[0]);
    }

    private void print(String name, double micros, double bytes) {
        System.out.printf(
                Locale.ROOT,
                "%-34s %12.2f %10.2f %12.3g %8s%n",
                name,
                micros,
                reference,
                reference / micros,
                Double.isNaN(bytes) ? "" : Math.round(bytes));
    }

    private void timeYardstick() throws IOException, InterruptedException {
        for (int run = 0; run < 10; run++) {
            reference = Math.min(
                    reference,
                    Double.parseDouble(
                            errors(yardstick, events).replace("us/event", "").strip()));
        }
    }

    private static double seconds(String... command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        errors(command);
        return (System.nanoTime() - start) / 1e9;
    }

    /** Runs a command, and returns its error stream. */
    private static String errors(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        String text = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed: " + text);
        }
        return text;
    }
}

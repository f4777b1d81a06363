package org.almin.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks and prints their ratios to the {@link Yardstick}. */
public final class Ratios {
    /** The benchmarks of the default solver, which are also run with an earlier release if one is asked for. */
    private static final Set<String> PAIRED = Set.of("mass", "single", "lift", "kinfit", "assignments");

    private final Yardstick yardstick;
    private final String events;

    private Ratios(Yardstick yardstick, String events) {
        this.yardstick = yardstick;
        this.events = events;
    }

    /** Takes the yardstick, its events, all events, a scratch folder and the parts to run. */
    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        Yardstick yardstick = new Yardstick(arguments[0], arguments[1]);
        Ratios ratios = new Ratios(yardstick, arguments[2]);
        Yardstick.printHeader();
        yardstick.time();
        for (String part : Arrays.asList(arguments).subList(4, arguments.length)) {
            switch (part) {
                case "m2cc" -> ratios.jmh("mass", "variable", List.of("m2cc_ab"));
                case "variables" ->
                    ratios.jmh("mass", "variable", Benchmarks.tops().variables());
                case "solvers" ->
                    ratios.jmh("solver", "solver", List.of("optimass", "alm(migrad)", "reduced-gradient"));
                case "single" -> ratios.jmh("single", "variable", List.of("m2cc_ab"));
                case "lift" -> ratios.jmh("lift", "card", List.of("m2cons"));
                case "kinfit" -> {
                    ratios.jmh("kinfit", "card", List.of("lepton-jets"));
                    ratios.jmh("assignments", "card", List.of("nano-lepton-jets"));
                }
                case "python" -> PythonCalls.run(arguments[2]);
                case "growth" -> {
                    ratios.jmh("unknowns", "invisibles", List.of("2", "3", "4", "5", "6"));
                    ratios.jmh("migrad", "parameters", List.of("2", "10", "30", "100"));
                }
                case "selection" -> Selecting.run(Path.of(arguments[3]));
                case "fit" -> UnbinnedFit.run(Path.of(arguments[3]));
                case "root" -> RootReading.run(Path.of(arguments[3]));
                case "sizes" -> FileSizes.run(yardstick, Path.of(arguments[3]));
                case "header" -> Headers.run(yardstick, arguments[1], Path.of(arguments[3]));
                case "memory" -> Memory.run(Path.of(arguments[3]));
                case "command" -> new Commands(yardstick, Path.of(arguments[3])).run();
                default ->
                    throw new IllegalArgumentException(
                            "there is no part '" + part + "'; the head of benchmarks/run lists them");
            }
        }
    }

    private void jmh(String benchmark, String parameter, List<String> values)
            throws IOException, InterruptedException, RunnerException {
        for (String value : values) {
            ChainedOptionsBuilder options = new OptionsBuilder()
                    .include("Benchmarks\\." + benchmark + "$")
                    .param("events", events)
                    .param(parameter, value)
                    .addProfiler(GCProfiler.class)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT);
            RunResult result = new Runner(options.build()).runSingle();
            double ofRelease = Release.asked().isPresent() && PAIRED.contains(benchmark)
                    ? timeOf(Release.asked().get(), options)
                    : Double.NaN;
            yardstick.time();
            yardstick.print(
                    benchmark + " " + parameter + "=" + value,
                    result.getPrimaryResult().getStatistics().getMin(),
                    Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                            .getScore(),
                    ofRelease);
        }
    }

    /** JMH gives its forks the class path that this property has at the time. */
    private static double timeOf(Release release, ChainedOptionsBuilder options) throws RunnerException {
        String own = System.getProperty("java.class.path");
        System.setProperty("java.class.path", release.classPath(own));
        try {
            return new Runner(options.build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getMin();
        } finally {
            System.setProperty("java.class.path", own);
        }
    }
}

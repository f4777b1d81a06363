package org.almin.benchmarks;

import java.io.IOException;
import java.util.Locale;

/**
 * The C++ program that all times are held against. A shared machine only ever slows a program down, so each figure is
 * the best of its passes. The yardstick runs before and after each benchmark, and its best time so far counts.
 */
final class Yardstick {
    private static final int RUNS = 10;

    private final String program;
    private final String events;
    private double micros = Double.MAX_VALUE;

    Yardstick(String program, String events) {
        this.program = program;
        this.events = events;
    }

    void time() throws IOException, InterruptedException {
        for (int run = 0; run < RUNS; run++) {
            micros = Math.min(
                    micros,
                    Double.parseDouble(Commands.errors(program, events)
                            .replace("us/event", "")
                            .strip()));
        }
    }

    static void printHeader() {
        System.out.printf(
                Locale.ROOT,
                "%-52s %12s %10s %12s %8s %14s%n",
                "benchmark",
                "microseconds",
                "yardstick",
                "rate ratio",
                "bytes",
                "over release");
    }

    /** Prints a time for one event beside the yardstick's, with the bytes that it allocates unless they are NaN. */
    void print(String name, double own, double bytes) {
        print(name, own, bytes, Double.NaN);
    }

    /** The same with its rate over an earlier release's, unless that one's time is NaN. */
    void print(String name, double own, double bytes, double ofRelease) {
        System.out.printf(
                Locale.ROOT,
                "%-52s %12.3f %10.2f %12.3g %8s %14s%n",
                name,
                own,
                micros,
                micros / own,
                Double.isNaN(bytes) ? "" : Math.round(bytes),
                Double.isNaN(ofRelease) ? "" : String.format(Locale.ROOT, "%.2f", ofRelease / own));
    }
}

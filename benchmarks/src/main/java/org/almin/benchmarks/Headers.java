package org.almin.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.almin.core.Almin;
import org.almin.events.ExportedHeader;
import org.almin.kinematics.Card;

/** Times exported headers, compiled by g++ with -O3 -march=native. */
final class Headers {
    private Headers() {}

    static void run(Yardstick yardstick, String events, Path scratch) throws IOException, InterruptedException {
        time(yardstick, "examples/m2.toml", "m2cc_ab", events, scratch);
        time(yardstick, "examples/lepton-jets.toml", "top", "examples/lepton-jets.csv", scratch);
    }

    private static void time(Yardstick yardstick, String card, String name, String events, Path scratch)
            throws IOException, InterruptedException {
        Files.writeString(
                scratch.resolve("exported.h"),
                ExportedHeader.of(Almin.create(), Card.read(Path.of(card)), "almin", name)
                        .text());
        String program = scratch.resolve("exported").toString();
        for (List<String> flags : List.of(List.<String>of(), List.of("-fno-math-errno"))) {
            long start = System.nanoTime();
            Commands.errors(Stream.concat(
                            Stream.of(
                                    "g++",
                                    "-O3",
                                    "-march=native",
                                    "-I" + scratch,
                                    "-DFUNCTION=almin_" + name,
                                    "benchmarks/exported_header.cc",
                                    "-o",
                                    program),
                            flags.stream())
                    .toArray(String[]::new));
            double seconds = (System.nanoTime() - start) / 1e9;
            String[] micros = Commands.errors(program, events).strip().split(" ", -1);
            yardstick.time();
            String title = ("header " + name + " " + String.join(" ", flags)).strip();
            yardstick.print(title + ", single", Double.parseDouble(micros[0]), Double.NaN);
            yardstick.print(title + ", columns", Double.parseDouble(micros[1]), Double.NaN);
            System.out.printf(Locale.ROOT, "%s compiles in %.1f s%n", title, seconds);
        }
    }
}

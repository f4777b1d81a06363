package org.almin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One run of the command line, within the test's process. */
record Run(int status, String out, String err) {
    static final String CARD = "../../examples/ttbar.toml";
    static final String EVENTS = "../../examples/ttbar.csv";

    static Run of(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Run run = to(out, arguments);
        return new Run(run.status, out.toString(StandardCharsets.UTF_8), run.err);
    }

    static Run to(OutputStream out, Object... arguments) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                new Terminal(out, new PrintStream(err, true, StandardCharsets.UTF_8), ""),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(status, "", err.toString(StandardCharsets.UTF_8));
    }

    /** Returns the output of a run that must succeed. */
    static String output(Object... arguments) {
        Run run = of(arguments);
        assertThat(run.status).as(run.err).isZero();
        return run.out;
    }

    /** Returns the message of a run that must be refused. */
    static String refusal(Object... arguments) {
        Run run = of(arguments);
        assertThat(run.status).as(run.err).isEqualTo(2);
        assertThat(run.err).doesNotContain("\tat ");
        return run.err;
    }

    /** Returns each row of a table without quotes, by its columns in their order. */
    static List<Map<String, String>> rows(String csv) {
        List<String[]> lines = csv.lines().map(line -> line.split(",", -1)).toList();
        return lines.stream()
                .skip(1)
                .map(cells -> {
                    Map<String, String> row = new LinkedHashMap<>();
                    for (int k = 0; k < cells.length; k++) {
                        row.put(lines.get(0)[k], cells[k]);
                    }
                    return row;
                })
                .toList();
    }

    static List<Double> column(String csv, String name) {
        int index = List.of(csv.lines().findFirst().orElseThrow().split(",")).indexOf(name);
        return csv.lines()
                .skip(1)
                .map(line -> Double.valueOf(line.split(",")[index]))
                .toList();
    }

    /** Returns the number after the first match of a pattern. */
    static double after(String pattern, String text) {
        return Pattern.compile(pattern + "(-?[\\d.]+(E-?\\d+)?)")
                .matcher(text)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .findFirst()
                .orElseThrow();
    }
}

package org.almin.fitting.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.almin.core.Almin;
import org.almin.fitting.internal.files.CostReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every key of a problem file or a fit file has its effect or is refused: another value changes the result, or gives a message. */
class KeysTest {
    private static final Almin ALMIN = Almin.create();

    /** Two values for each key, which differ in a way that matters to the table of {@link #write}. */
    private static final Map<String, List<String>> VALUES = new TreeMap<>(Map.ofEntries(
            values("data", "'first.csv'", "'second.csv'"),
            values("cost", "'poisson'", "'multinomial'"),
            values("tree", "'one'", "'other'"),
            values("select", "['u > 0.3']", "['u > 0.6']"),
            values("x", "'t'", "'u'"),
            values("range", "[0, 3]", "[0, 4]"),
            values("model", "'a * exp(-t / b)'", "'a * exp(-t * b)'"),
            values("y", "'n'", "'n + 1'"),
            values("sigma", "'1'", "'1 + u'"),
            values("sigma_x", "0.1", "0.2"),
            values("covariance", "'unit.csv'", "'twice.csv'"),
            values("loss", "'linear'", "'soft-l1'"),
            values("variance", "'n'", "'2 * n'"),
            values("bins", "3", "4"),
            values("weight", "'u'", "'1 + u'"),
            values("templates", "{ a = '50 * u', b = '200 - 50 * t' }", "{ a = '50 * u * u', b = '200 - 50 * t' }"),
            values("template_variances", "{ a = '50 * u' }", "{ a = '150 * u' }"),
            values("normalize", "true", "false"),
            values("extended", "true", "false"),
            values("minimize", "'(a - 3)^2 + (b - 1)^2'", "'(a - 4)^2 + (b - 1)^2'"),
            values("subject_to", "['b = 1.5']", "['b ~ gauss(2, 0.1)']"),
            values("errordef", "1.5", "3"),
            values("solver", "'migrad'", "'fumili'"),
            values("costs", "[]", "[{ cost = 'unbinned' }]"),
            values("define.c", "'2 * a'", "'3 * a'"),
            values("parameters.unused", "1.0", "2.0"),
            values("parameters.b.start", "1.2", "1.7"),
            values("parameters.b.step", "0.1", "0.3"),
            values("parameters.b.min", "0.2", "1.1"),
            values("parameters.b.max", "30", "2"),
            values("parameters.b.fixed", "true", "false"),
            values("parameters.b.constant", "true", "false")));

    /** One file of each kind, as its cost and the keys that it needs. */
    private static final List<List<String>> KINDS = List.of(
            List.of("", "minimize"),
            List.of("least-squares", "data", "model", "y"),
            List.of("least-squares", "data", "model", "y", "sigma"),
            List.of("poisson", "data", "model", "y"),
            List.of("poisson", "data", "model", "bins", "range"),
            List.of("multinomial", "data", "model", "bins", "range"),
            List.of("template", "data", "y", "templates"),
            List.of("unbinned", "data", "model", "range"));

    private static final int ROWS = 16;

    @TempDir
    Path folder;

    private static Map.Entry<String, List<String>> values(String key, String first, String second) {
        return Map.entry(key, List.of(first, second));
    }

    @BeforeEach
    void write() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (String name : List.of("first.csv", "second.csv")) {
            Files.writeString(
                    folder.resolve(name),
                    IntStream.range(0, ROWS)
                            .mapToObj(k -> 4.0 * (k + 0.5) * (k + 0.5) / (ROWS * ROWS) * random.nextDouble(0.9, 1) + ","
                                    + (k * 7 % ROWS + 0.5) / ROWS + "," + (2 * (ROWS - k) + random.nextInt(6)))
                            .collect(Collectors.joining("\n", "t,u,n\n", "\n")));
        }
        for (int variance = 1; variance <= 2; variance++) {
            Files.writeString(folder.resolve(variance == 1 ? "unit.csv" : "twice.csv"), diagonal(variance));
        }
    }

    private static String diagonal(int value) {
        return IntStream.range(0, ROWS)
                .mapToObj(row -> "0,".repeat(row) + value + ",0".repeat(ROWS - 1 - row) + "\n")
                .collect(Collectors.joining());
    }

    @Test
    void noKeyIsLeftOutOfTheProperty() {
        assertThat(VALUES.keySet()).containsAll(CostReader.KEYS);
    }

    /** Each key is tried in each kind of file, beside another key that is drawn at random. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void anotherValueChangesTheResultOrGivesAMessage(int kind) throws IOException {
        SplittableRandom random = new SplittableRandom(kind + Integer.getInteger("seed", 0));
        Map<String, String> plain = new TreeMap<>(Map.of("parameters.a", "10.0", "parameters.b.start", "1.2"));
        KINDS.get(kind).stream().skip(1).forEach(key -> plain.put(key, value(key, 0)));
        if (kind > 0) {
            plain.put("cost", "'" + KINDS.get(kind).get(0) + "'");
        }
        assertThat(outcome(plain)).doesNotStartWith("refused");
        List<String> keys = List.copyOf(VALUES.keySet());
        for (String key : keys) {
            Map<String, String> file = new TreeMap<>(plain);
            String other = keys.get(random.nextInt(keys.size()));
            file.put(other, value(other, random.nextInt(2)));
            if (outcome(file).startsWith("refused")) {
                file = new TreeMap<>(plain);
            }
            file.put(key, value(key, 0));
            String first = outcome(file);
            file.put(key, value(key, 1));
            String second = outcome(file);
            if (!second.startsWith("refused") && !(first + second).contains("no effect")) {
                assertThat(second).as("%s in %s", key, file).isNotEqualTo(first);
            }
        }
    }

    private static String value(String key, int which) {
        return VALUES.getOrDefault(key, List.of()).get(which);
    }

    /** The result is what is printed, the parameters as they are saved, and the axis of the plot. */
    private String outcome(Map<String, String> keys) throws IOException {
        Path file = Files.writeString(
                folder.resolve("keys.toml"),
                keys.entrySet().stream()
                        .map(entry -> entry.getKey() + " = " + entry.getValue() + "\n")
                        .collect(Collectors.joining()));
        try {
            Definition definition = Definition.read(file);
            Answer answer = definition.solve(ALMIN.solver(definition.solver()).withMaxCalls(500), Request.MINIMUM);
            return definition.warnings()
                    + answer.toJson()
                    + answer.summary()
                    + answer.minimum().problem().parameters()
                    + answer.data().stream().map(FittedData::xLabel).toList();
        } catch (IllegalArgumentException e) {
            return "refused: " + e.getMessage();
        }
    }
}

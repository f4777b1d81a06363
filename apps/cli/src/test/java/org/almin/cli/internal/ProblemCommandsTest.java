package org.almin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemCommandsTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void jsonHasALineForEachFileWhateverTheOutcome() throws IOException {
        Path unbounded = file("down.toml", "minimize = 'log(x)'\n[parameters]\nx = { start = -1 }");
        Run run = Run.of(
                "minimize",
                "../../examples/circle.toml",
                unbounded,
                file("bad.toml", "\nminimize = 'x +'\nparameters.x = 1"),
                "--json");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out().lines())
                .satisfiesExactly(
                        line -> assertThat(Run.after("\"multipliers\":\\[", line))
                                .isCloseTo(-Math.sqrt(0.5), within(1e-6)),
                        line -> assertThat(line).contains("\"status\":\"failed\"", "\"error\":null"),
                        line -> assertThat(line).contains("\"status\":\"invalid\"", "bad.toml:2"));
        assertThat(Run.of("minimize", unbounded).status()).isEqualTo(1);
    }

    @Test
    void aFitIsSavedAtItsBudgetAndGoesOn() {
        String fit = "../../examples/decay.toml";
        Path saved = folder.resolve("fit.json");
        assertThat(Run.of("fit", fit, "--max-calls", 3, "--save", saved).status())
                .isEqualTo(1);
        String done = Run.output(
                "fit",
                fit,
                "--from",
                saved,
                "--save",
                saved,
                "--json",
                "--minos-side",
                "upper",
                "--error-solver",
                "migrad(strategy=0)");
        assertThat(done).contains("[\"not_sought\",\"crossed\"]");
        assertThat(Run.after(
                        "\"value\":",
                        Run.of("fit", fit, "--from", saved, "--max-calls", 1, "--json")
                                .out()))
                .isEqualTo(Run.after("\"value\":", done));
        assertThat(Run.refusal("fit", fit, fit, "--save", saved)).contains("one fit");
        assertThat(Run.refusal("fit", fit, "--save", fit)).contains("is an input");
        assertThat(Run.refusal("minimize", "../../examples/circle.toml", "--from", saved))
                .contains("none of these parameters");
    }

    @Test
    void theSlopeBesideACuspIsNotCalledWrong() throws IOException {
        Path cusp = file(
                "cusp.toml",
                "minimize = '100*sqrt(abs(y - 0.01*x^2)) + 0.01*abs(x + 10)'\nparameters = { x = 1.0, y = 1.0 }");
        assertThat(Run.output("minimize", cusp)).doesNotContain("disagrees");
    }

    @Test
    void minosMovesTheAnswerToALowerMinimum() throws IOException {
        Path problem = Files.writeString(
                folder.resolve("wells.toml"),
                "\uFEFFminimize = '(x^2 - 1)^2 + 0.3*x'\r\n[parameters]\r\nx = { start = 1.0 }\r\n",
                StandardCharsets.UTF_16BE);
        assertThat(Run.output("minimize", problem, "--minos", "--profile", "x"))
                .contains("-1.03557", "lower minimum", "profile x");
    }

    @Test
    void theFlagOverridesTheFilesSolver() throws IOException {
        Path problem = file("p.toml", "solver = 'simplex'\nminimize = 'max(x^2, (x - 2)^2)'\nparameters.x = 5");
        assertThat(Run.output("minimize", problem)).contains("[simplex: converged]");
        assertThat(Run.after("value +", Run.output("minimize", problem, "--solver", "reduced-gradient")))
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void aFitTableInAnotherDialectGivesTheSameFit() throws IOException {
        Path table = file(
                "d.txt",
                "Source 3\r\n"
                        + Files.readString(Path.of("../../examples/decay.csv"))
                                .toUpperCase(Locale.ROOT)
                                .replace(',', ';')
                                .replace('.', ',')
                                .replace("\n", "\r\n"));
        assertThat(Run.output("fit", "../../examples/decay.toml", "--data", table))
                .isEqualTo(Run.output("fit", "../../examples/decay.toml"))
                .contains("for ndf 21");
        assertThat(Run.refusal("fit", "../../examples/decay.toml", "--data", file("e.csv", "t,counts\n1,2\n2,many\n")))
                .contains("e.csv:3: counts is 'many'");
    }

    @ParameterizedTest
    @CsvSource({
        "x*y + x^4 + y^4, 0, migrad, -0.125",
        "x*y + x^4 + y^4, 0, reduced-gradient, -0.125",
        "(x - 5)^2 + (y - 1)^2, 1e-7, auto, 0",
        "abs(x - 1) + abs(y - 2), 3, auto, 0",
        "sqrt((x - 1)^2 + (y - 2)^2), 3, auto, 0"
    })
    void saddlesTinyStartsAndCuspsEndAtTheMinimum(String formula, double start, String solver, double minimum)
            throws IOException {
        Path problem = file("p.toml", "minimize = '" + formula + "'\nparameters = { x = " + start + ", y = 0 }");
        assertThat(Run.after("\"value\":", Run.output("minimize", problem, "--solver", solver, "--json")))
                .isCloseTo(minimum, within(1e-4));
    }

    @Test
    void aFailedFitClaimsNoErrors() {
        assertThat(Run.of("fit", "../../examples/decay.toml", "--max-calls", 2).out())
                .contains("FAILED")
                .doesNotContain("accurate");
    }

    @Test
    void costsWithACovarianceShareParameters() throws IOException {
        file("a.csv", "y\n1\n3\n");
        file("cov.txt", "2 1\n1 2\n");
        String json = Run.output("fit", "--json", file("f.toml", """
                parameters.mean = 0
                [[costs]]
                data = 'a.csv'
                cost = 'least-squares'
                model = 'mean'
                y = 'y'
                covariance = 'cov.txt'
                [[costs]]
                data = 'a.csv'
                cost = 'least-squares'
                model = 'mean'
                y = 'y + 3'
                sigma = 'sqrt(6)'
                """));
        assertThat(Run.after("\"mean\":\\{\"value\":", json)).isCloseTo(3, within(1e-9));
        assertThat(Run.after("\"error\":", json)).isCloseTo(1, within(1e-9));
    }

    @Test
    void aSampleIsCutBinnedAndNormalized() throws IOException {
        Random random = new Random(1);
        Path sample = file(
                "m.csv",
                "M\n"
                        + DoubleStream.generate(() -> 91 + 2 * Math.tan(Math.PI * random.nextDouble()))
                                .limit(3000)
                                .mapToObj(value -> value + "\n")
                                .collect(Collectors.joining()));
        Path unbinned = file(
                "u.toml",
                "cost = 'unbinned'\nrange = [70, 110]\nmodel = '1 / ((M - mass)^2 + width^2 / 4)'\nparameters = { mass = 90, width = 3 }");
        for (Object fit : List.of(unbinned, "../../examples/z-peak.toml")) {
            String json = Run.output("fit", fit, "--data", sample, "--json");
            assertThat(Run.after("\"mass\":\\{\"value\":", json)).isCloseTo(91, within(0.15));
            assertThat(Run.after("\"width\":\\{\"value\":", json)).isCloseTo(4, within(0.4));
        }
    }

    @Test
    void anOptionThatTheBackendCannotUseIsBadInput() {
        Run run = Run.of("minimize", "../../examples/circle.toml", "--solver", "alm(cmaes(population=2))", "--json");
        assertThat(run.out())
                .contains("\"status\":\"invalid\"", "cmaes: population = 2")
                .doesNotContain("java.lang");
    }
}

package org.almin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ALMIN_TEST_COMPILERS may list compilers with their options, between semicolons. Without it the tests take cc, if there is one. */
class ExportTest {
    private static final Path EXAMPLES = Path.of("../../examples");
    private static final String STRICT = " -Wall -Wextra -pedantic -Werror -ffp-contract=off -I. ";

    private static final String TOPS = """
        decays = ["t1 -> b1 w1", "w1 -> l1 v1", "t2 -> b2 w2", "w2 -> l2 v2"]
        invisible = { v1 = 0.0, v2 = 0.0 }
        masses = { t1 = 173, t2 = 173, w1 = 80, w2 = 80, b1 = 4.7, b2 = 4.7 }
        [variables.m]
        minimize = "max(m(t1), m(t2))"
        """;

    private static final String TIES = "subject_to = ['m(t1) = m(t2)', 'm(w1) = m(w2)']\n";

    @TempDir
    Path folder;

    @Test
    void theConeGivesTheBitsOfTheCommand() throws Exception {
        String events = generated(TOPS, 37);
        for (List<Map<String, String>> pair : pairs(TOPS + TIES + "outputs.w = 'm(w1)'", "mass", "m", events)) {
            assertThat(pair.get(0).get("status"))
                    .isEqualTo(pair.get(1).get("m_status"))
                    .isEqualTo("certified");
            for (String column : List.of("m", "m_bound", "m_v1_px", "m_v2_pz", "m_w")) {
                assertThat(number(pair.get(0), column)).as(column).isEqualTo(number(pair.get(1), column));
            }
        }
    }

    @Test
    void wrongPairingsAreProvedInfeasibleAndPermuteMendsThem() throws Exception {
        String swapped =
                generated(TOPS, 150).replace("b1_", "B_").replace("b2_", "b1_").replace("B_", "b2_");
        List<List<Map<String, String>>> fixed = pairs(TOPS + TIES, "mass", "m", swapped);
        assertThat(fixed)
                .allMatch(pair -> pair.get(0).get("status").equals(pair.get(1).get("m_status")))
                .anyMatch(pair -> pair.get(0).get("status").equals("infeasible")
                        && pair.get(0).get("m_bound").equals("inf"));
        for (List<Map<String, String>> pair :
                pairs(TOPS + TIES + "permute = [['b1', 'b2']]\nrequire = ['m(b1 + l1) < 140']", "mass", "m", swapped)) {
            assertThat(pair.get(0).get("status"))
                    .isEqualTo(pair.get(1).get("m_status").replace("unmatched", "infeasible"));
            assertThat(number(pair.get(0), "m")).isEqualTo(number(pair.get(1), "m"));
            assertThat(pair.get(1).get("m_assignment"))
                    .isEqualTo(Map.of("0", "b1=b1 b2=b2", "2", "b1=b2 b2=b1", "", "")
                            .get(pair.get(0).get("m_b1_from")));
        }
    }

    @Test
    void aConstraintOnMeasuredNumbersRulesAnEventOut() throws Exception {
        assertThat(pairs(TOPS + "subject_to = ['m(b1 + l1) <= 80']", "mass", "m", generated(TOPS, 20)))
                .allMatch(pair -> pair.get(0).get("status").equals(pair.get(1).get("m_status")))
                .anyMatch(pair -> pair.get(0).get("status").equals("infeasible"));
    }

    @Test
    void whatTheConeLeavesOpenIsNeverBelowTheMinimumNorAboveItsBound() throws Exception {
        String heavy = TOPS.replace("0.0", "100").replace("173", "500").replace("80", "300");
        List<List<Map<String, String>>> pairs = pairs(heavy + TIES, "mass", "m", generated(heavy, 100));
        for (List<Map<String, String>> pair : pairs) {
            double minimum = number(pair.get(1), "m");
            assertThat(number(pair.get(0), "m_bound")).isLessThan(minimum + 1e-6);
            assertThat(number(pair.get(0), "m") < minimum - 1e-3).isFalse();
            assertThat(pair.get(0).get("status").equals("certified") && number(pair.get(0), "m") > minimum + 1e-3)
                    .isFalse();
        }
        assertThat(pairs.stream()
                        .filter(pair -> pair.get(0).get("status").equals("converged")
                                && number(pair.get(0), "m") < number(pair.get(1), "m") + 1e-3))
                .hasSizeGreaterThan(8);
    }

    @Test
    void aFitWithTailsAndPermutationsHasTheCommandsChiSquare() throws Exception {
        String card = """
        decays = ["t -> b w", "w -> j1 j2"]
        masses = { t = 173, w = 80.4, b = 4.7, j1 = 5, j2 = 5 }
        [resolution]
        b = { pt = { density = "9 * exp(-50 * (fitted.pt / pt - 1)^2) + exp(-5 * (fitted.pt / pt - 1.1)^2)" }, eta = "fixed", phi = 0.03 }
        j1 = { pt = "0.1 * pt", eta = "fixed", phi = "fixed" }
        j2 = { pt = "0.1 * pt", eta = "fixed", phi = "fixed" }
        [fits.f]
        subject_to = ["m(t) = 168", "m(w) ~ breit_wigner(77, 2.1)"]
        permute = [["b", "j1", "j2"]]
        """;
        for (List<Map<String, String>> pair : pairs(card, "kinfit", "f", generated(card, 20))) {
            assertThat(pair.get(0).get("status")).isEqualTo("converged");
            for (String column : List.of("f_chi2", "f_ndf", "f_b_px")) {
                assertThat(number(pair.get(0), column)).as(column).isCloseTo(number(pair.get(1), column), within(1e-5));
            }
        }
    }

    @Test
    void unusableNumbersAreInvalidAndLeaveTheirNeighboursAlone() throws Exception {
        List<String> lines = generated(TOPS, 1).lines().toList();
        String good = lines.get(1);
        String events = Stream.of(
                        lines.get(0) + ",chi",
                        good.replaceFirst("[^,]*", "nan") + ",0",
                        good.replaceFirst("[^,]*", "1") + ",0",
                        good.replaceFirst("[^,]*$", "inf") + ",0",
                        good.replaceFirst("[^,]*", "1e200") + ",0",
                        good + ",-1",
                        good + ",0")
                .collect(Collectors.joining("\n", "", "\n"));
        List<List<Map<String, String>>> pairs =
                pairs(TOPS + "invisible = { v1 = 'chi', v2 = 'chi' }", "mass", "m", events);
        assertThat(pairs)
                .allMatch(pair -> pair.get(0).get("status").equals(pair.get(1).get("m_status")));
        assertThat(pairs.stream()
                        .filter(pair -> pair.get(0).get("status").equals("invalid")
                                && pair.get(0).get("m").isEmpty()
                                && pair.get(0).get("m_bound").isEmpty()))
                .hasSize(5 * compilers().size());
    }

    @Test
    void twoHeadersGoIntoOneProgramOfCppWhateverTheirCardsHold() throws Exception {
        Path odd = Files.writeString(
                folder.resolve("odd.toml"),
                "# */ #error /* ??/ \u202e \\\n" + TOPS.replace("variables.m", "variables.class")
                        + "outputs.status = '1'\noutputs.new = '2'");
        Run.output("export", odd, "--prefix", "other", "-o", folder.resolve("odd.h"));
        Run.output("export", Run.CARD, "--variable", "m2cc_ab", "-o", folder.resolve("ttbar.h"));
        Files.writeString(folder.resolve("both.cc"), """
        #include "odd.h"
        #include "ttbar.h"
        #include "odd.h"
        struct P { float e, x, y, z; float E() const { return e; } float Px() const { return x; } float Py() const { return y; } float Pz() const { return z; } };
        int main() {
            const P a{60, -42, 9, -41}, b{43, 5, -36, 22}, c{113, -54, -1, 99}, d{40, 14, -34, -15};
            const other::class_result free = other::class_(a, b, c, d, 69, 75);
            const almin::m2cc_ab_result tied = almin::m2cc_ab(a, b, c, d, 69, 75);
            return !(free.status == ALMIN_CERTIFIED && free.status_2 == 1 && free.new_ == 2 && free.value < tied.value);
        }
        """);
        for (String compiler : compilers()) {
            assumeTrue(shell("echo | " + compiler + " -x c++ -E -").status() == 0, "there is no compiler for C++");
            succeed(compiler + STRICT + "-std=c++11 both.cc -lm -lstdc++ && ./a.out");
            assertThat(succeed(compiler + STRICT + "-std=c99 "
                            + EXAMPLES.resolve("export/one_event.c").toAbsolutePath() + " -lm && ./a.out"))
                    .isEqualTo("M2CC = 166.57 GeV\n");
            assertThat(shell(compiler + " -ffast-math -c both.cc").out()).contains("IEEE 754");
            assertThat(shell(compiler + " -O1 -funsafe-math-optimizations -c both.cc")
                            .out())
                    .contains("IEEE 754");
        }
    }

    @Test
    void itSaysWhatItLeavesOutAndWhichShareItSettles() {
        Run run = Run.of(
                "export",
                EXAMPLES.resolve("nano-dilepton.toml"),
                EXAMPLES.resolve("ttbar-nano.root"),
                "--variable",
                "mt2");
        assertThat(run.err())
                .contains(
                        "select, weight, [objects], [particles], [outputs]",
                        "mt2: the header settles 100.0% of 172 events");
        assertThat(run.out().lines().limit(3).toList().toString())
                .contains("nano-dilepton.toml", "GeV", "Apache")
                .doesNotContain("examples");
    }

    @Test
    void whatAHeaderCannotDoIsRefused() throws IOException {
        assertThat(Run.refusal("export", Run.CARD, "--prefix", "a-b")).contains("prefix 'a-b'");
        assertThat(Run.refusal("export", Run.CARD, "--variable", "m2cc")).contains("unknown variable or fit");
        Path card = Files.writeString(
                folder.resolve("card.toml"), TOPS + "solver = 'alm(migrad)'\n[variables.m_many]\nminimize = 'm(t1)'");
        assertThat(Run.refusal("export", card)).contains("would both have the name almin_m_many");
        assertThat(Run.refusal("export", card, "--variable", "m")).contains("'m' cannot be exported", "alm(migrad)");
    }

    /** Returns each event's row from the header and from the command, for each compiler. */
    private List<List<Map<String, String>>> pairs(String card, String command, String name, String events)
            throws Exception {
        Path cardFile = Files.writeString(folder.resolve("card.toml"), card);
        Path eventFile = Files.writeString(folder.resolve("events.csv"), events);
        Files.writeString(folder.resolve("exported.h"), Run.output("export", cardFile));
        List<Map<String, String>> expected =
                Run.rows(Run.output(command, cardFile, eventFile, "--momenta", "--bounds"));
        List<List<Map<String, String>>> pairs = new ArrayList<>();
        for (String compiler : compilers()) {
            List<Map<String, String>> found = Run.rows(succeed(compiler + STRICT + "-std=c99 -DFUNCTION=almin_" + name
                    + " " + Path.of("src/test/resources/export/driver.c").toAbsolutePath()
                    + " -lm && ./a.out < events.csv"));
            assertThat(found).hasSameSizeAs(expected);
            IntStream.range(0, found.size()).forEach(row -> pairs.add(List.of(found.get(row), expected.get(row))));
        }
        return pairs;
    }

    private String generated(String card, int count) throws IOException {
        return Run.output("generate", Files.writeString(folder.resolve("source.toml"), card), "-n", count);
    }

    private static Double number(Map<String, String> row, String column) {
        return row.get(column).isEmpty() ? Double.NaN : Double.parseDouble(row.get(column)) + 0.0;
    }

    private List<String> compilers() throws Exception {
        String listed = System.getenv("ALMIN_TEST_COMPILERS");
        if (listed == null
                && (File.separatorChar != '/' || shell("cc --version").status() != 0)) {
            System.err.println("There is no C compiler, so no exported header is run.");
            abort("there is no C compiler");
        }
        return List.of((listed == null ? "cc" : listed).split(";", -1));
    }

    private String succeed(String command) throws Exception {
        Run run = shell(command);
        assertThat(run.status()).as(command + "\n" + run.out()).isZero();
        return run.out();
    }

    private Run shell(String command) throws Exception {
        Process process = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Run(process.waitFor(), out, "");
    }
}

package org.almin.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
    private interface Program {
        void run(String[] arguments) throws IOException;
    }

    private static String output(Program program, String... arguments) {
        PrintStream original = System.out;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured, true, StandardCharsets.UTF_8));
        try {
            program.run(arguments);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            System.setOut(original);
        }
        return captured.toString(StandardCharsets.UTF_8);
    }

    @Test
    void theProgramsPrintTheRightAnswers() {
        assertThat(output(SelectBackend::main, "alm(combi)")).contains("converged", "-1.41421");
        assertThat(output(OwnEventLoop::main, "ttbar.toml")).contains("MT2 163.5", "M2CC 170.7", "certified");
        assertThat(output(CompareAlgorithms::main, "ttbar.toml").lines())
                .hasSize(3)
                .allMatch(line -> line.contains(": 170."));
        assertThat(output(OwnInjector::main, "ttbar.toml", "ttbar.csv")).contains("170.7", "{certified=100}");
        assertThat(output(LikelihoodFit::main))
                .containsPattern("tau 1.7(5|499)")
                .contains("+- 0.6187");
    }

    @Test
    void aCardRunsOnFilesAndOnArrays(@TempDir Path folder) throws IOException {
        Path result = folder.resolve("m2.csv");
        assertThat(output(RunCard::main, "ttbar.toml", "ttbar.csv", result.toString()))
                .contains("100 events; m2cc_ab: {certified=100}", "80.00 and 60.00", "invalid]");
        assertThat(Files.readAllLines(result)).hasSize(101);
    }

    @Test
    void samplesAreOverlaid(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("samples.html");
        output(OverlaySamples::main, page.toString(), "ttbar.toml", "ttbar.csv", "cho-event.csv");
        assertThat(Files.readString(page)).contains("m2cc_ab in ttbar.csv", "m2cc_ab in cho-event.csv", "170.8");
    }

    @Test
    void problemFilesAndFitFilesAreSolved(@TempDir Path folder) throws IOException {
        assertThat(output(SolveProblemFile::main, "circle.toml")).contains("converged at x = -0.707");
        Path page = folder.resolve("decay.html");
        assertThat(output(SolveFitFile::main, "decay.toml", page.toString()))
                .containsPattern("tau \\d.*-0\\.\\d.*\\+0\\.\\d");
        assertThat(Files.readString(page)).contains("<h2>decay.toml</h2>", "Data and fit", "contour rate,tau");
    }

    @Test
    void solversAreComparedOnEventsAndOnProblems(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("solvers.html");
        assertThat(output(CompareSolvers::main, "ttbar.toml", "ttbar.csv", "circle.toml", page.toString()))
                .containsPattern("optimass within 1 GeV: (0\\.9|1\\.0)")
                .contains("m2cc_ab, 100 events", "fewest calls: 1.0");
        assertThat(Files.readString(page)).contains("Accuracy", "Performance profile, by calls");
    }

    @Test
    void everyJavaSnippetOfTheManualIsPartOfATestedProgram() throws IOException {
        String sources = String.join(
                        "",
                        read(".java", "src", "hooke-jeeves/src", "../apps/spark/src/test", "../base/codegen/src/test"))
                .replaceAll("\\s", "");
        List<String> snippets = read(".md", "../README.md", "../docs").stream()
                .flatMap(page ->
                        Pattern.compile("(?s)```java\n(.*?)```").matcher(page).results())
                .map(match -> match.group(1))
                .toList();
        assertThat(snippets).isNotEmpty().allMatch(snippet -> sources.contains(snippet.replaceAll("\\s", "")));
    }

    private static List<String> read(String ending, String... roots) throws IOException {
        List<String> texts = new ArrayList<>();
        for (String root : roots) {
            try (Stream<Path> files = Files.walk(Path.of(root))) {
                for (Path file :
                        files.filter(path -> path.toString().endsWith(ending)).toList()) {
                    texts.add(Files.readString(file));
                }
            }
        }
        return texts;
    }
}

package org.almin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the example cards that select objects. Their values are those of uproot, awkward and SciPy. */
class AnalysisTest {
    static final String DILEPTON = "../../examples/nano-dilepton.toml";
    static final String NANO = "../../examples/ttbar-nano.root";
    /** Its first 400 events. */
    static final String PARQUET = "src/test/resources/ttbar-nano-400.parquet";

    /** Two muons back to back with a soft electron, of which the card must find the muons. */
    private static final String MUONS = """
            decays = ["z -> a b"]
            select = ["count(muons) = 2", "pt(met) > 10"]
            objects.muons = { from = "Particle", where = ["abs(pdg) = 13", "pt > 20"] }
            particles = { a = "muons[0]", b = "muons[1]" }
            outputs.missing = "pt(met)"
            variables.m.minimize = "m(z)"
            """;

    @TempDir
    Path folder;

    private static double sum(String csv, String column) {
        return Run.column(csv, column).stream().mapToDouble(value -> value).sum();
    }

    @Test
    void dileptonEventsAreThoseOfAwkward() {
        String rows = Run.output("mass", DILEPTON, NANO, "--selected", "--keep", "genWeight");
        assertThat(rows.lines()).hasSize(1 + 172);
        assertThat(sum(rows, "genWeight")).isCloseTo(10323.159, within(0.01));
        assertThat(sum(rows, "mll")).isCloseTo(23608.071, within(0.01));
        assertThat(sum(rows, "ht")).isCloseTo(34517.359, within(0.01));
    }

    @Test
    void rootAndParquetGiveTheSameValues() {
        assertThat(Run.output("mass", DILEPTON, PARQUET, "--momenta"))
                .isEqualTo(Run.output("mass", DILEPTON, NANO, "--events", ":400", "--momenta"))
                .contains("certified", "rejected");
    }

    @Test
    void leptonPlusJetsEventsGetATopMass() {
        String card = "../../examples/nano-lepton-jets.toml";
        String rows = Run.output("kinfit", card, NANO, "--events", ":1000", "--selected");
        String fitted = String.join(
                "\n",
                rows.lines()
                        .filter(row -> row.startsWith("event") || row.contains("converged"))
                        .toList());
        List<Double> chi2 = Run.column(fitted, "top_chi2");
        List<Double> masses = Run.column(fitted, "top_mass");
        List<Double> good = IntStream.range(0, chi2.size())
                .filter(row -> chi2.get(row) < 2)
                .mapToObj(masses::get)
                .sorted()
                .toList();
        assertThat(good.get(good.size() / 2)).isCloseTo(172.5, within(15.0));
    }

    @Test
    void delphesLeptonsHaveAnMt2() {
        String rows =
                Run.output("mass", "../../examples/delphes.toml", "../../examples/ttbar-delphes.root", "--selected");
        assertThat(Run.column(rows, "mt2").get(0)).isCloseTo(60.718, within(0.002));
    }

    @Test
    void lostLeptonVariablesAreThoseOfSciPy() {
        String rows = Run.output("mass", "../../examples/lost-lepton.toml", NANO, "--selected", "--events", "49:50");
        assertThat(sum(rows, "amt2")).isCloseTo(95.619, within(0.002));
        assertThat(sum(rows, "mt2w")).isCloseTo(101.830, within(0.002));
        assertThat(sum(rows, "topness")).isCloseTo(-3.111, within(0.002));
    }

    @Test
    void aShardHasItsOwnRowsOfTheWhole() {
        List<String> whole = Run.output("mass", DILEPTON, PARQUET, "--selected")
                .lines()
                .skip(1)
                .toList();
        assertThat(Run.output("mass", DILEPTON, NANO, "--events", ":400", "--selected", "--shard", "1/3")
                        .lines()
                        .skip(1))
                .isNotEmpty()
                .containsExactlyElementsOf(whole.stream()
                        .filter(row -> Integer.parseInt(row.split(",", -1)[0]) % 3 == 1)
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.root", "out.parquet"})
    void typedFilesHoldOnlyTheSelectedEvents(String name) {
        Path file = folder.resolve(name);
        Run.output("mass", DILEPTON, NANO, "--selected", "--keep", "genWeight,event", "-o", file);
        String found = Run.output("inspect", file, "--column", "mll", "--json");
        assertThat(Run.after("\"entries\": ?", found)).isEqualTo(172);
        assertThat(Run.after("\"sum\": ?", found)).isCloseTo(23608.071, within(0.01));
    }

    @Test
    void aComparisonCountsOnlyTheSelectedEvents() {
        assertThat(Run.output(
                        "compare",
                        DILEPTON,
                        NANO,
                        "--events",
                        ":300",
                        "--variable",
                        "m2cc",
                        "--solver",
                        "auto",
                        "--solver",
                        "conic"))
                .contains("m2cc, 40 events")
                .containsPattern("auto +100.0%");
    }

    @Test
    void aSelectedEventCanBeTraced() {
        Run run = Run.of(
                "mass", DILEPTON, NANO, "--variable", "m2cc", "--solver", "reduced-gradient", "--event", 0, "--trace");
        assertThat(Run.column(run.out(), "m2cc").get(0)).isCloseTo(170.594, within(0.002));
        assertThat(run.err()).contains("reduced-gradient");
    }

    @Test
    void cutsAreInGevWhateverTheFileHas() throws IOException {
        String card = Files.readString(Path.of(DILEPTON))
                .replace("\"pt > 25\"", "\"pt > 0.025\"")
                .replace("\"pt > 30\"", "\"pt > 0.030\"");
        Path inMev = Files.writeString(folder.resolve("mev.toml"), "unit = 'MeV'\n" + card);
        String rows = Run.output("mass", inMev, NANO, "--selected", "--variable", "mt2");
        assertThat(sum(rows, "mll")).isCloseTo(23.608071, within(1e-5));
        assertThat(sum(rows, "ht")).isCloseTo(34.517359, within(1e-5));
        assertThat(sum(rows, "mt2"))
                .isCloseTo(sum(Run.output("mass", DILEPTON, NANO, "--selected"), "mt2") / 1000, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
            <LesHouchesEvents version="1.0">
            <init>
            2212 2212 6500 6500 0 0 0 0 3 1
            1 0 1 1
            </init>
            <event>
            4 1 1 91 0.01 0.1
            11 1 0 0 0 0 0 5 0 5 0 0 9
            13 1 0 0 0 0 40 0 0 40 0 0 9
            -13 1 0 0 0 0 -40 0 0 40 0 0 9
            12 1 0 0 0 0 0 30 0 30 0 0 9
            </event>
            </LesHouchesEvents>
            """, """
            # typ eta phi pt jmas ntrk btag had/em dum1 dum2
            0 1 0
            1 1 0 1.57 5 0 -1 0 0 0 0
            2 2 0 0 40 0 -1 0 0 0 0
            3 2 0 3.14159265 40 0 1 0 0 0 0
            4 6 0 1.57 30 0 0 0 0 0 0
            """, """
            HepMC::Version 3.02.05
            HepMC::Asciiv3-START_EVENT_LISTING
            E 1 0 4
            U MEV MM
            P 1 0 11 0 5000 0 5000 0 1
            P 2 0 13 40000 0 0 40000 0 1
            P 3 0 -13 -40000 0 0 40000 0 1
            P 4 0 12 0 30000 0 30000 0 1
            HepMC::Asciiv3-END_EVENT_LISTING
            """})
    void generatorsListsNeedNoPdgTable(String events) throws IOException {
        String rows = Run.output(
                "mass",
                Files.writeString(folder.resolve("card.toml"), MUONS),
                Files.writeString(folder.resolve("events"), events));
        assertThat(sum(rows, "m")).isCloseTo(80, within(1e-6));
        assertThat(sum(rows, "missing")).isCloseTo(30, within(1e-6));
    }

    @Test
    void theManualShowsARealSummary() throws IOException {
        Path summary = folder.resolve("summary.json");
        Run.output("mass", DILEPTON, NANO, "--variable", "mt2", "--summary", summary);
        String shown = Pattern.compile("(?s)```json\n(.*?)```")
                .matcher(Files.readString(Path.of("../../docs/guides/selection.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        assertThat(Files.readString(summary)).isEqualToIgnoringWhitespace(shown);
    }
}

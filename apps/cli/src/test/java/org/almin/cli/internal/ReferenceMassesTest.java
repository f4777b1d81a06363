package org.almin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds mass variables and kinematic fits against values that were found without almin. */
class ReferenceMassesTest {
    private static final String FOLDER = "src/test/resources/reference/";
    private static final double CERTAINTY = 1e-3;

    /** A reference is only the lowest of many starts, so almin may be lower if it has a proof. */
    @ParameterizedTest
    @CsvSource({
        "ttbar, threshold",
        "ttbar, boosted",
        "ttbar, smeared",
        "ttbar, swapped",
        "heavy, heavy",
        "antler, antler",
        "ditau, ditau",
        "cascade, cascade",
        "known-masses, known-masses"
    })
    void everyValueIsAsLowAsItsReferenceAndNoBoundIsAboveIt(String card, String sample) throws IOException {
        List<Map<String, String>> references = references("masses/" + sample);
        List<Map<String, String>> rows = Run.rows(Run.output(
                "mass", FOLDER + "masses/" + card + ".toml", FOLDER + "masses/" + sample + ".csv", "--bounds"));
        assertThat(rows).hasSameSizeAs(references);
        int feasible = 0;
        int certified = 0;
        int lower = 0;
        for (int event = 0; event < rows.size(); event++) {
            Map<String, String> row = rows.get(event);
            for (String name : references.get(event).keySet().stream().skip(1).toList()) {
                String reference = references.get(event).get(name);
                String what = name + " of event " + event;
                if (reference.isEmpty()) {
                    assertThat(row.get(name + "_status")).as(what).isIn("infeasible", "certified");
                    continue;
                }
                double expected = Double.parseDouble(reference);
                double value = Double.parseDouble(row.get(name));
                assertThat(value).as(what).isLessThanOrEqualTo(expected + CERTAINTY);
                if (row.get(name + "_status").equals("certified")) {
                    assertThat(Double.parseDouble(row.get(name + "_bound")))
                            .as(what)
                            .isCloseTo(value, within(CERTAINTY));
                    certified++;
                }
                lower += value < expected - 10 * CERTAINTY ? 1 : 0;
                feasible++;
            }
        }
        assertThat(certified).isGreaterThanOrEqualTo(feasible * 97 / 100);
        assertThat(lower).isLessThanOrEqualTo(feasible * 3 / 100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hadronic-top", "lepton-jets"})
    void everyFitHasItsReferenceChiSquare(String sample) throws IOException {
        String stem = FOLDER + "kinfit/" + sample;
        List<Map<String, String>> references = references("kinfit/" + sample);
        List<Double> found = Run.column(Run.output("kinfit", stem + ".toml", stem + ".csv"), "top_chi2");
        assertThat(found).hasSameSizeAs(references);
        for (int event = 0; event < found.size(); event++) {
            assertThat(found.get(event))
                    .isCloseTo(Double.parseDouble(references.get(event).get("top_chi2")), within(1e-3));
        }
    }

    private static List<Map<String, String>> references(String sample) throws IOException {
        return Run.rows(Files.readString(Path.of(FOLDER + sample + ".reference.csv")));
    }
}

package org.almin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small inputs on which a minimizer can go wrong, with answers that were found without almin. */
class ReferenceCasesTest {
    private static final String FOLDER = "src/test/resources/reference/cases/";

    @ParameterizedTest
    @CsvSource({
        "tiny-start, 7",
        "crease-maximum, -0.25",
        "flat-corner, -1",
        "min-in-constraint, -400",
        "equal-limits, 0.81"
    })
    void aProblemHasItsKnownMinimum(String name, double minimum) {
        String json = Run.output("minimize", FOLDER + name + ".toml", "--json");
        assertThat(Run.after("\"value\": ?", json)).isCloseTo(minimum, within(1e-3));
    }

    @Test
    void aFunctionThatFallsWithoutBoundIsNotSolved() {
        assertThat(Run.of("minimize", FOLDER + "unbounded-sextic.toml").status())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "power-law, g, 2.7058, 0.1706",
        "zero-row, t, 3.03299, 0.07012",
        "prior, half, 35.06703, 0.12012",
        "errors-in-x, b, 1.998058, 0.048178",
        "outliers, a, 0.9998854, 0.1953",
        "templates, ns, 301.4745, 48.764",
        "uneven-bins, tau, 1.551306, 0.075648"
    })
    void aFitHasItsKnownValueAndError(String name, String parameter, double value, double error) {
        String json = Run.output("fit", FOLDER + name + ".toml", "--json");
        assertThat(entry(json, parameter, "value")).isCloseTo(value, within(error / 20));
        assertThat(entry(json, parameter, "error")).isCloseTo(error, withinPercentage(3));
    }

    @Test
    void aCubicInYearsHasTheErrorsOfExactArithmetic() {
        String json = Run.output("fit", FOLDER + "cubic-years.toml", "--json");
        assertThat(entry(json, "a", "error")).isCloseTo(220875.18, withinPercentage(1));
        assertThat(entry(json, "d", "error")).isCloseTo(2.73226e-5, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({
        "mass, m2cw-local-minimum, m2cw, 187.8673, 1e-3",
        "mass, shifted-max-fails, shifted, 54.8320, 1e-3",
        "mass, vertex-rounding-infeasible, vertex, 5.279, 2e-3",
        "mass, topness-local-minimum, logtopness, -4.249, 1e-2",
        "kinfit, angle-zero-ndf, angle0_prob, 0.9107, 1e-3"
    })
    void anEventHasItsKnownValue(String command, String name, String column, double value, double tolerance) {
        String csv = Run.output(command, FOLDER + name + ".toml", FOLDER + name + ".csv");
        assertThat(Run.column(csv, column).get(0)).isCloseTo(value, within(tolerance));
    }

    private static double entry(String json, String parameter, String key) {
        return Run.after("\"" + parameter + "\": ?\\{[^}]*\"" + key + "\": ?", json);
    }
}

package org.almin.fitting.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.almin.api.Result;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.almin.core.Almin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems that only look infeasible or unbounded, beside some that are. */
class VerdictsTest {
    @TempDir
    Path folder;

    private Result solve(String objective, String constraints, String parameters) throws IOException {
        String text =
                "minimize = '%s'\nsubject_to = [%s]\nparameters = { %s }".formatted(objective, constraints, parameters);
        return ProblemFile.read(Files.writeString(folder.resolve("problem.toml"), text))
                .solve(Almin.create())
                .minimum();
    }

    @Test
    void aMinimumThatMissesByRoundingDoesNotLoseToAHigherOne() throws IOException {
        Result result =
                solve("(E - 60.7e4)^2 / 1e6 + (p - 60e4)^2 / 1e6", "'E^2 - p^2 = 91187.6^2'", "E = 60.7e4, p = 60e4");
        assertThat(result.value()).isCloseTo(0.0061, within(1e-4));
        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("divide them by their size");
    }

    @Test
    void linearFormulasInConflictAreNamedAfterOneRun() throws IOException {
        Result result = solve("x^2", "'0.1 * x + 0.3 * y >= 1', 'x + 3 * y <= 2'", "x = 0, y = 0");
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.attempts()).hasSize(1);
        assertThat(result.message()).contains("these are linear");
    }

    @Test
    void aBumpThatOnlyFurtherStartsFindIsNoContradiction() throws IOException {
        Result result = solve(
                "x + y^2",
                "'x + exp(-10 * (y - 3)^2) >= 1.5', 'x <= 1'",
                "x = 0, y = { start = 0, min = -5, max = 5 }");
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"'x + max(0, y - 1e9) >= 2', 'x <= 1'", "'x + y >= 1', 'x + 1.000000001 * y <= 0'"})
    void constraintsThatMeetFarAwayDoNotEndTheSearch(String constraints) throws IOException {
        Result result = solve("x^2 + y^2", constraints, "x = 0, y = 0");
        assertThat(result.attempts()).hasSizeGreaterThan(1);
        assertThat(result.message()).doesNotContain("these are linear");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "-exp(x) | \"\" | x = { start = 1, min = 0, max = 300 }",
                "-exp(x) | 'x <= 300' | x = 1",
                "-x | \"\" | x = { start = 1, max = 1e25 }",
                "-x | 'x <= 1e25' | x = 1",
                "(log(x) - log(6e23))^2 | \"\" | x = { start = 1, min = 1e-3 }"
            })
    void aBoundThatLiesFarAwayIsABound(String objective, String constraints, String parameters) throws IOException {
        assertThat(solve(objective, constraints, parameters).stop()).isNotEqualTo(Stop.UNBOUNDED);
    }

    @Test
    void aLimitBehindDoesNotHideAFallWithoutBound() throws IOException {
        assertThat(solve("-x", "", "x = { start = 1, min = 0 }").stop()).isEqualTo(Stop.UNBOUNDED);
    }
}

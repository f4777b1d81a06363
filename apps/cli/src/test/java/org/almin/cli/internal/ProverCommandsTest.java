package org.almin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProverCommandsTest {
    private static final String CARD = "src/test/resources/reference/masses/antler.toml";
    private static final String EVENTS = "src/test/resources/reference/masses/antler.csv";

    @Test
    void aTraceShowsTheProversSteps() {
        assertThat(Run.of("mass", CARD, EVENTS, "--variable", "m2cons", "--event", 3, "--trace")
                        .err())
                .containsSubsequence(
                        "prover: the conic backend's solution: the lower bound is 184.43",
                        "prover: branch and bound (1 program): the lower bound is 191.64",
                        "certified");
    }

    @Test
    void aComparisonCountsTheProverApartAndTakesItsBudget() {
        List<String> command = List.of(
                "compare",
                CARD,
                EVENTS,
                "--variable",
                "m2cons",
                "--solver",
                "auto",
                "--solver",
                "reduced-gradient",
                "--json",
                "--threads",
                "1");
        String free = Run.output(command.toArray());
        String bound = Run.output(Stream.concat(command.stream(), Stream.of("--proof-budget", "0"))
                .toArray());
        assertThat(Run.after("mean_proof_programs\": ?", free)).isGreaterThan(0.9);
        assertThat(Run.after("mean_proof_microseconds\": ?", free)).isPositive();
        assertThat(Run.after("mean_proof_programs\": ?", bound)).isLessThan(0.1);
        assertThat(Run.after("certified_share\": ?", bound)).isLessThan(0.1);
    }
}

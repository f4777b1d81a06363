package org.almin.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DescriptionTest {
    private static final Option<Integer> LEVEL = Option.integer("level", 1, 0, 2, "help");

    @Test
    void aBadParameterIsRefusedByName() {
        assertThatThrownBy(() -> Parameter.of("mass", 1).withLimits(2, 1)).hasMessageContainingAll("mass", "min = 2.0");
        assertThatThrownBy(() -> Parameter.of("mass", Double.NaN)).hasMessageContaining("start = NaN");
        assertThatThrownBy(() -> Parameter.constant("c", 1).released()).hasMessageContaining("constant");
        assertThatThrownBy(() -> Problem.builder()
                        .parameter("x", 0)
                        .parameter("x", 1)
                        .minimize(x -> 0)
                        .build())
                .hasMessageContaining("'x' is defined twice");
    }

    @Test
    void aChangedProblemLeavesTheOriginalAlone() {
        Problem problem = Problem.builder()
                .parameter("x", 3)
                .tolerance(1e-3)
                .minimize(x -> 0)
                .build();
        Problem changed = problem.with("x", x -> x.withLimits(0, 1));
        assertThat(problem.start()).containsExactly(3);
        assertThat(changed.start()).containsExactly(1);
        assertThat(changed.tolerance()).isEqualTo(1e-3);
    }

    @Test
    void optionsAreCheckedAndTyped() {
        assertThat(Options.of(List.of(LEVEL), Map.of("level", "2")).get(LEVEL)).isEqualTo(2);
        assertThat(Options.of(List.of(LEVEL), Map.of()).get(LEVEL)).isEqualTo(1);
        assertThatThrownBy(() -> Options.of(List.of(LEVEL), Map.of("level", "3")))
                .hasMessage("level = 3 must be a whole number from 0 to 2");
        assertThatThrownBy(() -> Options.of(List.of(LEVEL), Map.of("levle", "1")))
                .hasMessageContaining("did you mean 'level'?");
    }
}

package org.almin.formula.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Graph;
import org.junit.jupiter.api.Test;

class SoftConstraintTest {
    private static double term(String text) {
        double[] out = new double[1];
        Kernel.compile(List.of(Scope.of(new Graph(), Map.of())
                        .lower(Parser.softConstraint(text).term())))
                .run(out, out, out, out);
        return out[0];
    }

    @Test
    void theTermIsTwiceTheLogarithmOfThePeakOverTheDensity() {
        assertThat(term("80 + 6 ~ gauss(80, 2)")).isCloseTo(9, within(1e-12));
        assertThat(term("84 ~ breit_wigner(80, 8)")).isCloseTo(2 * Math.log(2), within(1e-12));
    }

    @Test
    void mistakesAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> term("1 ~ gaus(1, 2)"))
                .withMessageContaining("gauss(MEAN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> term("1 ~ gauss(1, -2)"))
                .withMessageContaining("positive");
        assertThat(SoftConstraint.isSoft("`a~b` = 1")).isFalse();
    }

    @Test
    void plusMinusShowsTheSoftForm() {
        assertThat(SoftConstraint.plusMinusWarning("m(t) = 172.5 +- 1.5").orElseThrow())
                .contains("m(t) ~ gauss(172.5, 1.5)");
        assertThat(SoftConstraint.plusMinusWarning("m(t) = 172.5 - 1.5")).isEmpty();
    }
}

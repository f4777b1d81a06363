package org.almin.kinematics.internal.scope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.almin.formula.internal.Parser;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.compile.CardReader;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Selection;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuredFormulaTest {
    private static final Topology TOPOLOGY = CardReader.parse("card", "decays = ['w -> l v']\ninvisible = {v = 0}")
            .topology();
    private static final Map<String, Double> EVENT =
            Map.of("e(l)", 50.0, "px(l)", 30.0, "py(l)", 0.0, "pz(l)", 40.0, "met_x", -30.0, "met_y", 0.0);

    @ParameterizedTest
    @CsvSource({
        "mt(l + met), 60",
        "'m2(l + met)', 4800",
        "pt(l - met), 60",
        "mt(l), 30",
        "p(l), 50",
        "e(met), 30",
        "'dot(l, met)', 2400",
        "m(l - met), -69.28203230275509"
    })
    void aMissingMomentumIsAMasslessParticleWithoutPz(String text, double expected) {
        Selection.Formula formula = MeasuredFormula.compile(text, Parser.formula(text), "card:1", TOPOLOGY);
        double[] out = new double[1];
        formula.kernel()
                .run(
                        out,
                        formula.inputs().stream()
                                .map(Reference::text)
                                .mapToDouble(EVENT::get)
                                .toArray(),
                        out,
                        out);
        assertThat(out[0]).isCloseTo(expected, within(1e-12));
    }
}

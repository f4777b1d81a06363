package org.almin.kinematics.internal.card;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.almin.formula.internal.Parser;
import org.almin.kinematics.internal.compile.CardReader;
import org.almin.kinematics.internal.pipeline.Reference;
import org.junit.jupiter.api.Test;

class ReferencesTest {
    private static final Topology TOPOLOGY = CardReader.parse("card", "decays = ['w -> l v']\ninvisible = {v = 0}")
            .topology();

    @Test
    void eachSpellingHasItsType() {
        Reference.Label label = new Reference.Label("l", 0);
        assertThat(Stream.of("l.charge", "jets[2].pt", "count(jets)", "sum(jets.pt)", "min_dr(jets)", "Jet.PT", "x[1]")
                        .map(name -> References.of(name, TOPOLOGY)))
                .containsExactly(
                        new Reference.Field("l.charge", label, "charge"),
                        new Reference.Field("jets[2].pt", new Reference.Element("jets[2]", "jets", "2"), "pt"),
                        new Reference.Count("count(jets)", "jets"),
                        new Reference.Total("sum(jets.pt)", false, "jets", "pt"),
                        new Reference.Nearest("min_dr(jets)", "jets"),
                        new Reference.Plain("Jet.PT"),
                        new Reference.Plain("x[1]"));
    }

    @Test
    void aSumReadsItsMissingMomentumAndItsObjects() {
        assertThat(Momenta.measured(TOPOLOGY)
                        .referencesIn(Parser.formula("k * mt(l + met - jets[0])"))
                        .map(Reference::text))
                .containsExactly("k", "met_x", "met_y", "e(jets[0])", "px(jets[0])", "py(jets[0])", "pz(jets[0])");
    }

    @Test
    void aFormulaOfMeasuredNumbersMayNotNameAnUnknown() {
        assertThatThrownBy(() -> Momenta.measured(TOPOLOGY).of(Parser.formula("w")))
                .hasMessageContaining("'w' is not measured");
    }
}

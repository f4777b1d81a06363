package org.almin.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.almin.core.Almin;
import org.almin.kinematics.Card;
import org.almin.kinematics.Event;
import org.almin.kinematics.FourVector;
import org.almin.kinematics.MassResult;
import org.almin.kinematics.MassVariable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job on columns and a call on one event must agree, and a formula must mean the same wherever a card has it. */
class OnePipelineTest {
    private static final Almin ALMIN = Almin.create();
    private static final Path EVENTS = Path.of("../../examples/ttbar.csv");
    private static final List<String> LABELS = List.of("b1", "l1", "b2", "l2");
    private static final String CHAINS =
            "decays = ['t1 -> b1 w1', 'w1 -> l1 v1', 't2 -> b2 w2', 'w2 -> l2 v2']\ninvisible = {v1 = 0, v2 = 0}\n";
    private static final String M2CC =
            "[variables.m]\nminimize = 'max(m(t1), m(t2))'\nsubject_to = ['m(t1) = m(t2)', 'm(w1) = m(w2)']\n";

    private static Event event(Results kept, int row) {
        Event event = new Event().missing(kept.values("met_x")[row], kept.values("met_y")[row]);
        LABELS.forEach(label -> event.particle(
                label,
                new FourVector(
                        kept.values(label + "_e")[row],
                        kept.values(label + "_px")[row],
                        kept.values(label + "_py")[row],
                        kept.values(label + "_pz")[row])));
        return event;
    }

    private static Results run(Card card) {
        List<String> kept = Stream.concat(
                        Stream.of("met_x", "met_y"),
                        LABELS.stream()
                                .flatMap(label ->
                                        Stream.of("_e", "_px", "_py", "_pz").map(label::concat)))
                .toList();
        return EventJob.ofVariables(ALMIN, card).withKept(kept).withBounds().compute(Events.ofFiles(EVENTS));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "permute = [['b1', 'b2']]",
                "permute = [['b1', 'b2'], ['l1', 'l2']]\ninvisible = {v1 = 200, v2 = 'pt(l1 + met)'}"
            })
    void aSingleEventGetsTheBitsOfItsRowInABlock(String more) {
        Card card = Card.parse(CHAINS + M2CC + more);
        Results results = run(card);
        MassVariable variable = card.variable("m");
        for (int row = 0; row < results.size(); row++) {
            MassResult single = variable.compute(event(results, row));
            assertThat(EventStatus.of(single.status())).isEqualTo(results.statuses("m")[row]);
            assertThat(List.of(single.value(), single.bound()))
                    .containsExactly(results.values("m")[row], results.values("m_bound")[row]);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mt(l1 + met)",
                "m(b1 + l1 + met)",
                "pt(l1 + l2 - met)",
                "angle(met, b2)",
                "mt(b1 + l2)",
                "eta(b1) + phi(met)"
            })
    void aFormulaOfMeasuredMomentaIsTheSameInEveryPlace(String formula) {
        Results results = run(Card.parse(CHAINS + "outputs.x = '" + formula + "'\n" + M2CC + "outputs.x = '" + formula
                + "'\n[variables.held]\nminimize = 'px(v1)'\nsubject_to = ['px(v1) = " + formula + "']"));
        assertThat(results.values("m_x")).containsExactly(results.values("x"), within(1e-9));
        assertThat(results.values("held")).containsExactly(results.values("x"), within(1e-5));
    }

    @Test
    void aVariableMayNameAnObjectOfAList() {
        String text = Card.read(Path.of("../../examples/nano-dilepton.toml")).text()
                + "\n[variables.own]\nminimize = 'm(jets[0] + jets[1] + met)'\n[variables.own.outputs]\nx = 'px(jets[0]) - jets[0].px'";
        Results results = EventJob.ofVariables(ALMIN, Card.parse(text), "own")
                .withSelectedOnly()
                .compute(Events.ofFiles(Path.of("../../examples/ttbar-nano.root")));
        assertThat(DoubleStream.of(results.values("own_x")).filter(Double::isFinite))
                .hasSizeGreaterThan(20)
                .containsOnly(0.0);
    }

    @Test
    void aFieldMovesWithItsParticleInASingleEvent() {
        Results results = run(Card.parse(CHAINS + M2CC));
        MassResult result = Card.parse(
                        CHAINS + "[variables.m]\nminimize = 'b1.tag + pt(v1)^2'\npermute = [['b1', 'b2']]")
                .variable("m")
                .compute(event(results, 0).number("b1.tag", 7).number("b2.tag", 2));
        assertThat(result.value()).isCloseTo(2, within(1e-3));
        assertThat(result.assignment()).containsEntry("b1", "b2");
    }

    @Test
    void aCardWithCutsWarnsThatOnlyAJobAppliesThem() {
        Card card = Card.parse(CHAINS + "select = ['pt(l1) > 30']\n" + M2CC);
        assertThat(card.warnings()).singleElement().asString().contains("do not apply the cuts in select", "EventJob");
        assertThat(card.jobWarnings()).isEmpty();
        assertThat(Card.parse(CHAINS + M2CC).warnings()).isEmpty();
    }
}

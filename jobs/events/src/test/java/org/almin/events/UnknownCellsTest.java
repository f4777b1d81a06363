package org.almin.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.almin.core.Almin;
import org.almin.kinematics.Card;
import org.almin.tables.Column;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The second event has an unknown q and an unknown second particle. It and the first have one jet, and the third has two. */
class UnknownCellsTest {
    private static final Almin ALMIN = Almin.create();
    private static final double NAN = Double.NaN;
    private static final String CARD = "decays = ['z -> a b']\nvariables.m.minimize = 'm(z)'\n";

    private static Results compute(String keys, double secondPt) {
        Map<String, Column> columns = new HashMap<>();
        Map.of(
                        "q",
                        new double[] {0, NAN, 2},
                        "one",
                        new double[] {1, 1, 1},
                        "a_pt",
                        new double[] {40, 40, 40},
                        "b_pt",
                        new double[] {30, secondPt, 30})
                .forEach((name, values) -> columns.put(name, new Column.Doubles(values)));
        Stream.of("a_eta", "a_phi", "a_m", "b_eta", "b_m")
                .forEach(name -> columns.put(name, new Column.Doubles(new double[3])));
        columns.put("b_phi", new Column.Doubles(new double[] {3, 3, 3}));
        columns.put(
                "Jet_sf", new Column.Lists(new int[] {0, 1, 2, 4}, new Column.Doubles(new double[] {2, NAN, 3, 5})));
        return EventJob.ofVariables(ALMIN, Card.parse(CARD + keys)).compute(Events.ofColumns(3, columns));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "select = ['q > 1']; rejected invalid certified",
                "select = ['not q > 1']; certified invalid rejected",
                "select = ['q > 1 or one']; certified certified certified",
                "select = ['q > 1 and not one']; rejected rejected rejected",
                "select = ['if(one, 1, q)']; certified certified certified",
                "weight = 'if(q > 0.5, 2, 1)'; certified invalid certified",
                "outputs.o = 'if(q > 0.5, 2, 1)'; certified invalid certified",
                "select = ['not one']\\nweight = 'q'; rejected rejected rejected",
                "outputs.o = '2 * q';  certified certified certified",
                "variables.m.require = ['not q > 1']; certified invalid unmatched",
                "variables.m.require = ['q > 1', 'not one']; unmatched unmatched unmatched",
                "select = ['not Jet[1].sf > 1']; certified certified rejected",
                "select = ['not Jet[0].sf > 2']; certified invalid rejected",
                "weight = 'Jet[1].sf'; unmatched unmatched certified",
                "variables.m.outputs.o = 'Jet[1].sf'; certified certified certified",
                "variables.m.subject_to = ['m(z) >= Jet[1].sf']; unmatched unmatched certified"
            })
    void anUnknownCellMakesAnEventInvalidJustWhereItDecides(String key, String statuses) {
        assertThat(Stream.of(compute(key.replace("\\n", "\n"), 30).statuses("m"))
                        .map(EventStatus::toString))
                .containsExactly(statuses.split(" "));
    }

    @Test
    void aCutOnOneLabelIsDecidedWhateverAnotherLacks() {
        assertThat(compute("select = ['pt(b) > 10']", NAN).statuses("m")[1]).isEqualTo(EventStatus.INVALID);
        assertThat(compute("select = ['pt(a) > 50']", NAN).statuses("m")[1]).isEqualTo(EventStatus.REJECTED);
        assertThat(compute("select = ['pt(a) > 10']", NAN)
                        .summary()
                        .cutFlow()
                        .get(0)
                        .events())
                .isEqualTo(3);
    }

    @Test
    void aWeightMayReadTheObjectsThatTheCutsAskFor() {
        Results results = compute("select = ['count(Jet) >= 2']\nweight = 'Jet[1].sf'", 30);
        assertThat(results.statuses("m"))
                .containsExactly(EventStatus.REJECTED, EventStatus.REJECTED, EventStatus.CERTIFIED);
        assertThat(results.summary().total().weight()).isEqualTo(5);
        assertThat(results.summary().warnings()).singleElement().asString().contains("no value in 2");
    }

    @Test
    void aBalancedMissingMomentumFollowsFromTheLabels() {
        assertThat(compute("missing.g = { parents = ['z'], balanced = true }\noutputs.o = 'px(g)'", 30)
                        .values("o")[0])
                .isCloseTo(-40 - 30 * Math.cos(3), within(1e-12));
    }
}

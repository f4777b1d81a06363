package org.almin.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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

/** One event, with two massless jets of 50 and 30 GeV and a muon of 40, all at eta = 0. */
class EverydayFormulasTest {
    private static final Almin ALMIN = Almin.create();
    private static final String CARD =
            "decays = ['z -> a b']\nvariables.mass.minimize = 'm(z)'\nparticles = { a = 'Jet[0]', b = 'Jet[1]' }\n";

    private static Column list(double... values) {
        return new Column.Lists(new int[] {0, values.length}, new Column.Doubles(values));
    }

    private static Results compute(Card card) {
        Map<String, Column> columns = new HashMap<>(Map.of(
                "Jet_pt",
                list(50, 30),
                "Jet_eta",
                list(0, 0),
                "Jet_phi",
                list(3, -3),
                "Jet_m",
                list(0, 0),
                "Jet_sf",
                list(2, 3),
                "Jet_id",
                list(5, 2),
                "Tag_p",
                list(0.1, 0.9)));
        columns.putAll(Map.of(
                "Mu_pt",
                list(40),
                "Mu_eta",
                list(0),
                "Mu_phi",
                list(0),
                "Mu_m",
                list(0),
                "Mu_jet",
                list(1),
                "met_x",
                new Column.Doubles(new double[] {10}),
                "met_y",
                new Column.Doubles(new double[] {0}),
                "mask",
                new Column.Longs(new long[] {Long.MIN_VALUE + 1}),
                "p4",
                new Column.Lists(
                        new int[] {0, 2},
                        new Column.Lists(
                                new int[] {0, 4, 8}, new Column.Doubles(new double[] {3, 4, 0, 5, 0, 6, 8, 10})))));
        return EventJob.ofVariables(ALMIN, card).compute(Events.ofColumns(1, columns));
    }

    private static double output(String keys, String formula) {
        return compute(Card.parse(CARD + keys + "\noutputs.o = '" + formula + "'"))
                .values("o")[0];
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "product(Jet.sf); 6",
                "bit(a.id, 2) + 2 * bit(a.id, 1); 1",
                "bit(mask, 0) + bit(mask, 1) + bit(mask, 63); 2",
                "Jet[Mu[0].jet].sf; 3",
                "pt(Jet[Mu[0].jet - 1]); 50",
                "Jet[Mu[0].jet - 2].sf; NaN",
                "dphi(a, b); -0.28318531",
                "dphi(a.phi, met); 3",
                "dphi(Jet_phi[0], met); 3",
                "dr(a, b); 0.28318531",
                "rapidity(a + b); 0",
                "e(in_frame(a, a + b)) / m(a + b); 0.5",
                "angle(in_frame(a, a + b), in_frame(b, a + b)); 3.14159265",
                "p(in_frame(a, a + b) + in_frame(b, a + b)); 0",
                "mass / m(a + b); 1",
                "p4[1][3]; 10"
            })
    void aFormulaHasItsValue(String formula, double value) {
        assertThat(new double[] {output("", formula)}).containsExactly(new double[] {value}, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "objects.j = { from = 'Jet', where = ['Tag_p > 0.5'] }; j[0].pt; 30",
                "objects.j = { from = 'Jet', where = ['bit(id, 1)'] }; j[0].pt; 30",
                "objects.j = { from = 'Mu', where = ['Jet[jet].sf = 3'] }; count(j); 1",
                "objects.j = { from = 'Jet', fields.pt = '2 * pt', where = ['Jet_pt > 70'] }; sum(j.pt); 100",
                "defaults = { Jet_px = 1, Jet_py = 1, Jet_pz = 1, Jet_e = 9 }; pt(a); 50",
                "objects.j = { from = 'Jet', fields = { pt = 'sf * sf * pt' } }; j[0].e + j[1].sf; 272",
                "objects.j = { from = 'Jet', fields = { pt = '2 * pt', before = 'pt' }, where = ['pt > 70'] }; sum(j.before) + Jet[0].pt; 100",
                "objects = { k.from = ['Jet', 'Mu'], j = { from = 'k', fields.px = '2 * px' } }; j[1].e; 80",
                "objects.j = { from = 'p4', fields = { px = 'p4[0]', py = 'p4[1]', pz = 'p4[2]', e = 'p4[3]' } }; j[0].pz + j[1].pt; 13",
                "defaults = { trigger = true, mask = 7, Jet_new = 4 }; trigger + sum(Jet.new) + bit(mask, 1); 9",
                "define = { n = 1, pair = 'a + b', half = 'm(pair) / 2' }; Jet[n].sf + half / m(pair); 3.5",
                "met = { x = 'met_x - sum(Mu.px)', y = 'met_x' }; met_x + 100 * py(met); 970"
            })
    void aKeyHasItsEffect(String key, String formula, double value) {
        assertThat(output(key, formula)).isCloseTo(value, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "define = { x = 'y', y = 1 }; must be defined before",
                "define.a = 1; is a particle already",
                "objects.j = { from = 'Jet', fields = { pt = 1, px = 2 } }; can replace only",
                "select = ['mass > 1']; only [outputs] can read",
                "objects.j = { from = 'Jet', where = ['pt > pt(met)'] }\\nmet = { x = 'sum(j.px)', y = 0 }; which depends on met"
            })
    void aMistakeIsNamed(String key, String message) {
        assertThatThrownBy(() -> output(
                        key.replace("\\n", "\n"), "count(Jet) + " + (key.contains("objects") ? "count(j)" : "1")))
                .hasMessageContaining(message);
    }

    @Test
    void aListOfAnotherLengthIsNotOfTheSameObjects() {
        assertThat(compute(Card.parse(
                                CARD + "objects.j = { from = 'Mu', where = ['Tag_p > 0'] }\nselect = ['count(j) > 0']"))
                        .summary()
                        .warnings()
                        .get(0))
                .contains("Tag_p has 2 elements, but Mu has 1");
    }

    @Test
    void anIndexIntoAMergedListSaysWhichList() {
        Results results = compute(Card.parse(CARD.replace("Jet[", "all[") + "objects.all.from = ['Jet', 'Mu']"));
        assertThat(Stream.of("mass_a_list", "mass_a_index", "mass_b_list", "mass_b_index")
                        .map(name -> results.column(name).text(0)))
                .containsExactly("Jet", "0", "Mu", "0");
    }

    @Test
    void aNumberThatIsSetIsUsedAndRecorded() {
        Card card = Card.parse(CARD + "define = { k = 1, twice = '2 * k' }\noutputs.o = 'twice'");
        Results results = compute(card.withValues(Map.of("k", -1.5)));
        assertThat(results.values("o")).containsExactly(-3);
        assertThat(results.summary().json()).contains("\"k\" : -1.5");
        assertThatThrownBy(() -> card.withValues(Map.of("q", 1.0)))
                .hasMessageContaining("unknown number of [define] 'q'");
        assertThatThrownBy(() -> card.withValues(Map.of("twice", 1.0))).hasMessageContaining("is a formula");
    }

    @Test
    void aCutThatTurnsOnTheLastDigitsOfALongIdIsUnknown() {
        assertThat(compute(Card.parse(CARD + "select = ['mask < 0']")).statuses("mass"))
                .containsExactly(EventStatus.CERTIFIED);
        assertThat(compute(Card.parse(CARD + "select = ['mask <= -2^63']")).statuses("mass"))
                .containsExactly(EventStatus.INVALID);
    }
}

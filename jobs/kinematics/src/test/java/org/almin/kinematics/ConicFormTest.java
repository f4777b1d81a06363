package org.almin.kinematics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Status;
import org.almin.core.Almin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConicFormTest {
    private static final String TOPS = """
            decays = ["t1 -> b1 w1", "w1 -> l1 v1", "t2 -> b2 w2", "w2 -> l2 v2"]
            invisible = { v1 = 0.0, v2 = 0.0 }
            masses = { t1 = 173, t2 = 173, w1 = 80, w2 = 80, b1 = 4.7, b2 = 4.7 }
            [variables.m]
            """;
    private static final String CC =
            "minimize = 'max(m(t1), m(t2))'\nsubject_to = ['m(t1) = m(t2)', 'm(w1) = m(w2)']\n";
    private static final List<Map<String, FourVector>> TRUTHS = Toys.truths(TOPS + CC, 200);

    static Stream<String> variables() {
        return Stream.of(
                CC,
                CC + "invisible = { v1 = 10, v2 = 20 }",
                CC + "permute = [['b1', 'b2']]",
                "minimize = 'max(m(w1), m(w2))'",
                "minimize = 'max(mt(t1), mt(t2))'",
                "minimize = 'max(m(t1), m(t2), 140)'",
                "minimize = 'max(m(t1), m(t2))'\nsubject_to = ['m(w1) = m(w2)']",
                "minimize = 'max(m(t1), m(t2))'\nsubject_to = ['m(w1) <= 60', 'px(v2) >= -50']",
                "minimize = 'm2(t1) + 2 * m2(t2)'");
    }

    @ParameterizedTest
    @MethodSource("variables")
    void conicAloneProvesWhatTheOtherBackendsFind(String variable) {
        Card card = Card.parse(TOPS + variable);
        MassVariable conic = card.variable("m", "conic");
        MassVariable others = card.variable("m", "multistart(reduced-gradient, starts=12)");
        int proved = 0;
        for (Map<String, FourVector> truth : TRUTHS) {
            MassResult found = conic.compute(Toys.measured(truth));
            MassResult expected = others.compute(Toys.measured(truth));
            if (found.status().isMinimum() && expected.status() == Status.CERTIFIED) {
                assertThat(found.value()).isCloseTo(expected.value(), within(1e-3));
                proved += found.status() == Status.CERTIFIED ? 1 : 0;
            }
        }
        assertThat(proved).isGreaterThan(TRUTHS.size() * 3 / 4);
    }

    @ParameterizedTest
    @MethodSource("variables")
    void anObservedSolverGivesTheBitsOfTheConeStage(String variable) {
        Card card = Card.parse(TOPS + variable);
        MassVariable inBatch = card.variable("m");
        MassVariable alone = card.variable("m", "conic");
        MassVariable observed = card.variable("m", Almin.create().solver("auto").withObserver(iteration -> true));
        for (Map<String, FourVector> truth : TRUTHS) {
            MassResult expected = inBatch.compute(Toys.measured(truth));
            MassResult found = observed.compute(Toys.measured(truth));
            assertThat(found.status()).isEqualTo(expected.status());
            if (alone.compute(Toys.measured(truth)).status().isMinimum()
                    || !expected.status().isMinimum()) {
                assertThat(Double.valueOf(found.value())).isEqualTo(Double.valueOf(expected.value()));
                assertThat(found.momenta()).isEqualTo(expected.momenta());
            } else {
                assertThat(found.value()).isCloseTo(expected.value(), within(1e-6));
            }
        }
    }

    /** In one event in fifteen the missing momentum lies between the leptons, so that the minimum is zero. */
    @ParameterizedTest
    @ValueSource(strings = {"", "subject_to = ['m(w1) = m(w2)']"})
    void conicAloneProvesAValueOfZero(String tie) {
        MassVariable conic =
                Card.parse(TOPS + "minimize = 'max(m(w1), m(w2))'\n" + tie).variable("m", "conic");
        List<MassResult> results =
                TRUTHS.stream().map(Toys::measured).map(conic::compute).toList();
        assertThat(results).allMatch(result -> result.status() == Status.CERTIFIED);
        assertThat(results.stream().filter(result -> result.value() < 1e-3)).hasSizeGreaterThan(5);
    }

    @Test
    void whereTheConeIsLooseTheLanesFindWhatTheScalarSearchFinds() {
        String heavy = TOPS.replace("0.0", "100").replace("173", "500").replace("80", "300") + CC;
        Card card = Card.parse(heavy);
        MassVariable conic = card.variable("m", "conic");
        MassVariable onLanes = card.variable("m");
        MassVariable scalar = card.variable("m", Almin.create().solver("auto").withObserver(iteration -> true));
        List<Event> open = Toys.truths(heavy, 100).stream()
                .map(Toys::measured)
                .filter(event -> !conic.compute(event).status().isMinimum())
                .toList();
        assertThat(open).hasSizeGreaterThan(8);
        for (Event event : open) {
            MassResult found = onLanes.compute(event);
            assertThat(found.status()).isEqualTo(Status.CERTIFIED);
            assertThat(found.value()).isCloseTo(scalar.compute(event).value(), within(1e-3));
            // Five starts take at least three evaluations each.
            assertThat(found.calls())
                    .isGreaterThanOrEqualTo(15)
                    .isNotEqualTo(scalar.compute(event).calls());
        }
    }

    @Test
    void aLogarithmOfANegativeMinimumIsNotCertified() {
        MassResult result = Card.parse(TOPS + "minimize = 'log(max(m(t1), m(t2)) - 500)'")
                .variable("m")
                .compute(Toys.measured(TRUTHS.get(0)));
        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("not a number");
    }

    @Test
    void aRowThatIsNotLinearLeavesNoConicForm() {
        Card card = Card.parse(TOPS + "minimize = 'max(m(t1), m(t2))'\nsubject_to = ['eta(v1) = 1']");
        Event event = Toys.measured(TRUTHS.get(0));
        assertThat(card.variable("m", "conic").compute(event).message()).contains("needs a conic form");
        assertThat(card.variable("m").compute(event).status().isMinimum()).isTrue();
    }

    @Test
    void theTransverseMassesGiveMt2WithItsProofAndItsMomenta() {
        MassVariable transverse =
                Card.parse(TOPS + "minimize = 'max(mt(t1), mt(t2))'").variable("m");
        MassVariable full = Card.parse(TOPS + "minimize = 'max(m(t1), m(t2))'").variable("m");
        for (Map<String, FourVector> truth : TRUTHS) {
            MassResult result = transverse.compute(Toys.measured(truth));
            assertThat(result.status()).isEqualTo(Status.CERTIFIED);
            assertThat(result.value())
                    .isCloseTo(full.compute(Toys.measured(truth)).value(), within(1e-3));
            assertThat(truth.get("b1")
                            .plus(truth.get("l1"))
                            .plus(result.momenta().get("v1"))
                            .mass())
                    .isLessThan(result.value() + 1e-6);
        }
    }

    @Test
    void aTestMassMayBeAFormulaOfColumns() {
        MassVariable varying = Card.parse(TOPS + CC + "invisible = { v1 = 'chi', v2 = 'chi / 2' }")
                .variable("m");
        for (int chi : new int[] {0, 30, 500}) {
            MassVariable constant = Card.parse(TOPS + CC + "invisible = { v1 = " + chi + ", v2 = '" + chi + " / 2' }")
                    .variable("m");
            Event event = Toys.measured(TRUTHS.get(1)).number("chi", chi);
            assertThat(varying.compute(event).value())
                    .isCloseTo(constant.compute(event).value(), within(1e-3));
            assertThat(varying.compute(event).momenta().get("v2").mass()).isCloseTo(chi / 2.0, within(1e-4));
        }
        assertThatThrownBy(() -> varying.compute(Toys.measured(TRUTHS.get(1)).number("chi", -1)))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageContaining("the test mass of v1 is -1.0");
        assertThatThrownBy(() -> Card.parse(TOPS + CC + "invisible = { v1 = '1 - 2', v2 = 0 }"))
                .hasMessageContaining("card:7: the mass of 'v1' is -1.0");
    }

    @Test
    void arraysGiveTheBitsOfSingleCallsAndABadEventIsAStatus() {
        double[] masses = IntStream.range(0, TRUTHS.size())
                .mapToDouble(i -> i == 3 ? -1 : i % 40)
                .toArray();
        double[] x = column(truth -> truth.get("v1").px() + truth.get("v2").px());
        double[] y = column(truth -> truth.get("v1").py() + truth.get("v2").py());
        x[4] = Double.NaN;
        MassValues mt2 = Masses.mt2(vectors("b1"), vectors("b2"), x, y, masses, new double[] {7});
        MassValues m2 = Masses.m2(
                Masses.Tie.CC,
                Masses.Subsystem.AB,
                vectors("b1"),
                vectors("l1"),
                vectors("b2"),
                vectors("l2"),
                x,
                y,
                masses);
        assertThat(mt2.invalid()).containsOnlyKeys(3, 4).containsEntry(4, "missingX is not finite or absurdly large");
        assertThat(m2.statuses()[3]).isEqualTo(Status.FAILED);
        assertThat(m2.values()[3]).isNaN();
        for (int i = 5; i < masses.length; i++) {
            Map<String, FourVector> p = TRUTHS.get(i);
            assertThat(mt2.values()[i])
                    .isEqualTo(Masses.mt2(p.get("b1"), p.get("b2"), x[i], y[i], masses[i], 7)
                            .value());
            assertThat(m2.values()[i])
                    .isEqualTo(Masses.m2(
                                    Masses.Tie.CC,
                                    Masses.Subsystem.AB,
                                    p.get("b1"),
                                    p.get("l1"),
                                    p.get("b2"),
                                    p.get("l2"),
                                    x[i],
                                    y[i],
                                    masses[i])
                            .value());
        }
        assertThatThrownBy(() -> Masses.mt2(vectors("b1"), vectors("b2"), x, new double[2], masses, masses))
                .hasMessage("missingY has 2 events, but b1 has 200");
    }

    private static FourVectors vectors(String label) {
        return FourVectors.of(
                column(truth -> truth.get(label).e()),
                column(truth -> truth.get(label).px()),
                column(truth -> truth.get(label).py()),
                column(truth -> truth.get(label).pz()));
    }

    private static double[] column(ToDoubleFunction<Map<String, FourVector>> number) {
        return TRUTHS.stream().mapToDouble(number).toArray();
    }
}

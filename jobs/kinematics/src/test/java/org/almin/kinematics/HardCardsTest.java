package org.almin.kinematics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cards that are off the main paths, with values from independent searches. */
class HardCardsTest {
    private static final FourVector A = FourVector.ofPxPyPzM(40, 10, 25, 1);
    private static final FourVector B = FourVector.ofPxPyPzM(-15, 35, -60, 2);
    private static final Event EVENT =
            new Event().particle("a", A).particle("b", B).missing(-30, -70);
    private static final String TWO_PARENTS = "decays = ['A -> a u', 'B -> b v']\ninvisible = { u = 10, v = 10 }\n";

    @ParameterizedTest
    @CsvSource({
        "hard-taus-a, 1062.1001 997.0451 381.0311, 0.001",
        "hard-taus-b, 3221.4012 1665.8329 2780.0929, 0.001",
        "soft-taus, 62.8569, 0.001",
        "vanishing-masses, 0.0001 0.0005, 0.001",
        "column-times-max, 71.6294 157.6553 118.889 569.9165, 0.001",
        "long-chain, 3587.2181 5798.2788, 0.001",
        "max-equality, 168.648 332.5961, 0.001",
        "mt2-back-to-back, 0 0.0004 0 0, 0.02",
        "mt2-back-to-back-mev, 50000.0001 50000.0001 50000.0003 50000, 0.01"
    })
    void givesTheKnownMinimum(String name, String right, double tolerance) {
        assertThat(results(name).mapToDouble(MassResult::value).toArray())
                .containsExactly(
                        Stream.of(right.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(tolerance));
    }

    @Test
    void aConstraintOnMeasuredParticlesCountsWhateverItsDivisor() {
        assertThat(results("measured-constraint").map(MassResult::status))
                .hasSize(3)
                .containsOnly(Status.INFEASIBLE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "m(a) <= #",
                "m2(a) <= #^2",
                "m(a) * m(a) <= #^2",
                "m(a)^4 <= #^4",
                "exp(-40 * m(a)) >= exp(-40 * #)",
                "(m(a) - #) / 1e9 <= 0"
            })
    void theMassOfAFastParticleDecidesHoweverItIsSpelled(String constraint) {
        Event event = new Event()
                .particle("a", FourVector.ofPxPyPzM(4000, 3000, 2000, 0.775))
                .particle("b", B)
                .missing(-30, -70);
        assertThat(solve("m(B)", constraint.replace("#", "0.77"), event).status())
                .isEqualTo(Status.INFEASIBLE);
        assertThat(solve("m(B)", constraint.replace("#", "0.775"), event).status())
                .isEqualTo(Status.CERTIFIED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-m(A)", "0 - pt(u)"})
    void anObjectiveWithoutALowerBoundHasNoMinimum(String objective) {
        assertThat(Card.parse(TWO_PARENTS + "variables.x.minimize = '" + objective + "'")
                        .variable("x")
                        .compute(EVENT)
                        .status())
                .isEqualTo(Status.FAILED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(k - 3) * (k - 4) * max(m(A), m(B))", "-k * min(-m(A), -m(B))"})
    void onlyTheSignOfAllFactorsTogetherMatters(String objective) {
        Event event =
                new Event().particle("a", A).particle("b", B).missing(-30, -70).number("k", 2);
        assertThat(solve(objective, "m(A) <= 900", event).value())
                .isCloseTo(2 * solve("max(m(A), m(B))", "m(A) <= 900", event).value(), within(1e-2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "abs(m(A) - 120) <= 5",
                "(m(A) - 120)^8 <= 5^8",
                "(m(A) - 120)^2 <= 25",
                "5 >= abs(120 - m(A))",
                "max(m(A) - 125, 115 - m(A)) <= 0"
            })
    void provesAWindow(String window) {
        MassResult result = solve("m(A)", window, EVENT);
        assertThat(result.status()).isEqualTo(Status.CERTIFIED);
        assertThat(result.value()).isCloseTo(115, within(1e-3));
    }

    @Test
    void takesTheLowerCaseOfAConstraintThatLeavesAChoice() {
        double lower = Math.min(
                solve("m(A)", "m(A) >= 150", EVENT).value(),
                solve("m(A)", "m(B) >= 150", EVENT).value());
        assertThat(solve("m(A)", "max(m(A), m(B)) >= 150", EVENT).value()).isCloseTo(lower, within(1e-3));
    }

    @Test
    void aNegativeColumnTurnsAMaximumIntoAMinimum() {
        MassVariable variable = Card.parse(
                        TWO_PARENTS
                                + "variables.x = { minimize = 'k * max(m(A), m(B))', subject_to = ['m(A) <= 200', 'm(B) <= 200'] }")
                .variable("x");
        Event event = new Event().particle("a", A).particle("b", B).missing(-30, -70);
        assertThat(variable.compute(event.number("k", -2)).value()).isCloseTo(-400, within(1e-2));
        assertThat(Card.parse(TWO_PARENTS + "variables.x.minimize = 'max(m(A), m(B)) / k'")
                        .variable("x")
                        .compute(event.number("k", 0))
                        .status())
                .isEqualTo(Status.FAILED);
        assertThat(variable.compute(event.number("k", 2)).value())
                .isCloseTo(2 * solve("max(m(A), m(B))", "m(A) <= 200", EVENT).value(), within(1e-2));
    }

    @Test
    void reportsEachOfTheUnknownsThatOccurOnlyAsASum() {
        MassResult result = Card.parse(
                        "decays = ['A -> a u w', 'B -> b v']\ninvisible = { u = 3, w = 0, v = 10 }\nvariables.x = { minimize = 'm(A + B)', subject_to = ['m(A) = 90'] }")
                .variable("x")
                .compute(EVENT);
        Map<String, FourVector> momenta = result.momenta();
        assertThat(result.status()).isEqualTo(Status.CERTIFIED);
        assertThat(momenta.get("u").mass()).isCloseTo(3, within(1e-6));
        assertThat(momenta.get("w").mass()).isCloseTo(0, within(1e-4));
        assertThat(A.plus(momenta.get("u")).plus(momenta.get("w")).mass()).isCloseTo(90, within(1e-6));
    }

    @Test
    void solvesSixteenUnknownsThatCannotBeMerged() {
        List<Integer> parents = IntStream.range(0, 16).boxed().toList();
        Event event = new Event().missing(0, 0);
        parents.forEach(k -> event.particle("a" + k, FourVector.ofPtEtaPhiM(20, 0.1 * k, Math.PI * k / 8, 1)));
        String card = "decays = "
                + parents.stream()
                        .map(k -> "'A" + k + " -> a" + k + " u" + k + "'")
                        .toList() + "\n"
                + parents.stream().map(k -> "invisible.u" + k + " = 2\n").collect(Collectors.joining())
                + parents.stream()
                        .map(k -> "m(A" + k + ")")
                        .collect(Collectors.joining(", ", "variables.x.minimize = 'max(", ")'"));
        assertThat(Card.parse(card).variable("x").compute(event).value()).isCloseTo(3, within(1e-3));
    }

    private static MassResult solve(String objective, String constraint, Event event) {
        return Card.parse(TWO_PARENTS + "variables.x = { minimize = '" + objective + "', subject_to = ['" + constraint
                        + "'] }")
                .variable("x")
                .compute(event);
    }

    private static Stream<MassResult> results(String name) {
        MassVariable variable = Card.parse(resource(name + ".toml")).variable("x");
        List<List<String>> rows = resource(name + ".csv")
                .lines()
                .map(line -> List.of(line.split(",")))
                .toList();
        return rows.stream().skip(1).map(row -> variable.compute(event(rows.get(0), row)));
    }

    private static Event event(List<String> names, List<String> row) {
        Event event = new Event();
        ToDoubleFunction<String> cell = name -> Double.parseDouble(row.get(names.indexOf(name)));
        for (String name : names) {
            event.number(name, cell.applyAsDouble(name));
            if (name.endsWith("_px")) {
                String label = name.substring(0, name.length() - "_px".length());
                double px = cell.applyAsDouble(name);
                double py = cell.applyAsDouble(label + "_py");
                event.particle(
                        label,
                        names.contains(label + "_e")
                                ? new FourVector(
                                        cell.applyAsDouble(label + "_e"), px, py, cell.applyAsDouble(label + "_pz"))
                                : FourVector.ofPxPyPzM(px, py, 0, cell.applyAsDouble(label + "_m")));
            }
        }
        return event;
    }

    private static String resource(String name) {
        try (InputStream stream = HardCardsTest.class.getResourceAsStream("/hard-cards/" + name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

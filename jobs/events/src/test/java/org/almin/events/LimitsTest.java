package org.almin.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.core.Almin;
import org.almin.kinematics.Card;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.tables.Column;
import org.junit.jupiter.api.Test;

/** Cards and events whose cost could grow without bound. */
class LimitsTest {
    private static final Almin ALMIN = Almin.create();

    private static Results compute(String card, int jets) {
        Random random = new Random(1);
        Map<String, Column> columns = new HashMap<>();
        Stream.of("pt", "eta", "phi", "m")
                .forEach(field -> columns.put(
                        "Jet_" + field,
                        new Column.Lists(
                                new int[] {0, jets},
                                new Column.Doubles(random.doubles(jets).toArray()))));
        return EventJob.ofVariables(ALMIN, Card.parse(card)).compute(Events.ofColumns(1, columns));
    }

    private static String labels(int count) {
        List<String> labels = IntStream.range(0, count).mapToObj(k -> "j" + k).toList();
        return "decays = ['z -> " + String.join(" ", labels)
                + "']\nvariables.m = { minimize = 'm(z)', require = ['j0.pt < 0'] }\n"
                + labels.stream()
                        .map(label -> "particles." + label + " = 'Jet[:]'\n")
                        .collect(Collectors.joining());
    }

    @Test
    void vetoedAssignmentsCountTowardALimit() {
        Results results = compute(labels(6), 40);
        assertThat(results.statuses("m")).containsExactly(EventStatus.INVALID);
        assertThat(results.summary().warnings().get(0)).contains("counting those that require vetoes");
        assertThat(compute(labels(20), 19).statuses("m")).containsExactly(EventStatus.UNMATCHED);
    }

    @Test
    void aListOfListsHasEachObjectOnce() {
        StringBuilder card = new StringBuilder(
                "decays = ['z -> a b']\nvariables.m.minimize = 'm(z)'\noutputs.n = 'count(a60)'\nparticles = { a = 'a60[0]', b = 'b60[1]' }\nobjects.a0.from = 'Jet'\nobjects.b0.from = 'Jet'\n");
        for (int level = 1; level <= 60; level++) {
            card.append("objects.a%1$d.from = ['a%2$d', 'b%2$d']\nobjects.b%1$d.from = ['b%2$d', 'a%2$d']\n"
                    .formatted(level, level - 1));
        }
        assertThat(compute(card.toString(), 2000).values("n")).containsExactly(2000);
    }

    @Test
    void aScanIsOneProblemWithTheValuesOfItsMembers() {
        String card =
                "decays = ['w -> l v']\ninvisible.v = 0\nparticles.l = 'Jet[0]'\ncolumns.met = { x = 30, y = 0 }\nvariables.m = { minimize = 'm(w)', invisible.v = %s }";
        String scan = card.formatted(IntStream.range(0, 500).boxed().toList());
        assertThat(new CompiledJob(new Settings(ALMIN, Card.parse(scan), false, List.of()))
                        .card.computations().stream()
                                .map(CompiledCard.Computation::problem)
                                .distinct())
                .hasSize(1);
        Results results = compute(scan, 1);
        for (int mass : new int[] {0, 77, 499}) {
            assertThat(results.values("m_" + mass))
                    .containsExactly(compute(card.formatted(mass), 1).values("m"), within(1e-3));
        }
    }
}

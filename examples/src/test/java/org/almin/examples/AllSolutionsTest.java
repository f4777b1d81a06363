package org.almin.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.almin.core.Almin;
import org.almin.events.EventJob;
import org.almin.events.EventStatus;
import org.almin.events.Events;
import org.almin.events.Results;
import org.almin.kinematics.Card;
import org.junit.jupiter.api.Test;

class AllSolutionsTest {
    private static final Almin ALMIN = Almin.create();
    private static final String CARD =
            Card.read(Path.of("dilepton-solutions.toml")).text();
    private static final Events EVENTS = Events.ofFiles(Path.of("ttbar.csv"));

    private static Results solve(String card) {
        return EventJob.ofVariables(ALMIN, Card.parse(card)).withMomenta().compute(EVENTS);
    }

    /** The events were generated at these masses, so each has a solution. Real solutions of a quartic come in pairs. */
    @Test
    void topPairsHaveTwoOrFourAndTheLowestIsTheMinimum() {
        Results all = solve(CARD);
        assertThat(all.values("mtt_count")).containsOnly(2, 4);
        assertThat(all.values("mtt"))
                .containsExactly(solve(CARD.replace("solutions = 4", "")).values("mtt"), within(0.01));
        for (int event = 0; event < all.size(); event++) {
            assertThat(all.values("mtt_s2")[event]).isGreaterThan(all.values("mtt")[event]);
            for (String column : List.of("mtt_s4", "mtt_s3_v1_pz", "mtt_s4_top_pt")) {
                assertThat(Double.isNaN(all.values(column)[event])).isEqualTo(all.values("mtt_count")[event] == 2);
            }
        }
    }

    @Test
    void oneNeutrinoHasTheRootsOfItsQuadratic() {
        String card =
                "decays = ['w -> l v']\ninvisible.v = 0\nvariables.z = { minimize = 'pz(v)', subject_to = ['m(w) = 100'%s], solutions = 2 }";
        Events events = Events.ofArrays(Map.of(
                "l_e",
                new double[] {40, 90},
                "l_px",
                new double[] {40, 90},
                "l_py",
                new double[2],
                "l_pz",
                new double[2],
                "met_x",
                new double[] {-40, -90},
                "met_y",
                new double[2]));
        Results both =
                EventJob.ofVariables(ALMIN, Card.parse(card.formatted(""))).compute(events);
        assertThat(both.values("z_count")).containsExactly(2, 0);
        assertThat(both.statuses("z")).containsExactly(EventStatus.CONVERGED, EventStatus.INFEASIBLE);
        assertThat(both.values("z")[0]).isCloseTo(-75, within(1e-9));
        assertThat(both.values("z_s2")[0]).isCloseTo(75, within(1e-9));
        Results forward = EventJob.ofVariables(ALMIN, Card.parse(card.formatted(", 'pz(v) >= 0'")))
                .compute(events);
        assertThat(forward.values("z_count")[0]).isEqualTo(1);
        assertThat(forward.values("z")[0]).isCloseTo(75, within(1e-9));
    }

    @Test
    void whatHasNoIsolatedSolutionsIsRefused() {
        assertThatThrownBy(() -> solve(CARD.replace("\"m(t2) = 173\", ", ""))).hasMessageContaining("not isolated");
        assertThatThrownBy(() -> solve(CARD.replace("\"m(t2) = 173\"", "\"m(t2) = 173\", \"pz(v1) = 0\"")))
                .hasMessageContaining("only in a fit");
        assertThatThrownBy(() -> solve(CARD.replace("m(t2) = 173", "eta(v2) = 1")))
                .hasMessageContaining("not of degree 1 or 2");
        assertThat(solve(CARD.replace("m(t2) = 173", "m(t1) = 173")).statuses("mtt"))
                .containsOnly(EventStatus.INVALID);
    }
}

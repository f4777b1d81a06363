package org.almin.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.BatchHandler;
import org.almin.api.BatchSearch;
import org.almin.api.InnerMinimizer;
import org.almin.api.Options;
import org.almin.api.Search;
import org.almin.api.SmoothShape;
import org.almin.api.Stop;
import org.almin.api.Task;
import org.almin.core.Almin;
import org.almin.core.AlminModule;
import org.almin.events.EventJob;
import org.almin.events.EventStatus;
import org.almin.events.Events;
import org.almin.events.Results;
import org.almin.kinematics.Card;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fits of many events side by side, against the search of one event at a time. */
class FitsOnLanesTest {
    private static final Almin ALMIN = Almin.create();
    private static final String CARD = Card.read(Path.of("lepton-jets.toml")).text();
    private static final String PERMUTED = CARD + "permute = [['b1', 'b2', 'j1', 'j2']]\noutputs.mass = 'm(t1)'\n";
    private static final Events EVENTS =
            Events.ofFiles(Path.of("lepton-jets.csv")).range(0, 40);

    /** A limit on calls keeps a solver off the lanes. */
    private static final String ONE_AT_A_TIME = "multistart(reduced-gradient(max_calls=5000, iterations=100))";

    private static EventJob job(String card) {
        return EventJob.ofFits(ALMIN, Card.parse(card));
    }

    @ParameterizedTest
    @ValueSource(strings = {"m(w2) = 80", "m(w2) ~ gauss(80, 2)", "m(w2) ~ breit_wigner(80, 2)", "m(w2) >= 82"})
    void theLanesEndNoHigher(String constraint) {
        EventJob job = job(CARD.replace("m(w2) = 80", constraint));
        Results lanes = job.compute(EVENTS);
        Results single = job.withSolver(ONE_AT_A_TIME).compute(EVENTS);
        assertThat(lanes.statuses("top")).containsOnly(EventStatus.CONVERGED);
        assertThat(lanes.values("top_ndf")).containsExactly(single.values("top_ndf"));
        assertThat(lanes.values("top_chi2")).containsExactly(single.values("top_chi2"), within(1e-6));
    }

    @Test
    void anEventHasTheSameBitsWithoutItsNeighbours() {
        Results all = job(PERMUTED).compute(EVENTS);
        Results few = job(PERMUTED).compute(EVENTS.range(17, 19));
        for (String column : List.of("top_chi2", "top_mass", "top_share")) {
            assertThat(few.values(column)).containsExactly(Arrays.copyOfRange(all.values(column), 17, 19));
        }
    }

    @Test
    void theShareIsThatOfAllTwelveAssignments() {
        Results best = job(PERMUTED).compute(EVENTS);
        Results all = job(PERMUTED).withBest(12).withMomenta().compute(EVENTS);
        assertThat(best.values("top_chi2")).containsExactly(all.values("top_chi2"));
        for (int event = 0; event < best.size(); event++) {
            double sum = 1;
            for (int rank = 2; rank <= 12; rank++) {
                double excess = all.values("top_" + rank + "_chi2")[event] - all.values("top_chi2")[event];
                sum += Double.isNaN(excess) ? 0 : Math.exp(-excess / 2);
            }
            assertThat(best.values("top_share")[event]).isCloseTo(1 / sum, within(1e-4));
            assertThat(mass(all, event, "top_2_b1", "top_2_l", "top_2_v"))
                    .isCloseTo(all.values("top_2_mass")[event], within(1e-6));
        }
    }

    private static double mass(Results results, int event, String... particles) {
        return Math.sqrt(Stream.of("_e", "_px", "_py", "_pz")
                .mapToDouble(component -> (component.equals("_e") ? 1 : -1)
                        * Math.pow(
                                Stream.of(particles)
                                        .mapToDouble(particle -> results.values(particle + component)[event])
                                        .sum(),
                                2))
                .sum());
    }

    @Test
    void anAddedTermChoosesButLeavesTheProbability() {
        Results plain = job(CARD).compute(EVENTS);
        Results added = job(CARD + "add = '7'").compute(EVENTS);
        assertThat(added.values("top_chi2"))
                .containsExactly(
                        Arrays.stream(plain.values("top_chi2"))
                                .map(chi2 -> chi2 + 7)
                                .toArray(),
                        within(1e-9));
        assertThat(added.values("top_prob")).containsExactly(plain.values("top_prob"), within(1e-9));
        Results gauss = job(CARD.replace("\"m(w2) = 80\"", "\"m(w2) = 80\", \"m(t1) ~ gauss(170, 5)\""))
                .compute(EVENTS);
        assertThat(job(CARD + "add = '((m(t1) - 170) / 5)^2'").compute(EVENTS).values("top_chi2"))
                .containsExactly(gauss.values("top_chi2"), within(1e-6));
    }

    /** For a massless particle in a fixed direction, pt, p and e differ by one factor, and a small error in theta is one in eta. */
    @ParameterizedTest
    @ValueSource(strings = {"e = '0.02 * e', eta = 1e-6", "p = '0.02 * p', theta = '1e-6 * sin(theta)'"})
    void otherCoordinatesGiveTheSameFit(String errors) {
        String written = "pt = \"0.02 * pt\", eta = 0.001";
        assertThat(job(CARD.replace(written, errors)).compute(EVENTS).values("top_chi2"))
                .containsExactly(
                        job(CARD.replace(written, "pt = '0.02 * pt', eta = 1e-6"))
                                .compute(EVENTS)
                                .values("top_chi2"),
                        within(1e-6));
        assertThatThrownBy(() -> Card.parse(CARD.replace(written, written + ", e = 1")))
                .hasMessageContaining("pt or e, but not both");
    }

    @Test
    void anOutputHasTheErrorOfItsCoordinate() {
        Results results = job(CARD + "outputs = { jet = 'pt(j1)', w = 'm(w2)' }")
                .withCovariance()
                .compute(EVENTS);
        assertThat(results.values("top_jet_error"))
                .containsExactly(
                        Arrays.stream(results.values("top_cov_j1_pt_j1_pt"))
                                .map(Math::sqrt)
                                .toArray(),
                        within(1e-8));
        assertThat(results.values("top_w_error")).containsExactly(new double[results.size()], within(1e-5));
    }

    /** Without the tops the neutrino has two solutions. Where they merge, the W's constraint still counts in the pulls. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", ONE_AT_A_TIME})
    void twoSolutionsAreAmbiguousAndMergedOnesHaveSanePulls(String solver) {
        Results results = job(CARD.replace(", \"m(t1) = m(t2)\"", ""))
                .withSolver(solver)
                .withBounds()
                .withMomenta()
                .compute(EVENTS);
        assertThat(results.values("top_ambiguous")).contains(0, 1);
        for (int event = 0; event < results.size(); event++) {
            double pull = results.values("top_met_x_pull")[event];
            assertThat(Double.isNaN(pull)).isEqualTo(results.values("top_ambiguous")[event] == 1);
            assertThat(pull * pull > results.values("top_chi2")[event] + 1e-3).isFalse();
        }
    }

    /** Adds up the chi-square anew from the fitted momenta. */
    @Test
    void theMissingMomentumRecoilsAgainstTheJets() {
        String card = Card.read(Path.of("hh-bbtautau.toml"))
                .text()
                .replaceAll("(?m)^met = .*$", "met = { x = 12, y = 12, recoil = true }");
        Results results = job(card)
                .withMomenta()
                .withKept(List.of("b1_pt", "b1_phi", "b2_pt", "b2_phi", "met_x", "met_y"))
                .compute(Events.ofFiles(Path.of("hh-bbtautau.csv")));
        for (int event = 0; event < results.size(); event++) {
            int row = event;
            ToDoubleFunction<String> of = column -> results.values(column)[row];
            double chi2 = 0;
            for (String axis : List.of("x", "y")) {
                double shift = of.applyAsDouble("hh_v1_p" + axis)
                        + of.applyAsDouble("hh_v2_p" + axis)
                        - of.applyAsDouble("met_" + axis);
                for (String jet : List.of("b1", "b2")) {
                    double measured = of.applyAsDouble(jet + "_pt");
                    double change =
                            Math.hypot(of.applyAsDouble("hh_" + jet + "_px"), of.applyAsDouble("hh_" + jet + "_py"))
                                    - measured;
                    shift += change * Math.cos(of.applyAsDouble(jet + "_phi") - (axis.equals("x") ? 0 : Math.PI / 2));
                    chi2 += Math.pow(change / (0.12 * measured), 2) / 2;
                }
                chi2 += shift * shift / 144;
            }
            assertThat(of.applyAsDouble("hh_chi2")).isCloseTo(chi2, within(1e-6));
        }
    }

    /** The missing momentum fixes only the sum of the two energies here, and the mass has a solution on either side of the equal share. */
    @Test
    void nearlyParallelTausReachTheLowerMinimum() {
        Card card = Card.parse("""
                decays = ["z -> t1 t2", "t1 -> h1 v1", "t2 -> h2 v2"]
                invisible = { v1 = 0.0, v2 = 0.0 }
                resolution.h1 = { pt = "0.03 * pt", eta = 0.001, phi = 0.001 }
                resolution.h2 = { pt = "0.03 * pt", eta = 0.001, phi = 0.001 }
                resolution.met = { x = 8, y = 8 }
                fits.z.subject_to = ["m(z) = 91.19", "angle(v1, h1) = 0", "angle(v2, h2) = 0"]
                """);
        String[] names = "h1_pt h1_eta h1_phi h1_m h2_pt h2_eta h2_phi h2_m met_x met_y".split(" ");
        double[] row = {
            352.42225, -0.0299678, 2.009907, 0.775, 73.862872, -0.1968523, 2.0619118, 0.1396, -297.67629, 558.26347
        };
        Map<String, double[]> event = IntStream.range(0, row.length)
                .boxed()
                .collect(Collectors.toMap(k -> names[k], k -> new double[] {row[k]}));
        assertThat(EventJob.ofFits(ALMIN, card).compute(Events.ofArrays(event)).values("z_chi2")[0])
                .isCloseTo(0.1766, within(1e-3));
    }

    /** Claims each start as a minimum, and solves nothing by itself. */
    public static final class Boaster implements BatchHandler {
        @Override
        public String id() {
            return "boaster";
        }

        @Override
        public String description() {
            return "Claims its start";
        }

        @Override
        public Search open(Task task, Options options, InnerMinimizer minimizer) {
            return x -> Stop.STALLED;
        }

        @Override
        public Optional<BatchSearch> open(SmoothShape shape, Options options) {
            return Optional.of((batch, count) -> IntStream.range(0, count).forEach(problem -> {
                batch.load(problem, 0);
                batch.finish(problem, 0, Stop.CONVERGED, 1);
            }));
        }
    }

    @Test
    void aFalseClaimIsNotBelieved() {
        EventJob job = EventJob.ofFits(
                Almin.create(
                        binder -> AlminModule.bindBackend(binder, "boaster").to(Boaster.class)),
                Card.parse(CARD));
        assertThat(job.withSolver("boaster").compute(EVENTS).statuses("top")).containsOnly(EventStatus.FAILED);
        assertThat(job.withSolver("fallback(boaster, auto)").compute(EVENTS).values("top_chi2"))
                .containsExactly(job.compute(EVENTS).values("top_chi2"), within(1e-6));
    }
}

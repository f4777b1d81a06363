package org.almin.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.almin.core.Almin;
import org.almin.core.Solver;
import org.almin.kinematics.Card;
import org.almin.kinematics.FourVector;
import org.almin.tables.Column;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a card says has an effect on the results, or the user is told that it has none. */
class EveryKeyTest {
    private static final Almin ALMIN = Almin.create();
    private static final int EVENTS = 12;
    /** A line has one key. Each pair of marks holds what the card says, and after the bars what it may be changed to. */
    private static final Pattern CHOICE = Pattern.compile("<<(.*?)>>");

    private static final String FLAT = """
decays = ["w1 -> l1 v1", "w2 -> <<l2|l3>> v2"]
invisible.v1 = <<0|10|"q">>
invisible.v2 = <<0|20>>
unit = <<"GeV"|"TeV">>
tree = <<""|"Events">>
solver = <<"auto"|"conic"|"none">>
select = [<<"q > 0"|"q > 2"|"pt(l1) > 40"|"l1.q > 2">>]
weight = <<"w"|"q"|2>>
<<|columns.l1 = "up_{}"|columns.l1.pt = "up_pt"|columns.l1.px = "up_px"|columns.l1.e = "up_e"|columns.l1.m = 5|columns.l1.mass = "q"|columns.l1.eta = "none"|columns.l1 = { pt = "up_pt", px = "up_px" }|columns.l1_pt = "up_pt"|columns.l1_pz = "none"|columns.l1_tag = "q"|columns.l1 = { e = "l1_e", px = "l1_px", py = "l1_py", pz = "l1_pz", m = 3 }>>
<<|columns.met = "up_{}"|columns.met = "none_{}"|columns.met.pt = "up_pt"|columns.met.y = 0|columns.met = { pt = "up_pt", phi = "up_phi" }|columns.met_x = "up_px"|columns.met_pt = "up_pt"|columns.mte = "up_pt"|columns.w = "q"|missing.met = { parents = ["w1", "w2"], balanced = true }>>
<<|objects.idle.from = "Jet"|resolution.l1 = { pt = 1, eta = 1, phi = 1 }|particles.l1 = "Jet[0]">>
<<|define.idle = 1|define.w = 2.5|defaults.idle = 1|met = { x = "met_y", y = 0 }>>
outputs.o = <<"pt(met)"|"met_x"|"l1.pt">>
[variables.m]
minimize = <<"max(m(w1), m(w2))"|"m(w1) + m(w2)">>
subject_to = [<<|"m(w1) >= 200">>]
<<|invisible = { v1 = 5, v2 = 5 }|invisible = { v1 = [5, 6], v2 = 0 }|permute = [["l1", "l2"]]|require = ["q > 2"]|outputs.x = "px(v1)"|solver = "none"|proof_budget = -1>>
""";

    private static final String OBJECTS = """
decays = ["w -> a b"]
objects.all.from = <<"Jet"|"Mu"|["Jet", "Mu"]>>
objects.all.where = [<<"pt > 1"|"pt > 40"|"tag > 0.5"|"min_dr(Mu) > 2">>]
objects.good.from = "all"
objects.good.sort = <<"pt"|"tag"|"-pt">>
<<|objects.good.fields.pt = "2 * pt"|objects.all.fields.phi = "-eta"|objects.all.mass = 3|objects.good.mass = 3>>
particles.a = <<"good[0]"|"good[2]"|"good[:]"|"Mu[0]">>
particles.b = <<"good[1]"|"good[1:3]">>
<<|columns.a = "l1_{}"|pdg.a = [11]|proof_budget = 5|resolution.met = { x = 1, y = 1, z = 1 }|resolution.all = { pt = 9, eta = 1, phi = 1 }|resolution.a = { pt = 9, eta = 1, phi = 1 }>>
resolution.good.pt = <<"0.1 * pt"|4|"tag"|"fixed">>
resolution.good.eta = <<0.1|0.3>>
resolution.good.phi = <<0.1|"fixed">>
[fits.f]
subject_to = [<<"m(w) = 80"|"m(w) = 90"|"m(w) ~ gauss(80, 5)">>]
<<|require = ["a.tag > 0.5"]|outputs.x = "pt(a)"|solver = "none"|invisible = { w = 1 }>>
""";

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void changingAKeyChangesTheResultOrGivesAMessage(long seed) {
        Events events = Events.ofColumns(EVENTS, columns(new Random(seed)));
        for (String template : List.of(FLAT, OBJECTS)) {
            String usual = outcome(card(template, -1, 0), events);
            assertThat(usual).startsWith("[][]");
            List<MatchResult> choices = CHOICE.matcher(template).results().toList();
            for (int choice = 0; choice < choices.size(); choice++) {
                for (int other = 1; other < options(choices.get(choice)).size(); other++) {
                    assertThat(outcome(card(template, choice, other), events))
                            .as(options(choices.get(choice)).get(other))
                            .isNotEqualTo(usual);
                }
            }
        }
    }

    @Test
    void theNamedColumnsAreReadAlthoughTheUsualOnesAreThere() {
        Map<String, Column> columns = columns(new Random(3));
        double[] up = ((Column.Doubles) columns.get("up_pt")).values();
        for (String entry : List.of(
                "met = { pt = 'up_pt', phi = 'up_phi' }\noutputs.o = 'pt(met)'",
                "l1.pt = 'up_pt'\noutputs.o = 'pt(l1)'",
                "l1_pt = 'up_pt'\noutputs.o = 'l1.pt'")) {
            Card card = Card.parse(
                    "decays = ['w -> l1 v']\ninvisible.v = 0\nvariables.m.minimize = 'm(w)'\ncolumns." + entry);
            assertThat(EventJob.ofVariables(ALMIN, card)
                            .compute(Events.ofColumns(EVENTS, columns))
                            .values("o"))
                    .containsExactly(up, within(1e-9));
        }
    }

    @Test
    void aRawFieldBesideAConvertedMomentumIsNamed() {
        String card =
                "decays = ['z -> l1 l2']\nunit = 'MeV'\nvariables.m.minimize = 'm(z)'\noutputs.n = 'count(j)'\nobjects.j = { from = 'Jet', where = ['%s'] }";
        Events events = Events.ofColumns(EVENTS, columns(new Random(3)));
        Function<String, List<String>> warnings = cut -> EventJob.ofVariables(ALMIN, Card.parse(card.formatted(cut)))
                .compute(events)
                .summary()
                .warnings();
        assertThat(warnings.apply("tag / pt < 0.15")).singleElement().asString().contains("card:5: 'tag'");
        assertThat(warnings.apply("tag / 1000 / pt < 0.15")).isEmpty();
        assertThat(warnings.apply("tag > 0.5 and pt > 0")).isEmpty();
    }

    @Test
    void aCutOnTheUsualColumnOfARenamedComponentIsWarnedOf() {
        String card = "decays = ['w -> l v']\ninvisible.v = 0\ncolumns.met = 'Puppi_{}'\nselect = ['%s > 50']\n"
                + "variables.m.minimize = 'm(w)'";
        assertThat(Card.parse(card.formatted("MET_pt")).jobWarnings())
                .singleElement()
                .asString()
                .contains("pt(met)");
        assertThat(Card.parse(card.formatted("met_x")).jobWarnings()).isEmpty();
    }

    @Test
    void anIdThatADoubleCannotHoldIsRefused() {
        assertThatThrownBy(() -> Card.parse("decays = ['z -> a b']\nselect = ['id = 9007199254740997']"))
                .hasMessageContaining("card:2")
                .hasMessageContaining("2^53");
    }

    private static List<String> options(MatchResult choice) {
        return List.of(choice.group(1).split("\\|", -1));
    }

    private static String card(String template, int changed, int option) {
        int[] index = {0};
        return CHOICE.matcher(template)
                .replaceAll(
                        choice -> Matcher.quoteReplacement(options(choice).get(index[0]++ == changed ? option : 0)));
    }

    private static String outcome(String text, Events events) {
        try {
            Card card = Card.parse(text);
            EventJob job = card.fits().isEmpty() ? EventJob.ofVariables(ALMIN, card) : EventJob.ofFits(ALMIN, card);
            Results results = job.compute(
                    text.contains("tree = \"Events\"") ? Events.ofFiles(Path.of("../../examples/ttbar.csv")) : events);
            return card.jobWarnings().toString()
                    + results.summary().warnings()
                    + results.summary().total()
                    + job.solvers().values().stream().map(Solver::spec).toList()
                    + results.fields().stream()
                            .map(field -> IntStream.range(0, EVENTS)
                                    .mapToObj(results.column(field.name())::text)
                                    .toList())
                            .toList();
        } catch (IllegalArgumentException e) {
            return e.getMessage();
        }
    }

    /** Each particle has its columns in all coordinates, so that any choice among them would find some. */
    private static Map<String, Column> columns(Random random) {
        Map<String, Column> columns = new HashMap<>();
        for (String label : List.of("l1", "l2", "l3", "up", "met", "Jet", "Mu")) {
            int each = Character.isUpperCase(label.charAt(0)) ? 3 : 1;
            Map<String, double[]> fields = new HashMap<>();
            for (int k = 0; k < each * EVENTS; k++) {
                double pt = 20 + 60 * random.nextDouble();
                double eta = random.nextGaussian();
                double phi = 6 * random.nextDouble() - 3;
                FourVector p = FourVector.ofPtEtaPhiM(pt, eta, phi, 1);
                Map<String, Double> cells = Map.of(
                        "pt",
                        pt,
                        "eta",
                        eta,
                        "phi",
                        phi,
                        "m",
                        1.0,
                        "e",
                        p.e(),
                        "px",
                        p.px(),
                        "py",
                        p.py(),
                        "pz",
                        p.pz(),
                        "tag",
                        random.nextDouble(),
                        "q",
                        4 * random.nextDouble());
                for (Map.Entry<String, Double> cell : cells.entrySet()) {
                    fields.computeIfAbsent(cell.getKey(), unused -> new double[each * EVENTS])[k] = cell.getValue();
                }
            }
            int[] offsets =
                    IntStream.rangeClosed(0, EVENTS).map(event -> each * event).toArray();
            fields.forEach((name, values) -> columns.put(
                    label + "_" + name,
                    each == 1 ? new Column.Doubles(values) : new Column.Lists(offsets, new Column.Doubles(values))));
        }
        columns.put("q", new Column.Doubles(random.doubles(EVENTS, 1, 3).toArray()));
        columns.put("w", new Column.Doubles(random.doubles(EVENTS).toArray()));
        return columns;
    }
}

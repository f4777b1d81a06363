package org.almin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.almin.core.Almin;
import org.almin.events.EventJob;
import org.almin.events.Events;
import org.almin.events.Summary;
import org.almin.kinematics.Card;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightsTest {
    private static final String CARD =
            "decays = ['z -> a b']\npdg = { a = [11], b = [-11] }\nweight = 'weight'\nselect = ['pt(a) > 35']\nvariables.m.minimize = 'm(z)'\n";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static String event(double weight, double pt, String more) {
        return "<event>\n2 1 %1$s 91 0 0\n11 1 0 0 0 0 %2$s 0 0 %2$s 0 0 9\n-11 1 0 0 0 0 -%2$s 0 0 %2$s 0 0 9\n%3$s</event>\n"
                .formatted(weight, pt, more);
    }

    @ParameterizedTest
    @CsvSource({"Weight, 250", "nominal, 250", "Default, 250", "Other, 7"})
    void hepMcHasItsNominalWeightByName(String name, double weight) throws IOException {
        Path events = file(
                "e.hepmc",
                "HepMC::Asciiv3-START_EVENT_LISTING\nW MEWeight " + name
                        + "\nE 4 0 2\nW 7 250\nP 1 0 11 40 0 0 40 0 1\nP 2 0 -11 -40 0 0 40 0 1\nHepMC::Asciiv3-END_EVENT_LISTING\n");
        Run run = Run.of("mass", file("c.toml", CARD), events, "--keep", "weight");
        assertThat(Run.column(run.out(), "weight")).containsExactly(weight);
        assertThat(run.err().contains("no weight is called")).isEqualTo(weight == 7);
    }

    @Test
    void listedWeightsFollowTheInitBlock() throws IOException {
        Path events = file(
                "e.lhe",
                "<LesHouchesEvents>\n<header>\n<weight id='up'/>\n</header>\n<init>\n<weightinfo name='pdf'/>\n<weight id='up'/>\n</init>\n"
                        + event(1, 40, "<weights> 7 2</weights>\n") + "</LesHouchesEvents>\n");
        assertThat(Run.rows(Run.output("mass", file("c.toml", CARD), events, "--keep", "weight_up,weight_pdf"))
                        .get(0))
                .containsEntry("weight_pdf", "7")
                .containsEntry("weight_up", "2");
    }

    /** The groups straddle the blocks. One of the three events of each fails the cut. */
    @Test
    void anEventGroupCountsAsOneInErrors() throws IOException {
        String group =
                "<eventgroup>\n" + event(101, 40, "") + event(-98, 40.001, "") + event(-2, 30, "") + "</eventgroup>\n";
        Path events = file("e.lhe", "<LesHouchesEvents>\n" + group.repeat(100) + "</LesHouchesEvents>\n");
        Card card = Card.parse(CARD);
        Summary summary = EventJob.ofVariables(Almin.create(), card)
                .compute(Events.ofFiles(events, events, events, events))
                .summary();
        assertThat(summary.total().error()).isEqualTo(20);
        assertThat(summary.cutFlow().get(0).error()).isEqualTo(60);
        Run.output("mass", file("c.toml", CARD), events, "--report", folder.resolve("r.html"));
        assertThat(folder.resolve("r.html")).content().containsPattern(">300</td><td[^>]*>30(\\.0)?<");
    }
}

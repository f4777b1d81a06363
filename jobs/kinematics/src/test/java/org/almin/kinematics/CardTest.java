package org.almin.kinematics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.almin.api.Status;
import org.almin.core.Almin;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.DecayTree;
import org.almin.kinematics.internal.compile.CardReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CardTest {
    private static final String TOML = Toys.example("ttbar.toml");
    private static final String XML = Toys.example("TopPair.xml");
    private static final Event EVENT = Toys.measured(Toys.truths(TOML, 1).get(0));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "w1 -> l1 v1 | w1 l1 v1 | card:3: the decay 'w1 l1 v1' needs one arrow",
                "l2 v2\"] | l1 v2\"] | card:3: 'l1' is produced twice",
                "v1 = 0.0 | v1 = -1 | card:4: the mass of 'v1'",
                "m(w1) = m(w2)\"] | m(w3) = m(w2)\"] | card:11: unknown particle 'w3'; did you mean 'w1'?",
                "m(v1) = m(v2) | v1 = 3 | card:17: 'v1' is a particle, not a number",
                "subject_to | subjectto | card:11: unknown key 'subjectto'; did you mean 'subject_to'?",
                "w1 = 80.0, w2 = 80.0 | w1 = 80.0 | card:15: 'v2' is not measured",
                "[pdg] | [pdg | card:25: not valid TOML"
            })
    void aMistakeGetsItsLineAndCause(String from, String to, String message) {
        assertThatThrownBy(() -> Card.parse(TOML.replace(from, to)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith(message);
    }

    @Property(seed = "1", tries = 100)
    void decayLinesReadBack(@ForAll @Size(min = 1, max = 6) List<@IntRange(min = 2, max = 4) Integer> counts) {
        List<List<String>> daughters = IntStream.range(0, counts.size())
                .mapToObj(i -> IntStream.range(0, counts.get(i))
                        .mapToObj(k -> k == 0 ? "p" + (i + 1) : "d" + i + "_" + k)
                        .toList())
                .toList();
        String lines = IntStream.range(0, counts.size())
                .mapToObj(i -> "'p" + i + " ->  " + String.join(" ", daughters.get(i)) + " '")
                .collect(Collectors.joining(","));
        DecayTree tree =
                CardReader.parse("card", "decays = [" + lines + "]").topology().tree();
        assertThat(IntStream.range(0, counts.size()).mapToObj(i -> tree.daughters("p" + i)))
                .containsExactlyElementsOf(daughters);
    }

    @Property(seed = "2", tries = 300)
    void aMangledDecayLineGetsItsLine(
            @ForAll @Chars({'a', 'b', ' ', '-', '>', '1'}) @StringLength(max = 10) String line) {
        Throwable thrown = catchThrowable(() -> Card.parse("\ndecays = ['a -> b c', '" + line + "']"));
        assertThat(thrown == null || thrown.getMessage().startsWith("card:2: ")).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "TopPair | TopPair | m2cc_ab",
                "\"max\" | \"mean\" | m2cc_ab",
                "<Particle label=\"l2\"/> | <Particld label=\"l2\"/> | m2cc_ab",
                "t1.M() - t2.M() | (b1.V()+w1.V()).M2() - t2.V()*t2.V() + 1/2 | m2cc_ab",
                "type=\"equal\"> | type=\"lesser\">-1e3 + | m2xx_ab"
            })
    void anXmlCardMeansWhatTheTomlOneDoes(String from, String to, String name) {
        assertThat(Card.parse(XML.replace(from, to))
                        .variable("card")
                        .compute(EVENT)
                        .value())
                .isCloseTo(Card.parse(TOML).variable(name).compute(EVENT).value(), within(1e-3));
    }

    @Test
    void aCardPastALimitIsRefused() {
        String labels = IntStream.range(0, 201).mapToObj(i -> "p" + i).collect(Collectors.joining(" "));
        assertThatThrownBy(() -> Card.parse("decays = ['x -> " + labels + "']")).hasMessageContaining("200");
        String card = "decays = ['x -> " + labels.substring(0, labels.indexOf(" p20"))
                + "']\n%s\n[variables.m]\nminimize = 'm(x)'\n%s";
        String invisible = IntStream.range(0, 17)
                .mapToObj(i -> "p" + i + " = 0")
                .collect(Collectors.joining(",", "invisible = {", "}"));
        assertThatThrownBy(() -> Card.parse(card.formatted(invisible, ""))).hasMessageContaining("16");
        String permute = IntStream.range(0, 9)
                .mapToObj(i -> "'p" + i + "'")
                .collect(Collectors.joining(",", "permute = [[", "]]"));
        assertThatThrownBy(() -> Card.parse(card.formatted("", permute))).hasMessageMatching(".*50,?000.*");
    }

    @Test
    void anOptimizeTargetGivesSubsystemA() {
        MassResult result = Card.parse(XML.replace("mass=\"80.\"", "mass=\"160/2\" optimize_target=\"True\"")
                        .replace("w1.M() - w2.M()", "v1.M() - v2.M()"))
                .variable("card")
                .compute(EVENT);
        assertThat(result.value())
                .isCloseTo(Card.parse(TOML).variable("m2cc_a").compute(EVENT).value(), within(1e-3));
        assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    }

    @Test
    void cppBlocksAreReportedAndSettingsApplyToOptimassOnly() {
        CardSpec card = CardReader.parse("card", XML.replace("</ALM>", "<code><![CDATA[ eta = 1; ]]></code></ALM>"));
        assertThat(card.notes()).singleElement().asString().contains("ALM/code");
        assertThat(card.solver(Almin.create(), card.quantities().get(0), Optional.of("optimass(alpha=10)"))
                        .spec())
                .contains("eta=0.1", "alpha=10,", "rounds=20");
        assertThat(card.solver(Almin.create(), card.quantities().get(0), Optional.empty())
                        .spec())
                .isEqualTo("auto");
        assertThatThrownBy(() -> Card.parse(XML.replace("t2.M()", "MScale"))).hasMessageStartingWith("card:27: ");
    }

    @Test
    void anXmlCardLoadsNoOtherFile(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "t1.M()");
        String card = XML.replace(
                        "<ProcessCard ", "<!DOCTYPE p [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><ProcessCard ")
                .replace("t1.M()", "&e;");
        assertThatThrownBy(() -> Card.parse(card)).hasMessageContaining("may not load other files");
    }
}

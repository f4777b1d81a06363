package org.almin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.almin.core.Almin;
import org.almin.events.EventJob;
import org.almin.events.Events;
import org.almin.kinematics.Card;
import org.almin.tables.CellType;
import org.almin.tables.Field;
import org.almin.tables.Formats;
import org.almin.tables.Table;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoLostFilesTest {
    private static final String EVENTS =
            "a_pt,a_eta,a_phi,a_m,b_pt,b_eta,b_phi,b_m,k,trig\n40,0,0,0,40,0,3,0,%s,True\n40,0,0,0,40,0,3,0,2,False\n";
    private static final String MOMENTA = "a_pt,a_eta,a_phi,a_m,b_pt,b_eta,b_phi,b_m";
    private static final String NANO = "../../examples/ttbar-nano.root";
    private static final String NANO_CARD = "../../examples/nanoaod.toml";

    @TempDir
    Path folder;

    private Path card;
    private Path events;

    @BeforeEach
    void write() throws IOException {
        card = file("card.toml", "decays = ['z -> a b']\nvariables.m.minimize = 'm(z)'\n");
        events = file("parts/part-2.csv", EVENTS.formatted(1));
    }

    private Path file(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void everyFileThatIsPassedOverIsNamed() throws IOException {
        List<String> others = List.of("part-2.csv.~1~", "_SUCCESS", ".part.crc", "x.csv.partial", "empty.csv");
        for (String name : others) {
            file("parts/" + name, name.equals("empty.csv") ? "" : EVENTS);
        }
        file("parts/a-header.csv", "other,columns\n");
        Files.createSymbolicLink(folder.resolve("parts/loop"), folder.resolve("parts"));
        Run run = Run.of(
                "mass", card, file("blank.csv", "\n"), events.getParent(), "--summary", folder.resolve("s.json"));
        assertThat(Run.rows(run.out())).hasSize(2);
        assertThat(run.err()).contains(others).contains("a-header.csv", "blank.csv", "loop");
        assertThat(folder.resolve("s.json")).content().contains(others);
        assertThat(Run.refusal("mass", card, folder.resolve("blank.csv"))).contains("the file is empty");
    }

    @Test
    void aJobGoesOnPastUnreadableFilesOnlyIfItIsTold() throws IOException {
        Path cut = file("cut.parquet", "PAR1 and no more");
        Path page = file("page.root", "<html>\nNot found\n</html>\n");
        assertThat(Run.refusal("mass", card, events, cut, events)).contains("cut.parquet");
        Run run = Run.of(
                "mass",
                card,
                cut,
                events,
                page,
                folder.resolve("gone.csv"),
                events,
                "--skip-unreadable",
                "--strict",
                "--summary",
                folder.resolve("s.json"));
        assertThat(Run.rows(run.out())).hasSize(4);
        assertThat(run.status()).isEqualTo(1);
        assertThat(folder.resolve("s.json"))
                .content()
                .contains("cut.parquet", "page.root", "gone.csv", "\"unreadable\" : true");
        assertThat(Run.refusal(
                        "mass", card, events, file("lacks.csv", "a_pt,a_eta,a_phi\n1,2,3\n"), "--skip-unreadable"))
                .contains("no column");
    }

    @Test
    void aSkimWithOnlyOtherTreesIsPassedOverUnlessNothingElseIsThere() {
        String others = "../../base/root/src/test/resources/ttree/several.root";
        Run run = Run.of("mass", NANO_CARD, others, NANO, others);
        assertThat(Run.rows(run.out())).hasSize(1500);
        assertThat(run.err()).contains("passed over " + others);
        assertThat(Run.refusal("mass", NANO_CARD, NANO, "--tree", "Evnts", "--skip-unreadable"))
                .contains("did you mean 'Events'");
        assertThat(Run.refusal("mass", card, folder.resolve("gone.csv"), "--skip-unreadable"))
                .contains("no such file");
    }

    @Test
    void theEventsOfADamagedBasketKeepTheirRows() throws IOException {
        Path tree = folder.resolve("e.root");
        Run.output("mass", card, events, "--keep", MOMENTA, "-o", tree);
        byte[] bytes = Files.readAllBytes(tree);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        bytes[text.indexOf("ZS", text.indexOf("a_phi")) + 20] ^= 1;
        Files.write(tree, bytes);
        assertThat(Run.output("mass", card, tree, events, "--skip-unreadable", "--keep", "entry,a_pt")
                        .lines()
                        .skip(1)
                        .map(line -> line.replaceFirst(",[\\d.]*,(\\w+)$", " $1")))
                .containsExactly("0,0, invalid", "1,1, invalid", "2,0,40 certified", "3,1,40 certified");
    }

    @Test
    void aBasketIsReadOnlyIfAnEventGetsAsFarAsItsCut() throws IOException {
        Path tree = folder.resolve("e.root");
        Run.output("mass", card, events, "--keep", MOMENTA + ",k", "-o", tree);
        byte[] bytes = Files.readAllBytes(tree);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        bytes[text.indexOf("ZS", text.indexOf("TBasket\1k")) + 20] ^= 1;
        Files.write(tree, bytes);
        String cuts = "select = ['pt(a) > %d', 'k > 0']\n" + Files.readString(card);
        assertThat(Run.output("mass", file("tight.toml", cuts.formatted(50)), tree))
                .endsWith("0,,rejected\n1,,rejected\n");
        assertThat(Run.output("mass", folder.resolve("tight.toml"), tree, "--shard", "1/2"))
                .endsWith("1,,rejected\n");
        Path loose = file("loose.toml", cuts.formatted(30));
        assertThat(Run.refusal("mass", loose, tree)).contains("branch 'k'", "damaged");
        assertThat(Run.output("mass", loose, tree, "--skip-unreadable")).endsWith("0,,invalid\n1,,invalid\n");
    }

    @Test
    void aClosedPipeSaysWhatItHasCut() {
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int unused) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        Run run = Run.to(
                closed,
                "mass",
                card,
                events,
                "--summary",
                folder.resolve("s.json"),
                "--report",
                folder.resolve("r.html"));
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("s.json is not written", "r.html is not written");
    }

    @ParameterizedTest
    @ValueSource(strings = {"root", "parquet"})
    void keptColumnsKeepTheirTypesAndValues(String format) {
        Path output = folder.resolve("out." + format);
        List<String> kept = List.of("run", "MET_pt", "HLT_IsoMu24", "nJet", "event");
        Run.output("mass", NANO_CARD, NANO, "--keep", String.join(",", kept), "-o", output);
        for (String name : kept) {
            String written = name.equals("event") ? "input_event" : name;
            assertThat(type(output.toString(), written)).as(name).isEqualTo(type(NANO, name));
            assertThat(Run.after("\"sum\":", Run.output("inspect", output, "--column", written, "--json")))
                    .isEqualTo(Run.after("\"sum\":", Run.output("inspect", NANO, "--column", name, "--json")));
        }
    }

    @Test
    void keptColumnsGetATypeThatHoldsEveryFile() throws IOException {
        Path whole = folder.resolve("whole.parquet");
        Path fractions = folder.resolve("fractions.parquet");
        Run.output("mass", card, events, "--keep", MOMENTA + ",k,trig", "-o", whole);
        Run.output("mass", card, file("f.csv", EVENTS.formatted(0.5)), "--keep", MOMENTA + ",k,trig", "-o", fractions);
        Path both = folder.resolve("both.root");
        Run.output("mass", card, whole, fractions, "--keep", MOMENTA + ",k,trig", "-o", both);
        assertThat(type(both.toString(), "trig")).isEqualTo(CellType.Primitive.BOOLEAN);
        assertThat(Run.column(Run.output("mass", card, both, "--keep", "k"), "k"))
                .containsExactly(1.0, 2.0, 0.5, 2.0);
        assertThat(EventJob.ofVariables(Almin.create(), Card.read(card))
                        .withKept(List.of("k"))
                        .compute(Events.ofFiles(whole, fractions))
                        .values("k"))
                .containsExactly(1, 2, 0.5, 2);
    }

    @Test
    void aTreeThatCannotBeAFriendSaysSo() throws IOException {
        Path tree = folder.resolve("trees/part-2.root");
        Files.createDirectories(tree.getParent());
        assertThat(Run.of("mass", card, events, "--keep", MOMENTA, "-o", tree).err())
                .doesNotContain("friend");
        Files.copy(tree, tree.resolveSibling("part-10.root"));
        Path output = folder.resolve("out.root");
        assertThat(Run.of("mass", card, tree, "--selected", "-o", output).err())
                .contains("cannot be a friend", "--selected");
        assertThat(Run.of("mass", card, tree, "--shard", "0/2", "-o", output).err())
                .contains("cannot be a friend", "--shard");
        assertThat(Run.of("mass", card, tree.getParent(), "-o", output).err()).contains("cannot be a friend", "TChain");
    }

    private static CellType.Primitive type(String file, String name) {
        try (Table table = Formats.installed().open(file, List.of(name))) {
            return table.cellType(
                            table.fields().stream().map(Field::name).toList().indexOf(name))
                    .primitive();
        }
    }
}

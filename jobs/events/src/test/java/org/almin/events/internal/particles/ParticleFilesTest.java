package org.almin.events.internal.particles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Formats;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParticleFilesTest {
    private static final String EVENT = """
            <event npLO="1"
              npNLO='0'> 3 7 %s 91 0.0078 0.118
            21 -1 0 0 0 0 0 0 9 9 0 0 9
            -11 1 0 0 0 0 30 40 0 50 0 0 9 <!-- </event> -->
            12 1 0 0 0 0 -20 -30 60 70 0 0 9%s</event>""";
    private static final String LHE = """
            <?xml version="1.0"?><LesHouchesEvents version="3.0">
            <header><![CDATA[ </header> <!-- <event> ]]>
            <event> an example </event>
            </header><init>
            <weightinfo name="up" mur="2"/><weightinfo name='down'/>
            </init><eventgroup nreal="1" ncounter="1">%s%s</eventgroup>
            <!-- %s -->
            # <event>
            %s</LesHouchesEvents>
            """.formatted(
                    EVENT.formatted(1, "<weights>2\n3</weights>"),
                    EVENT.formatted(-1, "\n<rwgt><wgt id='down'>5</wgt><wgt id=\"up\">\n4 </wgt></rwgt>"),
                    "<event>\n0 1 9\n</event>",
                    EVENT.formatted(2, "\n"));
    private static final String HEPMC2 = """
            HepMC::Version 2.06.09
            HepMC::IO_GenEvent-START_EVENT_LISTING
            E 17 -1 1 1 1 20 0 1 1 2 2 5 6 2 0.5 0.25
            N 2 "nominal" "mu R"
            U MEV MM
            V -1 0 0 0 0 0 1 2 0
            P 1 21 0 0 9000 9000 0 4 0 0 -1 0
            P 2 -11 30000 40000 0 50000 0 1 0 0 0 0
            P 3 12 -20000 -30000 60000 70000 0 1 0 0 0 0
            HepMC::IO_GenEvent-END_EVENT_LISTING
            """;
    private static final String HEPMC3 = """
            HepMC::Version 3.02.05
            HepMC::Asciiv3-START_EVENT_LISTING
            W nominal\\|mu R
            E 17 1 3
            U GEV MM
            W 0.5 0.25
            A 0 alphaQCD 0.1
            P 1 0 21 0 0 9 9 0 4
            P 2 1 -11 30 40 0 50 0 1
            P 3 1 12 -20 -30 60 70 0 1
            HepMC::Asciiv3-END_EVENT_LISTING
            """;
    private static final String LHCO = """
            #  typ eta phi pt jmas ntrk btag had/em dum1 dum2
            0 12 3587
            1 1 0.0 0.0 90.0 0.0 -1.0 0.0 0.0 0 0
            2 6 0.0 0.0 7.0 0.0 0.0 0.0 0.0 0 0
            """;

    @TempDir
    Path folder;

    /** Returns every cell as text, and a gap in the missing momentum as its cause. */
    private Map<String, List<String>> read(String text) throws IOException {
        Path file = Files.write(folder.resolve("events"), text.getBytes(StandardCharsets.ISO_8859_1));
        Map<String, List<String>> cells = new LinkedHashMap<>();
        try (Table table = Formats.installed()
                .with(new ParticleFiles(Optional.of(Selection.Mapping.PLAIN)))
                .open(file.toString(), List.of("met_x"))) {
            table.select(IntStream.range(0, table.fields().size())
                    .mapToObj(field -> new Table.Choice(field, Kind.NUMBER))
                    .toList());
            for (Table.Slice slice = table.next(2); slice != null; slice = table.next(2)) {
                Block block = slice.decode();
                for (int k = 0; k < block.columns().size(); k++) {
                    String name = table.fields().get(k).name();
                    Column column = block.columns().get(k);
                    for (int row = 0; row < block.size(); row++) {
                        cells.computeIfAbsent(name, unused -> new ArrayList<>())
                                .add(
                                        name.equals("met_x") && column.gaps().has(row)
                                                ? column.gaps().cause(name, row)
                                                : column.text(row));
                    }
                }
            }
            cells.put("notes", table.notes());
        }
        return cells;
    }

    @Test
    void lheHasItsEventsGroupsAndWeightsWhereverTheTagsStand() throws IOException {
        assertThat(read(LHE))
                .containsEntry("weight", List.of("1", "-1", "2"))
                .containsEntry("group", List.of("0", "0", "1"))
                .containsEntry("process", List.of("7", "7", "7"))
                .containsEntry("weight_up", List.of("2", "4", ""))
                .containsEntry("weight_down", List.of("3", "5", ""))
                .containsEntry("met_y", List.of("-30", "-30", "-30"))
                .containsEntry("Particle_pdg", List.of("[-11, 12]", "[-11, 12]", "[-11, 12]"))
                .containsEntry("notes", List.of());
    }

    @Test
    void bothVersionsOfHepMcGiveTheSameColumnsInGev() throws IOException {
        assertThat(read(HEPMC2))
                .isEqualTo(read(HEPMC3))
                .containsEntry("number", List.of("17"))
                .containsEntry("weight", List.of("0.5"))
                .containsEntry("weight_mu R", List.of("0.25"))
                .containsEntry("Particle_pz", List.of("[0, 60]"))
                .containsEntry("Particle_e", List.of("[50, 70]"));
        assertThat(read(HEPMC3 + HEPMC2)).containsEntry("met_x", List.of("-20", "-20"));
    }

    @Test
    void lhcoHasItsObjectsAsLists() throws IOException {
        assertThat(read(LHCO)).containsEntry("Particle_pdg", List.of("[11]")).containsEntry("met_x", List.of("7"));
    }

    @Test
    void anEventThatContradictsItsOwnCountsIsInvalid() throws IOException {
        assertThat(read(LHE.replace("> 3 7 2", "> 2 7 2")).get("met_x"))
                .endsWith("the event announces 2 particles, but lists more");
        assertThat(read(HEPMC3.replace("P 1 0 21 0 0 9 9 0 4\n", "")).get("met_x"))
                .containsExactly("the event announces 3 particles, but lists 2");
        assertThat(read(HEPMC2.replace("0 1 2 0\n", "0 1 3 0\n")).get("met_x"))
                .containsExactly("the event announces 4 particles, but lists 3");
    }

    @Test
    void aParticleThatMayBeInvisibleIsNamed() throws IOException {
        assertThat(read(HEPMC3.replace(" 12 ", " 9900012 ").replace(" -11 ", " 9010221 "))
                        .get("notes"))
                .singleElement()
                .asString()
                .contains("ids 9900012;");
    }

    @Test
    void aFileThatIsCutAnywhereInItsEventsSaysSo() {
        for (String text : List.of(LHE, HEPMC2, HEPMC3)) {
            for (int end = 100; end < text.length() - 15; end++) {
                String cut = text.substring(0, end);
                assertThatThrownBy(() -> read(cut), cut).hasMessageMatching("(?s).*events:\\d+: .*");
            }
        }
    }

    @Test
    void mutatedFilesAreReadOrRefusedByName() throws IOException {
        Random random = new Random(15);
        List<String> fillers = List.of(
                "",
                "\n",
                " ",
                "-",
                "<",
                ">",
                "\"",
                "#",
                "\0",
                "\u00ff",
                "2147483647",
                "-2147483647",
                "1e999",
                "<!--",
                "<event>",
                "\nE ",
                "\nW ",
                "\nP ");
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++) {
            StringBuilder text = new StringBuilder(
                    List.of(LHE, HEPMC2, HEPMC3, LHCO).get(trial % 4).repeat(2));
            for (int change = random.nextInt(4); change >= 0; change--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(12), fillers.get(random.nextInt(fillers.size())));
            }
            try {
                assertThat(read(text.toString())).containsKey("notes");
            } catch (IllegalArgumentException e) {
                assertThat(e).as("%s", text).hasMessageContaining("events:");
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 2900);
    }
}

package org.almin.events.internal.particles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.compile.CardReader;
import org.almin.tables.Block;
import org.almin.tables.EmptyFileException;
import org.almin.tables.Formats;
import org.almin.tables.Kind;
import org.almin.tables.Table;

class ParticleTableTest {
    private static final CardSpec CARD = CardReader.parse(
            "card", "decays = ['w -> l j v']\ninvisible = {v = 0}\npdg = {l = [-11, 13], j = [-5, 1]}");

    private static final String LHE = """
            <event id='1'>
            # a remark
             4 1 -.144E+00 1 1 1
             -11 1 0 0 0 0 3. 0. 0. 3. 0. 0. 9.
             13 1 0 0 0 0 %1$s 0. 0. %1$s 0. 0. 9.
             -5 1 0 0 0 0 0. 0.2D+02 0. 21. 0. 0. 9.
             -14 1 0 0 0 0 -7. 2. 0. 8. 0. 0. 9.
            #pdf 2 -2 & <unclosed
            </event>
            </LesHouchesEvents>
            Random number generator exit values: 3
            """;

    private static final String LHCO = """
            #  typ eta phi pt jmas ntrk btag had/em dum1 dum2
            0 12 3587
            1 1 0.0 0.0 90.0 0.0 -1.0 0.0 0.0 0 0
            2 2 0.0 0.0 %1$s 0.11 -1.0 3.0 0.0 0 0
            3 4 0.0 1.5707963267949 20.0 6.0 5.0 2.0 1.0 0 0
            4 6 0.0 3.14159265358979 7.0 0.0 0.0 0.0 0.0 0 0
            """;

    /** Returns the lepton's px, the jet's py, the missing px and the extra column of each event. */
    private static List<double[]> read(String text) throws IOException {
        Path file = Files.writeString(Files.createTempFile("almin", ".txt"), text);
        try (Table table = Formats.installed()
                .with(new ParticleFiles(Optional.of(CARD.selection().mapping())))
                .open(file.toString(), List.of("l_px"))) {
            List<double[]> rows = new ArrayList<>();
            if (!(table instanceof ParticleTable)) {
                return rows;
            }
            table.select(IntStream.of(1, 6, 8, 10)
                    .mapToObj(field -> new Table.Choice(field, Kind.NUMBER))
                    .toList());
            for (Table.Slice slice = table.next(9); slice != null; slice = table.next(9)) {
                Block block = slice.decode();
                IntStream.range(0, block.size())
                        .forEach(row -> rows.add(block.columns().stream()
                                .mapToDouble(column ->
                                        column.gaps().has(row) ? Double.NaN : Double.parseDouble(column.text(row)))
                                .toArray()));
            }
            return rows;
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "1", tries = 50)
    void whatIsWrittenReadsBack(@ForAll @DoubleRange(min = 4, max = 5000) double pt) throws IOException {
        assertThat(read(LHE.formatted(pt))).containsExactly(new double[] {pt, 20, -7, -0.144});
        assertThat(read(LHCO.formatted(pt).repeat(2)))
                .hasSize(2)
                .allSatisfy(row -> assertThat(row).containsExactly(new double[] {pt, 20, -7, 12}, within(1e-9)));
    }

    @Property(seed = "2", tries = 600)
    void mangledFilesGiveALocatedErrorOrAnInvalidEvent(
            @ForAll boolean lhe,
            @ForAll @IntRange(max = 260) int at,
            @ForAll @IntRange(max = 60) int cut,
            @ForAll @IntRange(max = 5) int filler) {
        String text = (lhe ? LHE : LHCO).formatted(30).repeat(2);
        Throwable thrown = catchThrowable(() -> read(text.substring(0, at)
                + List.of("", "\n", "x", "9999999999", "<event>\n", "\"").get(filler)
                + (cut == 0 ? "" : text.substring(at + cut))));
        assertThat(thrown == null
                        || thrown instanceof EmptyFileException
                        || (thrown instanceof IllegalArgumentException
                                && thrown.getMessage().matches("(?s).*\\.txt:\\d+: .*")))
                .as("%s", thrown)
                .isTrue();
    }
}

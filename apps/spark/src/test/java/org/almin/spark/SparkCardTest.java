package org.almin.spark;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.almin.core.Almin;
import org.almin.events.EventJob;
import org.almin.events.Events;
import org.almin.events.Results;
import org.almin.kinematics.Card;
import org.almin.kinematics.Event;
import org.almin.kinematics.FourVector;
import org.almin.kinematics.MassResult;
import org.almin.kinematics.MassVariable;
import org.almin.spark.internal.SparkJob;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkCardTest {
    private static final Path CARD = Path.of("../../examples/ttbar.toml");
    private static SparkSession spark;
    private static Dataset<Row> events;

    @BeforeAll
    static void start() {
        spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.warehouse.dir", "target/warehouse")
                .getOrCreate();
        events = csv("../../examples/ttbar.csv").repartition(3);
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @Test
    void givesTheBitsOfTheJavaApiOnEveryPartition() {
        MassVariable variable = Card.read(CARD).variable("m2cc_ab");
        List<Row> rows = SparkCard.read(CARD)
                .only("m2cc_ab")
                .withMomenta()
                .appendVariables(events)
                .collectAsList();
        assertThat(rows).hasSize(100);
        for (Row row : rows) {
            ToDoubleFunction<String> cell = name -> Double.parseDouble(row.getAs(name));
            Event event = new Event().missing(cell.applyAsDouble("met_x"), cell.applyAsDouble("met_y"));
            for (String label : List.of("b1", "l1", "b2", "l2")) {
                event.particle(
                        label,
                        new FourVector(
                                cell.applyAsDouble(label + "_e"),
                                cell.applyAsDouble(label + "_px"),
                                cell.applyAsDouble(label + "_py"),
                                cell.applyAsDouble(label + "_pz")));
            }
            MassResult expected = variable.compute(event);
            assertThat(row.<Double>getAs("m2cc_ab")).isEqualTo(expected.value());
            assertThat(row.<Double>getAs("m2cc_ab_v2_pz"))
                    .isEqualTo(expected.momenta().get("v2").pz());
            assertThat(row.<String>getAs("m2cc_ab_status")).isEqualTo("certified");
        }
    }

    @Test
    void appendsFits() {
        Row row = SparkCard.read(Path.of("../../examples/lepton-jets.toml"))
                .appendFits(csv("../../examples/lepton-jets.csv"))
                .first();
        assertThat(row.<String>getAs("top_status")).isEqualTo("converged");
        assertThat(row.<Long>getAs("top_ndf")).isEqualTo(2);
    }

    @Test
    void readsListsAndMarksUnusableEvents() {
        String card =
                "decays = ['z -> a b']\n[columns]\na = 'mu_{}[0]'\nb = 'mu_{}[%d]'\n[variables.m]\nminimize = 'm(z)'";
        Dataset<Row> pair = spark.range(1)
                .select(
                        array(lit(40f), lit(40f)).as("mu_pt"),
                        array(lit(0), lit(0)).as("mu_eta"),
                        array(lit(0.0), lit(Math.PI)).as("mu_phi"),
                        array(lit(0), lit(0)).as("mu_mass"));
        assertThat(SparkCard.parse(card.formatted(1))
                        .appendVariables(pair)
                        .first()
                        .<Double>getAs("m"))
                .isCloseTo(80, within(1e-9));
        assertThat(SparkCard.parse(card.formatted(2))
                        .appendVariables(pair)
                        .first()
                        .<String>getAs("m_status"))
                .isEqualTo("unmatched");
        assertThat(SparkCard.read(CARD)
                        .appendVariables(events.withColumn("met_x", lit(null).cast("double")))
                        .select(col("m2cc_ab_status"))
                        .first()
                        .getString(0))
                .isEqualTo("invalid");
    }

    @Test
    void aSelectionKeepsEachRowWithItsOwnValues() {
        Path card = Path.of("../../examples/nano-dilepton.toml");
        Results expected = EventJob.ofVariables(Almin.create(), Card.read(card))
                .withKept(List.of("event"))
                .compute(Events.ofFiles(Path.of("../../examples/ttbar-nano.root"))
                        .range(0, 400));
        List<Row> rows = SparkCard.read(card)
                .appendVariables(spark.read()
                        .parquet("../cli/src/test/resources/ttbar-nano-400.parquet")
                        .repartition(3))
                .collectAsList();
        assertThat(rows).hasSize(400);
        double[] numbers = expected.values("input_event");
        for (Row row : rows) {
            int entry = Doubles.indexOf(numbers, row.<Number>getAs("event").doubleValue());
            assertThat(row.<String>getAs("m2cc_status")).isEqualTo(expected.statuses("m2cc")[entry].toString());
            for (String name : List.of("mll", "ht", "mt2", "m2cc", "m2cc_b1_index")) {
                Number value = row.getAs(name);
                assertThat((Object) (value == null ? Double.NaN : value.doubleValue()))
                        .isEqualTo(expected.values(name)[entry]);
            }
        }
    }

    @Test
    void refusesAMissingColumnOnTheDriver() {
        assertThatThrownBy(() -> SparkCard.read(CARD).appendVariables(events.drop("l2_pz")))
                .hasMessageContaining("no column l2_pz");
    }

    @Test
    void readsTheFieldsOfStructsAndAddsBounds() {
        Dataset<Row> pair = spark.sql("""
        select array(null, named_struct('pt', 40, 'eta', 0, 'phi', 0, 'm', 30)) as mu,
               named_struct('pt', 40f, 'eta', 0, 'phi', pi(), 'm', 30) as b""");
        String card = "decays = ['z -> a b']\ncolumns.a = 'mu_{}[%d]'\nvariables.m.minimize = 'm(z)'";
        Row row = SparkCard.parse(card.formatted(1))
                .withBounds()
                .appendVariables(pair)
                .first();
        assertThat(row.<Double>getAs("m")).isCloseTo(100, within(1e-9));
        assertThat(row.schema().fieldNames()).contains("m_bound");
        assertThat(SparkCard.parse(card.formatted(0))
                        .appendVariables(pair)
                        .first()
                        .<String>getAs("m_status"))
                .isEqualTo("invalid");
    }

    @Test
    void theJobWritesTheRowsOfTheCommandLine(@TempDir Path folder) throws IOException {
        String pair = ",40,0,0,30,40,0,3,30\n";
        Path card = Files.writeString(folder.resolve("z.toml"), "decays = ['z -> a b']\nvariables.m.minimize = 'm(z)'");
        Path input = Files.writeString(
                folder.resolve("in.csv"),
                "id,a_pt,a_eta,a_phi,a_m,b_pt,b_eta,b_phi,b_m\n=1+1" + pair + "\"a \"\"b\"\", c\"" + pair + "long,1"
                        + pair + ("x" + pair).repeat(3000));
        Path expected = folder.resolve("expected.csv");
        EventJob.ofVariables(Almin.create(), Card.read(card))
                .withKept(List.of("id", "file", "entry"))
                .write(Events.ofFiles(input), expected);
        Path output = folder.resolve("out.csv");
        assertThat(SparkJob.execute("mass", "" + card, "" + input, "--keep", "id,file,entry", "-o", "" + output))
                .isZero();
        List<String> found = new ArrayList<>();
        try (Stream<Path> files = Files.list(output)) {
            List<Path> parts = files.filter(file -> file.toString().endsWith(".csv"))
                    .sorted()
                    .toList();
            assertThat(parts).hasSizeGreaterThan(1);
            for (Path part : parts) {
                Files.readAllLines(part).stream().skip(1).forEach(found::add);
            }
        }
        assertThat(found)
                .isEqualTo(Files.readAllLines(expected).stream()
                        .skip(1)
                        .map(line -> line.substring(line.indexOf(',') + 1))
                        .toList());
        assertThat(found.get(0)).startsWith("'=1+1,");
        assertThat(found.get(2)).endsWith(",invalid");

        Files.writeString(input, "cut,4", StandardOpenOption.APPEND);
        assertThat(SparkJob.execute("mass", "" + card, "" + input, "-o", "" + folder.resolve("cut")))
                .isEqualTo(2);
    }

    @Test
    void aFolderGivesTheRowsOfTheCommandLineAndKeepsColumnsOfAnyType(@TempDir Path folder) throws IOException {
        Path card = Files.writeString(folder.resolve("z.toml"), "decays = ['z -> a b']\nvariables.m.minimize = 'm(z)'");
        Path input = folder.resolve("in");
        List<String> parts = List.of("part-10", "part-2", "sub/part[1]", "part-2.~1~");
        for (int id = 0; id < parts.size(); id++) {
            spark.sql(
                            "select " + id
                                    + " as id, map('k', 1) as odd, date'2020-01-01' as day, 40 as a_pt, 0 as a_eta, 0 as a_phi, 30 as a_m, 40 as b_pt, 0 as b_eta, 3 as b_phi, 30 as b_m")
                    .write()
                    .parquet("" + input.resolve(parts.get(id)));
        }
        Files.createFile(input.resolve("empty.parquet"));
        assertThat(SparkJob.execute("mass", "" + card, "" + input, "-o", "" + folder.resolve("out")))
                .isZero();
        Dataset<Row> found = spark.read().parquet("" + folder.resolve("out"));
        assertThat(found.columns()).contains("odd", "day", "m");
        assertThat(found.orderBy(col("_metadata.file_name")).collectAsList())
                .extracting(row -> row.<Integer>getAs("id"))
                .containsExactly(1, 0, 2);
        assertThat(SparkJob.execute("mass", "" + card, "" + input, "-o", "" + folder.resolve("out.csv")))
                .isZero();
        assertThat(csv("" + folder.resolve("out.csv")).count()).isEqualTo(3);
    }

    private static Dataset<Row> csv(String file) {
        return spark.read().option("header", true).csv(file);
    }
}

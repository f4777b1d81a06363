package org.almin.fitting.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.almin.core.Almin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What select does to the normalisation, and to rows with missing cells. */
class SelectTest {
    private static final String MEAN = "cost = 'unbinned'\nmodel = 'gauss(m, mu, 1)'\nparameters.mu = 1.0\n";

    @TempDir
    Path folder;

    private FitFile read(String table, String keys) throws IOException {
        Files.writeString(folder.resolve("data.csv"), table);
        return FitFile.read(Files.writeString(folder.resolve("fit.toml"), "data = 'data.csv'\n" + keys));
    }

    private static double fitted(FitFile file, String name) {
        return file.solve(Almin.create()).minimum().parameter(name);
    }

    /** The quantiles of an exponential with a lifetime of 3. */
    private static String decays() {
        return IntStream.range(0, 4000)
                .mapToObj(k -> -3 * Math.log((k + 0.5) / 4000) + "," + k % 2)
                .collect(Collectors.joining("\n", "m,flag\n", "\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cost = 'unbinned'",
                "cost = 'unbinned'\nextended = true",
                "cost = 'poisson'\nbins = 10",
                "cost = 'multinomial'\nbins = 10"
            })
    void sidebandsGiveTheLifetimeOfTheWholeRange(String cost) throws IOException {
        boolean counts = cost.contains("extended") || cost.contains("poisson");
        FitFile file = read(decays(), cost + """

                range = [0, 10]
                select = ['flag >= 0 and (m < 2 or m / 2 > 2.25)']
                model = 'n * normalized(exp(-m / tau))'
                parameters = { tau = 2.0, n = { start = 3000.0, fixed = FIXED } }
                """.replace("FIXED", String.valueOf(!counts)));
        Answer answer = file.solve(Almin.create());
        assertThat(answer.minimum().parameter("tau")).isCloseTo(3, within(0.01));
        assertThat(answer.minimum().parameter("n"))
                .isCloseTo(counts ? 4000 * -Math.expm1(-10.0 / 3) : 3000, within(5.0));
        assertThat(answer.fit().orElseThrow().ndf())
                .isEqualTo(cost.contains("bins") ? OptionalInt.of(6) : OptionalInt.empty());
    }

    @Test
    void aCutOnTheObservableThatIsNoWindowIsRemarkedOn() throws IOException {
        FitFile file = read(
                decays(),
                "cost = 'unbinned'\nrange = [0, 10]\nselect = ['m > 2 or flag']\nmodel = 'exp(-m / tau)'\nparameters.tau = 2.0");
        assertThat(file.solve(Almin.create()).summary()).contains("select 'm > 2 or flag' cuts on an observable");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pt > 20", "not pt < 20", "if(pt < 20, 0, 1)", "pt > 20 or m > 9", "pt > 20 and m > 0"})
    void aMissingCellThatDecidesIsRefused(String cut) {
        for (String cell : List.of("", "nan", "abc")) {
            assertThatThrownBy(() -> read("m,pt\n1,30\n2," + cell + "\n", "select = ['" + cut + "']\n" + MEAN))
                    .hasMessageContainingAll("data.csv:3", "pt", "cannot be decided");
        }
    }

    @Test
    void aMissingCellThatDecidesNothingDoesNoHarm() throws IOException {
        String table = "m,pt\n1,30\n3,\n";
        assertThat(fitted(read(table, "select = ['pt > 20 or m > 2']\n" + MEAN), "mu"))
                .isCloseTo(2, within(1e-6));
        assertThat(fitted(read(table, "select = ['pt > 20', 'm < 2']\n" + MEAN), "mu"))
                .isCloseTo(1, within(1e-6));
    }

    @Test
    void aRowWithoutTheFittedValueIsLeftOutAndCountedButUnreadableTextIsRefused() throws IOException {
        FitFile file = read("event,m\n0,1\n1,\n2,nan\n3,3\n", "select = ['m > 0']\n" + MEAN);
        assertThat(fitted(file, "mu")).isCloseTo(2, within(1e-6));
        assertThat(file.warnings()).singleElement().asString().contains("left out: 2", "data.csv:3");
        assertThatThrownBy(() -> read("event,m\n0,1\n1,1..5\n", "select = ['m > 0']\n" + MEAN))
                .hasMessageContaining("data.csv:3");
    }

    @Test
    void aWindowInsideADefinitionIsNormalisedToo() throws IOException {
        FitFile file = read(decays(), """
                cost = 'unbinned'
                range = [0, 10]
                select = ['side']
                model = 'exp(-m / tau)'
                parameters.tau = 2.0
                define.side = '(m < 2 or m > 4.5) and flag < 2'
                """);
        assertThat(fitted(file, "tau")).isCloseTo(3, within(0.01));
    }

    @Test
    void aMarkForMissingDataDecidesNoCut() {
        assertThatThrownBy(() -> read("m,q\n1,1\n2,1e38\n", MEAN + "select = ['q > 0.5']"))
                .hasMessageContaining("absurdly large")
                .hasMessageContaining("cannot be decided");
    }

    @Test
    void aColumnWithoutARangeIsRemarkedOn() throws IOException {
        FitFile file = read(
                "t,dt\n0.1,1\n-0.3,2\n0.4,1\n",
                "cost = 'unbinned'\nrange.t = [-5, 5]\nmodel = 'gauss(t, mu, dt)'\nparameters.mu = 1.0");
        assertThat(file.solve(Almin.create()).summary()).contains("the column 'dt' has no range");
    }
}

package org.almin.root.internal.ttree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.almin.tables.Table;
import org.almin.tables.Wanted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TTreeTableTest {
    @ParameterizedTest
    @ValueSource(strings = {"zlib", "lz4", "zstd", "lzma", "none"})
    void everyCodecGivesTheSameRows(String codec) {
        List<String> rows = Samples.rows(codec, "event", "met", "pass", "small", "hash", "pair", "Jet_pt", "label");
        assertThat(rows).hasSize(300);
        assertThat(rows.get(0)).isEqualTo("9007199254740992 0.0 1 100 9223372036854775658 [0, 0] [] ");
        assertThat(rows.get(151)).isEqualTo("9007199254741143 37.75 0 251 9223372036854775809 [151, -151] [151] xxx");
        assertThat(rows.get(299)).endsWith("[299, -299] [299, 299.5] xxx");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            counted         | []        | [29.0, 29.5]
            half            | -13.5     | -14.5
            ranged          | 6.75      | 7.25
            leaves.a        | 27        | 29
            leaves.b        | [27.5, 28.0] | [29.5, 30.0]
            leaves.c        | ''        | xx
            both.m          | 0         | 2
            both.x          | []        | [29.0, 29.5]
            hits            | 0         | 2
            hits.id         | []        | [29, 30]
            hits.at.x       | []        | [29.0, 29.5]
            hits.pair       | []        | [[29, 0], [29, 1]]
            hits.samples    | []        | [[], [29.0]]
            hits.tag        | []        | [, h]
            flags           | []        | [1, 0]
            words           | []        | [w, ww]
            nested          | []        | [[29], [29, 29]]
            rvec            | []        | [29.0, 29.5]
            text            | ''        | xx
            Track.pt        | []        | [29.0, 29.5]
            values          | []        | [29.0, 29.5]
            plain           | 6.75      | 7.25
            coarse          | -27     | -29
            grid            | [[27, 28], [29, 30]] | [[29, 30], [31, 32]]
            name            | ''        | xx
            list            | []        | [29, 29]
            one.x           | 27.0      | 29.0
            two.x           | 54.0      | 58.0
            """)
    void eachKindOfBranchIsRead(String column, String empty, String last) {
        List<String> rows = Samples.rows("objects", column);
        assertThat(rows).hasSize(30).endsWith(last).element(27).isEqualTo(empty);
        assertThat(Samples.rows("embedded", column)).isEqualTo(rows);
        assertThat(Samples.rows("no-offsets", column)).isEqualTo(rows);
    }

    @Test
    void aRangeMayBeGivenInPi() {
        String first = Samples.rows("objects", "Track.phi").get(1).replaceAll("[\\[\\]]", "");
        assertThat(Double.parseDouble(first)).isCloseTo(-1, within(Math.PI / (1 << 16)));
    }

    @Test
    void slicesMayBeSkippedAndDecodedInAnyOrder() {
        try (Table table = Samples.open(Samples.path("zstd"), "met", "Jet_pt")) {
            assertThat(table.skip(95)).isEqualTo(95);
            List<Table.Slice> slices = Stream.generate(() -> table.next(9))
                    .takeWhile(Objects::nonNull)
                    .toList();
            assertThat(slices.parallelStream()
                            .flatMap(slice -> Samples.add(slice, new ArrayList<>()).stream())
                            .toList())
                    .isEqualTo(Samples.rows("zstd", "met", "Jet_pt").subList(95, 300));
            assertThat(table.skip(1)).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "x y, '', a/Events, 3",
        "x z, '', a/b/Up, 1",
        "RUN, '', Runs, 2",
        "q, '', a/Events, 3",
        "x, Up, a/b/Up, 1"
    })
    void theTreeIsChosenByItsColumnsOrItsName(String columns, String name, String tree, long entries) {
        try (Table table = several(name, columns.split(" "))) {
            assertThat(table.tree()).isEqualTo(tree);
            assertThat(table.rows()).hasValue(entries);
            assertThat(table.format()).isEqualTo("TTree");
            assertThat(table.trees()).containsExactly("Runs", "a/Events", "a/b/Up");
        }
    }

    @Test
    void doubtAboutTheTreeIsAnError() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> several("", "x"))
                .withMessageContaining("--tree: a/Events, a/b/Up");
        assertThatIllegalArgumentException().isThrownBy(() -> several("Run")).withMessageContaining("Runs");
    }

    private static Table several(String tree, String... columns) {
        return Samples.FORMATS.open(Samples.path("several").toString(), new Wanted(List.of(columns), tree));
    }
}

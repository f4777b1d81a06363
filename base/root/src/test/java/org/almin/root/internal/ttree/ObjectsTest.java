package org.almin.root.internal.ttree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.almin.tables.Field;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.Wanted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files come from vectors.C. */
class ObjectsTest {
    private static List<String> rows(String file, String tree, String column) {
        try (Table table = Samples.FORMATS.open(Samples.path(file).toString(), new Wanted(List.of(), tree))) {
            int index = table.fields().stream().map(Field::name).toList().indexOf(column);
            assertThat(index).as("%s in %s", column, tree).isNotNegative();
            table.select(List.of(new Table.Choice(index, Kind.NUMBER)));
            return Samples.read(table, new ArrayList<>());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
tlv.fP.fX | 14 | 16
old.fE | 108 | 112
two.fY | 20 | 20
three.fZ | -4 | -6
tlvs.fP.fY | [] | [20, 5]
threes.fZ | [] | [-6, -1]
xyzts.fCoordinates.fT | [] | [112, 113]
clones.fP.fZ | [] | [-6, -1]
bypassed.fY | [] | [20, 5]
leptons.id | [] | [6, 7]
leptons.p4.fE | [] | [112, 113]
leptons.iso | [] | [[6.0, 0.0], [6.0, 1.0]]
leptons.hits | [] | [[6], [6, 6]]
leptons.name | [] | [l0, l1]
leptons.tight | [] | [0, 1]
""")
    void aMemberIsTheSameWhetherOrNotItsClassIsSplit(String column, String fifth, String seventh) {
        List<String> rows = rows("vectors", "whole", column);
        assertThat(List.of(rows.get(4), rows.get(6))).containsExactly(fifth, seventh);
        assertThat(rows("vectors", "split", column)).isEqualTo(rows);
    }

    @Test
    void aTypeThatIsNotReadIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> rows("vectors", "whole", "one.odd"))
                .withMessageContaining("map<int,int>");
    }

    @Test
    void friendsAreReadWithTheirTreeWhereTheirEntriesLineUp() {
        assertThat(Stream.of("x", "y", "z", "other.x")
                        .map(column -> rows("friends", "events", column).get(2)))
                .containsExactly("2", "20", "200", "-2");
        try (Table table = Samples.open(Samples.path("friends"), "x", "y")) {
            assertThat(table.tree()).isEqualTo("events");
            assertThat(table.fields()).extracting(Field::name).doesNotContain("s", "w");
            assertThat(table.notes())
                    .hasSize(2)
                    .anyMatch(note -> note.contains("5 entries"))
                    .anyMatch(note -> note.contains("index"));
        }
        try (Table table = Samples.open(Samples.path("friends"), "y")) {
            assertThat(table.tree()).isEqualTo("near");
        }
    }
}

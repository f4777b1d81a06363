package org.almin.tables.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Formats;
import org.almin.tables.Gaps;
import org.almin.tables.TableWriter;
import org.almin.tables.Target;
import org.almin.tables.TextBuilder;
import org.junit.jupiter.api.Test;

class CsvWriterTest {
    private static String written(int size, Column... columns) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<Field> fields = List.of(columns).stream()
                .map(column -> new Field(column.getClass().getSimpleName(), column.kind()))
                .toList();
        try (TableWriter writer = Formats.installed().create(Target.of(out), fields)) {
            writer.encode(new Block(size, List.of(columns))).commit();
        }
        return out.toString(StandardCharsets.UTF_8);
    }

    @Test
    void numbersKeepTheirDigitsAndGapsAreEmpty() throws IOException {
        assertThat(written(
                        2,
                        new Column.Doubles(new double[] {0.1 + 0.2, Double.NaN}),
                        new Column.Floats(new float[] {-0.1f, Float.NaN}),
                        new Column.Longs(new long[] {Long.MIN_VALUE, 0}, Gaps.nulls(BitSet.valueOf(new long[] {2}))),
                        new Column.Words(List.of("a,b", "c"), new int[] {1, 0})))
                .isEqualTo(
                        "Doubles,Floats,Longs,Words\n0.30000000000000004,-0.10000000149011612,-9223372036854775808,c\n,,,\"a,b\"\n");
    }

    @Test
    void textIsQuotedAndCannotRunInASpreadsheet() throws IOException {
        List<String> cells =
                List.of("-1.5", "-1e-3", "-1.2.3", "-", "-1+2", "=1", "say \"a\"", "", "\u00b5".repeat(99));
        TextBuilder texts = new TextBuilder(cells.size());
        cells.forEach(texts::add);
        assertThat(written(cells.size(), texts.build()).lines().skip(1))
                .containsExactly(
                        "-1.5", "-1e-3", "'-1.2.3", "'-", "'-1+2", "'=1", "\"say \"\"a\"\"\"", "", cells.get(8));
    }
}

package org.almin.root.internal.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Formats;
import org.almin.tables.Gaps;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.TableWriter;
import org.almin.tables.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads back with almin's own reader; .ci/root asks uproot. */
class TreeWriterTest {
    private static final Formats FORMATS = Formats.installed();

    @TempDir
    Path folder;

    @Test
    void everyKindOfColumnSurvives() throws IOException {
        Gaps second = Gaps.nulls(BitSet.valueOf(new long[] {2}));
        Column words = new Column.Words(List.of("", "é".repeat(200), "a"), new int[] {1, 0, 2});
        Path file = write(
                "kinds.root",
                List.of(
                        new Field("nx", Kind.INTEGER),
                        new Field("Jet.PT[0]", Kind.NUMBER),
                        new Field("status", Kind.TEXT),
                        new Field("x", Kind.INTEGER, 1, ""),
                        new Field("tags", Kind.TEXT, 1, "")),
                List.of(new Block(
                        2,
                        List.of(
                                new Column.Longs(new long[] {Long.MAX_VALUE, 7}, second),
                                new Column.Doubles(new double[] {0.1, Double.NaN}, second),
                                words,
                                new Column.Lists(new int[] {1, 1, 3}, new Column.Longs(new long[] {4, 5, 6})),
                                new Column.Lists(new int[] {2, 3, 3}, words)))));
        assertThat(cells(file, "nx")).containsExactly("9223372036854775807", "-9223372036854775808");
        assertThat(cells(file, "Jet_PT_0"))
                .containsExactly("0.1", new Column.Doubles(new double[] {Double.NaN}).text(0));
        assertThat(cells(file, "status")).containsExactly("é".repeat(200), "");
        assertThat(cells(file, "nx_")).containsExactly("0", "2");
        assertThat(cells(file, "x")).containsExactly("[]", "[5, 6]");
        assertThat(cells(file, "tags")).containsExactly("[a]", "[]");
    }

    @Test
    void blocksAreJoinedInOrderWhetherOrNotTheyCompress() throws IOException {
        int size = 4000;
        Random random = new Random(1);
        List<Field> fields = List.of(new Field("noise", Kind.INTEGER), new Field("text", Kind.TEXT));
        List<Block> blocks = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            Column text = new Column.Words(List.of(i + "x".repeat(250)), new int[size]);
            blocks.add(
                    new Block(size, List.of(new Column.Longs(random.longs(size).toArray()), text)));
        }
        Path file = write("long.root", fields, blocks);
        for (int column = 0; column < fields.size(); column++) {
            List<String> expected = new ArrayList<>();
            for (Block block : blocks) {
                IntStream.range(0, size)
                        .mapToObj(block.columns().get(column)::text)
                        .forEach(expected::add);
            }
            assertThat(cells(file, fields.get(column).name())).isEqualTo(expected);
        }
        assertThat(write("again.root", fields, blocks)).hasSameBinaryContentAs(file);
    }

    @Test
    void noFlippedBitChangesAValueUnnoticed() throws IOException {
        Random random = new Random(2);
        List<Field> fields = List.of(new Field("noise", Kind.INTEGER), new Field("text", Kind.TEXT));
        Path file = write(
                "whole.root",
                fields,
                List.of(new Block(
                        2,
                        List.of(
                                new Column.Longs(random.longs(2).toArray()),
                                new Column.Words(List.of("certified", "failed"), new int[] {0, 1})))));
        List<List<String>> expected = List.of(cells(file, "noise"), cells(file, "text"));
        byte[] whole = Files.readAllBytes(file);
        int refused = 0;
        // The baskets come first, after the header and the directory.
        for (int at = 100; at < 700; at++) {
            byte[] bytes = whole.clone();
            bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            Path flipped = Files.write(folder.resolve("flipped.root"), bytes);
            try {
                assertThat(List.of(cells(flipped, "noise"), cells(flipped, "text")))
                        .as("byte %d", at)
                        .isEqualTo(expected);
            } catch (IllegalArgumentException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(100);
    }

    @Test
    void aNegativeVersionInTheHeaderDoesNotMatter() throws IOException {
        byte[] bytes = Files.readAllBytes(Path.of("../../examples/ttbar-nano.root"));
        ByteBuffer header = ByteBuffer.wrap(bytes);
        header.putInt(4, header.getInt(4) - 1_000_000);
        assertThat(cells(Files.write(folder.resolve("updated.root"), bytes), "nJet"))
                .hasSize(1500);
    }

    @Test
    void noRowsMakeAnEmptyTree() throws IOException {
        assertThat(cells(write("empty.root", List.of(new Field("x", Kind.NUMBER)), List.of()), "x"))
                .isEmpty();
    }

    @Test
    void aFailureLeavesTheFinishedRows() {
        Target target = Target.of(folder.resolve("failed.root"), List.of());
        assertThatIllegalArgumentException().isThrownBy(() -> {
            try (TableWriter writer = FORMATS.create(target, List.of(new Field("id", Kind.INTEGER)))) {
                for (String id : List.of("1", "2", "three")) {
                    writer.encode(new Block(1, List.of(new Column.Words(List.of(id), new int[1]))))
                            .commit();
                }
            }
        });
        assertThat(target.abandon()).isPresent();
        assertThat(cells(folder.resolve("failed.root.partial"), "id")).containsExactly("1", "2");
    }

    private Path write(String name, List<Field> fields, List<Block> blocks) throws IOException {
        Target target = Target.of(folder.resolve(name), List.of());
        try (TableWriter writer = FORMATS.create(target, fields)) {
            for (Block block : blocks) {
                writer.encode(block).commit();
            }
        }
        target.finish();
        return folder.resolve(name);
    }

    private static List<String> cells(Path file, String name) {
        try (Table table = FORMATS.open(file.toString(), List.of())) {
            int index = table.fields().stream().map(Field::name).toList().indexOf(name);
            assertThat(index).as("%s in %s", name, table.fields()).isNotNegative();
            table.select(
                    List.of(new Table.Choice(index, table.fields().get(index).kind())));
            List<String> cells = new ArrayList<>();
            for (Table.Slice slice = table.next(999); slice != null; slice = table.next(999)) {
                IntStream.range(0, slice.size())
                        .mapToObj(slice.decode().columns().get(0)::text)
                        .forEach(cells::add);
            }
            return cells;
        }
    }
}

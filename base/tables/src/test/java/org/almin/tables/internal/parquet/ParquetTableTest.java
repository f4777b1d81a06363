package org.almin.tables.internal.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.airlift.compress.lz4.Lz4Compressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.internal.Numbers;
import org.apache.parquet.format.CompressionCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files come from make.py, which lies beside them. */
class ParquetTableTest {
    private static final List<List<String>> ROWS =
            IntStream.range(0, 150).mapToObj(ParquetTableTest::row).toList();

    @TempDir
    Path folder;

    private static Path fixture(String name) {
        return Path.of("src/test/resources/parquet", name + ".parquet");
    }

    private static List<String> row(int i) {
        if (i % 7 == 3) {
            return List.of("", "", "", "", "", "", "", "", "", "", "", "", "[]", "[]");
        }
        return List.of(
                i % 3 == 0 ? "1" : "0",
                "" + (i - 75) * 28_000_000,
                Integer.toUnsignedString(-1 - i),
                "" + (i % 2 == 1 ? Long.MAX_VALUE - i : -(1L << 61) + i),
                "" + ((1L << 53) + i),
                Long.toUnsignedString(-1L - i),
                "" + (i - 75) / 4f,
                "" + i / 8f,
                Numbers.text(i / 10.0),
                Numbers.text((i - 75) / 100.0),
                Numbers.text((i - 75) / 10.0),
                "µ" + i / 2,
                IntStream.range(0, i % 4)
                        .mapToObj(k -> (i + k) % 5 < 2 ? "" : Numbers.text(i + k / 4.0))
                        .toList()
                        .toString(),
                List.of("[]", "[[]]", "[[], [" + i + "]]").get(i % 3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd-v2", "gzip-plain", "brotli-split", "lz4", "delta"})
    void readsEveryTypeInSlicesOfAnySize(String name) {
        for (int most : new int[] {1, 13, 1000}) {
            assertThat(Rows.of(fixture(name), most)).isEqualTo(ROWS);
        }
    }

    @Test
    void namesNestedFieldsAndKeepsLargeUnsignedNumbersAsDigits() {
        try (Table table = Rows.open(fixture("snappy"))) {
            assertThat(table.rows()).hasValue(150);
            assertThat(table.fields())
                    .contains(
                            new Field("event", Kind.INTEGER),
                            new Field("hash", Kind.TEXT),
                            new Field("half", Kind.NUMBER),
                            new Field("Muon_pt", Kind.NUMBER, 1, ""),
                            new Field("hits", Kind.INTEGER, 2, ""));
        }
    }

    @Test
    void givesBooleansAndUnsignedNumbersInTheKindAskedFor() {
        try (Table table = Rows.open(fixture("snappy"))) {
            Table.Choice flag = new Table.Choice(0, Kind.NUMBER);
            table.select(List.of(flag, new Table.Choice(0, Kind.TEXT), flag, new Table.Choice(5, Kind.NUMBER)));
            Block block = Rows.slices(table, 4).get(0).decode();
            assertThat(Rows.of(block).get(0)).containsExactly("1", "true", "1", Numbers.text(0x1p64));
            assertThat(((Column.Doubles) block.columns().get(0)).values()).containsExactly(1, 0, 0, Double.NaN);
        }
    }

    @Test
    void decodesALaterSliceThoughEarlierOnesWereDropped() {
        try (Table table = Rows.open(fixture("snappy"))) {
            Block block = Rows.slices(table, 50).get(2).decode();
            assertThat(Rows.of(block)).isEqualTo(ROWS.subList(100, 150));
            assertThat(block.places().apply(2)).endsWith("snappy.parquet: row 103");
        }
    }

    @Test
    void readsSparksTimestampsAndUuids() {
        assertThat(Rows.of(fixture("rare"), 9))
                .containsExactly(List.of("1577836800000000000", "00000000-0000-0000-0000-0000000000ff"));
    }

    private static byte[] lz4(byte[] plain, int from, int length) {
        byte[] block = new byte[2 * length];
        return Arrays.copyOf(block, new Lz4Compressor().compress(plain, from, length, block, 0, block.length));
    }

    /** Spark puts several blocks into the frame of a long page. */
    @Test
    void readsOldLz4WithAndWithoutHadoopsFrames() {
        byte[] plain = new byte[300];
        Arrays.fill(plain, 100, 200, (byte) 7);
        ByteBuffer framed = ByteBuffer.allocate(2 * plain.length);
        framed.putInt(200);
        for (int from = 0; from < plain.length; from += 100) {
            if (from == 200) {
                framed.putInt(100);
            }
            byte[] block = lz4(plain, from, 100);
            framed.putInt(block.length).put(block);
        }
        for (byte[] stored : List.of(lz4(plain, 0, plain.length), Arrays.copyOf(framed.array(), framed.position()))) {
            byte[] found = new byte[plain.length];
            new Codecs().decompress(CompressionCodec.LZ4, 0, stored, stored.length, found, found.length);
            assertThat(found).isEqualTo(plain);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 11, 3000})
    void saysThatACutFileHasNoFooter(int length) throws IOException {
        Path file = Files.write(folder.resolve("cut"), Arrays.copyOf(Files.readAllBytes(fixture("snappy")), length));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rows.open(file))
                .withMessage(file + ": the Parquet file is cut short or damaged: its footer cannot be read");
    }

    @Test
    void givesTheRowsBeforeADamagedPage() throws IOException {
        byte[] bytes = Files.readAllBytes(fixture("zstd-v2"));
        int footer = bytes.length
                - 8
                - Bits.wrap(bytes, bytes.length - 8, bytes.length).getInt();
        bytes[footer - 1] ^= 1;
        Path file = Files.write(folder.resolve("damaged"), bytes);
        try (Table table = Rows.open(file)) {
            List<Table.Slice> slices = Rows.slices(table, 1000);
            assertThatIllegalArgumentException()
                    .isThrownBy(slices.get(1)::decode)
                    .withMessage(file + ": row 101 cannot be read in the column 'hits'; "
                            + "the file is damaged: a page has the wrong checksum");
            assertThat(Rows.of(slices.get(0).decode())).isEqualTo(ROWS.subList(0, 100));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "brotli-split", "delta"})
    void anyDamageGivesRowsOrAnErrorThatNamesTheFile(String name) throws IOException {
        byte[] sound = Files.readAllBytes(fixture(name));
        Random random = new Random(1);
        Path file = folder.resolve("damaged");
        List<String> messages = new ArrayList<>();
        for (int trial = 0; trial < 200; trial++) {
            byte[] bytes = sound.clone();
            int start = 4 + random.nextInt(bytes.length - 8);
            Arrays.fill(bytes, start, start + 1 + random.nextInt(4), (byte) (trial % 2 == 0 ? -1 : random.nextInt()));
            try (Table table = Rows.open(Files.write(file, bytes))) {
                for (Table.Slice slice = table.next(64); slice != null; slice = table.next(64)) {
                    Rows.of(slice.decode());
                }
            } catch (IllegalArgumentException e) {
                messages.add(e.getMessage());
            }
        }
        assertThat(messages)
                .hasSizeGreaterThan(20)
                .allSatisfy(
                        message -> assertThat(message).startsWith(file + ": ").doesNotContain("Exception", "memory"));
    }
}

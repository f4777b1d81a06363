package org.almin.root.internal.ttree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.almin.root.internal.file.Key;
import org.almin.tables.Table;
import org.almin.tables.Wanted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedTreesTest {
    private static final int MUTATIONS = Integer.getInteger("mutations", 150);
    private static final int[] EXTREMES = {
        0, 1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x40000000, 0x3fffffff, 1 << 24
    };

    /** From the start of a basket's key to its class name. */
    private static final int CLASS_NAME = 34;

    private static final Map<String, String> TREES = Map.of("vectors", "whole", "friends", "events");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"zlib", "lz4", "lzma"})
    void aBadChecksumIsNamedAfterTheEntriesBeforeIt(String codec) throws IOException {
        byte[] bytes = Files.readAllBytes(Samples.path(codec));
        int basket = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("\7TBasket\5event") - CLASS_NAME;
        Key key = Key.read(ByteBuffer.wrap(bytes).position(basket));
        bytes[basket + (key.length() + key.bytes()) / 2] ^= 1;
        Path file = Files.write(folder.resolve("bad.root"), bytes);
        List<String> rows = new ArrayList<>();
        try (Table table = Samples.open(file, "met", "event")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Samples.read(table, rows))
                    .withMessageContainingAll("bad.root: entry 200", "'event'", "byte " + basket, "damaged");
        }
        assertThat(rows).hasSize(200);
        try (Table table = Samples.open(file, "met")) {
            assertThat(Samples.read(table, new ArrayList<>())).hasSize(300);
        }
    }

    @Test
    void aCutFileIsCalledSo() throws IOException {
        byte[] bytes = Files.readAllBytes(Samples.path("objects"));
        for (int length : new int[] {10, 200, bytes.length / 2}) {
            Path file = Files.write(folder.resolve("cut.root"), Arrays.copyOf(bytes, length));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Samples.open(file))
                    .withMessageContainingAll("cut.root", "cut short");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "zlib",
                "lz4",
                "zstd",
                "lzma",
                "none",
                "several",
                "objects",
                "no-offsets",
                "embedded",
                "vectors",
                "friends"
            })
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aMutatedFileGivesRowsOrAMessage(String sample) throws IOException {
        byte[] sound = Files.readAllBytes(Samples.path(sample));
        Random random = new Random(sample.hashCode());
        int refused = 0;
        for (int i = 0; i < MUTATIONS; i++) {
            Path file = Files.write(folder.resolve("mutated.root"), mutated(sound, random));
            try (Table table =
                    Samples.FORMATS.open(file.toString(), new Wanted(List.of(), TREES.getOrDefault(sample, "")))) {
                for (int field = 0; field < table.fields().size(); field++) {
                    refused += refuses(file, field, table) ? 1 : 0;
                }
            } catch (IllegalArgumentException e) {
                assertThat(e).hasMessageStartingWith(file.toString());
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    /** Each field is tried by itself, so that one error hides no other. */
    private static boolean refuses(Path file, int field, Table opened) {
        // Going back to the first entry spares parsing the tree again.
        try {
            opened.select(
                    List.of(new Table.Choice(field, opened.fields().get(field).kind())));
            long entries = opened.rows().orElseThrow();
            for (long first = 0; first < entries; ) {
                first += Samples.add(
                                ((TTreeTable) opened).cut(first, (int) Math.min(64, entries - first)),
                                new ArrayList<>())
                        .size();
            }
            return false;
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageStartingWith(file.toString());
            return true;
        }
    }

    private static byte[] mutated(byte[] sound, Random random) {
        byte[] bytes = sound.clone();
        for (int left = 1 + random.nextInt(6); left > 0; left--) {
            int at = 5 + random.nextInt(bytes.length - 9); // The signature stays.
            switch (random.nextInt(3)) {
                case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
                case 1 -> bytes[at] = (byte) random.nextInt();
                default -> ByteBuffer.wrap(bytes).putInt(at, EXTREMES[random.nextInt(EXTREMES.length)]);
            }
        }
        return random.nextInt(10) == 0 ? Arrays.copyOf(bytes, 5 + random.nextInt(bytes.length - 5)) : bytes;
    }
}

package org.almin.tables.internal.parquet;

import io.airlift.compress.snappy.SnappyCompressor;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.CRC32;
import org.almin.tables.CellType;
import org.almin.tables.Column;
import org.almin.tables.Gaps;
import org.almin.tables.TextBuilder;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;

/** Turns columns into compressed pages of optional values, for one thread at a time. */
final class PageEncoder {
    static final CompressionCodec CODEC = CompressionCodec.SNAPPY;

    /**
     * A page as it stands in the file.
     *
     * @param uncompressed its length with the header, before compression
     * @param range the least and the greatest of its numbers
     */
    record Page(byte[] bytes, int uncompressed, int nulls, ColumnStatistics range) {}

    private final SnappyCompressor snappy = new SnappyCompressor();
    private ByteBuffer body = Bits.wrap(new byte[0], 0, 0);
    private byte[] compressed = new byte[0];
    private long[] numbers = new long[0];
    /** For each cell, 1 if it has a value. */
    private int[] levels = new int[0];

    Page encode(Column column, CellType.Primitive type, int size) {
        if (levels.length < size) {
            levels = new int[size];
            numbers = new long[size];
        }
        if (column instanceof Column.Doubles doubles) {
            return doubles(doubles.values(), type, size);
        }
        if (column instanceof Column.Longs longs) {
            return longs(longs.values(), longs.gaps(), type, size);
        }
        return column instanceof Column.Words words ? indices(words, size) : texts((Column.Texts) column, size);
    }

    Page dictionary(List<String> words) {
        List<byte[]> entries = words.stream()
                .map(word -> word.getBytes(StandardCharsets.UTF_8))
                .toList();
        start(entries.stream().mapToInt(entry -> Integer.BYTES + entry.length).sum());
        entries.forEach(entry -> body.putInt(entry.length).put(entry));
        PageHeader header = new PageHeader()
                .setType(PageType.DICTIONARY_PAGE)
                .setDictionary_page_header(new DictionaryPageHeader(words.size(), Encoding.PLAIN));
        return finish(header, 0, ColumnStatistics.EMPTY);
    }

    private Page doubles(double[] values, CellType.Primitive type, int size) {
        int present = 0;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int cell = 0; cell < size; cell++) {
            double value = values[cell];
            if (Double.isNaN(value)) {
                levels[cell] = 0;
            } else {
                levels[cell] = 1;
                numbers[present++] = type == CellType.Primitive.FLOAT
                        ? Float.floatToRawIntBits((float) value)
                        : Double.doubleToRawLongBits(value);
                least = value < least ? value : least;
                greatest = value > greatest ? value : greatest;
            }
        }
        return numbers(
                type,
                size,
                present,
                present == 0 ? ColumnStatistics.EMPTY : ColumnStatistics.ofDoubles(least, greatest));
    }

    private Page longs(long[] values, Gaps gaps, CellType.Primitive type, int size) {
        int present = 0;
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int cell = 0; cell < size; cell++) {
            levels[cell] = gaps.has(cell) ? 0 : 1;
            if (levels[cell] == 1) {
                numbers[present++] = values[cell];
                least = Math.min(least, values[cell]);
                greatest = Math.max(greatest, values[cell]);
            }
        }
        return numbers(type, size, present, new ColumnStatistics(least, greatest));
    }

    private Page numbers(CellType.Primitive type, int size, int present, ColumnStatistics range) {
        startData(size, present * Long.BYTES);
        if (type.bits() == Long.SIZE) {
            Bits.take(body, present * Long.BYTES).asLongBuffer().put(numbers, 0, present);
        } else if (type == CellType.Primitive.BOOLEAN) {
            BitSet truths = new BitSet(present);
            for (int i = 0; i < present; i++) {
                truths.set(i, numbers[i] != 0);
            }
            body.put(Arrays.copyOf(truths.toByteArray(), (present + Byte.SIZE - 1) / Byte.SIZE));
        } else {
            for (int i = 0; i < present; i++) {
                body.putInt((int) numbers[i]);
            }
        }
        return finishData(size, present, Encoding.PLAIN, range);
    }

    private Page indices(Column.Words words, int size) {
        int[] levelOf =
                words.words().stream().mapToInt(word -> word.isEmpty() ? 0 : 1).toArray();
        int[] indices = new int[size];
        int present = 0;
        for (int cell = 0; cell < size; cell++) {
            indices[present] = words.codes()[cell];
            levels[cell] = levelOf[indices[present]];
            present += levels[cell];
        }
        int width = Bits.width(levelOf.length);
        startData(size, 1 + RleHybrid.mostBytes(present, width));
        body.put((byte) width);
        RleHybrid.write(body, indices, present, width);
        return finishData(size, present, Encoding.RLE_DICTIONARY, ColumnStatistics.EMPTY);
    }

    private Page texts(Column.Texts texts, int size) {
        Column.Texts valid = inUtf8(texts, size);
        int[] offsets = valid.offsets();
        int present = 0;
        for (int cell = 0; cell < size; cell++) {
            levels[cell] = offsets[cell + 1] > offsets[cell] ? 1 : 0;
            present += levels[cell];
        }
        startData(size, present * Integer.BYTES + offsets[size] - offsets[0]);
        for (int cell = 0; cell < size; cell++) {
            int length = offsets[cell + 1] - offsets[cell];
            if (length > 0) {
                body.putInt(length).put(valid.bytes(), offsets[cell], length);
            }
        }
        return finishData(size, present, Encoding.PLAIN, ColumnStatistics.EMPTY);
    }

    /** Readers refuse a string that is not UTF-8, so anything beyond ASCII is decoded, which replaces stray bytes. */
    private static Column.Texts inUtf8(Column.Texts texts, int size) {
        for (int i = texts.offsets()[0]; i < texts.offsets()[size]; i++) {
            if (texts.bytes()[i] < 0) {
                TextBuilder valid = new TextBuilder(size);
                for (int cell = 0; cell < size; cell++) {
                    valid.add(texts.text(cell));
                }
                return valid.build();
            }
        }
        return texts;
    }

    /** Writes the definition levels after their length, and leaves room for the values. */
    private void startData(int size, int valueBytes) {
        start(Integer.BYTES + RleHybrid.mostBytes(size, 1) + valueBytes);
        body.position(Integer.BYTES);
        RleHybrid.write(body, levels, size, 1);
        body.putInt(0, body.position() - Integer.BYTES);
    }

    private void start(int room) {
        body = body.capacity() >= room ? body.clear() : Bits.wrap(new byte[room], 0, room);
    }

    private Page finishData(int size, int present, Encoding encoding, ColumnStatistics range) {
        PageHeader header = new PageHeader()
                .setType(PageType.DATA_PAGE)
                .setData_page_header(new DataPageHeader(size, encoding, Encoding.RLE, Encoding.RLE));
        return finish(header, size - present, range);
    }

    private Page finish(PageHeader header, int nulls, ColumnStatistics range) {
        int size = body.position();
        int room = snappy.maxCompressedLength(size);
        compressed = compressed.length >= room ? compressed : new byte[room];
        int length = snappy.compress(Bits.array(body), 0, size, compressed, 0, room);
        CRC32 checksum = new CRC32();
        checksum.update(compressed, 0, length);
        byte[] head = Thrift.bytes(header.setUncompressed_page_size(size)
                .setCompressed_page_size(length)
                .setCrc((int) checksum.getValue()));
        byte[] bytes = Arrays.copyOf(head, head.length + length);
        System.arraycopy(compressed, 0, bytes, head.length, length);
        return new Page(bytes, head.length + size, nulls, range);
    }
}

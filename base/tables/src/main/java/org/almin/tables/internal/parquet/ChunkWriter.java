package org.almin.tables.internal.parquet;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.almin.tables.CellType;
import org.almin.tables.Column;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.SchemaElement;

/** Collects the pages of one column until its row group is written. */
final class ChunkWriter {
    private final SchemaElement element;
    private final CellType.Primitive type;
    private final PageEncoder encoder;
    private final List<PageEncoder.Page> pages = new ArrayList<>();
    private final Map<String, Integer> dictionary = new LinkedHashMap<>();
    private long bytes;

    ChunkWriter(SchemaElement element, CellType.Primitive type, PageEncoder encoder) {
        this.type = type;
        this.element = element;
        this.encoder = encoder;
    }

    /** Returns about how much memory it holds. */
    long bytes() {
        return bytes;
    }

    void add(PageEncoder.Page page) {
        pages.add(page);
        bytes += page.bytes().length;
    }

    /**
     * Adds a page of indices into its block's own words. A chunk has only one dictionary, so if that numbers them
     * otherwise, the page is encoded anew. Statuses come with the same words in every block.
     */
    void add(PageEncoder.Page page, Column.Words cells) {
        int[] indices = cells.words().stream().mapToInt(this::index).toArray();
        if (IntStream.range(0, indices.length).allMatch(code -> indices[code] == code)) {
            add(page);
            return;
        }
        int[] codes = Arrays.stream(cells.codes()).map(code -> indices[code]).toArray();
        add(encoder.encode(new Column.Words(List.copyOf(dictionary.keySet()), codes), type, codes.length));
    }

    private int index(String word) {
        Integer known = dictionary.putIfAbsent(word, dictionary.size());
        bytes += known == null ? word.length() : 0;
        return known == null ? dictionary.size() - 1 : known;
    }

    /** Writes the chunk, and returns its entry in the footer. */
    ColumnChunk write(RandomAccessFile file, long rows) throws IOException {
        long start = file.getFilePointer();
        ColumnMetaData chunk = new ColumnMetaData()
                .setType(element.getType())
                .setPath_in_schema(List.of(element.getName()))
                .setCodec(PageEncoder.CODEC)
                .setNum_values(rows)
                .setEncodings(List.of(Encoding.PLAIN, Encoding.RLE))
                .setData_page_offset(start);
        if (!dictionary.isEmpty()) {
            pages.add(0, encoder.dictionary(List.copyOf(dictionary.keySet())));
            chunk.setEncodings(List.of(Encoding.PLAIN, Encoding.RLE, Encoding.RLE_DICTIONARY))
                    .setDictionary_page_offset(start)
                    .setData_page_offset(start + pages.get(0).bytes().length);
        }
        long uncompressed = 0;
        long nulls = 0;
        ColumnStatistics range = ColumnStatistics.EMPTY;
        for (PageEncoder.Page page : pages) {
            file.write(page.bytes());
            uncompressed += page.uncompressed();
            nulls += page.nulls();
            range = range.with(page.range());
        }
        return new ColumnChunk(0)
                .setMeta_data(chunk.setTotal_compressed_size(file.getFilePointer() - start)
                        .setTotal_uncompressed_size(uncompressed)
                        .setStatistics(range.statistics(type).setNull_count(nulls)));
    }

    /** Makes ready for the next row group. */
    void clear() {
        pages.clear();
        dictionary.clear();
        bytes = 0;
    }
}

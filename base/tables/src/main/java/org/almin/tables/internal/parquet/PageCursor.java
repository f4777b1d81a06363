package org.almin.tables.internal.parquet;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.jspecify.annotations.Nullable;

/** Walks through the pages of one column in one row group, and holds one at a time. */
final class PageCursor {
    /**
     * A data page. An entry is a value, a null or an empty list.
     *
     * @param repetition for each entry, 0 if it starts a row
     * @param definition for each entry, how many of the optional and repeated fields on its path are there
     */
    record Page(int entries, RleHybrid repetition, RleHybrid definition, Values values) {}

    private final ParquetFile file;
    private final SchemaLeaf leaf;
    private final Codecs codecs = new Codecs();
    private final ColumnMetaData chunk;
    private Encodings.@Nullable Dictionary dictionary;
    private byte[] stored = new byte[0];
    private byte[] decompressed = new byte[0];
    private long position;
    private long entriesLeft;

    PageCursor(ParquetFile file, SchemaLeaf leaf, ColumnChunk place) {
        if (place.isSetCrypto_metadata() || place.isSetFile_path()) {
            throw new UnreadableParquet("it is encrypted, or kept in another file");
        }
        UnreadableParquet.check(
                place.isSetMeta_data() && place.getMeta_data().getType() == leaf.type(),
                "the footer contradicts itself");
        this.file = file;
        this.leaf = leaf;
        chunk = place.getMeta_data();
        entriesLeft = chunk.getNum_values();
        // Some writers give 0 as the offset of a page that is not there.
        long dictionaryOffset = chunk.getDictionary_page_offset();
        long dataOffset = chunk.getData_page_offset();
        position = dictionaryOffset > 0 && (dictionaryOffset < dataOffset || dataOffset == 0)
                ? dictionaryOffset
                : dataOffset;
    }

    /** Tells whether the chunk has entries beyond the pages handed out. */
    boolean hasNext() {
        return entriesLeft > 0;
    }

    /** Returns the next page that has entries. It overwrites the one before. */
    Page next() {
        while (true) {
            UnreadableParquet.check(hasNext() && position > 0 && position < file.size(), "a page is missing");
            PageHeader header = new PageHeader();
            position = Thrift.read(header, file, position, file.size());
            int length = header.getCompressed_page_size();
            int size = header.getUncompressed_page_size();
            UnreadableParquet.check(
                    length >= 0
                            && length <= Math.min(file.size() - position, chunk.getTotal_compressed_size())
                            && size >= 0
                            && size <= chunk.getTotal_uncompressed_size(),
                    "a page has an impossible size");
            fetch(header, length);
            if (header.getType() == PageType.DICTIONARY_PAGE) {
                int count = header.getDictionary_page_header().getNum_values();
                dictionary = Encodings.Dictionary.read(leaf, body(header, 0, true), count);
            } else if (header.isSetData_page_header()
                    && header.getData_page_header().getNum_values() != 0) {
                return firstVersion(header, header.getData_page_header());
            } else if (header.isSetData_page_header_v2()
                    && header.getData_page_header_v2().getNum_values() != 0) {
                return secondVersion(header, header.getData_page_header_v2());
            }
        }
    }

    private void fetch(PageHeader header, int length) {
        stored = atLeast(stored, length);
        file.read(position, stored, length);
        position += length;
        if (header.isSetCrc()) {
            CRC32 checksum = new CRC32();
            checksum.update(stored, 0, length);
            UnreadableParquet.check((int) checksum.getValue() == header.getCrc(), "a page has the wrong checksum");
        }
    }

    /** The levels are compressed together with the values, and each kind starts with its length. */
    private Page firstVersion(PageHeader header, DataPageHeader data) {
        ByteBuffer in = body(header, 0, true);
        ByteBuffer repetition = levels(in, leaf.depth(), data.getRepetition_level_encoding());
        ByteBuffer definition = levels(in, leaf.definedLevel(), data.getDefinition_level_encoding());
        return page(data.getNum_values(), repetition, definition, data.getEncoding(), in);
    }

    private static ByteBuffer levels(ByteBuffer in, int highest, Encoding encoding) {
        if (highest > 0 && encoding != Encoding.RLE) {
            throw new UnreadableParquet("the encoding of its levels, " + encoding + ", is not supported");
        }
        return Bits.take(in, highest == 0 ? 0 : in.getInt());
    }

    /** The levels are not compressed, and the header has their lengths. */
    private Page secondVersion(PageHeader header, DataPageHeaderV2 data) {
        ByteBuffer levels = Bits.wrap(stored, 0, header.getCompressed_page_size());
        ByteBuffer repetition = Bits.take(levels, data.getRepetition_levels_byte_length());
        ByteBuffer definition = Bits.take(levels, data.getDefinition_levels_byte_length());
        ByteBuffer in = body(header, levels.position(), data.isIs_compressed());
        return page(data.getNum_values(), repetition, definition, data.getEncoding(), in);
    }

    private Page page(int entries, ByteBuffer repetition, ByteBuffer definition, Encoding encoding, ByteBuffer in) {
        UnreadableParquet.check(entries > 0 && entries <= entriesLeft, "a page has an impossible number of values");
        entriesLeft -= entries;
        return new Page(
                entries,
                new RleHybrid(repetition, Bits.width(leaf.depth())),
                new RleHybrid(definition, Bits.width(leaf.definedLevel())),
                // A page of nulls may lack even the header of its encoding.
                Encodings.open(in.hasRemaining() ? encoding : Encoding.PLAIN, leaf, in, dictionary));
    }

    /** Returns the page's content from a byte on. */
    private ByteBuffer body(PageHeader header, int start, boolean compressed) {
        int length = header.getCompressed_page_size();
        if (!compressed || chunk.getCodec() == CompressionCodec.UNCOMPRESSED || start == length) {
            return Bits.wrap(stored, start, length);
        }
        int size = header.getUncompressed_page_size();
        decompressed = atLeast(decompressed, size);
        codecs.decompress(chunk.getCodec(), start, stored, length, decompressed, size);
        return Bits.wrap(decompressed, start, size);
    }

    /** The pages of a column differ a little in size, so a new buffer gets a sixteenth more. */
    private static byte[] atLeast(byte[] buffer, int size) {
        return buffer.length >= size ? buffer : new byte[Math.max(size, size + size / 16)];
    }
}

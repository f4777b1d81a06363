package org.almin.tables.internal.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.almin.tables.Block;
import org.almin.tables.CellType;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.TableWriter;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.IntType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.TypeDefinedOrder;

/** A flat Parquet file, in which an empty cell is null. Each column of a block becomes one page. */
final class ParquetWriter implements TableWriter {
    /** A row group is held in memory until it has this many bytes, an eighth of a small heap. */
    private static final long GROUP_BYTES = 32 << 20;
    /** Ends a group of rows that compress very well, since many readers decode a whole group at once. */
    private static final long GROUP_ROWS = 1 << 20;

    private final List<Field> fields;
    private final List<CellType> types;
    private final List<SchemaElement> schema = new ArrayList<>();
    private final List<ChunkWriter> chunks = new ArrayList<>();
    private final List<RowGroup> groups = new ArrayList<>();
    private final RandomAccessFile file;
    private long rowsInGroup;

    ParquetWriter(Path path, List<Field> fields, List<CellType> types) throws IOException {
        this.types = List.copyOf(types);
        this.fields = List.copyOf(fields);
        schema.add(new SchemaElement("almin").setNum_children(fields.size()));
        PageEncoder encoder = new PageEncoder();
        for (Field field : fields) {
            SchemaElement element = element(field, types.get(chunks.size()).primitive());
            schema.add(element);
            chunks.add(new ChunkWriter(element, types.get(chunks.size()).primitive(), encoder));
        }
        file = new RandomAccessFile(path.toFile(), "rw");
        try {
            file.writeBytes(ParquetFile.MAGIC);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    private static SchemaElement element(Field field, CellType.Primitive type) {
        if (field.depth() > 0) {
            throw new IllegalArgumentException(
                    "the column '" + field.name() + "' holds lists, which cannot be written to Parquet");
        }
        SchemaElement element = new SchemaElement(field.name()).setRepetition_type(FieldRepetitionType.OPTIONAL);
        return switch (type) {
            case BOOLEAN -> element.setType(Type.BOOLEAN);
            case FLOAT -> element.setType(Type.FLOAT);
            case DOUBLE -> element.setType(Type.DOUBLE);
            case INT32 -> element.setType(Type.INT32);
            case INT64 -> element.setType(Type.INT64);
            case INT8, UINT8, INT16, UINT16, UINT32, UINT64 ->
                element.setType(type.bits() == Long.SIZE ? Type.INT64 : Type.INT32)
                        .setConverted_type(ConvertedType.valueOf((type.isSigned() ? "INT_" : "UINT_") + type.bits()))
                        .setLogicalType(LogicalType.INTEGER(new IntType((byte) type.bits(), type.isSigned())));
            case TEXT ->
                element.setType(Type.BYTE_ARRAY)
                        .setConverted_type(ConvertedType.UTF8)
                        .setLogicalType(LogicalType.STRING(new StringType()));
        };
    }

    @Override
    public Encoded encode(Block block) {
        int size = block.size();
        if (size == 0) {
            return () -> {};
        }
        PageEncoder encoder = new PageEncoder();
        List<Runnable> additions = new ArrayList<>();
        for (Column column : block.as(fields, types).columns()) {
            ChunkWriter chunk = chunks.get(additions.size());
            PageEncoder.Page page =
                    encoder.encode(column, types.get(additions.size()).primitive(), size);
            if (column instanceof Column.Words words) {
                Column.Words copy = new Column.Words(List.copyOf(words.words()), Arrays.copyOf(words.codes(), size));
                additions.add(() -> chunk.add(page, copy));
            } else {
                additions.add(() -> chunk.add(page));
            }
        }
        return () -> {
            additions.forEach(Runnable::run);
            rowsInGroup += size;
            if (rowsInGroup >= GROUP_ROWS
                    || chunks.stream().mapToLong(ChunkWriter::bytes).sum() >= GROUP_BYTES) {
                writeGroup();
            }
        };
    }

    /** On a full disk it takes back what it wrote, which leaves room for a footer over the groups before. */
    private void writeGroup() throws IOException {
        long start = file.getFilePointer();
        try {
            List<ColumnChunk> written = new ArrayList<>();
            long uncompressed = 0;
            for (ChunkWriter chunk : chunks) {
                ColumnChunk entry = chunk.write(file, rowsInGroup);
                written.add(entry);
                uncompressed += entry.getMeta_data().getTotal_uncompressed_size();
            }
            groups.add(new RowGroup(written, uncompressed, rowsInGroup)
                    .setFile_offset(start)
                    .setTotal_compressed_size(file.getFilePointer() - start));
        } catch (IOException e) {
            file.setLength(start);
            throw e;
        } finally {
            chunks.forEach(ChunkWriter::clear);
            rowsInGroup = 0;
        }
    }

    @Override
    public void close() throws IOException {
        try (file;
                Closeable footer = this::writeFooter) {
            if (rowsInGroup > 0) {
                writeGroup();
            }
        }
    }

    private void writeFooter() throws IOException {
        long rows = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
        String version = Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "unknown");
        byte[] footer = Thrift.bytes(new FileMetaData(1, schema, rows, groups)
                .setCreated_by("almin version " + version)
                .setColumn_orders(Collections.nCopies(fields.size(), ColumnOrder.TYPE_ORDER(new TypeDefinedOrder()))));
        file.write(footer);
        file.writeInt(Integer.reverseBytes(footer.length));
        file.writeBytes(ParquetFile.MAGIC);
    }
}

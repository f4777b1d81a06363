package org.almin.tables.internal.parquet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import org.almin.api.internal.TextFile;
import org.almin.tables.Block;
import org.almin.tables.CellType;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** A Parquet file, with a field for each leaf of its schema. Only the pages of the chosen columns are read. */
final class ParquetTable implements Table {
    private final String name;
    private final ParquetFile file;
    private final List<SchemaLeaf> leaves;
    private final List<Field> fields = new ArrayList<>();
    private final Iterator<RowGroup> groups;
    private final long rows;
    private List<Choice> choices = List.of();
    private List<Choice> distinct = List.of();
    /** For each choice, its place among the distinct ones. */
    private int[] sources = new int[0];
    /** For each distinct choice, its chunk of the current row group. */
    private final List<SharedChunk> chunks = new ArrayList<>();

    private long leftInGroup;
    private volatile long cut;

    private ParquetTable(String name, ParquetFile file) {
        this.name = name;
        this.file = file;
        FileMetaData footer = file.footer();
        leaves = SchemaLeaf.allOf(footer.getSchema());
        long total = 0;
        for (RowGroup group : footer.getRow_groups()) {
            UnreadableParquet.check(
                    group.getNum_rows() >= 0 && group.getColumnsSize() == leaves.size(), "a row group makes no sense");
            total += group.getNum_rows();
        }
        rows = total;
        groups = footer.getRow_groups().iterator();
        for (SchemaLeaf leaf : leaves) {
            Meaning meaning = Meaning.of(leaf.element());
            boolean digits = meaning == Meaning.UINT64 && exceedsLong(footer, fields.size());
            fields.add(new Field(leaf.name(), digits ? Kind.TEXT : meaning.kind(), leaf.depth(), ""));
        }
    }

    static Table open(String name, Path path) {
        ParquetFile file;
        try {
            file = new ParquetFile(path);
        } catch (IOException e) {
            throw new IllegalArgumentException(name + ": " + TextFile.reason(e), e);
        }
        try {
            return new ParquetTable(name, file);
        } catch (RuntimeException e) {
            file.close();
            throw new IllegalArgumentException(
                    name + ": the Parquet file is cut short or damaged: its footer cannot be read", e);
        }
    }

    /** Tells whether the statistics of an unsigned column show a value from 2^63 on, which only text holds exactly. */
    private static boolean exceedsLong(FileMetaData footer, int field) {
        for (RowGroup group : footer.getRow_groups()) {
            ColumnMetaData chunk = group.getColumns().get(field).getMeta_data();
            byte[] max = chunk != null && chunk.isSetStatistics()
                    ? chunk.getStatistics().getMax_value()
                    : null;
            if (max != null && max.length == Long.BYTES && max[Long.BYTES - 1] < 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String format() {
        return "Parquet";
    }

    @Override
    public List<Field> fields() {
        return List.copyOf(fields);
    }

    @Override
    public CellType cellType(int field) {
        SchemaLeaf leaf = leaves.get(field);
        boolean hasNulls = leaf.definedLevel() > 0
                && file.footer().getRow_groups().stream()
                        .map(group -> group.getColumns().get(field).getMeta_data())
                        .anyMatch(chunk -> chunk == null
                                || !chunk.isSetStatistics()
                                || !chunk.getStatistics().isSetNull_count()
                                || chunk.getStatistics().getNull_count() != 0);
        return new CellType(Meaning.primitive(leaf.element()), hasNulls);
    }

    @Override
    public void select(List<Choice> chosen) {
        choices = List.copyOf(chosen);
        distinct = choices.stream().distinct().toList();
        sources = choices.stream().mapToInt(distinct::indexOf).toArray();
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread cuts at a time.
    public @Nullable Slice next(int most) {
        while (leftInGroup == 0) {
            if (!groups.hasNext()) {
                return null;
            }
            start(groups.next());
        }
        Rows slice = new Rows(cut, (int) Math.min(most, leftInGroup));
        leftInGroup -= slice.size;
        cut += slice.size;
        return slice;
    }

    private void start(RowGroup group) {
        leftInGroup = group.getNum_rows();
        chunks.clear();
        for (Choice choice : distinct) {
            SchemaLeaf leaf = leaves.get(choice.field());
            chunks.add(new SharedChunk(
                    leftInGroup,
                    () -> new ChunkReader(
                            new PageCursor(file, leaf, group.getColumns().get(choice.field())), leaf, choice.kind())));
        }
    }

    @Override
    public OptionalLong rows() {
        return OptionalLong.of(rows);
    }

    @Override
    public double progress() {
        return rows == 0 ? 1 : (double) cut / rows;
    }

    @Override
    public void close() {
        file.close();
    }

    private final class Rows implements Slice {
        private final long first;
        private final int size;
        private final List<SharedChunk.Request> requests = new ArrayList<>();

        Rows(long first, int size) {
            this.first = first;
            this.size = size;
            for (SharedChunk chunk : chunks) {
                requests.add(chunk.request(size));
            }
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public Block decode() {
            requests.forEach(SharedChunk.Request::offer);
            List<Column> columns = new ArrayList<>();
            for (int source : sources) {
                try {
                    columns.add(requests.get(source).column());
                } catch (UnreadableParquet e) {
                    throw new IllegalArgumentException(
                            place(0) + " cannot be read in the column '"
                                    + leaves.get(distinct.get(source).field()).name() + "'; " + e.getMessage(),
                            e);
                }
            }
            return new Block(size, columns, this::place);
        }

        private String place(int row) {
            return name + ": row " + (first + row + 1);
        }
    }
}

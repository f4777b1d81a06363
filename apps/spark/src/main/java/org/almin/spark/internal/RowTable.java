package org.almin.spark.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Gaps;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.TextBuilder;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Some of Spark's rows as a table. Strings stay text, so that almin's own parser gives them their bits. */
final class RowTable implements Table {
    private static final String NAME = "the data frame";

    /** A column, with the index that leads to it in each struct on its path, of which the row is the first. */
    private record Leaf(Field field, List<Integer> path) {}

    private final StructType schema;
    private final List<Leaf> leaves = new ArrayList<>();
    private final List<Field> fields;
    private final List<Row> rows;
    private List<Choice> choices = List.of();
    private int cut;

    RowTable(StructType schema, List<Row> rows) {
        this.rows = rows;
        this.schema = schema;
        collect("", schema, 0, List.of());
        fields = leaves.stream().map(Leaf::field).toList();
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public void select(List<Choice> chosen) {
        choices = chosen;
    }

    @Override
    public @Nullable Slice next(int most) {
        List<Row> taken = rows.subList(cut, Math.min(rows.size(), cut + most));
        cut += taken.size();
        return taken.isEmpty() ? null : new RowSlice(taken);
    }

    @Override
    public OptionalLong rows() {
        return OptionalLong.of(rows.size());
    }

    @Override
    public double progress() {
        return Double.NaN;
    }

    @Override
    public void close() {}

    /** As in Parquet, the field pt of a struct Muon is the column Muon_pt. */
    private void collect(String name, DataType type, int depth, List<Integer> path) {
        if (type instanceof ArrayType array) {
            collect(name, array.elementType(), depth + 1, path);
        } else if (type instanceof StructType struct) {
            StructField[] members = struct.fields();
            for (int i = 0; i < members.length; i++) {
                collect(
                        (path.isEmpty() ? "" : name + "_") + members[i].name(),
                        members[i].dataType(),
                        depth,
                        Stream.concat(path.stream(), Stream.of(i)).toList());
            }
        } else {
            leaves.add(new Leaf(new Field(name, kind(type, Kind.NUMBER), depth, ""), path));
        }
    }

    private static Kind kind(DataType type, Kind use) {
        if (type instanceof BooleanType || type instanceof DecimalType) {
            return use == Kind.TEXT ? Kind.TEXT : Kind.NUMBER;
        }
        if (List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType)
                .contains(type)) {
            return Kind.INTEGER;
        }
        return type instanceof NumericType ? Kind.NUMBER : Kind.TEXT;
    }

    /** A null struct keeps its place, with a null in each field. */
    private static Column column(DataType type, List<Integer> path, Kind use, List<@Nullable Object> cells) {
        List<@Nullable Object> inner = new ArrayList<>(cells.size());
        if (type instanceof StructType struct) {
            int index = path.get(0);
            cells.forEach(cell -> inner.add(cell instanceof Row row ? row.get(index) : null));
            return column(struct.fields()[index].dataType(), path.subList(1, path.size()), use, inner);
        }
        if (type instanceof ArrayType array) {
            int[] offsets = new int[cells.size() + 1];
            for (int i = 0; i < cells.size(); i++) {
                if (cells.get(i) instanceof scala.collection.Seq<?> list) {
                    // The converters differ between Scala 2.12 and 2.13.
                    for (scala.collection.Iterator<?> elements = list.iterator(); elements.hasNext(); ) {
                        inner.add(elements.next());
                    }
                }
                offsets[i + 1] = inner.size();
            }
            return new Column.Lists(offsets, column(array.elementType(), path, use, inner));
        }
        Column flat = flat(kind(type, use), cells);
        return type.equals(DataTypes.FloatType) && flat instanceof Column.Doubles doubles ? floats(doubles) : flat;
    }

    private static Column floats(Column.Doubles doubles) {
        float[] values = new float[doubles.values().length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) doubles.values()[i];
        }
        return new Column.Floats(values, doubles.gaps());
    }

    private static Column flat(Kind kind, List<@Nullable Object> cells) {
        if (kind == Kind.TEXT) {
            TextBuilder texts = new TextBuilder(cells.size());
            cells.forEach(cell -> texts.add(Objects.toString(cell, "")));
            return texts.build();
        }
        double[] values = new double[cells.size()];
        BitSet nulls = new BitSet();
        for (int i = 0; i < values.length; i++) {
            Object cell = cells.get(i);
            values[i] = cell instanceof Number number
                    ? number.doubleValue()
                    : cell instanceof Boolean flag ? (flag ? 1 : 0) : Double.NaN;
            nulls.set(i, cell == null);
        }
        return kind == Kind.INTEGER
                ? new Column.Longs(
                        cells.stream()
                                .mapToLong(cell -> cell instanceof Number number ? number.longValue() : 0)
                                .toArray(),
                        Gaps.nulls(nulls))
                : new Column.Doubles(values, Gaps.nulls(nulls));
    }

    private final class RowSlice implements Slice {
        private final List<Row> taken;

        RowSlice(List<Row> taken) {
            this.taken = taken;
        }

        @Override
        public int size() {
            return taken.size();
        }

        @Override
        public Block decode() {
            List<@Nullable Object> cells = new ArrayList<>(taken);
            return new Block(
                    size(),
                    choices.stream()
                            .map(choice ->
                                    column(schema, leaves.get(choice.field()).path(), choice.kind(), cells))
                            .toList(),
                    row -> NAME);
        }
    }
}

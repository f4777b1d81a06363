package org.almin.events.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.almin.tables.Block;
import org.almin.tables.CellType;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Gaps;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.internal.ColumnNames;
import org.almin.tables.internal.LazyList;
import org.jspecify.annotations.Nullable;

/** A table with the further columns {@code file} and {@code entry}, and with those of the card's [defaults], unless it has its own of those names. */
final class TracedTable implements Table {
    private static final Field FILE = new Field("file", Kind.TEXT);
    private static final Field ENTRY = new Field("entry", Kind.INTEGER);

    /** The values of the columns that come from [defaults], by their names in lower case. */
    private final Map<String, Double> standIns = new HashMap<>();

    private final Table inner;
    private final List<Field> fields;
    private final int innerFields;
    private List<Choice> choices = List.of();
    private boolean traced;
    private long entry;

    TracedTable(Table inner, Map<String, Double> defaults) {
        this.inner = inner;
        fields = new ArrayList<>(inner.fields());
        innerFields = fields.size();
        List<String> names =
                fields.stream().map(field -> ColumnNames.key(field.name())).toList();
        List.of(FILE, ENTRY).stream()
                .filter(field -> !names.contains(field.name()))
                .forEach(fields::add);
        defaults.forEach((name, value) -> {
            if (!names.contains(ColumnNames.key(name))) {
                fields.add(new Field(
                        name,
                        value == Math.rint(value) && Math.abs(value) <= Integer.MAX_VALUE
                                ? Kind.INTEGER
                                : Kind.NUMBER));
                standIns.put(name.toLowerCase(Locale.ROOT), value);
            }
        });
    }

    AddedColumns added() {
        return new AddedColumns(
                inner.fields().stream()
                        .skip(inner.ownFields().size())
                        .map(field -> ColumnNames.key(field.name()))
                        .collect(Collectors.toSet()),
                standIns);
    }

    /** Returns the names of the columns that come from [defaults]. */
    Stream<String> defaulted() {
        return fields.stream()
                .skip(innerFields)
                .map(Field::name)
                .filter(name -> standIns.containsKey(name.toLowerCase(Locale.ROOT)));
    }

    @Override
    public String name() {
        return inner.name();
    }

    @Override
    public String format() {
        return inner.format();
    }

    @Override
    public List<String> trees() {
        return inner.trees();
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public CellType cellType(int field) {
        return field < innerFields ? inner.cellType(field) : ownType(fields.get(field));
    }

    /** A default of 0 or 1 suits a trigger, and leaves it a truth value. */
    private CellType ownType(Field field) {
        Double value = standIns.get(field.name().toLowerCase(Locale.ROOT));
        return new CellType(
                value != null && (value == 0 || value == 1)
                        ? CellType.Primitive.BOOLEAN
                        : CellType.of(field.kind()).primitive(),
                false);
    }

    @Override
    public void select(List<Choice> chosen) {
        choices = List.copyOf(chosen);
        List<Choice> own =
                chosen.stream().filter(choice -> choice.field() < innerFields).toList();
        traced = own.size() < chosen.size();
        inner.select(own);
    }

    @Override
    public @Nullable Slice next(int most) {
        Slice slice = inner.next(most);
        long first = entry;
        entry += slice == null ? 0 : slice.size();
        return slice == null || !traced ? slice : new TracedSlice(slice, first);
    }

    /** Returns the entry of the next row. */
    long entry() {
        return entry;
    }

    /** Returns rows that cannot be read, given their entries. They have only their file and entry. */
    Block blank(long[] entries) {
        BitSet all = new BitSet();
        all.set(0, entries.length);
        double[] none = new double[entries.length];
        Arrays.fill(none, Double.NaN);
        Column gaps = new Column.Doubles(none, Gaps.nulls(all));
        List<Column> own = choices.stream()
                .filter(choice -> choice.field() < innerFields)
                .map(choice -> fields.get(choice.field()).depth() == 0
                        ? gaps
                        : new Column.Lists(new int[entries.length + 1], gaps))
                .toList();
        return extend(new Block(entries.length, own, row -> name() + ": entry " + entries[row]), row -> entries[row]);
    }

    private Column constant(Field field, int size) {
        double value = standIns.getOrDefault(field.name().toLowerCase(Locale.ROOT), Double.NaN);
        return field.kind() == Kind.INTEGER
                ? new Column.Longs(
                        LongStream.generate(() -> (long) value).limit(size).toArray())
                : new Column.Doubles(
                        DoubleStream.generate(() -> value).limit(size).toArray());
    }

    private Block extend(Block block, IntToLongFunction entryOfRow) {
        int[] places = new int[choices.size()];
        for (int k = 1; k < places.length; k++) {
            places[k] = places[k - 1] + (choices.get(k - 1).field() < innerFields ? 1 : 0);
        }
        return new Block(
                block.size(),
                new LazyList<>(
                        places.length,
                        k -> choices.get(k).field() < innerFields
                                ? block.columns().get(places[k])
                                : ownColumn(fields.get(choices.get(k).field()), block.size(), entryOfRow)),
                block.places());
    }

    private Column ownColumn(Field field, int size, IntToLongFunction entryOfRow) {
        if (standIns.containsKey(field.name().toLowerCase(Locale.ROOT))) {
            return constant(field, size);
        }
        return field.equals(FILE)
                ? new Column.Words(List.of(name()), new int[size])
                : new Column.Longs(
                        IntStream.range(0, size).mapToLong(entryOfRow).toArray());
    }

    @Override
    public long skip(long rows) {
        long passed = inner.skip(rows);
        entry += passed;
        return passed;
    }

    @Override
    public OptionalLong rows() {
        return inner.rows();
    }

    @Override
    public OptionalLong estimatedRows() {
        return inner.estimatedRows();
    }

    @Override
    public double progress() {
        return inner.progress();
    }

    @Override
    public List<String> notes() {
        return inner.notes();
    }

    @Override
    public void close() {
        inner.close();
    }

    private final class TracedSlice implements Slice {
        private final Slice slice;
        private final long first;

        TracedSlice(Slice slice, long first) {
            this.slice = slice;
            this.first = first;
        }

        @Override
        public int size() {
            return slice.size();
        }

        @Override
        public Block decode() {
            return extend(slice.decode(), row -> first + row);
        }

        @Override
        public Block decodeOnDemand() {
            return extend(slice.decodeOnDemand(), row -> first + row);
        }

        @Override
        public Block decodeOnDemand(int[] rows) {
            return extend(slice.decodeOnDemand(rows), row -> first + rows[row]);
        }

        @Override
        public Block decode(int[] rows) {
            return extend(slice.decode(rows), row -> first + rows[row]);
        }
    }
}

package org.almin.python.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.almin.tables.Block;
import org.almin.tables.CellType;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.TextBuilder;
import org.jspecify.annotations.Nullable;

/** Columns that Python holds. It is told which are needed, and sends those a part at a time. */
final class PipeTable implements Table {
    private final Wire wire;
    private final long rows;
    private final List<Field> fields = new ArrayList<>();
    private final List<CellType> types = new ArrayList<>();
    /** The part that is being cut: its columns, its first row and length, and how much of it has been cut. */
    private List<?> part = List.of();

    private long first;
    private int length;
    private int cut;

    PipeTable(Wire wire, Arguments arguments) {
        this.wire = wire;
        rows = arguments.get("size", Double.class).longValue();
        Map<?, ?> columns = arguments.get("columns", Map.class);
        columns.forEach((name, description) -> {
            List<?> depthAndType = (List<?>) description;
            CellType.Primitive type =
                    CellType.Primitive.valueOf(depthAndType.get(1).toString());
            types.add(new CellType(type, type.kind() != Kind.INTEGER));
            fields.add(new Field(name.toString(), type.kind(), ((Double) depthAndType.get(0)).intValue(), ""));
        });
    }

    @Override
    public String name() {
        return "the arrays";
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public CellType cellType(int field) {
        return types.get(field);
    }

    @Override
    public void select(List<Choice> choices) {
        wire.send(Map.of(
                "is",
                "select",
                "kept",
                choices.stream()
                        .map(choice -> choice.kind() == Kind.TEXT ? 1 : 0)
                        .toList(),
                "names",
                choices.stream()
                        .map(choice -> fields.get(choice.field()).name())
                        .toList()));
        if (wire.receive() instanceof String refusal) {
            throw new IllegalArgumentException(refusal);
        }
    }

    @Override
    public @Nullable Slice next(int most) {
        if (first + cut == rows) {
            return null;
        }
        if (cut == length) {
            List<?> message = (List<?>) Objects.requireNonNull(wire.receive());
            first += length;
            length = ((Double) message.get(0)).intValue();
            part = (List<?>) message.get(1);
            cut = 0;
        }
        Piece piece = new Piece(part, first, cut, Math.min(most, length - cut));
        cut += piece.size();
        return piece;
    }

    @Override
    public OptionalLong rows() {
        return OptionalLong.of(rows);
    }

    @Override
    public double progress() {
        return Double.NaN;
    }

    @Override
    public void close() {}

    private record Piece(List<?> part, long first, int from, int size) implements Slice {
        @Override
        public Block decode() {
            return new Block(size, part.stream().map(this::column).toList(), row -> "row " + (first + from + row));
        }

        private Column column(Object sent) {
            if (sent instanceof List<?> lists) {
                Object elements = lists.get(1);
                return new Column.Lists(
                        Arrays.copyOfRange((int[]) lists.get(0), from, from + size + 1),
                        elements instanceof float[] floats
                                ? new Column.Floats(floats)
                                : elements instanceof long[] longs
                                        ? new Column.Longs(longs)
                                        : new Column.Doubles((double[]) elements));
            }
            if (sent instanceof Map<?, ?> texts) {
                TextBuilder cells = new TextBuilder(size);
                ((List<?>) Objects.requireNonNull(texts.get("texts")))
                        .subList(from, from + size)
                        .forEach(cell -> cells.add(cell.toString()));
                return cells.build();
            }
            if (sent instanceof long[] longs) {
                return new Column.Longs(Arrays.copyOfRange(longs, from, from + size));
            }
            if (sent instanceof Double constant) {
                double[] values = new double[size];
                Arrays.fill(values, constant);
                return new Column.Doubles(values);
            }
            return sent instanceof float[] floats
                    ? new Column.Floats(Arrays.copyOfRange(floats, from, from + size))
                    : new Column.Doubles(Arrays.copyOfRange((double[]) sent, from, from + size));
        }
    }
}

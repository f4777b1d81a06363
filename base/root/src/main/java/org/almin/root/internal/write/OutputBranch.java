package org.almin.root.internal.write;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.almin.tables.CellType;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Kind;

/**
 * A branch of the output, and how its entries are encoded.
 *
 * @param column the index of the column that it takes its entries from
 * @param counter for an array, the name of the branch with its lengths, which comes just before it; otherwise empty
 */
record OutputBranch(String name, Type type, int column, String counter) {
    /** Stands for an integer without a value. It is also what R and numpy's times use, and no id is ever this. */
    static final long NO_INTEGER = Long.MIN_VALUE;

    /** The same for an unsigned one: all bits are set. */
    private static final long NO_UNSIGNED = -1;

    enum Type {
        COUNTER('I', Integer.BYTES),
        BOOLEAN('O', 1),
        INT8('B', 1),
        UINT8('b', 1),
        INT16('S', Short.BYTES),
        UINT16('s', Short.BYTES),
        INT32('I', Integer.BYTES),
        UINT32('i', Integer.BYTES),
        INT64('L', Long.BYTES),
        UINT64('l', Long.BYTES),
        FLOAT('F', Float.BYTES),
        DOUBLE('D', Double.BYTES),
        /** A std::string, which RDataFrame can compare with ==, unlike an array of char. */
        TEXT(' ', 0);

        final char letter;
        final int bytes;

        Type(char letter, int bytes) {
            this.letter = letter;
            this.bytes = bytes;
        }

        /** Only the widest integers have a value to spare for a gap. */
        static Type of(CellType type) {
            CellType.Primitive primitive = type.primitive();
            return type.hasGaps() && primitive.kind() == Kind.INTEGER && primitive.bits() < Long.SIZE
                    ? INT64
                    : valueOf(primitive.name());
        }

        boolean isUnsigned() {
            return Character.isLowerCase(letter);
        }
    }

    /**
     * The entries of one block.
     *
     * @param starts where each entry starts, if their sizes vary
     * @param largest a counter's largest value
     */
    @SuppressWarnings("ArrayRecordComponent") // Pieces are never compared.
    record Piece(Payload payload, int[] starts, int largest) {}

    /** Returns the field as a flat tree can hold it: lists of lists and lists of text become text, as in CSV. */
    static Field flat(Field field) {
        boolean fits = field.depth() == 0 || (field.depth() == 1 && field.kind() != Kind.TEXT);
        return fits ? field : new Field(field.name(), Kind.TEXT);
    }

    /** Returns the branches for some flat fields. */
    static List<OutputBranch> allOf(List<Field> fields, List<CellType> types) {
        BranchNames names = new BranchNames(fields);
        List<OutputBranch> branches = new ArrayList<>();
        for (int column = 0; column < fields.size(); column++) {
            Field field = fields.get(column);
            String name = names.ofColumn(field.name());
            String counter = field.depth() > 0 ? names.unused("n" + name) : "";
            if (field.depth() > 0) {
                branches.add(new OutputBranch(counter, Type.COUNTER, column, ""));
            }
            branches.add(new OutputBranch(
                    name, field.kind() == Kind.TEXT ? Type.TEXT : Type.of(types.get(column)), column, counter));
        }
        return branches;
    }

    String leafTitle() {
        return name + (counter.isEmpty() ? "" : "[" + counter + "]");
    }

    /** Tells whether the entries differ in size, so that a basket needs their offsets. */
    boolean varies() {
        return type == Type.TEXT || !counter.isEmpty();
    }

    /** Encodes a column that {@link org.almin.tables.Block#as} has given the field's kind. */
    Piece encode(Column cells, int size) {
        if (type == Type.TEXT) {
            return texts(cells, size);
        }
        if (!(cells instanceof Column.Lists lists)) {
            return new Piece(numbers(cells, 0, size), new int[0], 0);
        }
        int[] offsets = lists.offsets();
        int[] perEntry = new int[size];
        if (type == Type.COUNTER) {
            Arrays.setAll(perEntry, i -> offsets[i + 1] - offsets[i]);
            int largest = Arrays.stream(perEntry).max().orElse(0);
            return new Piece(Payload.of(new Sink().int32(perEntry).toArray()), new int[0], largest);
        }
        Arrays.setAll(perEntry, i -> (offsets[i] - offsets[0]) * type.bytes);
        return new Piece(numbers(lists.elements(), offsets[0], offsets[size]), perEntry, 0);
    }

    private Payload numbers(Column cells, int from, int to) {
        ByteBuffer bytes = ByteBuffer.allocate((to - from) * type.bytes);
        if (cells instanceof Column.Longs longs) {
            for (int cell = from; cell < to; cell++) {
                long value =
                        !longs.gaps().has(cell) ? longs.values()[cell] : type == Type.UINT64 ? NO_UNSIGNED : NO_INTEGER;
                switch (type.bytes) {
                    case Long.BYTES -> bytes.putLong(value);
                    case Integer.BYTES -> bytes.putInt((int) value);
                    case Short.BYTES -> bytes.putShort((short) value);
                    default -> bytes.put((byte) value);
                }
            }
        } else if (type == Type.FLOAT) {
            double[] values = ((Column.Doubles) cells).values();
            for (int cell = from; cell < to; cell++) {
                bytes.putFloat((float) values[cell]);
            }
        } else {
            bytes.asDoubleBuffer().put(((Column.Doubles) cells).values(), from, to - from);
        }
        return Payload.of(bytes.array());
    }

    private static Piece texts(Column cells, int size) {
        Sink sink = new Sink();
        int[] starts = new int[size];
        for (int cell = 0; cell < size; cell++) {
            starts[cell] = sink.size();
            if (cells instanceof Column.Texts texts) {
                int from = texts.offsets()[cell];
                sink.string(texts.bytes(), from, texts.offsets()[cell + 1] - from);
            } else {
                sink.string(cells.text(cell));
            }
        }
        return new Piece(Payload.of(sink.toArray()), starts, 0);
    }
}

package org.almin.root.internal.write;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Gaps;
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

    enum Type {
        COUNTER('I', Integer.BYTES),
        INTEGER('L', Long.BYTES),
        NUMBER('D', Double.BYTES),
        /** A std::string, which RDataFrame can compare with ==, unlike an array of char. */
        TEXT(' ', 0);

        final char letter;
        final int bytes;

        Type(char letter, int bytes) {
            this.letter = letter;
            this.bytes = bytes;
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
    static List<OutputBranch> allOf(List<Field> fields) {
        Set<String> taken = new HashSet<>();
        fields.forEach(field -> taken.add(leafName(field.name())));
        List<OutputBranch> branches = new ArrayList<>();
        for (int column = 0; column < fields.size(); column++) {
            Field field = fields.get(column);
            String counter = "";
            if (field.depth() > 0) {
                counter = "n" + field.name().replaceAll("\\W", "_");
                while (!taken.add(counter)) {
                    counter += "_";
                }
                branches.add(new OutputBranch(counter, Type.COUNTER, column, ""));
            }
            Type type = switch (field.kind()) {
                case NUMBER -> Type.NUMBER;
                case INTEGER -> Type.INTEGER;
                case TEXT -> Type.TEXT;
            };
            branches.add(new OutputBranch(field.name(), type, column, counter));
        }
        return branches;
    }

    /** In a leaf, these characters would be read as dimensions, a type or a further leaf. */
    private static String leafName(String name) {
        return name.replaceAll("[\\[\\]/:]", "_");
    }

    String leafName() {
        return leafName(name);
    }

    String leafTitle() {
        return leafName() + (counter.isEmpty() ? "" : "[" + counter + "]");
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

    private static Payload numbers(Column cells, int from, int to) {
        ByteBuffer bytes = ByteBuffer.allocate((to - from) * Long.BYTES);
        if (cells instanceof Column.Longs longs) {
            bytes.asLongBuffer().put(longs.values(), from, to - from);
            Gaps gaps = longs.gaps();
            for (int cell = gaps.next(from); cell >= 0 && cell < to; cell = gaps.next(cell + 1)) {
                bytes.putLong((cell - from) * Long.BYTES, NO_INTEGER);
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

package org.almin.events.internal.memory;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Gaps;
import org.almin.tables.Kind;
import org.almin.tables.TextBuilder;

/** Joins blocks of flat columns into one. */
public final class Concatenation {
    private final List<Block> blocks;
    /** Where each block starts, and at last the number of rows. */
    private final int[] starts;

    private final int size;

    private Concatenation(List<Block> blocks) {
        this.blocks = blocks;
        starts = new int[blocks.size() + 1];
        for (int i = 0; i < blocks.size(); i++) {
            starts[i + 1] = Math.addExact(starts[i], blocks.get(i).size());
        }
        size = starts[blocks.size()];
    }

    /** Returns the fields, of which one of integers becomes one of numbers if a later file has fractions there. */
    public static List<Field> widened(List<Field> fields, List<Block> blocks) {
        return IntStream.range(0, fields.size())
                .mapToObj(index -> fields.get(index).kind() == Kind.INTEGER
                                && blocks.stream()
                                        .anyMatch(block ->
                                                hasFractions(block.columns().get(index), block.size()))
                        ? new Field(fields.get(index).name(), Kind.NUMBER)
                        : fields.get(index))
                .toList();
    }

    private static boolean hasFractions(Column column, int size) {
        return column.kind() == Kind.NUMBER && !IntStream.range(0, size).allMatch(column.gaps()::has);
    }

    /** The blocks must be as {@link Block#as} makes them. Words stay words if all blocks have the same vocabulary. */
    public static Block of(List<Field> fields, List<Block> blocks) {
        Concatenation all = new Concatenation(blocks);
        return new Block(
                all.size,
                IntStream.range(0, fields.size())
                        .mapToObj(index -> all.join(fields.get(index), index))
                        .toList());
    }

    private Column join(Field field, int index) {
        List<Column> pieces =
                blocks.stream().map(block -> block.columns().get(index)).toList();
        return switch (field.kind()) {
            case NUMBER ->
                new Column.Doubles(
                        copy(pieces, piece -> ((Column.Doubles) piece).values(), new double[size]), gaps(pieces));
            case INTEGER ->
                new Column.Longs(copy(pieces, piece -> ((Column.Longs) piece).values(), new long[size]), gaps(pieces));
            case TEXT -> texts(pieces);
        };
    }

    private Column texts(List<Column> pieces) {
        List<String> vocabulary =
                !pieces.isEmpty() && pieces.get(0) instanceof Column.Words first ? first.words() : List.of();
        if (pieces.stream()
                .allMatch(piece ->
                        piece instanceof Column.Words words && words.words().equals(vocabulary))) {
            return new Column.Words(vocabulary, copy(pieces, piece -> ((Column.Words) piece).codes(), new int[size]));
        }
        TextBuilder texts = new TextBuilder(size);
        for (int i = 0; i < pieces.size(); i++) {
            for (int cell = 0; cell < blocks.get(i).size(); cell++) {
                texts.add(pieces.get(i).text(cell));
            }
        }
        return texts.build();
    }

    private <A> A copy(List<Column> pieces, Function<Column, A> array, A into) {
        for (int i = 0; i < pieces.size(); i++) {
            System.arraycopy(
                    array.apply(pieces.get(i)),
                    0,
                    into,
                    starts[i],
                    blocks.get(i).size());
        }
        return into;
    }

    private Gaps gaps(List<Column> pieces) {
        BitSet all = new BitSet();
        for (int i = 0; i < pieces.size(); i++) {
            Gaps gaps = pieces.get(i).gaps();
            for (int cell = gaps.next(0); cell >= 0 && cell < blocks.get(i).size(); cell = gaps.next(cell + 1)) {
                all.set(starts[i] + cell);
            }
        }
        return Gaps.nulls(all);
    }
}

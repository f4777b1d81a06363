package org.almin.tables;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.almin.api.internal.Names;
import org.almin.tables.internal.Numbers;

/** Turns a column into one of another kind, for outputs whose columns are typed. */
final class Conversions {
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "<na>", "null", "none");

    private static final Map<String, String> TRUTHS = Map.of("false", "0", "true", "1");

    private Conversions() {}

    static Column to(Field field, boolean unsigned, Column column, int size) {
        if (column instanceof Column.Lists lists) {
            return new Column.Lists(lists.offsets(), to(field, unsigned, lists.elements(), lists.offsets()[size]));
        }
        if (column instanceof Column.Floats floats && field.kind() == Kind.NUMBER) {
            double[] values = new double[size];
            Arrays.setAll(values, cell -> floats.values()[cell]);
            return new Column.Doubles(values, floats.gaps());
        }
        if (column.kind() == field.kind()) {
            return column;
        }
        if (field.kind() != Kind.TEXT) {
            return parsed(field, unsigned, column, size);
        }
        TextBuilder texts = new TextBuilder(size);
        for (int cell = 0; cell < size; cell++) {
            texts.add(exactText(column, cell));
        }
        return texts.build();
    }

    /** The shortest digits of a float would read back as another double. */
    private static String exactText(Column column, int cell) {
        return column instanceof Column.Floats floats && !floats.gaps().has(cell)
                ? Numbers.text(floats.values()[cell])
                : column.text(cell);
    }

    private static Column parsed(Field field, boolean unsigned, Column column, int size) {
        boolean whole = field.kind() == Kind.INTEGER;
        long[] integers = new long[whole ? size : 0];
        double[] numbers = new double[whole ? 0 : size];
        BitSet gaps = new BitSet();
        for (int cell = 0; cell < size; cell++) {
            String written = column.text(cell).toLowerCase(Locale.ROOT);
            String text = TRUTHS.getOrDefault(written, written);
            boolean missing = MISSING.contains(text);
            gaps.set(cell, missing);
            try {
                if (whole) {
                    integers[cell] = missing ? 0 : unsigned ? Long.parseUnsignedLong(text) : Long.parseLong(text);
                } else {
                    numbers[cell] = missing ? Double.NaN : number(text);
                    requireExact(field, text, numbers[cell]);
                }
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException(
                        "the kept column '" + field.name() + "' starts with numbers but later holds '"
                                + Names.brief(column.text(cell)) + "'; write CSV to keep both",
                        e);
            }
        }
        return whole ? new Column.Longs(integers, Gaps.nulls(gaps)) : new Column.Doubles(numbers, Gaps.nulls(gaps));
    }

    /** From 2^53 on, a double no longer holds every whole number. */
    private static void requireExact(Field field, String text, double number) {
        if (Math.abs(number) >= 0x1p53
                && text.matches("[-+]?\\d{1,20}")
                && new BigDecimal(text).compareTo(new BigDecimal(number)) != 0) {
            throw new IllegalArgumentException("the kept column '" + field.name()
                    + "' is stored as doubles, which cannot hold " + text + "; write CSV to keep it");
        }
    }

    private static double number(String text) {
        return Double.parseDouble(
                text.indexOf('n') < 0
                        ? text.replace('d', 'e')
                        : text.replace("nan", "NaN").replaceFirst("inf(inity)?", "Infinity"));
    }
}

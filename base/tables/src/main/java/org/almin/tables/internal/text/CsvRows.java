package org.almin.tables.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.internal.Numbers;

/** The bytes of a block in CSV. */
final class CsvRows {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][-+]?\\d++)?");
    private static final String FORMULA_STARTS = "=+-@\t\r";
    private static final int USUAL_CELL = 16;

    private byte[] bytes;
    private int length;

    CsvRows(Block block) {
        Column[] columns = block.columns().toArray(Column[]::new);
        byte[][][] vocabularies = new byte[columns.length][][];
        for (int i = 0; i < columns.length; i++) {
            if (columns[i] instanceof Column.Words words) {
                vocabularies[i] = words.words().stream().map(CsvRows::escaped).toArray(byte[][]::new);
            }
        }
        bytes = new byte[USUAL_CELL * columns.length * block.size()];
        for (int row = 0; row < block.size(); row++) {
            addRow(columns, vocabularies, row);
        }
    }

    byte[] bytes() {
        return bytes;
    }

    int length() {
        return length;
    }

    private void addRow(Column[] columns, byte[][][] vocabularies, int row) {
        for (int i = 0; i < columns.length; i++) {
            reserve(Numbers.LONGEST);
            Column column = columns[i];
            if (column instanceof Column.Doubles doubles) {
                double value = doubles.values()[row];
                length = Double.isNaN(value) ? length : Numbers.write(value, bytes, length);
            } else if (column instanceof Column.Floats floats) {
                // All digits of the double that formulas see, since a reader of CSV cannot know that it was a float.
                double value = floats.values()[row];
                length = Double.isNaN(value) ? length : Numbers.write(value, bytes, length);
            } else if (column instanceof Column.Longs longs) {
                length = longs.gaps().has(row) ? length : Numbers.write(longs.values()[row], bytes, length);
            } else if (column instanceof Column.Words words) {
                add(vocabularies[i][words.codes()[row]]);
            } else if (column instanceof Column.Texts texts
                    && isHarmless(texts.bytes(), texts.offsets()[row], texts.offsets()[row + 1])) {
                add(texts.bytes(), texts.offsets()[row], texts.offsets()[row + 1]);
            } else {
                add(escaped(column.text(row)));
            }
            bytes[length++] = ',';
        }
        bytes[length - 1] = '\n';
    }

    private void add(byte[] text) {
        add(text, 0, text.length);
    }

    private void add(byte[] text, int from, int to) {
        reserve(to - from);
        System.arraycopy(text, from, bytes, length, to - from);
        length += to - from;
    }

    /** Makes room for a cell and its comma. */
    private void reserve(int count) {
        if (length + count >= bytes.length) {
            bytes = Arrays.copyOf(bytes, length + length / 2 + count + 1);
        }
    }

    /** Tells at a glance that text needs no escaping: it starts like no formula, or has only digits after a minus. */
    private static boolean isHarmless(byte[] text, int from, int to) {
        boolean negative = to - from > 1 && text[from] == '-' && text[from + 1] != '.';
        int points = 0;
        for (int at = negative ? from + 1 : from; at < to; at++) {
            int found = text[at] & 0xff;
            if (negative ? (found < '0' || found > '9') && (found != '.' || ++points > 1) : needsQuotes(found)) {
                return false;
            }
        }
        return negative || from == to || FORMULA_STARTS.indexOf(text[from]) < 0;
    }

    private static boolean needsQuotes(int character) {
        return character == '"' || character == ',' || character == ';' || character < ' ';
    }

    /** A spreadsheet would run text that starts like a formula. An apostrophe keeps it text. */
    private static byte[] escaped(String text) {
        boolean formula = !text.isEmpty()
                && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0
                && !NUMBER.matcher(text).matches();
        String safe = formula ? "'" + text : text;
        return (safe.chars().anyMatch(CsvRows::needsQuotes) ? '"' + safe.replace("\"", "\"\"") + '"' : safe)
                .getBytes(StandardCharsets.UTF_8);
    }
}

package org.almin.tables.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.almin.api.internal.TextFile;

/** Splits a record into cells, in place. This works on bytes, since strings for each cell would cost as much as a solve. */
public final class CellSplitter {
    /** The separator that stands for any run of white space. */
    public static final byte BLANKS = ' ';

    public byte[] bytes = {};
    public int count;
    /** Whether the record ends within quotes. */
    boolean open;

    private final byte separator;
    private int[] starts = new int[64];
    private int[] ends = new int[64];

    public CellSplitter(byte separator) {
        this.separator = separator;
    }

    public void split(byte[] record, int from, int to) {
        bytes = record;
        count = 0;
        open = false;
        for (int at = skipBlanks(from, to);
                separator != BLANKS || (at < to && record[at] != '#');
                at = skipBlanks(at + 1, to)) {
            int start = at;
            at = endOfCell(at < to && record[at] == '"' ? afterQuotes(at, to) : at, to);
            int end = at;
            while (end > start && isBlank(record[end - 1])) {
                end--;
            }
            add(start, end);
            if (at >= to) {
                break;
            }
        }
    }

    public int from(int cell) {
        return starts[cell];
    }

    int to(int cell) {
        return ends[cell];
    }

    boolean isEmpty(int cell) {
        return ends[cell] == starts[cell] || (ends[cell] == starts[cell] + 2 && isQuoted(cell));
    }

    boolean isQuoted(int cell) {
        return ends[cell] - starts[cell] >= 2 && bytes[starts[cell]] == '"' && bytes[ends[cell] - 1] == '"';
    }

    /** Tells whether a cell's bytes are its text as they stand. */
    boolean isPlainAscii(int cell) {
        int at = starts[cell];
        while (at < ends[cell] && bytes[at] >= 0) {
            at++;
        }
        return at == ends[cell] && !isQuoted(cell);
    }

    /** Returns how many cells there are without the empty ones at the end. */
    int filled() {
        int filled = count;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    public String text(int cell) {
        return isQuoted(cell)
                ? TextFile.decode(bytes, starts[cell] + 1, ends[cell] - 1).replace("\"\"", "\"")
                : TextFile.decode(bytes, starts[cell], ends[cell]);
    }

    List<String> texts() {
        return IntStream.range(0, count).mapToObj(this::text).toList();
    }

    private int endOfCell(int from, int to) {
        byte[] record = bytes;
        int at = from;
        if (separator == BLANKS) {
            while (at < to && !isBlank(record[at])) {
                at++;
            }
        } else {
            while (at < to && record[at] != separator) {
                at++;
            }
        }
        return at;
    }

    private int afterQuotes(int opening, int to) {
        for (int at = opening + 1; at < to; at++) {
            if (bytes[at] == '"' && (++at == to || bytes[at] != '"')) {
                return at;
            }
        }
        open = true;
        return to;
    }

    private int skipBlanks(int from, int to) {
        int at = from;
        while (at < to && isBlank(bytes[at])) {
            at++;
        }
        return at;
    }

    private boolean isBlank(byte found) {
        return found <= ' ' && (found == ' ' || found == '\n' || (found == '\t' && separator != '\t'));
    }

    private void add(int start, int end) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        starts[count] = start;
        ends[count++] = end;
    }
}

package org.almin.tables.internal.text;

import java.io.IOException;
import java.util.Arrays;
import org.almin.api.internal.TextFile;
import org.almin.tables.Input;

/** Cuts an input into lines at LF, CRLF or CR. The current line is a range of {@link #bytes}. */
public final class Lines {
    /** The longest line, and the largest event of an LHE, LHCO or HepMC file. */
    static final int LONGEST = 4 << 20;

    public byte[] bytes = new byte[1 << 17];
    public int from;
    public int to;
    public long number;
    /** Whether the line had a line break, which the last one of a cut file lacks. */
    public boolean terminated;
    /** Whether the line has a double quote. */
    boolean quoted;

    private final Input input;
    private int next;
    private int filled;
    private boolean afterReturn;
    private boolean again;

    public Lines(Input input) {
        this.input = input;
    }

    /** Moves to the next line, and tells whether there is one. */
    public boolean advance() {
        if (again) {
            again = false;
            return true;
        }
        if (afterReturn && (next < filled || fill()) && bytes[next] == '\n') {
            next++;
        }
        int length = 0;
        quoted = false;
        do {
            length = lineBreak(next + length) - next;
            terminated = next + length < filled;
        } while (!terminated && fill());
        from = next;
        to = next + length;
        afterReturn = terminated && bytes[to] == '\r';
        next = terminated ? to + 1 : to;
        while (to - from >= 3
                && bytes[from] == (byte) 0xef
                && bytes[from + 1] == (byte) 0xbb
                && bytes[from + 2] == (byte) 0xbf) {
            from += 3;
        }
        // DOS marked the end of a file with Ctrl-Z.
        to -= to > from && bytes[to - 1] == 0x1a ? 1 : 0;
        number += terminated || to > from ? 1 : 0;
        return terminated || to > from;
    }

    /** Makes the next {@link #advance} give this line again. */
    public void pushBack() {
        again = true;
    }

    /** Returns the index of the line's first byte that is not blank, or {@link #to}. */
    int firstVisible() {
        int at = from;
        while (at < to && (bytes[at] == ' ' || bytes[at] == '\t')) {
            at++;
        }
        return at;
    }

    /** Tells whether the line starts with some ASCII text, after any blanks. */
    public boolean startsWith(String prefix) {
        return has(prefix, firstVisible());
    }

    /** Returns where the line next has some ASCII text, from an index on, or -1. */
    public int indexOf(String text, int start) {
        byte[] line = bytes;
        char first = text.charAt(0);
        for (int at = start; at < to; at++) {
            if (line[at] == first && has(text, at)) {
                return at;
            }
        }
        return -1;
    }

    /** Tells whether the line has some ASCII text at an index. */
    public boolean has(String prefix, int at) {
        boolean same = to - at >= prefix.length();
        for (int i = 0; same && i < prefix.length(); i++) {
            same = bytes[at + i] == prefix.charAt(i);
        }
        return same;
    }

    public String text() {
        return TextFile.decode(bytes, from, to);
    }

    public IllegalArgumentException error(long line, String cause) {
        return new IllegalArgumentException(input.name() + ":" + line + ": " + cause);
    }

    /** Returns the index of the next line break, and notes any quote before it. */
    private int lineBreak(int start) {
        for (int at = nextMark(start); at < filled; at = nextMark(at + 1)) {
            if (bytes[at] == '\n' || bytes[at] == '\r') {
                return at;
            }
            quoted |= bytes[at] == '"';
        }
        return filled;
    }

    /** Skips to a line break or a quote, or to the last few bytes. All other threads wait for this loop. */
    private int nextMark(int start) {
        byte[] buffer = bytes;
        int at = start;
        for (int last = filled - Long.BYTES; at <= last; at += Long.BYTES) {
            long word = EightBytes.at(buffer, at);
            long marks = EightBytes.find(word, '\n') | EightBytes.find(word, '\r') | EightBytes.find(word, '"');
            if (marks != 0) {
                return at + EightBytes.first(marks);
            }
        }
        return at;
    }

    private boolean fill() {
        if (filled - next > LONGEST) {
            throw error(number + 1, "the line is longer than 4 MB; is this a text file?");
        }
        System.arraycopy(bytes, next, bytes, 0, filled - next);
        filled -= next;
        next = 0;
        bytes = filled == bytes.length ? Arrays.copyOf(bytes, 2 * filled) : bytes;
        try {
            int count = input.read(bytes, filled, bytes.length - filled);
            filled += Math.max(0, count);
            return count >= 0;
        } catch (IOException e) {
            throw error(number + 1, TextFile.reason(e));
        }
    }
}

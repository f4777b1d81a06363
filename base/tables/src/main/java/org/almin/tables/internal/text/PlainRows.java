package org.almin.tables.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Splits and parses an ordinary row in one pass: the right number of cells, no quotes, and plain decimals where numbers
 * are wanted. It declines any other row, which {@link CellSplitter} and {@link DecimalMark} then read by the full rules.
 */
final class PlainRows {
    private static final int DECLINED = -1;
    /** More digits than these could overflow a long. */
    private static final int MOST_DIGITS = 18;
    /** Up to here a double holds every integer, so one division by a power of ten rounds correctly (Clinger, 1990). */
    private static final long LARGEST_EXACT = 1L << 53;

    private static final long[] POWERS_OF_10 =
            LongStream.iterate(1, power -> 10 * power).limit(MOST_DIGITS + 1).toArray();

    private final byte[] bytes;
    private final byte separator;
    private final int point;
    private final double[] @Nullable [] targets;

    /** The digits of the current number, without its point. */
    private long significand;

    /** For each cell of a row, the targets have the column that takes its number, or null if it is not wanted. */
    PlainRows(byte[] bytes, byte separator, DecimalMark mark, double[] @Nullable [] targets) {
        this.bytes = bytes;
        this.separator = separator;
        this.targets = targets;
        point = mark != DecimalMark.COMMA ? '.' : separator != ',' ? ',' : Integer.MAX_VALUE;
    }

    /** Stores the numbers of the record that ends in a line break at {@code to}, and tells whether it was ordinary. */
    boolean read(int from, int to, int row) {
        int at = from;
        for (int cell = 0; cell < targets.length; cell++) {
            double[] target = targets[cell];
            at = afterSpaces(at);
            at = target == null ? skip(at) : parse(at, target, row);
            if (at == DECLINED) {
                return false;
            }
            at = bytes[at] == separator ? at : afterSpaces(at);
            if (bytes[at] != separator) {
                return at == to && cell == targets.length - 1;
            }
            at++;
        }
        return afterSpaces(at) == to;
    }

    private int afterSpaces(int from) {
        int at = from;
        while (bytes[at] == ' ') {
            at++;
        }
        return at;
    }

    private int skip(int from) {
        if (separator == CellSplitter.BLANKS && (bytes[from] == '#' || bytes[from] == '\n')) {
            return DECLINED;
        }
        for (int at = from; ; at += Long.BYTES) {
            long word = EightBytes.at(bytes, at);
            long marks = EightBytes.find(word, (char) separator)
                    | EightBytes.find(word, '\n')
                    | EightBytes.find(word, '\t')
                    | EightBytes.find(word, '"');
            if (marks != 0) {
                return at + EightBytes.first(marks);
            }
        }
    }

    private int parse(int from, double[] target, int row) {
        // The sign is as likely one way as the other, so it is found without a branch.
        int minus = (((bytes[from] & 0xff) ^ '-') - 1) >>> 31;
        significand = 0;
        int at = appendDigits(from + minus);
        int digits = at - from - minus;
        int decimals = 0;
        if (bytes[at] == point) {
            int fraction = at + 1;
            at = appendDigits(fraction);
            decimals = at - fraction;
            digits += decimals;
        }
        if (digits == 0) {
            return DECLINED;
        }
        if (digits > MOST_DIGITS || significand > LARGEST_EXACT || (bytes[at] | 0x20) == 'e') {
            return parseLong(from, at, target, row);
        }
        target[row] = (double) significand / (double) POWERS_OF_10[decimals] * (1 - 2 * minus);
        return at;
    }

    private int appendDigits(int from) {
        int at = from;
        int count;
        do {
            long word = EightBytes.at(bytes, at);
            count = EightBytes.digits(word);
            significand = significand * POWERS_OF_10[count] + EightBytes.value(word, count);
            at += count;
        } while (count == Long.BYTES);
        return at;
    }

    /** Leaves a number with many digits or an exponent to the library. */
    private int parseLong(int from, int afterDigits, double[] target, int row) {
        int at = afterDigits;
        if ((bytes[at] | 0x20) == 'e') {
            int exponent = bytes[at + 1] == '-' || bytes[at + 1] == '+' ? at + 2 : at + 1;
            at = appendDigits(exponent);
            if (at == exponent) {
                return DECLINED;
            }
        }
        if (point != '.') {
            return DECLINED;
        }
        target[row] = JavaDoubleParser.parseDouble(bytes, from, at - from);
        return at;
    }
}

package org.almin.tables.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.almin.api.internal.Names;
import org.almin.api.internal.TextFile;

/** How a file writes fractions, and the reading of numbers under that rule. */
public enum DecimalMark {
    POINT,
    COMMA,
    /** Nothing in the file shows it, so 1,234 could be either. */
    UNKNOWN;

    private static final Pattern GROUPED_BY_COMMAS = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})++(\\.\\d*+)?");
    private static final Pattern GROUPED_BY_POINTS = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})++(,\\d*+)?");
    private static final Pattern GROUPED_BY_GAPS =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([ '\u2019]\\d{3})++([.,]\\d*+)?");
    private static final Pattern ONE_GROUP = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)(e[-+]?\\d++)?");
    /** Fortran drops the letter before an exponent of three digits. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("(\\.\\d++)([-+]\\d{3})$");

    private static final int LONGEST = 400;

    /** Returns the mark that a cell proves, or UNKNOWN. */
    static DecimalMark shownBy(String cell) {
        String text = tidied(cell);
        int point = text.lastIndexOf('.');
        int comma = text.lastIndexOf(',');
        if (point == comma
                || ONE_GROUP.matcher(text).matches()
                || GROUPED_BY_POINTS.matcher(text + ",").matches()
                || GROUPED_BY_COMMAS.matcher(text + ".").matches()) {
            return UNKNOWN;
        }
        DecimalMark mark = point > comma ? POINT : COMMA;
        return mark.standard(text).isPresent() ? mark : UNKNOWN;
    }

    /** Reads a cell, and returns NaN if it is no number. True and false, in any letter case, are 1 and 0. */
    public double parse(CellSplitter cells, int cell) {
        return cells.isQuoted(cell)
                ? parse(cells.bytes, cells.from(cell) + 1, cells.to(cell) - 1)
                : parse(cells.bytes, cells.from(cell), cells.to(cell));
    }

    /** Reads some text, and returns NaN if it is no number. */
    public double parse(byte[] bytes, int from, int to) {
        if (this != COMMA && isPlain(bytes, from, to)) {
            try {
                return JavaDoubleParser.parseDouble(bytes, from, to - from);
            } catch (NumberFormatException e) {
                return parse(TextFile.decode(bytes, from, to));
            }
        }
        return from == to ? Double.NaN : parse(TextFile.decode(bytes, from, to));
    }

    /** Says why a cell of a column is no number. */
    public static String fault(String column, String cell) {
        String text = tidied(cell);
        String fault = ONE_GROUP.matcher(text).matches()
                ? "', which may be a fraction or thousands; save the file with decimal points and no grouping"
                : "', not a number";
        return text.isEmpty() ? column + " is empty" : column + " is '" + Names.brief(cell.strip()) + fault;
    }

    private double parse(String cell) {
        String text = tidied(cell);
        return switch (text) {
            case "true" -> 1;
            case "false" -> 0;
            default -> standard(text).map(JavaDoubleParser::parseDouble).orElse(Double.NaN);
        };
    }

    /** Returns a number in the spelling of Java, if the tidied text is one under this rule. */
    Optional<String> standard(String text) {
        if (text.length() > LONGEST
                || (ONE_GROUP.matcher(text).matches() && this == (text.contains(",") ? UNKNOWN : COMMA))) {
            return Optional.empty();
        }
        String number = text;
        if (this == COMMA
                ? GROUPED_BY_POINTS.matcher(text).matches()
                : GROUPED_BY_COMMAS.matcher(text).matches()) {
            number = text.replace(this == COMMA ? "." : ",", "");
        } else if (GROUPED_BY_GAPS.matcher(text).matches()) {
            number = text.replaceAll("[ '\u2019]", "");
        }
        number = BARE_EXPONENT
                .matcher(number.replace(',', '.').replace('d', 'e'))
                .replaceFirst("$1e$2");
        return NUMBER.matcher(number).matches() ? Optional.of(number) : Optional.empty();
    }

    /** Drops a remark after the number, odd blanks, and the quotes by which spreadsheets keep a cell as text. */
    static String tidied(String cell) {
        String text = cell.replace('\u2212', '-')
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .toLowerCase(Locale.ROOT);
        int remark = text.indexOf(" #");
        text = (remark > 0 ? text.substring(0, remark) : text).strip();
        return text.startsWith("'")
                ? text.substring(1, text.length() - (text.length() > 1 && text.endsWith("'") ? 1 : 0))
                : text;
    }

    /** Rules out, at a glance, what Java would read but a table does not mean: suffixes, hexadecimals, NaN. */
    private static boolean isPlain(byte[] bytes, int from, int to) {
        return to > from
                && bytes[to - 1] <= '9'
                && bytes[to - 1] >= '.'
                && (to - from < 5
                        || ((bytes[to - 4] | 0x20) != 'd'
                                && (bytes[from + 1] | 0x20) != 'x'
                                && (bytes[from + 2] | 0x20) != 'x'));
    }
}

package org.almin.events.internal.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column's name, with the index of an element if it is written like {@code Muon_pt[0]}.
 *
 * @param element the index, or -1
 */
public record ListColumn(String name, int element) {
    private static final Pattern INDEXED = Pattern.compile("(.*)\\[(\\d{1,9})]");

    public static ListColumn parse(String text) {
        Matcher matcher = INDEXED.matcher(text);
        return matcher.matches()
                ? new ListColumn(matcher.group(1), Integer.parseInt(matcher.group(2)))
                : new ListColumn(text, -1);
    }

    /** Reads a typed cell as a number. */
    public double number(@Nullable Object cell) {
        if (cell instanceof Number number) {
            return number.doubleValue();
        }
        return cell instanceof Boolean flag
                ? (flag ? 1 : 0)
                : DecimalMark.UNKNOWN.parse(cell == null ? "" : cell.toString(), toString());
    }

    @Override
    public String toString() {
        return element < 0 ? name : name + "[" + element + "]";
    }
}

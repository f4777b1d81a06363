package org.almin.tables.internal.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.almin.api.internal.Names;
import org.almin.tables.internal.ColumnNames;

/**
 * The header of a text table: the line, and the separator, under which most of the wanted columns appear.
 *
 * @param line the header's own bytes, by which a repeat of it is known
 */
record Header(byte separator, List<String> names, byte[] line, int score) {
    private static final byte[] SEPARATORS = {';', '\t', ',', '|', CellSplitter.BLANKS};
    private static final int MOST_LINES_ABOVE = 100_000;

    /** Reads up to the first row, which is pushed back. If no column is wanted, there is no header to read. */
    static Header find(Lines lines, Collection<String> wanted, CommentedRows commented) {
        Set<String> keys = wanted.stream().map(ColumnNames::key).collect(Collectors.toSet());
        Header best = new Header(CellSplitter.BLANKS, List.of(), new byte[0], -1);
        boolean settled = false;
        long passedOver = 0;
        while (lines.number < MOST_LINES_ABOVE && lines.advance()) {
            boolean comment = TextTable.isComment(lines);
            Header candidate = read(lines, comment, keys);
            if (candidate.names.stream().allMatch(String::isEmpty)) {
                continue;
            }
            boolean row =
                    !comment && candidate.score == 0 && candidate.names.stream().anyMatch(Header::isNumber);
            if (row && keys.isEmpty()) {
                lines.pushBack();
                return new Header(
                        candidate.separator,
                        IntStream.rangeClosed(1, candidate.names.size())
                                .mapToObj(String::valueOf)
                                .toList(),
                        new byte[0],
                        0);
            }
            if (!comment && candidate.score <= best.score && (settled || best.fits(lines, row))) {
                lines.pushBack();
                break;
            }
            if (candidate.score > best.score
                    || (candidate.score == best.score
                            && !settled
                            && !row
                            && (candidate.score > 0 || candidate.names.size() >= best.names.size()))) {
                best = candidate;
                // A title can hold a column's name by chance, but not several.
                settled = !comment && candidate.score >= Math.min(3, keys.size()) && candidate.score > 0;
                passedOver = 0;
                commented.forget();
            } else if (comment) {
                commented.see(lines, best);
            } else if (passedOver == 0) {
                passedOver = lines.number;
            }
        }
        if (best.names.stream().allMatch(name -> name.isBlank() || isNumber(name))) {
            throw lines.error(
                    1,
                    (lines.number == 0 || (best.score < 0 && passedOver == 0) ? "the file is empty" : "no header line")
                            + "; expected columns such as "
                            + Names.list(wanted.stream().limit(6).toList()));
        }
        if (passedOver > 0 && best.score > 0) {
            throw lines.error(
                    passedOver, "this line follows the header, but is no row of it; put # before it if it is a remark");
        }
        return best;
    }

    /** Tells whether a line has about as many cells as this header, and a number among them or just as many. */
    private boolean fits(Lines lines, boolean numeric) {
        CellSplitter cells = new CellSplitter(separator);
        cells.split(lines.bytes, lines.from, lines.to);
        boolean likeRow = numeric
                && 2 * cells.count > names.size()
                && cells.texts().stream().anyMatch(Header::isNumber);
        return (likeRow && (score > 0 || names.size() > 1))
                || (score > 0 && line[0] != '#' && names.size() > 1 && cells.count == names.size());
    }

    private static Header read(Lines lines, boolean comment, Set<String> keys) {
        int from = lines.from;
        while (comment && from < lines.to && "#%/ \t".indexOf(lines.bytes[from]) >= 0) {
            from++;
        }
        Header best = null;
        for (byte separator : SEPARATORS) {
            CellSplitter cells = new CellSplitter(separator);
            cells.split(lines.bytes, from, lines.to);
            List<String> names = cells.texts().stream()
                    .map(name -> name.strip().replaceFirst("^'(.*)'$", "$1"))
                    .toList();
            int score = (int) names.stream()
                    .map(ColumnNames::key)
                    .filter(keys::contains)
                    .distinct()
                    .count();
            if (best == null
                    || score > best.score
                    || (score == best.score
                            && best.names.size() == 1
                            && names.size() > 1
                            && (score == 0 || separator != CellSplitter.BLANKS))) {
                best = new Header(separator, names, Arrays.copyOfRange(lines.bytes, lines.from, lines.to), score);
            }
        }
        return Objects.requireNonNull(best);
    }

    static boolean isNumber(String cell) {
        return DecimalMark.POINT.standard(DecimalMark.tidied(cell)).isPresent();
    }
}

package org.almin.tables.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.tables.Field;
import org.almin.tables.Input;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.internal.ColumnNames;
import org.jspecify.annotations.Nullable;

/** A table in text, with any separator, decimal mark, comments and title. */
final class TextTable implements Table {
    /** The rows from which the decimal mark and the columns' kinds are told. */
    private static final int SAMPLE = 200;

    private static final Pattern VALUE =
            Pattern.compile("(?i)[-+\u2212.,' ]*+(\\d(?!/)|nan?$|inf|n/a|null|none|true$|false$|#)");
    /** A number that a double cannot hold exactly, or that has leading zeros, is an identifier and so text. */
    private static final Pattern IDENTIFIER = Pattern.compile("-?\\d{16,}|0\\d++");

    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("\\s*#(N/A|DIV/0!|VALUE!|NUM!|REF!|NAME\\?|NULL!)");

    private final Input input;
    private final Lines lines;
    private final Header header;
    private final CellSplitter scratch;
    private final Records.Reader reader = new Records.Reader(this::cut);
    private final List<List<String>> sample = new ArrayList<>();
    private final CommentedRows commented = new CommentedRows();
    private final TotalRows totals;
    private final DecimalMark mark;
    private final int width;
    private final List<Field> fields;
    private final OptionalLong estimate;
    private List<Choice> choices = List.of();
    /** The rows that were cut last, and how many of them have been handed out. */
    private Records records;

    private int handedOut;
    /** 1 if each row starts with an index that the header does not name, as R and pandas print it. */
    private final int offset;

    private long emptyRows;

    private List<String> units = List.of();
    private Optional<String> unitsNote = Optional.empty();

    TextTable(Input input, Collection<String> wanted) {
        this.input = input;
        lines = new Lines(input);
        header = Header.find(lines, wanted, commented);
        scratch = new CellSplitter(header.separator());
        int named = header.names().size();
        while (header.names().get(named - 1).isEmpty()) {
            named--;
        }
        width = named;
        skipUnits();
        totals = new TotalRows(header.separator());
        records = reader.next(SAMPLE);
        totals.see(records);
        estimate = input.holds(records.size == 0 ? 1 : records.from(records.size) / (double) records.size);
        boolean indexed = records.size > 0;
        for (int i = 0; i < records.size; i++) {
            scratch.split(records.bytes, records.from(i), records.to(i));
            sample.add(scratch.texts());
            indexed &= scratch.filled() == header.names().size() + 1
                    && (scratch.isQuoted(0)
                            || (header.separator() != ','
                                    && scratch.text(0).matches("\\d++")
                                    && (scratch.text(0).equals("" + i)
                                            || scratch.text(0).equals("" + (i + 1)))));
        }
        offset = indexed ? 1 : 0;
        mark = markOf(wanted);
        fields = IntStream.range(0, header.names().size())
                .mapToObj(i -> new Field(header.names().get(i), kind(i), 0, i < units.size() ? units.get(i) : ""))
                .toList();
    }

    static boolean isComment(Lines lines) {
        int at = lines.firstVisible();
        byte start = at == lines.to ? 0 : lines.bytes[at];
        return start == '#'
                ? !SPREADSHEET_ERROR.matcher(lines.text()).lookingAt()
                : start == '%' || start == '`' || (start == '/' && lines.startsWith("//"));
    }

    @Override
    public String name() {
        return input.name();
    }

    @Override
    public String format() {
        return "text";
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public void select(List<Choice> chosen) {
        choices = List.copyOf(chosen);
    }

    @Override
    public @Nullable Slice next(int most) {
        if (handedOut == records.size) {
            records = reader.next(most);
            totals.see(records);
            handedOut = 0;
        }
        int size = Math.min(most, records.size - handedOut);
        handedOut += size;
        TextSlice.Layout layout = new TextSlice.Layout(name(), header, width, offset, mark);
        return size == 0 ? null : new TextSlice(layout, choices, records, handedOut - size, size);
    }

    @Override
    public OptionalLong estimatedRows() {
        return estimate;
    }

    @Override
    public double progress() {
        return input.progress();
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(unitsNote.stream().toList());
        if (emptyRows > 0) {
            notes.add(name() + ": skipped " + emptyRows + " rows in which every cell is empty");
        }
        commented.note(name()).ifPresent(notes::add);
        totals.note(name()).ifPresent(notes::add);
        return notes;
    }

    @Override
    public void close() {
        input.close();
    }

    /** A first row without a number in it, and without a mark for a missing one, gives units or underlines the header. */
    private void skipUnits() {
        if (lines.advance()) {
            scratch.split(lines.bytes, lines.from, lines.to);
            List<String> cells = scratch.texts().stream()
                    .filter(cell -> !cell.isEmpty())
                    .distinct()
                    .toList();
            if (cells.isEmpty()
                    || scratch.open
                    || cells.stream().anyMatch(cell -> VALUE.matcher(cell).lookingAt())) {
                lines.pushBack();
            } else {
                units = scratch.texts();
                unitsNote = Optional.of(name() + ":" + lines.number + ": skipped this row of units ("
                        + Names.list(cells) + ") without converting anything");
            }
        }
    }

    private Kind kind(int column) {
        return sampled(column).allMatch(cell -> cell.isEmpty() || isQuantity(cell)) ? Kind.NUMBER : Kind.TEXT;
    }

    private boolean isQuantity(String cell) {
        byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
        return !Double.isNaN(mark.parse(bytes, 0, bytes.length))
                && (cell.contains(".") || !IDENTIFIER.matcher(cell).matches());
    }

    private Stream<String> sampled(int column) {
        return sample.stream().filter(row -> column + offset < row.size()).map(row -> row.get(column + offset));
    }

    private DecimalMark markOf(Collection<String> wanted) {
        List<String> cells = (wanted.isEmpty() ? header.names() : wanted)
                .stream()
                        .map(ColumnNames::key)
                        .distinct()
                        .flatMap(key -> IntStream.range(0, width)
                                .filter(column -> ColumnNames.key(header.names().get(column))
                                        .equals(key))
                                .boxed())
                        .flatMap(this::sampled)
                        .toList();
        if (cells.stream().noneMatch(cell -> cell.contains(","))) {
            return cells.stream().anyMatch(cell -> cell.contains(".")) ? DecimalMark.POINT : DecimalMark.UNKNOWN;
        }
        Map<DecimalMark, Long> votes =
                cells.stream().collect(Collectors.groupingBy(DecimalMark::shownBy, Collectors.counting()));
        long lead = votes.getOrDefault(DecimalMark.COMMA, 0L) - votes.getOrDefault(DecimalMark.POINT, 0L);
        return lead > 0 || (lead == 0 && header.separator() == ';')
                ? DecimalMark.COMMA
                : lead < 0 ? DecimalMark.POINT : DecimalMark.UNKNOWN;
    }

    private boolean cut(Records into) {
        do {
            if (!lines.advance()) {
                return false;
            }
        } while (isSkipped());
        into.append(lines);
        long start = lines.number;
        for (boolean quotes = lines.quoted; quotes && endsInQuotes(into); into.append(lines)) {
            if (!lines.advance()) {
                throw lines.error(start, "a quote opens here and never closes");
            }
        }
        if (!lines.terminated) {
            scratch.split(into.bytes, into.from(into.size), into.to(into.size));
            if (scratch.count < width + offset) {
                throw lines.error(
                        start, "the file is cut short: its last row has " + scratch.count + " of " + width + " cells");
            }
        }
        into.end();
        return true;
    }

    private boolean isSkipped() {
        int at = lines.firstVisible();
        if (at == lines.to
                || Arrays.equals(lines.bytes, lines.from, lines.to, header.line(), 0, header.line().length)) {
            return true;
        }
        if (isComment(lines)) {
            commented.see(lines, header);
            return true;
        }
        if (lines.to - lines.from == header.line().length && isReorderedHeader()) {
            throw lines.error(
                    lines.number, "this header has the columns in another order; give each table as a file of its own");
        }
        if (lines.bytes[at] != header.separator() && lines.bytes[at] != '"') {
            return false;
        }
        scratch.split(lines.bytes, lines.from, lines.to);
        emptyRows += scratch.filled() == 0 ? 1 : 0;
        return scratch.filled() == 0;
    }

    private boolean isReorderedHeader() {
        // In a table of fixed widths every row is as long as the header, and is not worth splitting.
        String last = header.names().get(width - 1);
        if (!last.contains("\"") && !lines.text().contains(last)) {
            return false;
        }
        scratch.split(lines.bytes, lines.from, lines.to);
        List<String> cells = scratch.texts();
        return !cells.equals(header.names()) && cells.containsAll(header.names());
    }

    private boolean endsInQuotes(Records into) {
        if (lines.number - into.line(into.size) > 1000) {
            throw lines.error(into.line(into.size), "a quote opens here and does not close within 1000 lines");
        }
        scratch.split(into.bytes, into.from(into.size), into.to(into.size));
        return scratch.open;
    }
}

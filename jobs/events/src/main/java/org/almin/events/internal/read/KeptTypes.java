package org.almin.events.internal.read;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.almin.tables.Block;
import org.almin.tables.CellType;
import org.almin.tables.Column;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.lookup.ChosenColumn;
import org.almin.tables.lookup.Lookup;
import org.jspecify.annotations.Nullable;

/**
 * Tells how the kept columns are to be stored in an output with typed columns. Every file is asked for its own types. No sample of
 * a text file can show that a column has only whole numbers, so it is read ahead for as long as one has held nothing else.
 */
final class KeptTypes {
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d++");
    private static final Pattern TRUTH = Pattern.compile("(?i)true|false");
    private static final Pattern MISSING = Pattern.compile("(?i)|na|n/a|#n/a|<na>|null|none");

    private final Reading reading;
    /** Null while no cell of a column has had a value. */
    private final @Nullable CellType[] types;

    private final boolean[] hasGaps;

    private KeptTypes(Reading reading) {
        this.reading = reading;
        types = new CellType[reading.kept().size()];
        hasGaps = new boolean[types.length];
    }

    /** Returns the types of the kept columns. They stay those of the first table if an input can be read only once. */
    static List<CellType> settle(List<CellType> kept, List<Origin> origins, Reading reading) {
        KeptTypes found = new KeptTypes(reading);
        if (!kept.isEmpty()
                && origins.stream()
                        .allMatch(origin -> origin instanceof Origin.File file
                                && file.isNamed()
                                && origin.files().allMatch(path -> Files.isRegularFile(path) || !Files.exists(path)))) {
            origins.forEach(found::scan);
        }
        return IntStream.range(0, kept.size())
                .mapToObj(index -> found.type(index, kept.get(index)))
                .toList();
    }

    private CellType type(int index, CellType first) {
        CellType type = types[index];
        // A job that goes on past a damaged block has rows without any cells.
        return type == null
                ? first
                : new CellType(type.primitive(), type.hasGaps() || hasGaps[index] || reading.skipsUnreadable());
    }

    private void scan(Origin origin) {
        try (Table table = new TracedTable(
                origin.open(reading::allFormats, reading.wanted()),
                reading.card().selection().mapping().defaults())) {
            Lookup lookup = new Lookup(table.name(), table.fields());
            List<ChosenColumn> columns = reading.kept().stream()
                    .map(name -> lookup.choose(name, Kind.TEXT))
                    .toList();
            List<Integer> open = new ArrayList<>();
            for (int index = 0; index < types.length && table.rows().orElse(1) > 0; index++) {
                ChosenColumn column = columns.get(index);
                hasGaps[index] |= column.element() >= 0;
                if (table.format().equals("text") && column.field().kind() == Kind.NUMBER) {
                    open.add(index);
                } else {
                    add(index, table.cellType(table.fields().indexOf(column.field())));
                }
            }
            table.select(lookup.choices());
            readAhead(table, columns, open);
        } catch (IllegalArgumentException e) {
            // The run itself stops at this file or passes over it, and says why.
        }
    }

    private void readAhead(Table table, List<ChosenColumn> columns, List<Integer> open) {
        while (open.stream().anyMatch(this::isExact)) {
            Table.Slice slice = table.next(EventSource.LARGEST_CHUNK);
            if (slice == null) {
                return;
            }
            Block block = slice.decode();
            for (int index : open) {
                Column column = columns.get(index).column(block);
                for (int cell = 0; cell < block.size() && isExact(index); cell++) {
                    see(index, column.text(cell));
                }
            }
        }
    }

    private boolean isExact(int index) {
        CellType type = types[index];
        return type == null || type.primitive().kind() == Kind.INTEGER;
    }

    private void see(int index, String text) {
        CellType before = types[index];
        if (MISSING.matcher(text).matches()) {
            hasGaps[index] = true;
        } else if (before != null
                && TRUTH.matcher(text).matches() != (before.primitive() == CellType.Primitive.BOOLEAN)) {
            add(index, CellType.of(Kind.TEXT));
        } else if (WHOLE.matcher(text).matches()) {
            add(index, new CellType(fitsLong(text) ? CellType.Primitive.INT64 : CellType.Primitive.TEXT, false));
        } else {
            add(
                    index,
                    new CellType(
                            TRUTH.matcher(text).matches() ? CellType.Primitive.BOOLEAN : CellType.Primitive.DOUBLE,
                            false));
        }
    }

    private void add(int index, CellType type) {
        CellType before = types[index];
        types[index] = before == null ? type : before.widened(type);
    }

    /** Leading zeros would be lost too. */
    private static boolean fitsLong(String digits) {
        try {
            return Long.parseLong(digits) == 0 || digits.charAt(0) != '0';
        } catch (NumberFormatException e) {
            return false;
        }
    }
}

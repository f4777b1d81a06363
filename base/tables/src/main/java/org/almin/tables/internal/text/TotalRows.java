package org.almin.tables.internal.text;

import java.util.Optional;
import java.util.regex.Pattern;

/** Notices the rows in which a spreadsheet sums up the others. An event could have such a name, so they are still read. */
final class TotalRows {
    private static final Pattern LABEL = Pattern.compile(
            "(?i)(grand |sub-? ?)?(totals?|sum|mean|average|median|summe|gesamt|somme|totale|suma)\\s*+:?");

    /** A sum may be followed by a mean and a spread. */
    private static final int LAST_ROWS = 3;

    private final CellSplitter cells;
    private long line;
    private String label = "";

    TotalRows(byte separator) {
        cells = new CellSplitter(separator);
    }

    /** Looks at the rows that start like such a label, and at the last few, which may have it in any cell. */
    void see(Records records) {
        for (int record = 0; line == 0 && record < records.size; record++) {
            int from = records.from(record);
            boolean last = record >= records.size - LAST_ROWS;
            if (last || startsLikeLabel(records.bytes, records.bytes[from] == '"' ? from + 1 : from)) {
                cells.split(records.bytes, from, records.to(record));
                for (int cell = 0; line == 0 && cell < (last ? cells.count : Math.min(1, cells.count)); cell++) {
                    if (startsLikeLabel(records.bytes, cells.from(cell) + (cells.isQuoted(cell) ? 1 : 0))
                            && LABEL.matcher(cells.text(cell)).matches()) {
                        line = records.line(record);
                        label = cells.text(cell);
                    }
                }
            }
        }
    }

    Optional<String> note(String file) {
        return line == 0
                ? Optional.empty()
                : Optional.of(file + ":" + line + ": the row '" + label
                        + "' was read like any other; if it sums up other rows, delete it or put a # before it");
    }

    private static boolean startsLikeLabel(byte[] bytes, int at) {
        return bytes[at] >= 'A' && "tsgmaTSGMA".indexOf(bytes[at]) >= 0;
    }
}

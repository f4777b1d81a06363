package org.almin.tables.internal.text;

import java.util.Optional;

/** Counts the comments that look like rows of the table, since a label such as #5 can make a row one by accident. */
final class CommentedRows {
    private long count;
    private long first;

    /** Looks at the current line, which is a comment. */
    void see(Lines lines, Header header) {
        CellSplitter cells = new CellSplitter(header.separator());
        cells.split(lines.bytes, lines.firstVisible() + 1, lines.to);
        if (cells.count == header.names().size() && cells.texts().stream().anyMatch(Header::isNumber) && count++ == 0) {
            first = lines.number;
        }
    }

    void forget() {
        count = 0;
    }

    Optional<String> note(String file) {
        return count == 0
                ? Optional.empty()
                : Optional.of(file + ":" + first + ": skipped this row as a comment"
                        + (count > 1 ? ", and " + (count - 1) + " more like it" : "")
                        + "; to read such a row, put its first cell in quotes");
    }
}

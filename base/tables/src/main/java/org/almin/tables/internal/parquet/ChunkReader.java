package org.almin.tables.internal.parquet;

import java.util.Arrays;
import java.util.Objects;
import org.almin.tables.Column;
import org.almin.tables.Kind;
import org.jspecify.annotations.Nullable;

/** Reads one column of one row group from front to back, and assembles rows from its levels and values. */
final class ChunkReader {
    /** So many entries are decoded at a time, in arrays that stay in the first-level cache. */
    private static final int BATCH = 1024;

    private final PageCursor pages;
    private final SchemaLeaf leaf;
    private final Kind use;
    private final long[] stored = new long[BATCH];
    private final long[] definitions = new long[BATCH];
    private final long[] repetitions;
    private PageCursor.@Nullable Page page;
    private int leftInPage;
    /** A row of lists ends where the next begins, so levels are decoded ahead. These are not yet used. */
    private int nextLevel;

    private int endLevel;

    ChunkReader(PageCursor pages, SchemaLeaf leaf, Kind use) {
        this.pages = pages;
        this.leaf = leaf;
        this.use = use;
        repetitions = new long[leaf.depth() == 0 ? 0 : BATCH];
    }

    Column read(int rows) {
        return leaf.depth() == 0 ? flat(rows) : lists(rows);
    }

    /** Tells whether entries are left. */
    boolean hasMore() {
        return nextLevel < endLevel || leftInPage > 0 || pages.hasNext();
    }

    private Column flat(int rows) {
        CellCollector cells = CellCollector.of(leaf, use, rows);
        for (int done = 0; done < rows; ) {
            PageCursor.Page current = pageWithEntries();
            int count = Math.min(Math.min(BATCH, rows - done), leftInPage);
            if (leaf.definedLevel() == 0 || current.definition().skipIfAll(leaf.definedLevel(), count)) {
                current.values().read(stored, count);
                cells.add(stored, count, current.values().bytes());
            } else {
                current.definition().read(definitions, count);
                addWithNulls(cells, current.values(), 0, count);
            }
            leftInPage -= count;
            done += count;
        }
        return cells.build();
    }

    private Column lists(int rows) {
        CellCollector cells = CellCollector.of(leaf, use, rows);
        Nesting nesting = new Nesting(rows);
        do {
            if (nextLevel == endLevel) {
                decodeLevels();
            }
            int from = nextLevel;
            while (nextLevel < endLevel && nesting.take((int) repetitions[nextLevel], definitions[nextLevel])) {
                nextLevel++;
            }
            addWithNulls(cells, Objects.requireNonNull(page).values(), from, nextLevel);
        } while (nextLevel == endLevel && hasMore());
        return nesting.around(cells.build());
    }

    private void decodeLevels() {
        PageCursor.Page current = pageWithEntries();
        nextLevel = 0;
        endLevel = Math.min(BATCH, leftInPage);
        leftInPage -= endLevel;
        current.repetition().read(repetitions, endLevel);
        current.definition().read(definitions, endLevel);
    }

    private PageCursor.Page pageWithEntries() {
        if (page == null || leftInPage == 0) {
            page = pages.next();
            leftInPage = page.entries();
        }
        return page;
    }

    /** A page stores no nulls, so this spreads its values over the cells that a range of definition levels stands for. */
    private void addWithNulls(CellCollector cells, Values values, int from, int to) {
        int defined = leaf.definedLevel();
        int cellLevel = leaf.cellLevels()[leaf.depth()];
        int present = 0;
        int count = 0;
        for (int i = from; i < to; i++) {
            UnreadableParquet.check(definitions[i] <= defined, "a page has an impossible level");
            present += definitions[i] == defined ? 1 : 0;
            count += definitions[i] >= cellLevel ? 1 : 0;
        }
        values.read(stored, present);
        for (int i = to - 1, cell = count; cell > present; i--) {
            if (definitions[i] == defined) {
                stored[--cell] = stored[--present];
            } else if (definitions[i] >= cellLevel) {
                stored[--cell] = 0;
                cells.markNull(cell);
            }
        }
        cells.add(stored, count, values.bytes());
    }

    /** The offsets of some rows of lists, at each depth. */
    private final class Nesting {
        private final int rows;
        private final int[] cellLevels = leaf.cellLevels();
        private final int[][] offsets;
        /** The cells so far at each depth, of which the first are the rows and the last the innermost elements. */
        private final int[] counts = new int[cellLevels.length];

        Nesting(int rows) {
            this.rows = rows;
            offsets = new int[leaf.depth()][rows + 1];
        }

        /** Takes an entry, unless it starts a row too many. It starts a cell at each depth from its repetition level. */
        boolean take(int repetition, long definition) {
            if (repetition == 0 && counts[0] == rows) {
                return false;
            }
            UnreadableParquet.check(
                    repetition == 0 || (counts[repetition - 1] > 0 && definition >= cellLevels[repetition]),
                    "a page has an impossible level");
            for (int depth = repetition; depth < counts.length && definition >= cellLevels[depth]; depth++) {
                if (depth < offsets.length) {
                    if (counts[depth] + 1 == offsets[depth].length) {
                        offsets[depth] = Arrays.copyOf(offsets[depth], 2 * offsets[depth].length);
                    }
                    offsets[depth][counts[depth]] = counts[depth + 1];
                }
                counts[depth]++;
            }
            return true;
        }

        Column around(Column elements) {
            UnreadableParquet.check(counts[0] == rows, "a column has too few rows");
            Column column = elements;
            for (int depth = offsets.length - 1; depth >= 0; depth--) {
                offsets[depth][counts[depth]] = counts[depth + 1];
                column = new Column.Lists(offsets[depth], column);
            }
            return column;
        }
    }
}

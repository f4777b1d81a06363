package org.almin.events.internal.select;

import java.util.Arrays;
import java.util.List;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.Column;

/**
 * Those conditions of a list that are ranges of one column, such as {@code pt > 30}. They are applied to all objects of a block at once,
 * in one tight loop for each. An object for which that settles nothing, as with a gap, is left to the conditions themselves.
 */
final class ColumnCuts {
    /** The flags of an object. One with neither has passed. */
    static final int FAILS = 1;

    static final int UNSETTLED = 2;

    record Cut(ColumnField field, Selection.Window window) {}

    /** The conditions that are not of this kind. */
    final BoundFormula[] others;

    private final List<Cut> cuts;

    ColumnCuts(List<BoundFormula> conditions) {
        cuts = conditions.stream()
                .flatMap(condition -> condition.asColumnCut().stream())
                .toList();
        others = conditions.stream()
                .filter(condition -> condition.asColumnCut().isEmpty())
                .toArray(BoundFormula[]::new);
    }

    /** Returns the flags of all objects in the cursor's block, given where each row's objects begin. */
    byte[] apply(Cursor cursor, int[] offsets) {
        int from = offsets[cursor.firstRow];
        int rowsEnd = cursor.firstRow + cursor.events.size;
        byte[] flags = new byte[offsets[rowsEnd] - from];
        for (Cut cut : cuts) {
            Column.Lists lists =
                    (Column.Lists) cursor.rows.columns().get(cut.field.column().position());
            if (!Arrays.equals(offsets, cursor.firstRow, rowsEnd + 1, lists.offsets(), cursor.firstRow, rowsEnd + 1)
                    || !apply(cut, lists.elements(), from, flags)) {
                for (int k = 0; k < flags.length; k++) {
                    flags[k] |= UNSETTLED;
                }
            }
        }
        return flags;
    }

    private static boolean apply(Cut cut, Column cells, int from, byte[] flags) {
        double factor = cut.field.factor();
        double lowest = cut.window.lowest();
        double highest = cut.window.highest();
        if (cells instanceof Column.Floats floats) {
            float[] values = floats.values();
            for (int k = 0; k < flags.length; k++) {
                flags[k] |= flag(values[from + k], factor, lowest, highest);
            }
        } else if (cells instanceof Column.Doubles doubles) {
            double[] values = doubles.values();
            for (int k = 0; k < flags.length; k++) {
                flags[k] |= flag(values[from + k], factor, lowest, highest);
            }
        } else if (cells instanceof Column.Longs longs && longs.gaps().next(0) < 0) {
            long[] values = longs.values();
            for (int k = 0; k < flags.length; k++) {
                flags[k] |= flag((double) values[from + k], factor, lowest, highest);
            }
        } else {
            return false;
        }
        return true;
    }

    /** The sign bits tell on which side of each limit a number lies, so the processor has no branch to guess. */
    private static byte flag(double cell, double factor, double lowest, double highest) {
        if (!(Math.abs(cell) < BitFunction.EXACT)) {
            return UNSETTLED;
        }
        double value = factor * cell;
        return (byte)
                ((Double.doubleToRawLongBits(value - lowest + 0.0) | Double.doubleToRawLongBits(highest - value + 0.0))
                        >>> (Long.SIZE - 1));
    }
}

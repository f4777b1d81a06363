package org.almin.fitting.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.almin.api.internal.Names;
import org.almin.tables.Block;
import org.almin.tables.Formats;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.Wanted;
import org.almin.tables.lookup.ChosenColumn;
import org.almin.tables.lookup.Lookup;

/** Reads the numeric columns of a fit's table. A cell that matters and is no number is refused with its line. */
final class DataTable {
    private static final int ROWS_AT_ONCE = 4096;

    /** A larger number is a mark for missing data, or a fault in the file. */
    private static final double LARGEST = 1e30;

    /** How tables word a cell that holds no value on purpose, unlike one that holds something unreadable. */
    private static final Pattern BLANK = Pattern.compile("(?i).* is (empty|absent|'[-+]?nan', not a number)");

    private final List<String> names;
    private final List<ChosenColumn> chosen;
    private final int needed;
    private final List<Cut> cuts;
    private final double[] numbers;
    private long leftOut;
    private String firstLeftOut = "";

    private DataTable(List<String> names, List<ChosenColumn> chosen, int needed, List<Cut> cuts) {
        this.names = names;
        this.chosen = chosen;
        this.needed = needed;
        this.cuts = cuts;
        numbers = new double[names.size()];
    }

    /**
     * Gives each row that passes all cuts to a taker, in an array that the next row overwrites.
     *
     * @param wanted the columns; none for all of a table without a header
     * @param needed how many of them, from the first on, a row that passes must have. The rest serve only the cuts
     */
    static void read(
            String file, Wanted wanted, int needed, List<Cut> cuts, List<String> notes, Consumer<double[]> taker) {
        try (Table table = Formats.installed().open(file, wanted)) {
            Lookup lookup = new Lookup(table.name(), table.fields());
            List<String> names = wanted.columns().isEmpty() ? lookup.names() : List.copyOf(wanted.columns());
            DataTable reader = new DataTable(names, choose(lookup, names), Math.min(needed, names.size()), cuts);
            table.select(lookup.choices());
            for (Table.Slice slice = table.next(ROWS_AT_ONCE); slice != null; slice = table.next(ROWS_AT_ONCE)) {
                reader.read(slice.decode(), taker);
            }
            notes.addAll(table.notes());
            if (!wanted.tree().isEmpty() && table.trees().isEmpty()) {
                notes.add("tree has no effect, since " + table.name() + " has no trees");
            }
            if (reader.leftOut > 0) {
                notes.add("rows that have no value to fit, and on which a cut cannot be decided, are left out: "
                        + reader.leftOut + "; the first is " + reader.firstLeftOut);
            }
        }
    }

    static double[] row(double[][] columns, int index) {
        double[] row = new double[columns.length];
        Arrays.setAll(row, k -> columns[k][index]);
        return row;
    }

    private void read(Block block, Consumer<double[]> taker) {
        for (int row = 0; row < block.size(); row++) {
            for (int k = 0; k < numbers.length; k++) {
                double number = chosen.get(k).number(block, row);
                // A column that serves only the cuts is checked nowhere else.
                numbers[k] = k < needed || Math.abs(number) < LARGEST ? number : Double.NaN;
            }
            if (passes(block, row)) {
                for (int k = 0; k < needed; k++) {
                    if (!(Math.abs(numbers[k]) < LARGEST)) {
                        throw new IllegalArgumentException(fault(block, row, k));
                    }
                }
                try {
                    taker.accept(numbers);
                } catch (IllegalArgumentException e) {
                    throw new IllegalArgumentException(block.places().apply(row) + ": " + e.getMessage(), e);
                }
            }
        }
    }

    /** An undecided cut does not count as false. But a row without the value to be fitted is lost whatever the cut would say. */
    private boolean passes(Block block, int row) {
        boolean undecided = false;
        for (Cut cut : cuts) {
            double truth = cut.at(numbers);
            if (truth == 0) {
                cut.rejected++;
                return false;
            }
            undecided |= Double.isNaN(truth);
        }
        if (!undecided) {
            return true;
        }
        boolean unusable = IntStream.range(0, needed).anyMatch(k -> Double.isNaN(numbers[k]));
        for (Cut cut : cuts) {
            for (int k : Double.isNaN(cut.at(numbers)) ? cut.columns : new int[0]) {
                if (!Double.isNaN(numbers[k])) {
                    continue;
                }
                if (!unusable
                        || !chosen.get(k)
                                .fault(block, row)
                                .map(cause -> BLANK.matcher(cause).matches())
                                .orElse(true)) {
                    throw new IllegalArgumentException(
                            fault(block, row, k) + ", so " + cut.text + " cannot be decided");
                }
                firstLeftOut = firstLeftOut.isEmpty() ? fault(block, row, k) : firstLeftOut;
            }
        }
        leftOut++;
        return false;
    }

    private String fault(Block block, int row, int column) {
        return block.places().apply(row) + ": "
                + chosen.get(column).fault(block, row).orElse(names.get(column) + " is not finite or absurdly large");
    }

    private static List<ChosenColumn> choose(Lookup lookup, List<String> names) {
        List<ChosenColumn> chosen = new ArrayList<>();
        for (String name : names) {
            if (!lookup.has(name)) {
                throw new IllegalArgumentException(lookup.table() + ": " + Names.unknown("column", name, lookup.names())
                        + ". If it is a parameter, list it under [parameters]");
            }
            ChosenColumn column = lookup.choose(name, Kind.NUMBER);
            if (chosen.contains(column)) {
                throw new IllegalArgumentException(
                        lookup.table() + ": '" + names.get(chosen.indexOf(column)) + "' and '" + name
                                + "' would read the same column. If one is a parameter, list it under [parameters]");
            }
            chosen.add(column);
        }
        return chosen;
    }
}

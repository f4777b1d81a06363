package org.almin.fitting.internal.files;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Gathers the first numbers of each row as columns. */
final class ColumnStore implements Consumer<double[]> {
    private final int width;
    private final List<DoubleStream.Builder> columns = new ArrayList<>();

    ColumnStore(int width) {
        this.width = width;
    }

    @Override
    public void accept(double[] row) {
        for (int k = 0; k < Math.min(width, row.length); k++) {
            if (k == columns.size()) {
                columns.add(DoubleStream.builder());
            }
            columns.get(k).add(row[k]);
        }
    }

    /** Returns the columns, once. Without any rows there are none. */
    double[][] columns() {
        return columns.stream().map(column -> column.build().toArray()).toArray(double[][]::new);
    }
}

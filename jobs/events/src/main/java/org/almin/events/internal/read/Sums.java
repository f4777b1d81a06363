package org.almin.events.internal.read;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.almin.events.internal.loop.OrderedLoop;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.internal.ColumnNames;
import org.almin.tables.lookup.ChosenColumn;
import org.almin.tables.lookup.Lookup;

/** Counts the rows of some tables, and adds up the elements of some of their columns. */
public final class Sums {
    private final List<String> names;
    private final List<DoubleSummaryStatistics> totals;
    private long rows;

    public Sums(List<String> names) {
        this.names = names;
        totals = names.stream().map(name -> new DoubleSummaryStatistics()).toList();
    }

    public long rows() {
        return rows;
    }

    public long count(String name) {
        return totals.get(names.indexOf(name)).getCount();
    }

    public double sum(String name) {
        return totals.get(names.indexOf(name)).getSum();
    }

    /** Reads a table on all cores. Its blocks are added in order, so the sums do not depend on the threads. */
    public void add(Table table) {
        if (names.isEmpty()) {
            table.select(List.of());
            rows += table.rows().orElseGet(() -> table.skip(Long.MAX_VALUE));
            return;
        }
        List<Table.Choice> choices = new ArrayList<>();
        List<ChosenColumn> columns =
                names.stream().map(name -> choose(table, name, choices)).toList();
        table.select(choices);
        new OrderedLoop<Table.Slice>(() -> Optional.ofNullable(table.next(EventSource.LARGEST_CHUNK)), slice -> {
                    Block block = slice.decode();
                    List<DoubleSummaryStatistics> parts = columns.stream()
                            .map(column -> total(
                                    column.element() < 0
                                            ? block.columns().get(column.position())
                                            : column.column(block),
                                    0,
                                    block.size()))
                            .toList();
                    return () -> {
                        rows += block.size();
                        IntStream.range(0, parts.size())
                                .forEach(i -> totals.get(i).combine(parts.get(i)));
                    };
                })
                .run(Runtime.getRuntime().availableProcessors(), Optional.empty());
    }

    /** A name is a whole column, however deep its lists, or else one element of a list. */
    private static ChosenColumn choose(Table table, String name, List<Table.Choice> choices) {
        int field = new ColumnNames(
                        table.name(),
                        table.fields().stream().map(each -> each.name()).toList())
                .find(name);
        int element = -1;
        int inner = -1;
        if (field < 0) {
            Lookup lookup = new Lookup(table.name(), table.fields());
            ChosenColumn indexed = lookup.choose(name, Kind.NUMBER);
            element = indexed.element();
            inner = indexed.inner();
            field = lookup.choices().get(0).field();
        }
        choices.add(new Table.Choice(field, Kind.NUMBER));
        return new ChosenColumn(table.fields().get(field), choices.size() - 1, element, inner);
    }

    private static DoubleSummaryStatistics total(Column column, int from, int to) {
        if (column instanceof Column.Lists lists) {
            return total(lists.elements(), lists.offsets()[from], lists.offsets()[to]);
        }
        DoubleSummaryStatistics total = new DoubleSummaryStatistics();
        for (int cell = from; cell < to; cell++) {
            if (column.gaps().has(cell)) {
                continue;
            }
            if (column instanceof Column.Floats floats) {
                total.accept(floats.values()[cell]);
            } else if (column instanceof Column.Doubles doubles) {
                total.accept(doubles.values()[cell]);
            } else if (column instanceof Column.Longs longs) {
                total.accept((double) longs.values()[cell]);
            } else if (!column.text(cell).isEmpty()) {
                total.accept(Double.NaN);
            }
        }
        return total;
    }
}

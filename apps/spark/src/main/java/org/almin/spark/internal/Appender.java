package org.almin.spark.internal;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Iterators;
import com.google.inject.Module;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.core.Almin;
import org.almin.events.EventJob;
import org.almin.events.EventStatus;
import org.almin.events.Events;
import org.almin.events.Results;
import org.almin.kinematics.Card;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** All that an executor needs to compile a job for itself. An empty solver means the card's. */
public record Appender(
        String file,
        String text,
        Map<String, Double> values,
        boolean fits,
        List<String> names,
        String solver,
        boolean momenta,
        boolean bounds,
        List<Class<? extends Module>> modules)
        implements Serializable {
    /** Enough rows for a block of the solver's, and few enough to hold even if they have hundreds of columns. */
    static final int ROWS_AT_ONCE = 1000;

    private record Key(Appender appender, List<String> kept) {}

    private static final Cache<Key, EventJob> COMPILED =
            CacheBuilder.newBuilder().maximumSize(16).build();

    /** An older Spark lacks methods that almin needs, and would fail in the middle of a job. */
    static void requireSupportedSpark() {
        requireSupported(org.apache.spark.package$.MODULE$.SPARK_VERSION());
    }

    static void requireSupported(String version) {
        if (version.matches("([0-2]|3\\.[0-4])\\..*")) {
            throw new IllegalArgumentException("almin needs Spark 3.5 or later, but this is Spark " + version
                    + "; there, run the almin command on shards of the events");
        }
    }

    public Dataset<Row> appendTo(Dataset<Row> events) {
        requireSupportedSpark();
        StructType input = events.schema();
        StructType output = extended(input, appended(compute(input, List.of())));
        return events.mapPartitions(
                (MapPartitionsFunction<Row, Row>) rows -> append(input, rows), Encoders.row(output));
    }

    static StructType extended(StructType input, List<Field> fields) {
        StructType output = input;
        for (Field field : fields) {
            if (Stream.of(output.fieldNames()).anyMatch(field.name()::equalsIgnoreCase)) {
                throw new IllegalArgumentException("the data frame already has a column '" + field.name() + "'");
            }
            output = output.add(
                    field.name(),
                    switch (field.kind()) {
                        case NUMBER -> DataTypes.DoubleType;
                        case INTEGER -> DataTypes.LongType;
                        case TEXT -> DataTypes.StringType;
                    });
        }
        return output;
    }

    private Iterator<Row> append(StructType schema, Iterator<Row> partition) {
        AtomicBoolean warned = new AtomicBoolean();
        return Iterators.concat(Iterators.transform(Iterators.partition(partition, ROWS_AT_ONCE), rows -> {
            Results results = compute(schema, rows);
            if (hasInvalid(results) && !warned.getAndSet(true)) {
                results.summary()
                        .warnings()
                        .forEach(warning -> System.getLogger("almin").log(System.Logger.Level.WARNING, warning));
            }
            List<Column> columns = appended(results).stream()
                    .map(field -> results.column(field.name()))
                    .toList();
            return IntStream.range(0, rows.size())
                    .mapToObj(index -> extended(rows.get(index), columns, index))
                    .iterator();
        }));
    }

    private Results compute(StructType schema, List<Row> rows) {
        return job().compute(Events.ofTable(new RowTable(schema, rows)));
    }

    private boolean hasInvalid(Results results) {
        return job().solvers().keySet().stream()
                .anyMatch(name -> results.summary().counts(name).containsKey(EventStatus.INVALID));
    }

    /** Leaves out the event's number, which means nothing in a partition. */
    private static List<Field> appended(Results results) {
        return results.fields().subList(1, results.fields().size());
    }

    static Row extended(Row row, List<Column> columns, int index) {
        @Nullable Object[] cells = new Object[row.size() + columns.size()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = i < row.size() ? row.get(i) : cell(columns.get(i - row.size()), index);
        }
        return RowFactory.create(cells);
    }

    private static @Nullable Object cell(Column column, int index) {
        if (column instanceof Column.Doubles doubles) {
            return Double.isNaN(doubles.values()[index]) ? null : doubles.values()[index];
        }
        if (column instanceof Column.Longs longs) {
            return longs.gaps().has(index) ? null : longs.values()[index];
        }
        String word = column.text(index);
        return word.isEmpty() ? null : word;
    }

    EventJob job() {
        return job(List.of());
    }

    /** Spark has a task for each core already, so the job stays on the task's thread. */
    EventJob job(List<String> kept) {
        return COMPILED.asMap().computeIfAbsent(new Key(this, kept), unused -> {
            Card card = Card.parse(file, text).withValues(values);
            String[] wanted = names.toArray(String[]::new);
            Almin almin = Almin.create(modules.stream().map(Appender::instance).toArray(Module[]::new));
            EventJob job = fits ? EventJob.ofFits(almin, card, wanted) : EventJob.ofVariables(almin, card, wanted);
            job = solver.isEmpty() ? job : job.withSolver(solver);
            job = bounds ? job.withBounds() : job;
            return (momenta ? job.withMomenta() : job).withKept(kept).withThreads(1);
        });
    }

    private static Module instance(Class<? extends Module> type) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    "the module " + type.getName() + " needs a public constructor without arguments: " + e, e);
        }
    }
}

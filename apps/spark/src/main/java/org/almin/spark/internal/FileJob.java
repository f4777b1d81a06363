package org.almin.spark.internal;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.almin.events.EventRun;
import org.almin.events.Events;
import org.almin.events.Results;
import org.almin.tables.Block;
import org.almin.tables.CellType;
import org.almin.tables.Column;
import org.almin.tables.EmptyFileException;
import org.almin.tables.Field;
import org.almin.tables.Kind;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Has the executors read files with almin's own formats, each task a range of one file's entries.
 *
 * @param tree the tree of the ROOT files, or an empty string
 * @param skipsUnreadable whether the job goes on past a damaged file
 * @param warnings collects what the command line would print on stderr
 */
record FileJob(
        Appender appender,
        String tree,
        boolean skipsUnreadable,
        SerializableConfiguration hadoop,
        CollectionAccumulator<String> warnings)
        implements Serializable {
    /** Fewer events are solved in about the time that a task takes to start. */
    private static final long SMALLEST_TASK = 1000;

    private record Task(EventFile file, long from, long to) implements Serializable {}

    /**
     * Returns the kept columns and the results. If none are asked for, a text table keeps all its columns, and any other
     * file the columns "file" and "entry".
     */
    Dataset<Row> run(SparkSession spark, List<EventFile> files, List<String> asked) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        EventFile first = files.stream()
                .filter(file -> file.locally(hadoop.value(), this::describe)
                        .filter(source -> !source.fields().isEmpty())
                        .isPresent())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("none of the files has events; the first is "
                        + files.stream().map(EventFile::name).findFirst().orElse("missing")));
        List<String> kept = new ArrayList<>(asked);
        List<Field> fields = first.locally(hadoop.value(), path -> {
            EventRun.Source source = describe(path).orElseThrow();
            boolean text = source.format().equals("text");
            if (kept.isEmpty()) {
                kept.addAll(
                        text
                                ? source.fields().stream()
                                        .map(Field::name)
                                        .filter(name -> !name.isEmpty())
                                        .toList()
                                : List.of("file", "entry"));
            }
            // Where all files are at hand, each has a say in the kinds of the kept columns.
            List<String> paths = !text && files.stream().allMatch(EventFile::isMounted)
                    ? files.stream().map(file -> file.path().toUri().getPath()).toList()
                    : List.of(path);
            try (EventRun run = appender.job(kept).open(events(paths))) {
                List<CellType> types = text || asked.isEmpty() ? List.of() : run.settleTypes();
                List<Field> all =
                        new ArrayList<>(run.fields().subList(1, run.fields().size()));
                // The cells of a text table stay the text that they were, and Spark has no unsigned integers.
                for (int i = 0; i < kept.size(); i++) {
                    all.set(
                            i,
                            new Field(
                                    kept.get(i),
                                    text
                                                    || (!types.isEmpty()
                                                            && types.get(i + 1).primitive()
                                                                    == CellType.Primitive.UINT64)
                                            ? Kind.TEXT
                                            : all.get(i).kind()));
                }
                return all;
            }
        });
        StructType schema = Appender.extended(new StructType(), fields);
        List<Task> tasks = tasks(files, context.defaultParallelism());
        return spark.createDataFrame(
                context.parallelize(tasks, tasks.size()).flatMap(task -> rows(task, kept, schema)), schema);
    }

    /** Divides the cores among the files. A file's last range is open, so an estimate of its entries is enough. */
    private List<Task> tasks(List<EventFile> files, int cores) {
        int share = Math.max(1, 2 * cores / files.size());
        List<Task> tasks = new ArrayList<>();
        for (EventFile file : files) {
            long entries = share > 1 && file.isMounted()
                    ? file.locally(hadoop.value(), this::describe)
                            .map(EventRun.Source::estimatedEvents)
                            .orElse(0L)
                    : 0;
            long count = Math.max(1, Math.min(share, entries / SMALLEST_TASK));
            for (long i = 0; i < count; i++) {
                tasks.add(new Task(
                        file, entries * i / count, i + 1 < count ? entries * (i + 1) / count : Long.MAX_VALUE));
            }
        }
        return tasks;
    }

    /** Returns nothing for a file that the command line would pass over. */
    private Optional<EventRun.Source> describe(String path) {
        try (EventRun run = appender.job().open(events(List.of(path)))) {
            return Optional.of(run.source());
        } catch (EmptyFileException e) {
            return Optional.empty();
        }
    }

    private Events events(List<String> paths) {
        Events events = Events.ofFiles(paths).inTree(tree);
        return skipsUnreadable ? events.skippingUnreadable() : events;
    }

    private Iterator<Row> rows(Task task, List<String> kept, StructType schema) {
        List<Field> fields = new RowTable(schema, List.of()).fields();
        return Iterators.concat(new Handover<Iterator<Row>>(
                consumer -> task.file.locally(hadoop.value(), path -> solve(task, path, kept, fields, consumer))));
    }

    private long solve(
            Task task, String path, List<String> kept, List<Field> fields, Consumer<Iterator<Row>> consumer) {
        try (EventRun run = appender.job(kept).open(events(List.of(path)).range(task.from, task.to))) {
            run.forEach(results -> consumer.accept(rows(results, fields, path, task.file.name())));
            run.summary().warnings().forEach(warning -> warnings.add(warning.replace(path, task.file.name())));
            return run.summary().events();
        } catch (EmptyFileException e) {
            warnings.add((skipsUnreadable ? "went on past " : "passed over ")
                    + String.valueOf(e.getMessage()).replace(path, task.file.name()));
            return 0;
        }
    }

    private static Iterator<Row> rows(Results results, List<Field> fields, String path, String name) {
        List<Column> columns = new Block(
                        results.size(),
                        results.fields().stream()
                                .skip(1)
                                .map(field -> results.column(field.name()))
                                .map(column -> column instanceof Column.Words words
                                                && words.words().equals(List.of(path))
                                        ? new Column.Words(List.of(name), words.codes())
                                        : column)
                                .toList())
                .as(fields)
                .columns();
        return IntStream.range(0, results.size())
                .mapToObj(index -> Appender.extended(RowFactory.create(), columns, index))
                .toList()
                .iterator();
    }
}

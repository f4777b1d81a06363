package org.almin.spark.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.almin.events.Events;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Has Spark read Parquet files, so that all their columns keep their types, lists and structs too. */
final class ParquetFrames {
    /** Spark plans each file of a union by itself, which for more than this takes longer than their order is worth. */
    private static final int MOST_IN_ORDER = 256;

    private ParquetFrames() {}

    /** Returns the rows of just these files, or nothing if they differ in their columns or Spark cannot read them. */
    static Optional<Dataset<Row>> read(SparkSession spark, List<EventFile> files) {
        Configuration hadoop = spark.sparkContext().hadoopConfiguration();
        Set<MessageType> schemas = new HashSet<>();
        try {
            for (EventFile file : files) {
                if (Events.reasonToPassOver(file.path().getName()).isPresent()) {
                    return Optional.empty();
                }
                try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromPath(file.path(), hadoop))) {
                    schemas.add(new MessageType(
                            "", reader.getFileMetaData().getSchema().getFields()));
                }
            }
            if (schemas.size() > 1) {
                return Optional.empty();
            }
            Optional<Path> base = partitioned(files);
            Supplier<DataFrameReader> reader =
                    () -> base.map(path -> spark.read().option("basePath", path.toString()))
                            .orElseGet(spark::read);
            String[] names = files.stream()
                    .map(file -> file.path().toString().replaceAll("[\\\\\\[\\]{}*?]", "\\\\$0"))
                    .toArray(String[]::new);
            Dataset<Row> all =
                    (base.isPresent() ? reader.get() : spark.read().option("recursiveFileLookup", true)).parquet(names);
            return Optional.of(
                    names.length > MOST_IN_ORDER
                            ? all
                            : union(Stream.of(names)
                                    .map(name ->
                                            reader.get().schema(all.schema()).parquet(name))
                                    .toList()));
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them. almin's own reader says what is wrong, if
            // anything is.
            return Optional.empty();
        }
    }

    /** Returns the folder in which all files lie under subfolders such as year=2018, of which Spark makes columns. */
    private static Optional<Path> partitioned(List<EventFile> files) {
        Set<Path> bases = new HashSet<>();
        for (EventFile file : files) {
            Path base = file.path().getParent();
            if (!file.isPart() || !base.getName().contains("=")) {
                return Optional.empty();
            }
            while (base.getName().contains("=")) {
                base = base.getParent();
            }
            bases.add(base);
        }
        return bases.size() == 1 ? bases.stream().findFirst() : Optional.empty();
    }

    private static Dataset<Row> union(List<Dataset<Row>> frames) {
        int half = frames.size() / 2;
        return half == 0
                ? frames.get(0)
                : union(frames.subList(0, half)).union(union(frames.subList(half, frames.size())));
    }
}

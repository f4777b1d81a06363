package org.almin.spark.internal;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.almin.api.BackendException;
import org.almin.api.NamedNumbers;
import org.almin.kinematics.Card;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point for spark-submit. */
@Command(
        name = "almin-spark-job.jar",
        description =
                "Appends a card's variables or fits to events. An output that ends in .csv is CSV; any other is Parquet.")
public final class SparkJob implements Callable<Integer> {
    private enum Kind {
        MASS,
        KINFIT
    }

    @Parameters(index = "0", paramLabel = "mass|kinfit")
    private Kind kind = Kind.MASS;

    @Parameters(index = "1", paramLabel = "CARD")
    private Path card = Path.of("");

    @Parameters(index = "2..*", arity = "1..*", paramLabel = "EVENTS")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FOLDER",
            description = "It must not exist yet.")
    private String output = "";

    @Option(names = "--variable", paramLabel = "NAME", split = ",")
    private List<String> names = new ArrayList<>();

    @Option(names = "--solver", paramLabel = "SPEC")
    private String solver = "";

    @Option(names = "--momenta")
    private boolean momenta;

    @Option(names = "--bounds")
    private boolean bounds;

    @Option(names = "--keep", paramLabel = "COLUMN", split = ",")
    private List<String> kept = new ArrayList<>();

    @Option(names = "--tree", paramLabel = "NAME")
    private String tree = "";

    @Option(names = "--plugins", paramLabel = "JAR_OR_FOLDER", description = "They are sent to the executors.")
    private List<Path> plugins = new ArrayList<>();

    @Option(names = "--skip-unreadable")
    private boolean skipsUnreadable;

    @Option(names = "--set", paramLabel = "NAME=NUMBER")
    private List<String> set = new ArrayList<>();

    private final List<String> warnings = new ArrayList<>();

    public static void main(String[] arguments) {
        int status = execute(arguments);
        if (status != 0) {
            System.exit(status);
        }
    }

    /** Runs the job, and returns its exit status. */
    public static int execute(String... arguments) {
        SparkJob job = new SparkJob();
        CommandLine command = new CommandLine(job);
        int status = command.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((e, line, parsed) -> {
                    job.warnings.add(Throwables.getCausalChain(e).stream()
                            .filter(cause -> cause instanceof IllegalArgumentException
                                    || cause instanceof AnalysisException
                                    || cause instanceof BackendException)
                            .findFirst()
                            .orElseThrow(() -> e)
                            .getMessage());
                    return 2;
                })
                .execute(arguments);
        job.warnings.forEach(warning -> command.getErr().println("almin: " + warning));
        return status;
    }

    @Override
    public Integer call() throws IOException {
        Appender.requireSupportedSpark();
        Card read = Card.read(card).withValues(NamedNumbers.parse(set));
        warnings.addAll(read.jobWarnings());
        Appender appender = new Appender(
                read.name(),
                read.text(),
                Map.copyOf(read.values()),
                kind == Kind.KINFIT,
                List.copyOf(names),
                solver,
                momenta,
                bounds,
                List.of());
        boolean ownSession = SparkSession.getDefaultSession().isEmpty();
        SparkSession.Builder builder = SparkSession.builder().appName("almin");
        ship(builder);
        SparkSession spark = builder.getOrCreate();
        try {
            CollectionAccumulator<String> told = spark.sparkContext().collectionAccumulator();
            write(results(spark, appender, told));
            told.value().stream().distinct().sorted().forEach(warnings::add);
            return 0;
        } finally {
            if (ownSession) {
                spark.stop();
            }
        }
    }

    /** Spark reads Parquet whose columns are all to be kept, so that they keep their types. almin reads everything else. */
    private Dataset<Row> results(SparkSession spark, Appender appender, CollectionAccumulator<String> told)
            throws IOException {
        Configuration hadoop = spark.sparkContext().hadoopConfiguration();
        List<EventFile> files = new ArrayList<>();
        for (String input : inputs) {
            try {
                files.addAll(EventFile.find(input, hadoop, warnings::add));
            } catch (IllegalArgumentException e) {
                if (!skipsUnreadable) {
                    throw e;
                }
                warnings.add("went on past " + e.getMessage());
            }
        }
        if (kept.isEmpty() && tree.isEmpty() && !skipsUnreadable && files.get(0).isParquet(hadoop)) {
            Optional<Dataset<Row>> frame = ParquetFrames.read(spark, files);
            if (frame.isPresent()) {
                return appender.appendTo(frame.get());
            }
            warnings.add(
                    "these files differ in their columns, or have one that Spark cannot read, so the output has only file and entry of them; --keep names others");
        }
        return new FileJob(appender, tree, skipsUnreadable, new SerializableConfiguration(hadoop), told)
                .run(spark, files, kept);
    }

    private void write(Dataset<Row> results) throws IOException {
        if (output.matches("(?i).*\\.csv(\\.gz)?/?")) {
            CsvParts.write(results, output, output.matches("(?i).*\\.gz/?"));
        } else if (output.matches("(?i).*\\.root/?")) {
            throw new IllegalArgumentException(output + ": on Spark the output is a folder of CSV or Parquet");
        } else {
            results.write().parquet(output);
        }
    }

    /** Lets the driver find the plug-ins, and adds them to the jars that the executors start with. */
    private void ship(SparkSession.Builder builder) throws IOException {
        List<URL> jars = new ArrayList<>();
        for (Path plugin : plugins) {
            if (!Files.exists(plugin)) {
                throw new IllegalArgumentException(
                        "the plug-in " + plugin + " cannot be loaded: no such file or folder");
            }
            try (Stream<Path> files = Files.isDirectory(plugin)
                    ? Files.list(plugin).filter(file -> file.toString().endsWith(".jar"))
                    : Stream.of(plugin)) {
                for (Path jar : files.sorted().toList()) {
                    jars.add(jar.toUri().toURL());
                }
            }
        }
        if (!jars.isEmpty()) {
            StringBuilder all = new StringBuilder(System.getProperty("spark.jars", ""));
            jars.forEach(jar -> all.append(all.isEmpty() ? "" : ",").append(jar));
            builder.config("spark.jars", all.toString());
            Thread thread = Thread.currentThread();
            thread.setContextClassLoader(new URLClassLoader(jars.toArray(URL[]::new), thread.getContextClassLoader()));
        }
    }
}

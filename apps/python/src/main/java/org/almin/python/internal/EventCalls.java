package org.almin.python.internal;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.compare.Comparison;
import org.almin.compare.Scores;
import org.almin.core.Almin;
import org.almin.events.EventJob;
import org.almin.events.EventRun;
import org.almin.events.Events;
import org.almin.events.ExportedHeader;
import org.almin.events.Results;
import org.almin.fitting.files.Definition;
import org.almin.kinematics.Card;
import org.almin.kinematics.Event;
import org.almin.kinematics.FourVector;
import org.almin.kinematics.InvalidEventException;
import org.almin.kinematics.MassResult;
import org.almin.kinematics.MassVariable;
import org.almin.report.Report;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Gaps;
import org.almin.tables.Kind;
import org.almin.tables.Target;
import org.jspecify.annotations.Nullable;

/** The calls that run a card, or compare solvers. */
final class EventCalls {
    /** The arguments that a compiled job depends on. */
    private static final List<String> OF_JOB = List.of(
            "card", "set", "names", "fits", "solver", "momenta", "bounds", "selected", "best", "keep", "threads");
    /** In a block, the weights have a name that no column can have. */
    private static final String WEIGHTS = "";
    /** A scan by hand uses many cards in turn, and an analysis only a few. */
    private static final int JOBS_KEPT = 32;

    /** Python waits as long before it kills Java. */
    private static final int SECONDS_TO_CLOSE = 10;

    private final Wire wire;
    private final Supplier<Almin> almin;
    private final Cache<List<?>, EventJob> jobs =
            CacheBuilder.newBuilder().maximumSize(JOBS_KEPT).build();

    private @Nullable MassVariable mt2;
    private volatile boolean ending;
    private volatile CountDownLatch writing = new CountDownLatch(0);

    EventCalls(Wire wire, Supplier<Almin> almin) {
        this.wire = wire;
        this.almin = almin;
    }

    static Object describe(Card card) {
        return Map.of("variables", card.variables(), "fits", card.fits(), "warnings", card.jobWarnings());
    }

    /** Sends the results block by block, or writes them to a file, and returns the summary. */
    Object compute(Arguments arguments) {
        EventJob job = jobs.asMap()
                .computeIfAbsent(
                        OF_JOB.stream()
                                .map(key ->
                                        Optional.ofNullable(arguments.entries().get(key)))
                                .toList(),
                        unused -> job(arguments));
        Optional<String> output = arguments.optional("output", String.class);
        if (output.isPresent()) {
            try {
                return write(job, events(arguments), Path.of(output.get()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        try (EventRun run = job.open(events(arguments))) {
            List<Field> fields = run.fields().stream()
                    .filter(field -> arguments.texts("only").isEmpty()
                            || arguments.texts("only").contains(field.name()))
                    .toList();
            run.forEach(results -> send(fields, results, arguments.list("keep").size(), job.isWeighted()));
            if (run.summary().events() == 0) {
                wire.send(Map.of("is", "block", "size", 0, "columns", empty(fields)));
            }
            return run.summary().json();
        }
    }

    /** Computes one event, given the mass, px and py of both particles, the missing momentum and the test masses. */
    double mt2(double[] numbers) {
        if (mt2 == null) {
            mt2 = Card.standard("mt2").with(almin.get()).variable("mt2");
        }
        try {
            MassResult result = mt2.compute(new Event()
                    .particle("b1", FourVector.ofPxPyPzM(numbers[1], numbers[2], 0, numbers[0]))
                    .particle("b2", FourVector.ofPxPyPzM(numbers[4], numbers[5], 0, numbers[3]))
                    .missing(numbers[6], numbers[7])
                    .number("mass1", numbers[8])
                    .number("mass2", numbers[9]));
            return result.status().isMinimum() ? result.value() : Double.NaN;
        } catch (InvalidEventException e) {
            return Double.NaN;
        }
    }

    Object export(Arguments arguments) {
        ExportedHeader header = ExportedHeader.of(
                almin.get(),
                arguments.card(),
                arguments.get("prefix", String.class),
                arguments.texts("names").toArray(String[]::new));
        Optional<String> output = arguments.optional("output", String.class);
        List<String> notes = new ArrayList<>();
        output.map(file -> Target.of(Path.of(file), List.of())).ifPresent(target -> {
            try {
                target.write(header.text());
                target.finish().ifPresent(notes::add);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        return Map.of("text", header.text(), "left_out", header.leftOut(), "notes", notes);
    }

    /** Has a job that writes a file stop, and waits until its partial file is in order. It is called as Java ends. */
    void closeOutput() {
        ending = true;
        if (!Uninterruptibles.awaitUninterruptibly(writing, Duration.ofSeconds(SECONDS_TO_CLOSE))) {
            System.err.println("almin: the partial file could not be closed in time");
        }
    }

    /** An interrupt of the thread would close the pipes too, so the job asks for the end. */
    private String write(EventJob job, Events events, Path file) throws IOException {
        writing = new CountDownLatch(1);
        try (EventRun run = job.open(events)) {
            run.stopWhen(() -> ending);
            return run.write(file).json();
        } catch (CancellationException e) {
            Stream.of(e.getSuppressed()).forEach(note -> System.err.println("almin: " + note.getMessage()));
            throw e;
        } finally {
            writing.countDown();
        }
    }

    Object compare(Arguments arguments) {
        Comparison all = Comparison.of(almin.get(), arguments.texts("solvers").toArray(String[]::new));
        Comparison comparison = arguments
                .optional("tolerance", Double.class)
                .map(all::withTolerance)
                .orElse(all);
        Scores scores = arguments.list("card").isEmpty()
                ? comparison.onFiles(arguments.texts("problems").stream()
                        .map(Path::of)
                        .map(Definition::read)
                        .toList())
                : comparison.onEvents(
                        arguments.card(),
                        events(arguments),
                        arguments.texts("names").toArray(String[]::new));
        return Map.of(
                "json",
                scores.toJson(),
                "text",
                scores.toString(),
                "page",
                Report.titled("almin compare").add(scores).toHtml());
    }

    private EventJob job(Arguments arguments) {
        Card card = arguments.card();
        String[] names = arguments.texts("names").toArray(String[]::new);
        EventJob job = arguments.flag("fits")
                ? EventJob.ofFits(almin.get(), card, names)
                : EventJob.ofVariables(almin.get(), card, names);
        job = arguments.optional("solver", String.class).map(job::withSolver).orElse(job);
        job = arguments.integer("threads").map(job::withThreads).orElse(job);
        job = arguments.flag("momenta") ? job.withMomenta() : job;
        job = arguments.flag("bounds") ? job.withBounds() : job;
        job = arguments.flag("selected") ? job.withSelectedOnly() : job;
        return job.withBest(arguments.integer("best").orElse(1)).withKept(arguments.texts("keep"));
    }

    private Events events(Arguments arguments) {
        Events events = arguments.list("files").isEmpty()
                ? Events.ofTable(new PipeTable(wire, arguments))
                : Events.ofFiles(arguments.texts("files"));
        events = arguments.flag("skip_unreadable") ? events.skippingUnreadable() : events;
        events = arguments.optional("tree", String.class).map(events::inTree).orElse(events);
        return arguments.optional("unit", String.class).map(events::inUnit).orElse(events);
    }

    private void send(List<Field> fields, Results results, int kept, boolean weighted) {
        Map<String, Object> columns = new LinkedHashMap<>();
        fields.forEach(field ->
                columns.put(field.name(), cells(field, results.fields().indexOf(field) <= kept, results)));
        if (weighted) {
            columns.put(WEIGHTS, results.weights());
        }
        wire.send(Map.of("is", "block", "size", results.size(), "columns", columns));
    }

    /** NumPy's integers have no gaps, so only the event's number and kept integers go as such. Text goes as a vocabulary and codes. */
    private static Object cells(Field field, boolean isLeading, Results results) {
        Column given = results.column(field.name());
        // A truth value of Parquet comes as a word.
        Column column = given instanceof Column.Words && field.kind() == Kind.INTEGER
                ? new Block(results.size(), List.of(given))
                        .as(List.of(field))
                        .columns()
                        .get(0)
                : given;
        int size = results.size();
        if (column instanceof Column.Words words) {
            return List.of(words.words(), Arrays.copyOf(words.codes(), size));
        }
        // Only text holds an unsigned integer of 2^63 or more.
        if (field.kind() == Kind.TEXT || (field.kind() == Kind.INTEGER && column.kind() == Kind.TEXT)) {
            return List.of(
                    IntStream.range(0, size).mapToObj(column::text).toList(),
                    IntStream.range(0, size).toArray());
        }
        if (column instanceof Column.Longs longs
                && (longs.gaps().equals(Gaps.NONE) || (isLeading && longs.gaps().next(0) < 0))) {
            return Arrays.copyOf(longs.values(), size);
        }
        return results.values(field.name());
    }

    private static Map<String, Object> empty(List<Field> fields) {
        Map<String, Object> columns = new LinkedHashMap<>();
        fields.forEach(field ->
                columns.put(field.name(), field.kind() == Kind.TEXT ? List.of(List.of(), new int[0]) : new double[0]));
        return columns;
    }
}

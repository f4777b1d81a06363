package org.almin.events;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.almin.events.internal.loop.OrderedLoop;
import org.almin.events.internal.memory.Concatenation;
import org.almin.events.internal.read.EventSource;
import org.almin.events.internal.read.Reading;
import org.almin.tables.Block;
import org.almin.tables.CellType;
import org.almin.tables.Field;
import org.almin.tables.Formats;
import org.almin.tables.Table;
import org.almin.tables.TableWriter;
import org.almin.tables.Target;

/**
 * One pass of an {@link EventJob} over its open input, by either {@link #forEach} or {@link #write}. Blocks of events
 * are read, solved and encoded on several threads, and delivered one at a time in the order of the input. If the input
 * breaks off, the exception comes after all blocks before that place. An interrupt of the calling thread ends the pass
 * with a {@link CancellationException}.
 *
 * @since 1.1
 */
public final class EventRun implements AutoCloseable {
    /**
     * What is known of the input before it is read.
     *
     * @param format the format of the first file
     * @param fields its columns, any of which can be kept
     * @param estimatedEvents roughly how many events all files have, or 0 if there is no telling
     */
    public record Source(String format, List<Field> fields, long estimatedEvents) {}

    private final CompiledJob compiled;
    private final Events events;
    private final EventSource source;
    private final Source description;
    private final boolean readsTrees;
    private List<Field> fields;
    private Optional<BooleanSupplier> stop = Optional.empty();
    private boolean started;
    private volatile Summary delivered;

    /** A short input is cut into small blocks only if it is to be spread over threads. */
    EventRun(CompiledJob compiled, Events events, boolean spread) {
        this.compiled = compiled;
        this.events = events;
        Settings settings = compiled.settings;
        source = new EventSource(
                events.origins,
                new Reading(
                        compiled.card,
                        settings::formats,
                        settings.kept,
                        events.unit,
                        events.tree,
                        events.skipsUnreadable,
                        events.numbering.shards() > 1),
                events.numbering,
                spread,
                settings.kept.size() + (int) compiled.fields().count());
        fields = allFields();
        fields.stream()
                .map(Field::name)
                .filter(Predicate.not(new HashSet<>()::add))
                .findFirst()
                .ifPresent(name -> {
                    source.close();
                    throw new IllegalArgumentException("the output would have two columns named '" + name + "'");
                });
        description = new Source(
                source.table().map(Table::format).orElse("table"),
                List.copyOf(source.table().map(Table::fields).orElse(List.of())),
                source.estimatedRows());
        readsTrees = source.table().filter(table -> !table.trees().isEmpty()).isPresent();
        delivered = new Summary(compiled);
    }

    /** Returns the columns that the results will have. A typed file may store kept numbers as integers. */
    public List<Field> fields() {
        return fields;
    }

    /**
     * Returns for each of the {@link #fields} the type that holds its cells in all files, and gives the fields the kinds of those. It opens
     * every file if any column is kept, and may read text files to their end.
     *
     * @since 1.2
     */
    public List<CellType> settleTypes() {
        List<CellType> leading = source.settleTypes();
        fields = allFields();
        return Stream.concat(leading.stream(), compiled.fields().map(field -> CellType.of(field.kind())))
                .toList();
    }

    /** Describes the input. */
    public Source source() {
        return description;
    }

    /** Makes the pass return early, with whole blocks delivered, once a condition holds. It is asked often. */
    public void stopWhen(BooleanSupplier condition) {
        stop = Optional.of(condition);
    }

    /** Gives the results to a consumer, block by block. It is called on any thread, but never on two at once. */
    public void forEach(Consumer<Results> consumer) {
        run(results -> () -> consumer.accept(results));
    }

    /** Writes the results, and shows each block to a consumer as well. The caller then finishes the target. */
    public void write(Target target, Consumer<Results> consumer) throws IOException {
        Formats formats = compiled.settings.formats();
        List<CellType> types = formats.isTyped(target)
                ? settleTypes()
                : fields.stream().map(field -> CellType.of(field.kind())).toList();
        try (TableWriter writer = formats.create(target, fields, types)) {
            run(results -> {
                TableWriter.Encoded encoded = results.size() == 0 ? () -> {} : writer.encode(results.block);
                return () -> {
                    commit(encoded);
                    consumer.accept(results);
                };
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        if (target.hasExtension("root")) {
            Friendship.warning(target.name(), compiled.settings, events, readsTrees, source.estimatedRows(), summary())
                    .ifPresent(target::remark);
        }
    }

    /** Returns the share of the input that has been read, from 0 to 1, or NaN if it is not known. Any thread may ask. */
    public double progress() {
        return source.progress();
    }

    /** Sums up the events that have been delivered so far, also after a failure. Any thread may ask. */
    public Summary summary() {
        return delivered
                .withNotes(source.notes())
                .withSkipped(Stream.concat(events.listing.passedOver().stream(), source.passedOver().stream()));
    }

    @Override
    public void close() {
        source.close();
    }

    private List<Field> allFields() {
        return Stream.concat(source.leadingFields().stream(), compiled.fields()).toList();
    }

    Results gather() {
        List<Block> blocks = new ArrayList<>();
        List<double[]> weights = new ArrayList<>();
        List<Optional<long[]>> groups = new ArrayList<>();
        run(results -> () -> {
            blocks.add(results.block);
            weights.add(results.weights());
            groups.add(results.groups());
        });
        List<Field> widened = Concatenation.widened(fields, blocks);
        blocks.replaceAll(block -> block.as(widened));
        return new Results(
                compiled.columns,
                widened,
                Concatenation.of(widened, blocks),
                Doubles.concat(weights.toArray(double[][]::new)),
                joined(groups, weights),
                summary(),
                OptionalInt.empty());
    }

    /** An event from a file without groups gets a negative number of its own. */
    private static Optional<long[]> joined(List<Optional<long[]>> groups, List<double[]> weights) {
        if (groups.stream().allMatch(Optional::isEmpty)) {
            return Optional.empty();
        }
        long[] all = IntStream.range(0, groups.size())
                .boxed()
                .flatMapToLong(block -> groups.get(block)
                        .map(LongStream::of)
                        .orElseGet(() -> LongStream.generate(() -> -1).limit(weights.get(block).length)))
                .toArray();
        Arrays.setAll(all, event -> all[event] < 0 ? -1L - event : all[event]);
        return Optional.of(all);
    }

    /**
     * Writes the results to a file, as {@link EventJob#write} does. If {@link #stopWhen} ends the pass early, the finished rows stay in a
     * whole file under the partial name, and a {@link CancellationException} is thrown.
     *
     * @since 1.2
     */
    public Summary write(Path file) throws IOException {
        Target target = Target.of(file, events.files());
        try {
            write(target, results -> {});
            if (stop.isPresent() && stop.get().getAsBoolean()) {
                throw new CancellationException("the job was stopped");
            }
            return summary().withNotes(target.finish().stream().toList());
        } catch (IOException | RuntimeException e) {
            target.abandon().ifPresent(note -> e.addSuppressed(new IOException(note)));
            throw e;
        }
    }

    /** The function does on a worker thread what it can, and returns what has to be done in order. */
    private void run(Function<Results, Runnable> preparation) {
        if (started) {
            throw new IllegalStateException("a run passes over its events only once; open another");
        }
        started = true;
        int threads = compiled.settings.observer.isPresent() ? 1 : compiled.settings.threads;
        new OrderedLoop<>(source::next, chunk -> {
                    Results results = compiled.process(chunk, fields);
                    Runnable delivery = preparation.apply(results);
                    return () -> deliver(delivery, results.summary());
                })
                .run(threads, stop);
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread delivers at a time.
    private void deliver(Runnable delivery, Summary summary) {
        delivery.run();
        delivered = delivered.plus(summary);
    }

    private static void commit(TableWriter.Encoded encoded) {
        try {
            encoded.commit();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

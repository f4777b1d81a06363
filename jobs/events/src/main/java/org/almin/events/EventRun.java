package org.almin.events;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.almin.events.internal.loop.OrderedLoop;
import org.almin.events.internal.memory.Concatenation;
import org.almin.events.internal.read.EventSource;
import org.almin.events.internal.read.Reading;
import org.almin.tables.Block;
import org.almin.tables.Field;
import org.almin.tables.Formats;
import org.almin.tables.TableWriter;
import org.almin.tables.Target;

/**
 * One pass of an {@link EventJob} over its open input, by either {@link #forEach} or {@link #write}. Blocks of events
 * are read, solved and encoded on several threads, and delivered one at a time in the order of the input. If the input
 * breaks off, the exception comes after all blocks before that place. An interrupt of the calling thread ends the pass
 * with a {@link java.util.concurrent.CancellationException}.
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
                new Reading(compiled.card, settings::formats, settings.kept, events.unit, events.tree),
                events.numbering,
                spread);
        fields = allFields();
        description =
                new Source(source.table().format(), List.copyOf(source.table().fields()), source.estimatedRows());
        delivered = new Summary(compiled);
    }

    /** Returns the columns that the results will have. A typed file may store kept numbers as integers. */
    public List<Field> fields() {
        return fields;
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
        if (formats.isTyped(target)) {
            source.settleKinds();
            fields = allFields();
        }
        try (TableWriter writer = formats.create(target, fields)) {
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
    }

    /** Returns the share of the input that has been read, from 0 to 1, or NaN if it is not known. Any thread may ask. */
    public double progress() {
        return source.progress();
    }

    /** Sums up the events that have been delivered so far, also after a failure. Any thread may ask. */
    public Summary summary() {
        return delivered.withNotes(source.notes());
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
        run(results -> {
            Block typed = results.block.as(fields);
            return () -> {
                blocks.add(typed);
                weights.add(results.weights());
            };
        });
        return new Results(
                compiled.columns,
                fields,
                Concatenation.of(fields, blocks),
                Doubles.concat(weights.toArray(double[][]::new)),
                summary(),
                OptionalInt.empty());
    }

    Summary write(Path file) throws IOException {
        Target target = Target.of(file, events.files());
        try {
            write(target, results -> {});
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

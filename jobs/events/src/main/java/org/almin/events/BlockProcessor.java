package org.almin.events;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.almin.api.Status;
import org.almin.events.internal.read.Chunk;
import org.almin.events.internal.read.EventBlock;
import org.almin.events.internal.read.EventSource;
import org.almin.events.internal.select.Selected;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.jspecify.annotations.Nullable;

/** Takes one chunk after another from a table's rows to its results, on one thread at a time. */
final class BlockProcessor {
    /** The numbers of the groups count from 0 in each file, and no file has 2^40 events. */
    private static final int GROUP_BITS = 40;

    private final CompiledJob job;
    private final EventBlock events;
    private final List<Pipeline> pipelines;
    private final Optional<Race> race;

    BlockProcessor(CompiledJob job) {
        this.job = job;
        int capacity = EventSource.largestChunk((int) job.fields().count());
        events = new EventBlock(job.card.newBlock(capacity));
        // The members of a scan over test masses take turns in one pipeline, unless they are timed.
        IdentityHashMap<Object, Pipeline> shared = new IdentityHashMap<>();
        pipelines = job.card.computations().stream()
                .map(computation -> shared.computeIfAbsent(
                        job.settings.compares ? computation : computation.problem(),
                        unused -> new Pipeline(job.card, computation, job.settings.pipelineOptions(), capacity)))
                .toList();
        race = job.settings.compares
                ? Optional.of(new Race(pipelines, job.settings.specs.size(), this::solve))
                : Optional.empty();
    }

    /** Reads, selects, solves and tabulates. The caller writes the results. */
    Results process(Chunk chunk, List<Field> fields) {
        return chunk.process(events, leading -> process(chunk, leading, fields));
    }

    private Results process(Chunk chunk, List<Column> leading, List<Field> fields) {
        events.select();
        Selected selected = events.selected();
        Optional<long[]> groups = selected.groups.map(ids -> LongStream.of(ids)
                .map(id -> ((long) chunk.input << GROUP_BITS) + id)
                .toArray());
        Summary summary = new Summary(job, events, groups);
        List<Column> columns = new ArrayList<>(leading);
        Stream.of(selected.outputs).map(Column.Doubles::new).forEach(columns::add);
        solveAll(columns, summary);
        int firstResult = leading.size() + selected.outputs.length;
        selected.conclude((name, event) -> number(columns, firstResult, name, event));
        Results results = results(new Block(events.measurements.size, columns), fields, groups, summary, chunk.input);
        events.finish();
        return results;
    }

    /** Returns a result, or NaN if this job or this event does not have it. */
    private double number(List<Column> columns, int firstResult, String name, int event) {
        Integer index = job.resultIndices.get(name);
        Column column = index == null ? null : columns.get(firstResult + index);
        return column instanceof Column.Doubles doubles
                ? doubles.values()[event]
                : column instanceof Column.Longs longs && !longs.gaps().has(event)
                        ? (double) longs.values()[event]
                        : Double.NaN;
    }

    private void solveAll(List<Column> columns, Summary summary) {
        Optional<double[]> seconds = race.map(timer -> timer.run(events.measurements));
        @Nullable String[] causes = new String[events.measurements.size];
        for (int index = 0; index < pipelines.size(); index++) {
            if (seconds.isEmpty()) {
                solve(index);
            }
            Pipeline pipeline = pipelines.get(index);
            int[] statuses = statuses(pipeline.answers);
            columns.addAll(job.columns
                    .get(index)
                    .of(pipeline, events.selected(), statuses, seconds.isPresent() ? seconds.get()[index] : 0));
            summary.count(index, statuses, events, pipeline.answers);
            for (int event = 0; event < causes.length; event++) {
                causes[event] = causes[event] == null ? pipeline.answers.causes[event] : causes[event];
            }
        }
        summary.countCauses(events, causes);
    }

    private void solve(int index) {
        pipelines.get(index).turnTo(job.card.computations().get(index));
        pipelines.get(index).run(events.measurements, events.selected().objectsFor(index));
    }

    private Results results(Block block, List<Field> fields, Optional<long[]> groups, Summary summary, int input) {
        Selected selected = events.selected();
        if (!job.settings.selectedOnly) {
            return new Results(job.columns, fields, block, selected.weights, groups, summary, OptionalInt.of(input));
        }
        int[] kept = IntStream.range(0, block.size())
                .filter(event -> !selected.isRejected(event))
                .toArray();
        return new Results(
                job.columns,
                fields,
                block.pick(kept),
                IntStream.of(kept).mapToDouble(event -> selected.weights[event]).toArray(),
                groups.map(
                        ids -> IntStream.of(kept).mapToLong(event -> ids[event]).toArray()),
                summary,
                OptionalInt.of(input));
    }

    /** Returns the ordinal of each event's {@link EventStatus}. */
    private int[] statuses(Answers answers) {
        int[] codes = new int[events.measurements.size];
        for (int event = 0; event < codes.length; event++) {
            Status status = answers.statuses[event];
            codes[event] = (status != null ? EventStatus.of(status) : unsolved(answers, event)).ordinal();
        }
        return codes;
    }

    private EventStatus unsolved(Answers answers, int event) {
        if (events.selected().isRejected(event)) {
            return EventStatus.REJECTED;
        }
        return events.cause(event) == null && answers.causes[event] == null
                ? EventStatus.UNMATCHED
                : EventStatus.INVALID;
    }
}

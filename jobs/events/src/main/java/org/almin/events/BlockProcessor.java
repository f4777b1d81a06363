package org.almin.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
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

/** Takes one chunk after another from a table's rows to its results, on one thread at a time. */
final class BlockProcessor {
    private final CompiledJob job;
    private final EventBlock events;
    private final List<Pipeline> pipelines;
    private final Optional<Race> race;

    BlockProcessor(CompiledJob job) {
        this.job = job;
        events = new EventBlock(job.card.newBlock(EventSource.LARGEST_CHUNK));
        pipelines = job.card.computations().stream()
                .map(computation ->
                        new Pipeline(job.card, computation, job.settings.pipelineOptions(), EventSource.LARGEST_CHUNK))
                .toList();
        race = job.settings.compares
                ? Optional.of(new Race(pipelines, job.settings.specs.size(), this::solve))
                : Optional.empty();
    }

    /** Reads, selects, solves and tabulates. The caller writes the results. */
    Results process(Chunk chunk, List<Field> fields) {
        List<Column> leading = chunk.read(events);
        events.select();
        double[] seconds = race.map(timer -> timer.run(events.measurements)).orElseGet(this::solveAll);
        Results results = tabulate(leading, seconds, fields, chunk.input);
        events.finish();
        return results;
    }

    /** Returns no times, since only a race takes them. */
    private double[] solveAll() {
        IntStream.range(0, pipelines.size()).forEach(this::solve);
        return new double[pipelines.size()];
    }

    private void solve(int index) {
        pipelines.get(index).run(events.measurements, events.selected().objectsFor(index));
    }

    private Results tabulate(List<Column> leading, double[] seconds, List<Field> fields, int input) {
        Selected selected = events.selected();
        List<Column> columns = new ArrayList<>(leading);
        Stream.of(selected.outputs).map(Column.Doubles::new).forEach(columns::add);
        List<Answers> answers =
                pipelines.stream().map(pipeline -> pipeline.answers).toList();
        List<int[]> statuses = answers.stream().map(this::statuses).toList();
        for (int index = 0; index < pipelines.size(); index++) {
            columns.addAll(job.columns.get(index).of(pipelines.get(index), statuses.get(index), seconds[index]));
        }
        Summary summary = Summary.of(job, statuses, events, answers);
        Block block = new Block(events.measurements.size, columns);
        if (!job.settings.selectedOnly) {
            return new Results(job.columns, fields, block, selected.weights, summary, OptionalInt.of(input));
        }
        int[] kept = IntStream.range(0, block.size())
                .filter(event -> !selected.isRejected(event))
                .toArray();
        return new Results(
                job.columns,
                fields,
                block.pick(kept),
                IntStream.of(kept).mapToDouble(event -> selected.weights[event]).toArray(),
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

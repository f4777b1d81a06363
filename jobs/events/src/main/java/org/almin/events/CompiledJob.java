package org.almin.events;

import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.core.Solver;
import org.almin.events.internal.read.Chunk;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.tables.Field;
import org.almin.tables.Kind;

/** An {@link EventJob} with its card compiled. It serves all threads, and keeps their pipelines from one run to the next. */
final class CompiledJob {
    final Settings settings;
    final CompiledCard card;

    /** The name and the columns of each of the card's computations. */
    final List<String> names;

    final List<ResultColumns> columns;

    /** The place of each of their columns among all of those. */
    final Map<String, Integer> resultIndices = new HashMap<>();

    private final Deque<BlockProcessor> idle = new ConcurrentLinkedDeque<>();

    CompiledJob(Settings settings) {
        this.settings = settings;
        CompiledCard compiled = CompiledCard.of(
                settings.card,
                new CompiledCard.Request(
                        settings.fits,
                        settings.names,
                        settings.almin,
                        settings.specs,
                        settings::adjusted,
                        settings.proofBudget));
        card = settings.exported ? compiled.asExported() : compiled;
        List<CompiledCard.Computation> computations = card.computations();
        names = IntStream.range(0, computations.size())
                .mapToObj(index -> computations.get(index).name()
                        + (settings.compares ? "_" + settings.specs.get(index % settings.specs.size()) : ""))
                .toList();
        columns = IntStream.range(0, names.size())
                .mapToObj(index -> new ResultColumns(names.get(index), card, computations.get(index), settings))
                .toList();
        List<Field> results =
                columns.stream().flatMap(own -> own.fields.stream()).toList();
        IntStream.range(0, results.size())
                .forEach(index -> resultIndices.put(results.get(index).name(), index));
    }

    /** Returns the columns that follow the event's number and those that are kept. */
    Stream<Field> fields() {
        return Stream.concat(
                card.selection().outputs().keySet().stream().map(name -> new Field(name, Kind.NUMBER)),
                columns.stream().flatMap(own -> own.fields.stream()));
    }

    Map<String, Solver> solvers() {
        Map<String, Solver> solvers = new LinkedHashMap<>();
        for (int index = 0; index < names.size(); index++) {
            solvers.put(names.get(index), card.computations().get(index).solver());
        }
        return Collections.unmodifiableMap(solvers);
    }

    /** Processes a chunk on the calling thread. The fields are those of the run. */
    Results process(Chunk chunk, List<Field> fields) {
        BlockProcessor processor = idle.pollFirst();
        processor = processor == null ? new BlockProcessor(this) : processor;
        Results results = processor.process(chunk, fields);
        idle.addFirst(processor);
        return results;
    }
}

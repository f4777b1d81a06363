package org.almin.events;

import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.core.Solver;
import org.almin.events.internal.assign.Candidates;
import org.almin.events.internal.read.Chunk;
import org.almin.events.internal.select.Selector;
import org.almin.kinematics.internal.Job;
import org.almin.kinematics.internal.card.CardReader;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.compile.Outputs;
import org.almin.tables.Field;
import org.almin.tables.Kind;

/** A job with its solvers. It serves all threads, and keeps their workspaces from one run to the next. */
final class CompiledJob {
    final Settings settings;
    final Job job;
    final List<ResultColumns> parts;
    final List<String> names;
    /** For each part, its assignments, unless each label simply has columns of its own. */
    final List<Optional<Candidates>> candidates;
    /** For each part, its formulas at the minimum. */
    final List<Optional<Kernel>> outputs;

    private final Deque<BlockSolver> idle = new ConcurrentLinkedDeque<>();

    CompiledJob(Settings settings) {
        this.settings = settings;
        CardSpec card = CardReader.parse(settings.card.name(), settings.card.text());
        job = new Job(
                card,
                card.select(settings.fits, settings.names).stream()
                        .map(quantity -> quantity.withProofBudget(settings.proofBudget))
                        .toList(),
                quantity -> solvers(card, quantity));
        names = IntStream.range(0, job.parts().size())
                .mapToObj(part -> job.parts().get(part).quantity().name()
                        + (settings.compares ? "_" + settings.specs.get(part % settings.specs.size()) : ""))
                .toList();
        boolean fromObjects = !card.selection().particles().isEmpty()
                || job.extras().stream().anyMatch(name -> Selector.defines(name, card.topology()));
        List<Quantity> quantities = job.parts().stream().map(Job.Part::quantity).toList();
        candidates = quantities.stream()
                .map(quantity -> fromObjects
                                || !quantity.permute().isEmpty()
                                || !quantity.additions().require().isEmpty()
                        ? Optional.of(new Candidates(card, quantity))
                        : Optional.<Candidates>empty())
                .toList();
        outputs = quantities.stream()
                .map(quantity -> quantity.additions().outputs().isEmpty()
                        ? Optional.<Kernel>empty()
                        : Optional.of(Outputs.compile(card.topology(), quantity, job.extras())))
                .toList();
        parts = IntStream.range(0, names.size())
                .mapToObj(part ->
                        new ResultColumns(names.get(part), card, job.parts().get(part), candidates.get(part), settings))
                .toList();
    }

    /** Returns the columns that follow the event's number and those that are kept. */
    Stream<Field> fields() {
        return Stream.concat(
                job.card().selection().outputs().keySet().stream().map(name -> new Field(name, Kind.NUMBER)),
                parts.stream().flatMap(part -> part.fields.stream()));
    }

    Map<String, Solver> solvers() {
        Map<String, Solver> solvers = new LinkedHashMap<>();
        for (int part = 0; part < names.size(); part++) {
            solvers.put(names.get(part), job.parts().get(part).solver());
        }
        return Collections.unmodifiableMap(solvers);
    }

    /** Reads and solves a chunk on the calling thread. The fields are those of the run. */
    Results solve(Chunk chunk, List<Field> fields) {
        BlockSolver solver = idle.pollFirst();
        solver = solver == null ? new BlockSolver(this) : solver;

        Results results = solver.solve(chunk, fields);
        idle.addFirst(solver);
        return results;
    }

    private List<Solver> solvers(CardSpec card, Quantity quantity) {
        Stream<Optional<String>> asked = settings.specs.isEmpty()
                ? Stream.of(Optional.empty())
                : settings.specs.stream().map(Optional::of);
        return asked.map(spec -> card.solver(settings.almin, quantity, spec).withMaxCalls(settings.maxCalls))
                .map(solver -> settings.observer.map(solver::withObserver).orElse(solver))
                .toList();
    }
}

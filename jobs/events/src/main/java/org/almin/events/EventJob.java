package org.almin.events;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.almin.core.Almin;
import org.almin.core.Solver;
import org.almin.kinematics.Card;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.tables.Formats;
import org.almin.tables.Target;
import org.jspecify.annotations.Nullable;

/**
 * A card's variables or fits, to be computed for many events. The results have one row for each event, in order, with
 * the same bits on any number of threads. A bad event gets an {@link EventStatus}. A mistake in the card, a missing
 * column or an unreadable file is an {@link IllegalArgumentException} that names the cause.
 *
 * <pre>{@code
 * EventJob job = EventJob.ofVariables(Almin.create(), Card.read(Path.of("ttbar.toml")), "m2cc_ab");
 * double[] m2 = job.compute(Events.ofFiles(Path.of("ttbar.csv"))).values("m2cc_ab");
 * }</pre>
 *
 * <p>A job is immutable, and each {@code with} method returns a changed copy. It is compiled on first use, so keep it
 * for further events. Several threads may use it at once.
 *
 * @since 1.1
 */
public final class EventJob {
    /** Each has several columns, and a table with thousands serves no one. */
    private static final int MOST_WRITTEN = 120;

    private final Settings settings;
    private @Nullable CompiledJob compiled;

    private EventJob(Settings settings) {
        this.settings = settings;
    }

    /** Computes these variables, or without names all of the card's, with the backends of an {@link Almin}. */
    public static EventJob ofVariables(Almin almin, Card card, String... names) {
        return new EventJob(new Settings(almin, card, false, List.of(names)));
    }

    /** Computes these kinematic fits, or without names all of the card's. */
    public static EventJob ofFits(Almin almin, Card card, String... names) {
        return new EventJob(new Settings(almin, card, true, List.of(names)));
    }

    /** Uses this solver spec in place of the card's. */
    public EventJob withSolver(String spec) {
        return with(copy -> {
            copy.specs = List.of(spec);
            copy.compares = false;
        });
    }

    /**
     * Computes everything once with each of these solver specs, under the name NAME_SPEC, and adds the columns
     * {@code _violation}, {@code _calls} and {@code _seconds} to each. The prover's work is not in those, but in
     * {@code _proof_programs} and {@code _proof_seconds}. Every solver is first warmed up for a second. It
     * is then timed on whole blocks, and the events of a block share its time evenly.
     */
    public EventJob withRivalSolvers(List<String> specs) {
        if (specs.isEmpty()) {
            throw new IllegalArgumentException("there are no solvers to compare");
        }
        return with(copy -> {
            copy.specs = specs.stream().distinct().toList();
            copy.compares = true;
        });
    }

    /** Allows each solve only this many evaluations. */
    public EventJob withMaxCalls(long calls) {
        return with(copy -> copy.maxCalls = calls);
    }

    /** Adds the momenta at the minimum, and a fit's pulls. */
    public EventJob withMomenta() {
        return with(copy -> copy.detail = copy.detail == Answers.Detail.NONE ? Answers.Detail.MOMENTA : copy.detail);
    }

    /** Adds a fit's momenta, their pulls and their covariance. */
    public EventJob withCovariance() {
        return with(copy -> copy.detail = Answers.Detail.COVARIANCE);
    }

    /**
     * Adds {@code NAME_bound}, the proved lower bound. It is positive infinity where it is proved that no point is feasible,
     * and NaN where there is no bound. A variable also gets {@code NAME_ambiguous}, which is 1 where the same minimum was
     * found at other momenta too. That takes a search of its own for some events.
     */
    public EventJob withBounds() {
        return with(copy -> copy.bounds = true);
    }

    /** Allows the proof of an event this many semidefinite programs, whatever the card says. With 0 only the cone is tried. */
    public EventJob withProofBudget(int programs) {
        if (programs < 0) {
            throw new IllegalArgumentException("the proof budget must not be negative, but is " + programs);
        }
        return with(copy -> copy.proofBudget = OptionalInt.of(programs));
    }

    /** Leaves out the rows of the events that fail the card's {@code select}. The summary still counts them. */
    public EventJob withSelectedOnly() {
        return with(copy -> copy.selectedOnly = true);
    }

    /** Writes this many of the best assignments. The second has columns such as {@code NAME_2} and {@code NAME_2_b1_index}. */
    public EventJob withBest(int assignments) {
        if (assignments < 1 || assignments > MOST_WRITTEN) {
            throw new IllegalArgumentException(
                    "the number of assignments must be from 1 to " + MOST_WRITTEN + ", not " + assignments);
        }
        return with(copy -> copy.best = assignments);
    }

    /** Copies these columns of the input into the results. */
    public EventJob withKept(List<String> columns) {
        return with(copy -> copy.kept = List.copyOf(columns));
    }

    /** Works on this many threads, in place of one for each core. */
    public EventJob withThreads(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + threads);
        }
        return with(copy -> copy.threads = threads);
    }

    /** Reads and writes these formats, in place of those on the class path. LHE, LHCO and HepMC are always read. */
    public EventJob withFormats(Formats formats) {
        return with(copy -> copy.formats = Optional.of(formats));
    }

    /** Shows every solve to an observer. The events are then solved one by one, on one thread. */
    public EventJob withObserver(SolveObserver observer) {
        return with(copy -> copy.observer = Optional.of(observer));
    }

    /** Returns the name of each variable or fit, in the order of the columns, with its solver. */
    public Map<String, Solver> solvers() {
        return compiled().solvers();
    }

    /** Tells whether the card gives the events a weight. */
    public boolean isWeighted() {
        return compiled().card.selection().weight().isPresent();
    }

    /** Returns the columns of the card's outputs: first those of the event, then those at a minimum. */
    public List<String> outputs() {
        return Stream.concat(
                        compiled().card.selection().outputs().keySet().stream(),
                        compiled().columns.stream().flatMap(own -> own.outputs.stream()))
                .toList();
    }

    /** Returns the results of all events in memory. */
    public Results compute(Events events) {
        try (EventRun run = new EventRun(compiled(), events, settings.threads > 1)) {
            return run.gather();
        }
    }

    /**
     * Writes the results to a file, in memory that does not grow with the events. The format is CSV unless the name asks
     * for another. The file is handled as a {@link Target}, so nothing is overwritten and a failure loses no rows.
     */
    public Summary write(Events events, Path file) throws IOException {
        try (EventRun run = open(events)) {
            return run.write(file);
        }
    }

    /** Opens the input and finds the columns, for a caller that takes results as they come, or shows progress. */
    public EventRun open(Events events) {
        return new EventRun(compiled(), events, true);
    }

    EventJob asExported() {
        return with(copy -> copy.exported = true);
    }

    private EventJob with(Consumer<Settings> change) {
        Settings copy = new Settings(settings);
        change.accept(copy);
        return new EventJob(copy);
    }

    private synchronized CompiledJob compiled() {
        if (compiled == null) {
            compiled = new CompiledJob(settings);
        }
        return compiled;
    }
}

package org.almin.compare;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Backend;
import org.almin.api.ConicHandler;
import org.almin.api.Problem;
import org.almin.compare.internal.AxisLabels;
import org.almin.compare.internal.ProblemTrials;
import org.almin.compare.internal.Trial;
import org.almin.compare.internal.TrialTable;
import org.almin.core.Almin;
import org.almin.core.Solver;
import org.almin.events.EventJob;
import org.almin.events.Events;
import org.almin.fitting.files.Definition;
import org.almin.kinematics.Card;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Kind;
import org.almin.tables.Target;

/**
 * Runs several solvers on the same events or problems. Each solver is warmed up before it is timed. A comparison is
 * immutable, and each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Scores scores = Comparison.of(Almin.create(), "auto", "optimass").onEvents(card, Events.ofFiles(input), "m2cc_ab");
 * double share = scores.of("optimass").shareWithin(0.1);
 * }</pre>
 *
 * @since 1.1
 */
public final class Comparison {
    /** For masses this is 1 MeV, far below any resolution. */
    private static final double DEFAULT_TOLERANCE = 1e-3;

    private final Almin almin;
    private final List<String> specs;
    private double tolerance = DEFAULT_TOLERANCE;
    private long maxCalls = Long.MAX_VALUE;
    private UnaryOperator<EventJob> adjustment = job -> job;
    private Optional<Target> rows = Optional.empty();

    private Comparison(Almin almin, List<String> specs) {
        this.almin = almin;
        this.specs = specs;
    }

    /**
     * Compares two or more solver specs. Without any, it takes {@code auto}, for events {@code optimass}, and every
     * installed backend but those that need a conic form, which only some problems have.
     */
    public static Comparison of(Almin almin, String... specs) {
        return new Comparison(almin, List.of(specs));
    }

    /** Sets how near the best value counts as at it, in place of 0.001. */
    public Comparison withTolerance(double distance) {
        if (!(distance > 0 && Double.isFinite(distance))) {
            throw new IllegalArgumentException("the tolerance " + distance + " must be positive and finite");
        }
        return with(copy -> copy.tolerance = distance);
    }

    /** Allows each solve only this many evaluations. */
    public Comparison withMaxCalls(long calls) {
        return with(copy -> copy.maxCalls = calls);
    }

    /** Adjusts the job that solves events, as in {@code withJob(job -> job.withThreads(1))}. Its solvers are not kept. */
    public Comparison withJob(UnaryOperator<EventJob> change) {
        return with(copy -> copy.adjustment = job -> change.apply(adjustment.apply(job)));
    }

    /**
     * Also writes a row for each event or problem, with every solver's value, status and violation. The target serves
     * one run, and the caller then finishes it. A failure to write is an {@link UncheckedIOException}.
     */
    public Comparison withRows(Target target) {
        return with(copy -> copy.rows = Optional.of(target));
    }

    /** Compares on these variables or kinematic fits. Without names it takes all variables, or failing those all fits. */
    public Scores onEvents(Card card, Events events, String... names) {
        try (ComparisonRun run = open(card, events, names)) {
            return run.score();
        }
    }

    /** Prepares what {@link #onEvents} does, for a caller that shows progress or may stop early. */
    public ComparisonRun open(Card card, Events events, String... names) {
        List<String> asked = List.of(names);
        Predicate<String> isAsked = name -> asked.isEmpty() || asked.contains(name);
        boolean fits = card.fits().stream().anyMatch(isAsked)
                && card.variables().stream().noneMatch(isAsked);
        List<String> solvers = solvers(true);
        EventJob job = adjustment
                .apply((fits ? EventJob.ofFits(almin, card, names) : EventJob.ofVariables(almin, card, names))
                        .withMaxCalls(maxCalls))
                .withRivalSolvers(solvers);
        List<String> warnings = job.solvers().values().stream()
                .flatMap(solver -> solver.warnings().stream())
                .toList();
        Map<String, String> labels = new LinkedHashMap<>();
        (asked.isEmpty() ? fits ? card.fits() : card.variables() : asked)
                .forEach(name -> labels.put(name, AxisLabels.of(card, fits, name)));
        Scores scores = new Scores(true, labels, solvers, tolerance);
        scores.warn(warnings);
        return new ComparisonRun(job, events, scores, target());
    }

    /** Compares on problem files and fit files. The solvers that the files name play no part. */
    public Scores onFiles(List<? extends Definition> files) {
        return run(
                files.stream().map(file -> file.file().toString()).toList(),
                files.stream().map(Definition::problem).toList());
    }

    /** Compares on problems, by their names. They are numbered in the map's order. */
    public Scores onProblems(Map<String, Problem> problems) {
        return run(List.copyOf(problems.keySet()), List.copyOf(problems.values()));
    }

    private Scores run(List<String> names, List<Problem> problems) {
        if (problems.isEmpty()) {
            throw new IllegalArgumentException("there are no problems to compare the solvers on");
        }
        Scores scores = new Scores(false, Map.of("value", "objective"), solvers(false), tolerance);
        List<Solver> solvers = scores.solvers().stream()
                .map(spec -> almin.solver(spec).withMaxCalls(maxCalls))
                .toList();
        solvers.forEach(solver -> scores.warn(solver.warnings()));
        List<List<Trial>> trials = ProblemTrials.run(problems, solvers);
        List<Field> leading = List.of(new Field("problem", Kind.TEXT));
        try (TrialTable table = new TrialTable(target(), leading, List.of("value"), scores.solvers())) {
            table.add(
                    List.of(new Column.Words(
                            names, IntStream.range(0, names.size()).toArray())),
                    trials);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        IntStream.range(0, trials.size()).forEach(number -> scores.add(number, trials.get(number)));
        return scores;
    }

    private List<String> solvers(boolean events) {
        List<String> solvers = (specs.isEmpty() ? installed(events) : specs.stream())
                .map(spec -> almin.solver(spec).spec())
                .distinct()
                .toList();
        if (solvers.size() < 2) {
            throw new IllegalArgumentException(
                    "compare needs two or more different solvers; if none is named, it takes those that are installed");
        }
        return solvers;
    }

    private Stream<String> installed(boolean events) {
        return Stream.concat(
                events ? Stream.of("auto", "optimass").filter(this::isAvailable) : Stream.of("auto"),
                almin.backends().stream()
                        .filter(backend -> !(backend instanceof ConicHandler))
                        .map(Backend::id));
    }

    /** A preset is refused if a backend that it is made of is not installed. */
    private boolean isAvailable(String preset) {
        try {
            almin.solver(preset);
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private Target target() {
        return rows.orElseGet(() -> Target.of(OutputStream.nullOutputStream()));
    }

    private Comparison with(Consumer<Comparison> change) {
        Comparison copy = new Comparison(almin, specs);
        copy.tolerance = tolerance;
        copy.maxCalls = maxCalls;
        copy.adjustment = adjustment;
        copy.rows = rows;
        change.accept(copy);
        return copy;
    }
}

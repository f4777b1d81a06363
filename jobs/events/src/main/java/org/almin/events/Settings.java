package org.almin.events;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.almin.api.Status;
import org.almin.core.Almin;
import org.almin.core.Solver;
import org.almin.kinematics.Card;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.tables.Formats;

/** What an {@link EventJob} has been told. Only a fresh copy is ever changed. */
final class Settings {
    final Almin almin;
    final Card card;
    final boolean fits;
    final List<String> names;
    /** None for the card's own solvers, and several only in a comparison. */
    List<String> specs = List.of();

    boolean compares;
    boolean bounds;
    boolean selectedOnly;

    /** Whether each assignment is solved as an exported header would solve it. */
    boolean exported;
    /** How many assignments are written. */
    int best = 1;

    OptionalInt proofBudget = OptionalInt.empty();
    long maxCalls = Long.MAX_VALUE;
    Answers.Detail detail = Answers.Detail.NONE;
    List<String> kept = List.of();
    int threads = Runtime.getRuntime().availableProcessors();
    Optional<Formats> formats = Optional.empty();
    Optional<SolveObserver> observer = Optional.empty();

    Settings(Almin almin, Card card, boolean fits, List<String> names) {
        this.almin = almin;
        this.card = card;
        this.fits = fits;
        this.names = names;
    }

    Settings(Settings other) {
        this(other.almin, other.card, other.fits, other.names);
        specs = other.specs;
        compares = other.compares;
        bounds = other.bounds;
        selectedOnly = other.selectedOnly;
        exported = other.exported;
        best = other.best;
        proofBudget = other.proofBudget;
        maxCalls = other.maxCalls;
        detail = other.detail;
        kept = other.kept;
        threads = other.threads;
        formats = other.formats;
        observer = other.observer;
    }

    Formats formats() {
        return formats.orElseGet(Formats::installed);
    }

    Solver adjusted(Solver solver) {
        Solver limited = solver.withMaxCalls(maxCalls);
        return observer.map(limited::withObserver).orElse(limited);
    }

    Pipeline.Options pipelineOptions() {
        return new Pipeline.Options(detail, bounds, best, false, compares, observer.map(Relay::new));
    }

    /** Passes a pipeline's news on to the user's observer. */
    private record Relay(SolveObserver observer) implements Pipeline.Listener {
        @Override
        public void begin(String name, DoubleUnaryOperator reported) {
            observer.begin(name, reported);
        }

        @Override
        public void proofStep(String method, int programs, double bound) {
            observer.proofStep(method, programs, bound);
        }

        @Override
        public void end(Status status, String message) {
            observer.end(EventStatus.of(status), message);
        }
    }
}

package org.almin.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import org.almin.compare.internal.EventTrials;
import org.almin.compare.internal.Trial;
import org.almin.compare.internal.TrialTable;
import org.almin.events.EventJob;
import org.almin.events.EventRun;
import org.almin.events.Events;
import org.almin.tables.Field;
import org.almin.tables.Target;

/**
 * A {@link Comparison} whose events are open. It scores them once, in memory that does not grow with their number.
 *
 * @since 1.1
 */
public final class ComparisonRun implements AutoCloseable {
    private final Collection<String> parts;
    private final EventJob job;
    private final Events events;
    private final EventRun run;
    private final Scores scores;
    private final Target rows;
    private long count;

    ComparisonRun(EventJob job, Events events, Scores scores, Target rows) {
        parts = job.solvers().keySet();
        this.job = job;
        this.events = events;
        run = job.open(events);
        this.scores = scores;
        this.rows = rows;
    }

    /** Returns the pass over the events, to ask for its progress or to give it a condition for stopping. */
    public EventRun events() {
        return run;
    }

    /** Solves the events with every solver, and scores those that were done when the pass ended. Files are then read again, until the times of the quick solvers are steady. */
    public Scores score() {
        List<String> names = scores.boards().stream().map(Scoreboard::name).toList();
        // The event's number and the kept columns come before the first solver's value, or its chi-square.
        String first = parts.iterator().next();
        List<Field> leading = run.fields().stream()
                .takeWhile(field -> !List.of(first, first + "_chi2").contains(field.name()))
                .toList();
        try (TrialTable table = new TrialTable(rows, leading, names, scores.solvers())) {
            run.forEach(results -> {
                List<List<Trial>> trials = EventTrials.of(results, parts);
                table.add(
                        leading.stream()
                                .map(field -> results.column(field.name()))
                                .toList(),
                        trials);
                count += results.size();
                long[] numbers = EventTrials.numbers(results);
                for (int row = 0; row < trials.size(); row++) {
                    scores.add(numbers[row], trials.get(row));
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        scores.warn(run.summary().warnings());
        new Retiming(scores, events, count).run(job);
        return scores;
    }

    @Override
    public void close() {
        run.close();
    }
}

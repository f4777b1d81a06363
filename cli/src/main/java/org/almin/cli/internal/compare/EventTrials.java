package org.almin.cli.internal.compare;

import java.util.List;
import org.almin.events.internal.loop.EventColumns;
import org.almin.events.internal.loop.EventSolver;
import org.almin.events.internal.loop.EventSource;
import org.almin.events.internal.loop.Verdict;
import org.almin.events.internal.table.Row;
import org.almin.kinematics.internal.Job;
import org.almin.kinematics.internal.solve.Worker;

/** Times every solver on each event, for one thread. The order turns from event to event, so none always runs last. */
public final class EventTrials {
    private static final long WARM_UP_NANOS = 1_000_000_000;

    private final EventSolver solver;
    private final int parts;
    private final int solvers;
    private boolean warm;

    /** The job has, for each variable, one part for each solver. */
    public EventTrials(Job job, int solvers) {
        solver = new EventSolver(job);
        parts = job.parts().size();
        this.solvers = solvers;
    }

    public EventSolver solver() {
        return solver;
    }

    /** On the thread's first usable events, runs each solver for a second, so that the JIT has compiled it. */
    public void warmUp(EventSource.Chunk chunk) {
        long[] spent = new long[parts];
        long[] usable = {warm ? 0 : 1};
        while (usable[0] > 0) {
            usable[0] = 0;
            chunk.forEach((number, row) -> {
                for (int part = solver.load(row, chunk.columns()) ? 0 : parts; part < parts; part++) {
                    if (spent[part] < WARM_UP_NANOS * solvers / parts) {
                        spent[part] += timed(part).nanos();
                        usable[0]++;
                        warm = true;
                    }
                }
            });
        }
    }

    /** Returns the trials in the order of the parts. */
    public List<Trial> run(long number, Row row, EventColumns columns) {
        solver.load(row, columns);
        Trial[] trials = new Trial[parts];
        for (int turn = 0; turn < parts; turn++) {
            int part = turn - turn % solvers + (int) ((turn + number) % solvers);
            trials[part] = timed(part);
        }
        return List.of(trials);
    }

    private Trial timed(int part) {
        long start = System.nanoTime();
        Verdict verdict = solver.solve(part);
        long nanos = Math.max(1, System.nanoTime() - start);
        Worker worker = solver.worker(part);
        return new Trial(
                verdict,
                verdict.hasValue() ? worker.summary()[0] : Double.NaN,
                verdict.hasValue() ? worker.violation() : Double.NaN,
                worker.calls(),
                nanos);
    }
}

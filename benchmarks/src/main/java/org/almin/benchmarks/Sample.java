package org.almin.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.almin.core.Almin;
import org.almin.events.internal.loop.EventColumns;
import org.almin.events.internal.loop.EventSource;
import org.almin.kinematics.internal.Job;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.solve.Worker;

/** A compiled variable or fit with its events in memory. */
final class Sample {
    static final int EVENTS = 1000;

    private final Worker worker;
    private final List<double[]> events = new ArrayList<>();

    /** Takes the first events of a file, and starts over if it has too few. */
    Sample(CardSpec card, String name, String solver, String file) {
        Job job = new Job(
                card,
                card.quantities().stream()
                        .filter(quantity -> quantity.name().equals(name))
                        .toList(),
                quantity -> List.of(Almin.create().solver(solver)));
        worker = job.newWorker(job.parts().get(0));
        try (EventSource source = new EventSource(
                job, List.of(file), List.of(), OptionalDouble.empty(), new EventSource.Selection(0, 1, EVENTS - 1))) {
            for (EventSource.Chunk chunk = source.next(); chunk != null; chunk = source.next()) {
                EventColumns columns = chunk.columns();
                chunk.forEach((number, row) -> {
                    events.add(job.newEvent());
                    columns.read(row, events.get(events.size() - 1));
                });
            }
        }
    }

    double solveAll() {
        double sum = 0;
        for (int i = 0; i < EVENTS; i++) {
            sum += worker.solve(events.get(i % events.size())).isMinimum() ? worker.summary()[0] : 0;
        }
        return sum;
    }
}

package org.almin.compare.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.almin.events.EventStatus;
import org.almin.events.Results;
import org.almin.tables.Column;

/** Reads trials off the results of a job with rival solvers. */
public final class EventTrials {
    private EventTrials() {}

    /** Returns the events' numbers. */
    public static long[] numbers(Results results) {
        return ((Column.Longs) results.column("event")).values();
    }

    /** Returns for each event its trials, in the order of the job's names. */
    public static List<List<Trial>> of(Results results, Collection<String> names) {
        List<List<Trial>> trials = Stream.<List<Trial>>generate(ArrayList::new)
                .limit(results.size())
                .toList();
        for (String name : names) {
            EventStatus[] statuses = results.statuses(name);
            double[] values = results.values(name);
            double[] violations = results.values(name + "_violation");
            long[] calls = ((Column.Longs) results.column(name + "_calls")).values();
            double[] seconds = results.values(name + "_seconds");
            long[] programs = ((Column.Longs) results.column(name + "_proof_programs")).values();
            double[] proofSeconds = results.values(name + "_proof_seconds");
            for (int event = 0; event < results.size(); event++) {
                long nanos = Math.max(1, Math.round(1e9 * seconds[event]));
                trials.get(event)
                        .add(new Trial(
                                statuses[event],
                                values[event],
                                violations[event],
                                calls[event],
                                nanos,
                                programs[event],
                                Math.round(1e9 * proofSeconds[event]),
                                Double.NaN));
            }
        }
        return trials;
    }
}

package org.almin.events.internal.read;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.DoubleStream;
import org.almin.events.internal.select.Coordinates;

/**
 * Counts the momenta that look like an ntuple's filling for an object that is not there. They could also be meant, so
 * they are solved, and the user is told. It serves all threads.
 */
final class Placeholders {
    private static final double[] FILLINGS = {-99, -999, -9999, -99999, -999999};

    private final Map<String, Long> counts = new ConcurrentSkipListMap<>();

    /** Looks at the Cartesian components of a particle or a missing momentum, in GeV. */
    void see(VectorColumns vector, double[][] columns, EventBlock block) {
        if (vector.coordinates() == Coordinates.NUMBER
                || vector.columns().findAny().isEmpty()) {
            return;
        }
        boolean missing = columns.length == 2;
        double unit = vector.components().get(0).factor();
        double[] first = columns[0];
        double[] second = columns[1];
        long count = 0;
        for (int event = 0; event < block.measurements.size; event++) {
            if (first[event] == second[event]
                    && block.measurements.usable[event]
                    && (missing ? isFilling(first[event], unit) : first[event] == 0)) {
                count++;
            }
        }
        if (count > 0) {
            counts.merge(
                    vector.label() + (missing ? " has a value like -999 in both components" : " is zero throughout"),
                    count,
                    Long::sum);
        }
    }

    List<String> notes(String table) {
        return counts.entrySet().stream()
                .map(entry -> table + ": " + entry.getKey() + " in " + entry.getValue()
                        + " of the events, which were solved as they stand; if that marks an absent object, their"
                        + " values mean nothing")
                .toList();
    }

    private static boolean isFilling(double value, double unit) {
        return value < 0 && DoubleStream.of(FILLINGS).anyMatch(filling -> filling * unit == value);
    }
}

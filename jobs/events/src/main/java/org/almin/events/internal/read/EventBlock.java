package org.almin.events.internal.read;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.almin.events.internal.select.Faults;
import org.almin.events.internal.select.Selected;
import org.almin.events.internal.select.Selector;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.tables.Block;
import org.jspecify.annotations.Nullable;

/** The events of one chunk after another: their measured numbers, and why some have none. */
public final class EventBlock {
    public final Measurements measurements;

    /** The table's rows, of which the events are those from {@link #from} on. */
    Block rows = new Block(0, List.of());

    int from;

    final Faults faults = new Faults();
    /** Why the rows cannot be read, in a job that goes on past that. */
    @Nullable
    String damage;

    private final @Nullable String[] absentLabels;
    private final @Nullable String[] causes;
    private long[] numbers = {};
    private @Nullable Selector selector;
    private @Nullable Selected selected;

    public EventBlock(Measurements measurements) {
        this.measurements = measurements;
        absentLabels = new String[measurements.capacity()];
        causes = new String[measurements.capacity()];
    }

    /** Returns the first label that an unmatched event lacks, or null for any other event. */
    public @Nullable String absentLabel(int event) {
        return measurements.usable[event] ? null : absentLabels[event];
    }

    /** Returns what is wrong with an invalid event, or null for any other. */
    public @Nullable String cause(int event) {
        return measurements.usable[event] ? null : causes[event];
    }

    /** Returns what the selection has made of the events. */
    public Selected selected() {
        return Objects.requireNonNull(selected);
    }

    /** Returns words such as "events.csv:12: event 10". */
    public String place(int event) {
        return rows.places().apply(from + event) + ": event " + numbers[event];
    }

    /** Turns to the events of these numbers, which are all usable until they are refused. */
    void start(Block block, int firstRow, long[] eventNumbers, Selector ofTable) {
        selector = ofTable;
        faults.clear();
        damage = null;
        rows = block;
        from = firstRow;
        numbers = eventNumbers;
        measurements.size = numbers.length;
        Arrays.fill(measurements.usable, 0, numbers.length, true);
        Arrays.fill(causes, 0, numbers.length, null);
    }

    /** Marks an event as unmatched if a label is given, and otherwise as invalid. */
    void refuse(int event, @Nullable String absentLabel, @Nullable String cause) {
        measurements.usable[event] = false;
        absentLabels[event] = absentLabel;
        causes[event] = absentLabel == null ? cause : null;
    }

    /** Applies the cuts. An event that fails one is rejected, whatever else it lacks. */
    public void select() {
        Selector own = Objects.requireNonNull(selector);
        Selected found =
                damage == null ? own.apply(rows, from, measurements, faults) : own.refuse(measurements, damage);
        selected = found;
        for (int event = 0; event < measurements.size; event++) {
            if (!measurements.usable[event] && (found.isRejected(event) || found.causes[event] != null)) {
                refuse(event, null, found.causes[event]);
            } else if (found.absent[event] != null && causes[event] == null) {
                refuse(event, found.absent[event], null);
            }
        }
    }

    /** Lets go of the rows, which may be a caller's large arrays. */
    public void finish() {
        selected = null;
        rows = new Block(0, List.of());
    }
}

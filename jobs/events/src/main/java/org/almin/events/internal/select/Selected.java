package org.almin.events.internal.select;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.jspecify.annotations.Nullable;

/** What the selection has made of a block of events. */
public final class Selected {
    private final Selector selector;
    /** For the assignments, which read the same objects. */
    private final Cursor cursor;
    /** How many of the cuts each event has passed. */
    public final int[] passed;

    public final int cuts;
    /** Why an event could not be judged; otherwise null. */
    public final @Nullable String[] causes;
    /** What the weight reads and an event that has passed the cuts lacks; otherwise null. */
    public final @Nullable String[] absent;
    /** How many events that are not invalid have no weight. */
    public int unweighed;
    /** The group of each event, in a file that has groups. */
    public Optional<long[]> groups = Optional.empty();
    /** Each event's weight, which is 0 if it is no number. */
    public final double[] weights;
    /** The card's outputs, which are NaN for an event that has not passed. */
    public final double[][] outputs;

    Selected(Selector selector, Cursor cursor, int size, int cuts, int outputs) {
        this.selector = selector;
        this.cursor = cursor;
        this.cuts = cuts;
        passed = new int[size];
        causes = new String[size];
        absent = new String[size];
        weights = new double[size];
        Arrays.fill(weights, 1);
        this.outputs = new double[outputs][size];
        for (double[] column : this.outputs) {
            Arrays.fill(column, Double.NaN);
        }
    }

    public boolean isRejected(int event) {
        return passed[event] < cuts && causes[event] == null;
    }

    /** Fills in the outputs that read results, given each by its name and its event. */
    public void conclude(ToDoubleBiFunction<String, Integer> results) {
        cursor.results = results;
        selector.conclude(cursor, this);
    }

    /** Returns the prefix of the columns that an object of a list comes from. */
    public String prefixOf(int object) {
        return selector.prefixOf(object);
    }

    /** Returns the objects that the labels may take, for the card's computation with this index. */
    public Pipeline.ObjectSource objectsFor(int computation) {
        return new SelectedObjects(
                selector, cursor, selector.requirements.get(computation), selector.needs.get(computation));
    }
}

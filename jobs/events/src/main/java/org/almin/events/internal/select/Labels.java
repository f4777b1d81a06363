package org.almin.events.internal.select;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.jspecify.annotations.Nullable;

/** The objects that each of a card's measured labels may take. A label without a range has a particle of its own. */
public final class Labels {
    record Range(ObjectList list, int from, int to) {}

    private final @Nullable Range[] ranges;
    private final Identity identity;
    private final List<ObjectFields> sources;
    /** The labels with the narrowest ranges come first, so that the others do not take their objects. */
    private final int[] order;
    /** For each label, how many have a range within its own, itself included. */
    private final int[] confined;

    Labels(@Nullable Range[] ranges, Identity identity, List<ObjectFields> sources) {
        this.ranges = ranges;
        this.identity = identity;
        this.sources = sources;
        order = IntStream.range(0, ranges.length)
                .boxed()
                .sorted(Comparator.comparingInt(
                        label -> ranges[label] == null ? 0 : ranges[label].to - ranges[label].from))
                .mapToInt(Integer::intValue)
                .toArray();
        confined = IntStream.range(0, ranges.length)
                .map(label -> countWithin(ranges[label]))
                .toArray();
    }

    /** Shows each way to give all labels distinct objects, in one array that it then changes. */
    public void forEachAssignment(Cursor cursor, Consumer<int[]> action) {
        int[] objects = new int[ranges.length];
        Arrays.fill(objects, ObjectIds.NONE);
        if (hasEnoughObjects(cursor)) {
            extend(cursor, objects, 0, action, new long[1]);
        }
    }

    /** Writes an object's E, px, py and pz, or throws an {@link InvalidEvent}. */
    public void momentum(Cursor cursor, int object, double[] into) {
        if (!ObjectIds.isFlat(object)) {
            sources.get(ObjectIds.source(object) - 1).momentum(cursor, object, into);
            return;
        }
        cursor.faults.check(4 * ObjectIds.place(object), cursor.event);
        for (int k = 0; k < 4; k++) {
            into[k] = cursor.events.columns[4 * ObjectIds.place(object) + k][cursor.event];
        }
    }

    @Nullable
    Range range(int label) {
        return ranges[label];
    }

    /** Returns a label's object. Before an assignment has been made, each label takes the first that is free. */
    int object(Cursor cursor, int label) {
        if (!cursor.assigned) {
            Arrays.fill(cursor.objects, ObjectIds.NONE);
            for (int next : order) {
                cursor.objects[next] = firstFree(cursor, next);
            }
            cursor.assigned = true;
        }
        return cursor.objects[label];
    }

    private int firstFree(Cursor cursor, int label) {
        Range range = ranges[label];
        if (range == null) {
            return ObjectIds.of(ObjectIds.FLAT, label);
        }
        for (int place = range.from; place < range.to; place++) {
            int object = range.list.get(cursor, place);
            if (!identity.isAmong(object, cursor.objects, ranges.length)) {
                return object;
            }
        }
        return ObjectIds.NONE;
    }

    /** Spares the search through all orders of some objects where more labels than that are confined to them. */
    private boolean hasEnoughObjects(Cursor cursor) {
        for (int k = 0; k < order.length; k++) {
            Range range = ranges[order[k]];
            if (range != null
                    && Math.min(range.to, range.list.members(cursor).count) - range.from < confined[order[k]]) {
                return false;
            }
        }
        return true;
    }

    private int countWithin(@Nullable Range outer) {
        return (int) Stream.of(ranges)
                .filter(range -> outer != null
                        && range != null
                        && range.list == outer.list
                        && range.from >= outer.from
                        && range.to <= outer.to)
                .count();
    }

    private void extend(Cursor cursor, int[] objects, int done, Consumer<int[]> action, long[] steps) {
        Pipeline.ObjectSource.requireFew(steps[0]++ / Math.max(1, order.length));
        if (done == order.length) {
            action.accept(objects);
            return;
        }
        int label = order[done];
        Range range = ranges[label];
        if (range == null) {
            objects[label] = ObjectIds.of(ObjectIds.FLAT, label);
            extend(cursor, objects, done + 1, action, steps);
            return;
        }
        for (int place = range.from; place < Math.min(range.to, range.list.members(cursor).count); place++) {
            int object = range.list.get(cursor, place);
            if (!identity.isAmong(object, objects, objects.length)) {
                objects[label] = object;
                extend(cursor, objects, done + 1, action, steps);
                objects[label] = ObjectIds.NONE;
            }
        }
    }
}

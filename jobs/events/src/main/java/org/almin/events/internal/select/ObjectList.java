package org.almin.events.internal.select;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.almin.kinematics.internal.pipeline.Selection;
import org.jspecify.annotations.Nullable;

/** A list of objects in a table. It is built for an event when it is first asked for, so an early cut spares that work. */
final class ObjectList {
    /** One event's objects, in their order. */
    static final class Members {
        private static final int USUAL = 16;

        int[] objects = new int[USUAL];
        int count;
        private double[] keys = new double[USUAL];
        private int event = -1;

        /** Puts an object after all whose key is at least its own. */
        private void insert(int object, double key) {
            if (count == objects.length) {
                objects = Arrays.copyOf(objects, 2 * count);
                keys = Arrays.copyOf(keys, 2 * count);
            }
            int at = count++;
            for (; at > 0 && keys[at - 1] < key; at--) {
                objects[at] = objects[at - 1];
                keys[at] = keys[at - 1];
            }
            objects[at] = object;
            keys[at] = key;
        }
    }

    /** Where some of its objects come from: columns, or another list. */
    record Feed(@Nullable ObjectColumns source, @Nullable ObjectList list) {
        Stream<ObjectColumns> sources() {
            return list != null ? list.sources.stream() : Stream.ofNullable(source);
        }
    }

    final List<Feed> feeds;
    final List<ObjectColumns> sources;
    final Map<String, Selection.Formula> resolution;
    private final int id;
    private final Identity identity;
    private final BoundFormula[] where;
    private final @Nullable BoundFormula sort;

    ObjectList(
            int id,
            List<Feed> feeds,
            List<BoundFormula> where,
            @Nullable BoundFormula sort,
            Map<String, Selection.Formula> resolution,
            Identity identity) {
        this.id = id;
        this.feeds = feeds;
        this.where = where.toArray(BoundFormula[]::new);
        this.sort = sort;
        this.resolution = resolution;
        this.identity = identity;
        sources = sourcesOf(feeds);
    }

    static List<ObjectColumns> sourcesOf(List<Feed> feeds) {
        return feeds.stream().flatMap(Feed::sources).distinct().toList();
    }

    Members members(Cursor cursor) {
        Members members = cursor.members(id);
        if (members.event != cursor.event) {
            members.count = 0;
            members.event = -1;
            for (int k = 0; k < feeds.size(); k++) {
                add(cursor, feeds.get(k), members, k > 0);
            }
            members.event = cursor.event;
        }
        return members;
    }

    /** Returns the object at a place, or {@link ObjectIds#NONE}. */
    int get(Cursor cursor, int place) {
        Members members = members(cursor);
        return place < members.count ? members.objects[place] : ObjectIds.NONE;
    }

    private void add(Cursor cursor, Feed feed, Members members, boolean merged) {
        ObjectColumns source = feed.source();
        Members earlier = feed.list() == null ? null : feed.list().members(cursor);
        int count =
                earlier != null ? earlier.count : Objects.requireNonNull(source).count(cursor);
        for (int k = 0; k < count; k++) {
            int object = earlier != null ? earlier.objects[k] : ObjectIds.of(Objects.requireNonNull(source).id, k);
            if (passes(cursor, object) && !(merged && identity.isAmong(object, members.objects, members.count))) {
                members.insert(object, sort == null ? 0 : sort.number(cursor, object));
            }
        }
    }

    private boolean passes(Cursor cursor, int object) {
        for (BoundFormula condition : where) {
            if (!condition.holds(cursor, object)) {
                return false;
            }
        }
        return true;
    }
}

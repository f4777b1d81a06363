package org.almin.events.internal.select;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Selection;
import org.jspecify.annotations.Nullable;

/** A list of objects in a table. It is built for an event when it is first asked for, so an early cut spares that work. */
final class ObjectList {
    /** One event's objects, in their order. */
    static final class Members {
        /** Up to this length, sorting by insertion is the quickest. */
        private static final int USUAL = 32;

        int[] objects = new int[USUAL];
        int count;
        /** Why the list is unknown in this event. */
        private @Nullable InvalidEvent fault;

        private double[] keys = new double[USUAL];
        private int event = -1;

        /** What the {@link ColumnCuts} say of all objects in the block, once it is first asked for. */
        private byte @Nullable [] flags;

        /** For each source, the places of the objects that a merged list has. */
        private final Map<Integer, BitSet> seen = new HashMap<>();

        /** The eta and phi of each object, and the field that the former were read from; null until they are asked for in an event. */
        private double[] directions = {};

        private @Nullable Value readEta;

        /** Returns the eta and the phi of each object in turn. They are kept, since each object of another list asks for them. */
        double[] directions(Cursor cursor, Value eta, Value phi) {
            if (!eta.equals(readEta)) {
                readEta = null;
                directions = directions.length < 2 * count ? new double[2 * objects.length] : directions;
                for (int k = 0; k < count; k++) {
                    directions[2 * k] = eta.at(cursor, objects[k]);
                    directions[2 * k + 1] = phi.at(cursor, objects[k]);
                }
                readEta = eta;
            }
            return directions;
        }

        private void add(int object, double key) {
            if (count == objects.length) {
                objects = Arrays.copyOf(objects, 2 * count);
                keys = Arrays.copyOf(keys, 2 * count);
            }
            objects[count] = object;
            keys[count++] = key + 0.0;
        }

        /** Puts the largest key first. Ties keep their order. */
        private void sort() {
            if (count > USUAL) {
                int[] sorted = IntStream.range(0, count)
                        .boxed()
                        .sorted(Comparator.comparingDouble(k -> -keys[k]))
                        .mapToInt(k -> objects[k])
                        .toArray();
                System.arraycopy(sorted, 0, objects, 0, count);
                return;
            }
            for (int next = 1; next < count; next++) {
                int object = objects[next];
                double key = keys[next];
                int at = next;
                for (; at > 0 && keys[at - 1] < key; at--) {
                    objects[at] = objects[at - 1];
                    keys[at] = keys[at - 1];
                }
                objects[at] = object;
                keys[at] = key;
            }
        }

        private boolean isNew(int source, int place) {
            BitSet places = seen.computeIfAbsent(source, unused -> new BitSet());
            boolean fresh = !places.get(place);
            places.set(place);
            return fresh;
        }
    }

    /** Where some of its objects come from: columns, or another list. If it has fields of its own, it has a changed source for each id of theirs. */
    record Feed(@Nullable ObjectFields source, @Nullable ObjectList list, Map<Integer, ObjectFields> changed) {
        Feed(@Nullable ObjectFields source, @Nullable ObjectList list) {
            this(source, list, Map.of());
        }

        Stream<ObjectFields> sources() {
            return (list != null ? list.sources.stream() : Stream.ofNullable(source))
                    .map(before -> changed.getOrDefault(before.id, before));
        }

        /** Returns an object as the list has it, with its new fields. */
        int adopt(int object) {
            ObjectFields now = changed.isEmpty() ? null : changed.get(ObjectIds.source(object));
            return now == null ? object : ObjectIds.of(now.id, ObjectIds.place(object));
        }
    }

    final List<Feed> feeds;
    final List<ObjectFields> sources;
    final Map<String, Selection.Formula> resolution;
    private final int id;
    private final Identity identity;
    /** Whether two feeds may bring the same object. */
    private final boolean overlaps;

    private final BoundFormula[] where;
    private final @Nullable BoundFormula sort;

    /** The columns, if the list has all its objects straight from one prefix. */
    private final @Nullable ObjectColumns only;

    private final ColumnCuts columnCuts;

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
        columnCuts = new ColumnCuts(where);
        only = feeds.size() == 1
                        && feeds.get(0).changed.isEmpty()
                        && feeds.get(0).source instanceof ObjectColumns columns
                        && columnCuts.others.length < where.size()
                ? columns
                : null;
        overlaps = feeds.stream()
                .flatMap(feed -> feed.sources()
                        .map(source -> identity.original(source.id))
                        .distinct())
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                .values()
                .stream()
                .anyMatch(uses -> uses > 1);
    }

    static List<ObjectFields> sourcesOf(List<Feed> feeds) {
        return feeds.stream().flatMap(Feed::sources).distinct().toList();
    }

    Members members(Cursor cursor) {
        Members members = cursor.members(id);
        if (members.event != cursor.event) {
            members.count = 0;
            members.fault = null;
            members.readEta = null;
            members.event = cursor.event;
            try {
                build(cursor, members);
            } catch (InvalidEvent e) {
                members.fault = e;
            }
        }
        if (members.fault != null) {
            throw members.fault;
        }
        return members;
    }

    private void build(Cursor cursor, Members members) {
        if (overlaps) {
            members.seen.values().forEach(BitSet::clear);
        }
        if (only != null) {
            addFlagged(cursor, only, members);
        }
        for (int k = 0; only == null && k < feeds.size(); k++) {
            add(cursor, feeds.get(k), members);
        }
        members.sort();
    }

    private void addFlagged(Cursor cursor, ObjectColumns source, Members members) {
        int count = source.count(cursor);
        int[] offsets = source.offsets(cursor);
        byte[] flags = members.flags == null ? columnCuts.apply(cursor, offsets) : members.flags;
        members.flags = flags;
        int first = offsets[cursor.row] - offsets[cursor.firstRow];
        for (int k = 0; k < count; k++) {
            int flag = flags[first + k];
            int object = ObjectIds.of(source.id, k);
            if ((flag & ColumnCuts.FAILS) == 0
                    && BoundFormula.allHold(flag == 0 ? columnCuts.others : where, cursor, object)) {
                members.add(object, sort == null ? 0 : sort.number(cursor, object));
            }
        }
    }

    /** Returns the object at a place, or {@link ObjectIds#NONE}. */
    int get(Cursor cursor, int place) {
        Members members = members(cursor);
        return place >= 0 && place < members.count ? members.objects[place] : ObjectIds.NONE;
    }

    private void add(Cursor cursor, Feed feed, Members members) {
        ObjectFields source = feed.source();
        Members earlier = feed.list() == null ? null : feed.list().members(cursor);
        int count =
                earlier != null ? earlier.count : Objects.requireNonNull(source).count(cursor);
        for (int k = 0; k < count; k++) {
            int object = feed.adopt(
                    earlier != null ? earlier.objects[k] : ObjectIds.of(Objects.requireNonNull(source).id, k));
            if (BoundFormula.allHold(where, cursor, object)
                    && (!overlaps
                            || members.isNew(identity.original(ObjectIds.source(object)), ObjectIds.place(object)))) {
                members.add(object, sort == null ? 0 : sort.number(cursor, object));
            }
        }
    }
}

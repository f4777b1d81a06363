package org.almin.events.internal.select;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Tells when two lists hold the very same object, as they can if both are made from the same columns. */
final class Identity {
    /** For each source, the first with its prefix. */
    private final int[] first = new int[ObjectIds.MOST_SOURCES + 1];

    private final Map<String, Integer> byPrefix = new HashMap<>();

    void add(ObjectFields source) {
        first[source.id] = byPrefix.computeIfAbsent(source.prefix.toLowerCase(Locale.ROOT), unused -> source.id);
    }

    /** Returns the first source that has the same objects as this one. */
    int original(int source) {
        return first[source];
    }

    boolean isSame(int a, int b) {
        return a != ObjectIds.NONE
                && b != ObjectIds.NONE
                && ObjectIds.place(a) == ObjectIds.place(b)
                && first[ObjectIds.source(a)] == first[ObjectIds.source(b)];
    }

    boolean isAmong(int object, int[] others, int count) {
        for (int k = 0; k < count; k++) {
            if (isSame(object, others[k])) {
                return true;
            }
        }
        return false;
    }
}

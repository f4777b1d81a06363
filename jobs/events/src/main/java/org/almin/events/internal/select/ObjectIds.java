package org.almin.events.internal.select;

/** An object of an event as one int: which {@link ObjectFields} it is from, and its place in the input's own list. */
public final class ObjectIds {
    public static final int NONE = -1;
    /** In place of a source: the particle that a label reads from columns of its own. Its place is the label's index. */
    static final int FLAT = 0;

    private static final int PLACE_BITS = 24;
    static final int MOST_SOURCES = (1 << (Integer.SIZE - 1 - PLACE_BITS)) - 1;

    private ObjectIds() {}

    static int of(int source, int place) {
        return (source << PLACE_BITS) | place;
    }

    static int source(int object) {
        return object >> PLACE_BITS;
    }

    public static int place(int object) {
        return object & ((1 << PLACE_BITS) - 1);
    }

    public static boolean isFlat(int object) {
        return source(object) == FLAT;
    }
}

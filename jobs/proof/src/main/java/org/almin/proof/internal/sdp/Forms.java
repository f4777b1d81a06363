package org.almin.proof.internal.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A stack of forms of one kind. It keeps those that are taken off, so that the next event needs no new ones. */
final class Forms {
    private final Supplier<Form> maker;
    private final List<Form> made = new ArrayList<>();
    private int size;

    Forms(Supplier<Form> maker) {
        this.maker = maker;
    }

    /** Adds a form that is zero, and returns it. */
    Form push() {
        if (size == made.size()) {
            made.add(maker.get());
        }
        return made.get(size++).clear();
    }

    void pop() {
        size--;
    }

    void clear() {
        size = 0;
    }

    int size() {
        return size;
    }

    Form get(int index) {
        return made.get(index);
    }
}

package org.almin.tables.internal;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A list whose elements, such as the columns of a block, are each made when first asked for. It serves one thread. */
public final class LazyList<T> extends AbstractList<T> implements RandomAccess {
    private final List<@Nullable T> made;
    private final IntFunction<T> maker;

    public LazyList(int size, IntFunction<T> maker) {
        made = new ArrayList<>(Collections.nCopies(size, null));
        this.maker = maker;
    }

    @Override
    public T get(int index) {
        T element = made.get(index);
        if (element == null) {
            element = maker.apply(index);
            made.set(index, element);
        }
        return element;
    }

    @Override
    public int size() {
        return made.size();
    }
}

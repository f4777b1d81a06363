package org.almin.root.internal.ttree;

import java.util.List;
import org.almin.tables.Column;
import org.almin.tables.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The way to one member within the objects of a branch that was not split.
 *
 * @param steps for each class on the way, the index of the member
 */
record MemberPath(
        Shape shape,
        List<Integer> steps,
        int depth,
        @Nullable Scalar scalar) implements Placement {
    @Override
    public Column decode(Kind use, Basket basket, int first, int size) {
        ObjectWalk walk = new ObjectWalk(this, basket.bytes().duplicate(), size);
        int[] starts = basket.offsets();
        int stride = starts == null ? basket.stride() : 0;
        for (int entry = first; entry < first + size; entry++) {
            walk.entry(
                    starts == null ? entry * stride : starts[entry],
                    starts == null ? (entry + 1) * stride : starts[entry + 1]);
        }
        return walk.cells.column(scalar, use, basket.bytes());
    }
}

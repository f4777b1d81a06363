package org.almin.events.internal.select;

import java.util.List;
import java.util.function.Consumer;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.pipeline.Reference;

/** Offers the objects of a block's lists to the search over assignments. Each is one of {@link ObjectIds}. */
final class SelectedObjects implements Pipeline.ObjectSource {
    private final Selector selector;
    private final Cursor cursor;
    private final List<BoundFormula> conditions;
    private final double[] momentum = new double[4];

    SelectedObjects(Selector selector, Cursor cursor, List<BoundFormula> conditions) {
        this.selector = selector;
        this.cursor = cursor;
        this.conditions = conditions;
    }

    @Override
    public void forEachChoice(int event, Consumer<int[]> action) {
        cursor.moveTo(event);
        selector.labels.forEachAssignment(cursor, action);
    }

    @Override
    public boolean meetsRequirements(int[] objects) {
        cursor.assign(objects);
        return conditions.stream().allMatch(condition -> condition.holds(cursor, ObjectIds.NONE));
    }

    @Override
    public void arrange(int[] objects, double[] numbers) {
        cursor.assign(objects);
        for (int label = 0; label < objects.length; label++) {
            selector.labels.momentum(cursor, objects[label], momentum);
            System.arraycopy(momentum, 0, numbers, 4 * label, 4);
        }
        selector.extras.forEach((extra, value) -> numbers[extra.index()] =
                Measurements.number(name(extra.reference()), value.at(cursor, ObjectIds.NONE)));
    }

    private static String name(Reference reference) {
        return reference instanceof Reference.Resolution error
                ? "the resolution of " + error.label().text() + "'s " + error.component()
                : reference.text();
    }
}

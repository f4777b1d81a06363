package org.almin.events.internal.select;

import java.util.Map;
import java.util.function.Consumer;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.pipeline.Reference;

/** Offers the objects of a block's lists to the search over assignments. Each is one of {@link ObjectIds}. */
final class SelectedObjects implements Pipeline.ObjectSource {
    private final Selector selector;
    private final Cursor cursor;
    private final BoundFormula[] conditions;
    private final CompiledCard.Needs needs;
    /** What the minimum depends on, and an event may lack. */
    private final Value[] needed;

    private final double[] momentum = new double[4];

    SelectedObjects(Selector selector, Cursor cursor, BoundFormula[] conditions, CompiledCard.Needs needs) {
        this.needs = needs;
        needed = selector.extras.entrySet().stream()
                .filter(extra -> needs.ofMinimum().contains(extra.getKey().reference())
                        && extra.getKey().reference().listName().isPresent())
                .map(Map.Entry::getValue)
                .toArray(Value[]::new);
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
        if (!BoundFormula.allHold(conditions, cursor, ObjectIds.NONE)) {
            return false;
        }
        for (Value value : needed) {
            if (Double.isNaN(value.at(cursor, ObjectIds.NONE))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void arrange(int[] objects, double[] numbers) {
        cursor.assign(objects);
        for (int label = 0; label < objects.length; label++) {
            selector.labels.momentum(cursor, objects[label], momentum);
            System.arraycopy(momentum, 0, numbers, 4 * label, 4);
        }
        selector.extras.forEach((extra, value) -> numbers[extra.index()] = number(extra.reference(), value));
    }

    /** An output may read an object that is absent. What only the card's other variables read is not looked at. */
    private double number(Reference reference, Value value) {
        if (needs.ofMinimum().contains(reference)) {
            return Measurements.number(name(reference), value.at(cursor, ObjectIds.NONE));
        }
        return needs.ofOutputs().contains(reference) ? value.at(cursor, ObjectIds.NONE) : 0;
    }

    private static String name(Reference reference) {
        return reference instanceof Reference.Resolution error
                ? "the resolution of " + error.label().text() + "'s " + error.component()
                : reference.text();
    }
}

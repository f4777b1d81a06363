package org.almin.kinematics.internal.rows;

import java.util.List;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.scope.EventNodes;

/** Computes the test masses of one event after another, and checks them. Each thread needs its own {@link #copy}. */
public final class TestMasses {
    private static final double[] NONE = {};

    /** Those of the last event. */
    public final double[] values;

    private final List<String> labels;
    private final Kernel kernel;

    public TestMasses(EventNodes event) {
        this(event.labels, Kernel.compile(event.testMasses));
    }

    private TestMasses(List<String> labels, Kernel kernel) {
        this.labels = labels;
        this.kernel = kernel;
        values = new double[labels.size()];
    }

    /** Returns 1 for an event that {@link #read} accepts. */
    public static Node areUsable(EventNodes event) {
        return Gates.allPositive(
                event.scale,
                event.testMasses.stream()
                        .map(mass -> mass.plus(Double.MIN_NORMAL).times(Gates.isFinite(mass)))
                        .toList());
    }

    public TestMasses copy() {
        return new TestMasses(labels, kernel.copy());
    }

    /** Turns to an event, or throws an {@link InvalidEvent}. */
    public void read(double[] event) {
        kernel.run(NONE, event, NONE, values);
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= 0 && values[i] < Double.POSITIVE_INFINITY)) {
                throw new InvalidEvent("the test mass of " + labels.get(i) + " is " + values[i]
                        + ", but must be finite and not negative");
            }
        }
    }
}

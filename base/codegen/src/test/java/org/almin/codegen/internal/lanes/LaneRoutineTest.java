package org.almin.codegen.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.junit.jupiter.api.Test;

class LaneRoutineTest {
    /** This is the example of the manual. */
    @Test
    void heronsIterationFindsEachLanesRootAndLeavesAnEmptyLaneAlone() {
        Lanes lanes = new Lanes();
        Lanes.Field square = lanes.reserve(1);
        Lanes.Field root = lanes.reserve(1);
        LaneRoutine step = LaneRoutine.of(draft -> {
            Node x = draft.number(root);
            Node next = x.plus(draft.number(square).over(x)).times(0.5);
            draft.write(root, x.apply(Op.GATE, next));
        });
        for (int lane = 1; lane < Lanes.COUNT; lane++) {
            square.set(0, lane, lane * lane);
            root.set(0, lane, 1);
        }
        for (int count = 0; count < 12; count++) {
            step.run(Lanes.COUNT);
        }
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            assertThat(root.get(0, lane)).isCloseTo(lane, within(1e-12));
        }
    }
}

package org.almin.kinematics.internal.mass.newton;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.core.Workspace;
import org.almin.kinematics.internal.mass.cone.ConeCode;
import org.almin.kinematics.internal.mass.cone.ConeSolution;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Stage;
import org.almin.kinematics.internal.smooth.Minima;
import org.almin.kinematics.internal.smooth.SmoothLanes;

/**
 * Seeks a local minimum for the events that the cone has left open, from several starts side by side. It closes none, since only the
 * prover can certify such a point. It hands the lowest on, after the cone's own numbers.
 */
public final class NewtonStage implements Stage {
    private static final double[] NONE = {};

    /** Lanes idle at the end of a batch, which costs a few percent at this size. */
    private static final int BATCH = 128;

    /** The code and the backend's search, for this thread. */
    private record Opened(NewtonCode code, SmoothLanes lanes, Kernel preparation, Kernel start) {}

    private final ConeSolution solution;
    private final int firstParameter;
    private final Supplier<Optional<Opened>> opened;

    /** Most jobs never need it, so it asks for its code only when an event is left open. */
    public NewtonStage(ConeCode cone, Supplier<Optional<NewtonCode>> code, Workspace workspace) {
        solution = new ConeSolution(cone);
        firstParameter = cone.length;
        opened = Suppliers.memoize(() -> code.get()
                .flatMap(own -> workspace
                        .batchSearch(own.smooth.shape)
                        .map(search -> new Opened(
                                own,
                                new SmoothLanes(own.smooth, search, own.dimension),
                                Kernel.compile(own.prepared),
                                Kernel.compile(own.start)))));
    }

    @Override
    public void advance(Measurements events, Answers answers, int from, int to) {
        List<Integer> open = new ArrayList<>();
        for (int event = from; event < to; event++) {
            if (answers.batchStops[event] != null
                    && events.usable[event]
                    && answers.isOpen(event)
                    && solution.take(answers, event)
                    && solution.leavesGap()) {
                open.add(event);
            }
        }
        for (List<Integer> batch : Lists.partition(open, BATCH)) {
            opened.get().ifPresent(own -> search(own, events, answers, batch));
        }
    }

    private void search(Opened own, Measurements events, Answers answers, List<Integer> batch) {
        double[] numbers = new double[events.columns.length];
        double[] prepared = new double[own.code.prepared.size()];
        double[] x = new double[own.code.start.size()];
        own.lanes.clear();
        for (int event : batch) {
            events.get(event, numbers);
            solution.take(answers, event);
            own.preparation.run(NONE, numbers, NONE, prepared);
            own.lanes.add(prepared);
            for (double[] row : own.code.aimedStarts()) {
                own.start.run(row, numbers, solution.relaxedMinimum(), x);
                own.lanes.addStart(x);
            }
        }
        own.lanes.solve();
        for (int k = 0; k < batch.size(); k++) {
            Minima found = own.lanes.minima(k);
            answers.calls[batch.get(k)] = found.calls;
            for (int j = 0; found.isSettled() && j < own.code.dimension; j++) {
                answers.handover[firstParameter + j][batch.get(k)] = found.point[j];
            }
        }
    }
}

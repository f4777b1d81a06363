package org.almin.kinematics.internal.mass;

import java.util.List;
import org.almin.api.Status;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.kinematics.internal.mass.pose.PosedVariable;
import org.almin.kinematics.internal.mass.pose.Verdict;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Stage;

/** The batch stage of a variable without unknowns, such as the mass of two leptons. It leaves open any event that the verdict does not certify. */
final class MeasuredStage implements Stage {
    private static final double[] NONE = {};

    private final Kernel kernel;
    private final double[] found = new double[3];

    /** Takes what {@link #compile} has returned. */
    MeasuredStage(Kernel shared) {
        kernel = shared.copy();
    }

    static Kernel compile(PosedVariable posed) {
        Verdict verdict = posed.verdict;
        Node value = verdict.inCardTerms(verdict.minimized(verdict.largest));
        return Kernel.compile(List.of(
                verdict.feasible.times(posed.rowsHold()).times(Gates.isFinite(value)), value, verdict.violation));
    }

    @Override
    public void advance(Measurements events, Answers answers, int from, int to) {
        double[] numbers = new double[events.columns.length];
        for (int event = from; event < to; event++) {
            if (events.usable[event] && answers.isOpen(event)) {
                events.get(event, numbers);
                kernel.run(NONE, numbers, NONE, found);
                if (found[0] > 0) {
                    answers.statuses[event] = Status.CERTIFIED;
                    answers.calls[event] = 1;
                    answers.summary[0][event] = found[1];
                    answers.bounds[event] = found[1];
                    answers.violations[event] = found[2];
                }
            }
        }
    }
}

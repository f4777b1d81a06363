package org.almin.kinematics.internal.pipeline;

import java.util.List;
import org.almin.codegen.internal.lanes.Lanes;
import org.almin.codegen.internal.script.Script;
import org.almin.core.Solver;

/** A variable or a fit, posed as a problem for any event. It is immutable and serves all threads. */
public interface EventProblem {
    /** Returns the suffixes of the columns that it always gives. The first is the value that is minimized. */
    List<String> summary();

    /** Returns the suffixes of the further columns, which begin with the momenta. */
    List<String> details(boolean covariance);

    /** Returns how many cases its constraints have. If there are several, an event's last number says which one is solved. */
    default int cases() {
        return 1;
    }

    /** Returns how many numbers the batch stage leaves for the local search of an event. */
    default int handoverLength() {
        return 0;
    }

    /** Makes the stages for one thread. */
    Stages open(Solver solver, Pipeline.Options options);

    /** Adds the steps that solve it to a script, or throws an {@link IllegalArgumentException} that says why it has none. */
    default ScriptedSolve script(Script script, Solver solver, Lanes.Field event, Lanes.Field ceiling) {
        throw new IllegalArgumentException("only a minimum can be exported, and not all solutions");
    }
}

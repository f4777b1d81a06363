package org.almin.kinematics.internal.mass;

import java.util.List;
import java.util.stream.Stream;
import org.almin.kinematics.internal.pipeline.EventProblem;
import org.almin.kinematics.internal.rows.TestMasses;

/** The problem of a variable. Its details begin with px, py and pz of each unknown. */
public interface VariableProblem extends EventProblem {
    List<String> unknowns();

    /** Returns what computes the unknowns' test masses, for one thread. */
    TestMasses newTestMasses();

    @Override
    default List<String> details(boolean covariance) {
        return unknowns().stream()
                .flatMap(label -> Stream.of("px", "py", "pz").map(component -> "_" + label + "_" + component))
                .toList();
    }
}

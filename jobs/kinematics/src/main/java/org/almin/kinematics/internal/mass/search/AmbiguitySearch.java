package org.almin.kinematics.internal.mass.search;

import java.util.stream.IntStream;
import org.almin.api.Stop;
import org.almin.core.Workspace;
import org.almin.kinematics.internal.scope.MomentumScope;
import org.almin.numerics.internal.Dense;

/** Looks for the current event's minimum at other momenta, from the mirror images of the answer and from other starts. */
final class AmbiguitySearch {
    /** Those from the relaxed minimum, and as many scattered ones. */
    private static final int OTHER_STARTS = 2 * FurtherStarts.MIRRORS;

    /** A second minimum is as low as the first to this share of the certainty, which the solvers' tolerances allow. */
    private static final double AS_LOW = 0.1;

    /** And it is this far away at unit scale. Around a single minimum, points as low are some twenty times nearer. */
    private static final double APART = 0.02;

    private final SearchCode code;
    private final MassEvaluator evaluator;
    private final Workspace workspace;
    private final double[] other;

    AmbiguitySearch(SearchCode code, MassEvaluator evaluator, Workspace workspace) {
        this.code = code;
        this.evaluator = evaluator;
        this.workspace = workspace;
        other = new double[code.dimension];
    }

    /** Tells whether it has found a point elsewhere that is as low as this minimum. */
    boolean findsAnother(double[] x) {
        if (evaluator.judge.freedomOfSharing() > APART) {
            return true;
        }
        if (x.length == 0
                || evaluator
                        .coneSolution
                        .filter(solution -> solution.isOnlyMinimum(x))
                        .isPresent()) {
            return false;
        }
        evaluator.soften(MomentumScope.SOFTENING);
        evaluator.coneForm.ifPresent(form -> form.withhold(true));
        try {
            double lowest = valueAt(x);
            for (int index = 0; index <= OTHER_STARTS + code.relaxation.unknowns; index++) {
                start(index, x);
                if (workspace.resume(other, Stop.STALLED).isMinimum()
                        && isElsewhere(x)
                        && Math.abs(valueAt(other) - lowest) < AS_LOW * evaluator.judge.certainty()) {
                    return true;
                }
            }
            return false;
        } finally {
            evaluator.coneForm.ifPresent(form -> form.withhold(false));
        }
    }

    /** The first starts turn round the pz of one unknown, in its own frame, and then that of all. */
    private void start(int index, double[] x) {
        int unknowns = code.relaxation.unknowns;
        if (index > unknowns + FurtherStarts.MIRRORS) {
            evaluator.starts.scattered(index - unknowns, other);
            return;
        }
        if (index > unknowns) {
            evaluator.starts.further(index - unknowns, evaluator.prover.relaxedMinimum(), other);
            return;
        }
        Dense.copy(x, other);
        for (int i = 0; i < unknowns; i++) {
            int slot = code.parameterSlots[3 * i + 2];
            if (slot >= 0 && (index == i || index == unknowns)) {
                other[slot] = -x[slot];
            }
        }
    }

    private boolean isElsewhere(double[] x) {
        return IntStream.range(0, x.length).anyMatch(j -> Math.abs(other[j] - x[j]) > APART);
    }

    private double valueAt(double[] point) {
        evaluator.judge.inspect(point);
        return evaluator.judge.minimized(evaluator.judge.largest());
    }
}

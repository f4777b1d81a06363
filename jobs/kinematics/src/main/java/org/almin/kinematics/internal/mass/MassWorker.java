package org.almin.kinematics.internal.mass;

import java.util.Optional;
import java.util.stream.IntStream;
import org.almin.api.Result;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.core.Workspace;
import org.almin.kinematics.internal.compile.TestMasses;
import org.almin.kinematics.internal.solve.Shortcut;
import org.almin.kinematics.internal.solve.Worker;
import org.almin.numerics.internal.Dense;

/** Computes one mass variable for one event after another. */
final class MassWorker implements Worker {
    private static final double[] NONE = {};
    private static final double[] SHRINKING = {3e-2, 1e-3, 3e-5, 1e-6, 3e-8, MassEvaluator.SOFTENING};

    /** Those from the relaxed minimum, and as many scattered ones. */
    private static final int OTHER_STARTS = 2 * Restarts.LIFTS;
    /** A second minimum is as low as the first to this share of the certainty, which the solvers' tolerances allow. */
    private static final double AS_LOW = 0.1;
    /** And it is this far away at unit scale. Around a single minimum, points as low are some twenty times nearer. */
    private static final double APART = 0.02;

    private final MassAnalysis analysis;
    private final MassEvaluator evaluator;
    private final Workspace workspace;
    private final Kernel finish;
    private final Kernel outer;
    private final double[] single = new double[1];
    private final double[] other;
    private final TestMasses testMasses;
    private final double[] x;
    private final double[] finished;
    private final double[] value = new double[1];
    private final double[] momenta;
    private final boolean rescues;
    private Status status = Status.FAILED;
    private long calls;

    MassWorker(MassAnalysis analysis, MassEvaluator evaluator, Workspace workspace, boolean rescues) {
        this.rescues = rescues;
        this.analysis = analysis;
        this.evaluator = evaluator;
        this.workspace = workspace;
        finish = analysis.finish.copy();
        outer = analysis.outer.copy();
        other = new double[analysis.dimension()];
        testMasses = analysis.testMasses.copy();
        x = new double[analysis.dimension()];
        momenta = new double[analysis.parameterSlots.length];
        finished = new double[1 + momenta.length];
    }

    @Override
    public Status solve(double[] event) {
        testMasses.read(event);
        evaluator.load(event, x);
        calls = 0;
        run();
        if (rescues && status == Status.FAILED) {
            roundCusps();
        }
        finish.run(x, evaluator.prepared, NONE, finished);
        value[0] = inCardTerms(evaluator.reported(finished[0]));
        return status;
    }

    /** A cusp can trap a search whose minimum lies beside it. This follows the minimum as a small extra mass shrinks. */
    private void roundCusps() {
        for (double mass : SHRINKING) {
            if (status == Status.FAILED && workspace.result().stop() == Stop.CANCELLED) {
                return;
            }
            evaluator.soften(mass);
            run();
        }
    }

    private void run() {
        status = evaluator.solve(workspace, x);
        calls += evaluator.rows.calls();
    }

    @Override
    public Optional<Shortcut> shortcut() {
        return analysis.cones.flatMap(code -> workspace.conicSearch().map(search -> new ConeBlocks(code, search)));
    }

    @Override
    public double[] testMasses() {
        return testMasses.values;
    }

    @Override
    public double[] summary() {
        return value;
    }

    @Override
    public double[] details(boolean covariance) {
        System.arraycopy(finished, 1, momenta, 0, momenta.length);
        return momenta;
    }

    @Override
    public double provedUpTo() {
        double reach = inCardTerms(evaluator.bound() + evaluator.certainty());
        return status == Status.CERTIFIED && !(reach > value[0]) ? value[0] : reach;
    }

    @Override
    public double bound() {
        double bound = inCardTerms(evaluator.bound());
        return bound == Double.NEGATIVE_INFINITY ? Double.NaN : bound;
    }

    /** Searches again from the mirror images of the minimum and from other starts, and looks for an equally low point elsewhere. */
    @Override
    public boolean isAmbiguous() {
        if (!status.isMinimum() || x.length == 0 || evaluator.isUnique(x)) {
            return false;
        }
        evaluator.soften(MassEvaluator.SOFTENING);
        evaluator.withholdConicForm(true);
        try {
            double lowest = evaluator.reported(finished[0]);
            for (int index = 0; index <= OTHER_STARTS + momenta.length / 3; index++) {
                otherStart(index);
                if (workspace.run(other).isMinimum()
                        && isElsewhere()
                        && Math.abs(valueAt(other) - lowest) < AS_LOW * evaluator.certainty()) {
                    return true;
                }
            }
            return false;
        } finally {
            evaluator.withholdConicForm(false);
        }
    }

    /** The first starts turn round the pz of one unknown, in its own frame, and then that of all. */
    private void otherStart(int index) {
        int unknowns = momenta.length / 3;
        if (index > unknowns) {
            evaluator.further(index - unknowns, other);
            return;
        }
        Dense.copy(x, other);
        for (int i = 0; i < unknowns; i++) {
            int slot = analysis.parameterSlots[3 * i + 2];
            if (slot >= 0 && (index == i || index == unknowns)) {
                other[slot] = -x[slot];
            }
        }
    }

    private boolean isElsewhere() {
        return IntStream.range(0, x.length).anyMatch(j -> Math.abs(other[j] - x[j]) > APART);
    }

    private double valueAt(double[] point) {
        double[] found = new double[finished.length];
        finish.run(point, evaluator.prepared, NONE, found);
        return evaluator.reported(found[0]);
    }

    /** An infinite bound stays so, whatever the function makes of it. */
    private double inCardTerms(double minimized) {
        single[0] = minimized;
        outer.run(single, evaluator.prepared, NONE, single);
        return Double.isInfinite(minimized) ? minimized : single[0];
    }

    @Override
    public double violation() {
        return evaluator.violation(x);
    }

    @Override
    public double reported(double objective) {
        return analysis.published
                ? evaluator.reported(objective / evaluator.prepared[analysis.unitSlot])
                : inCardTerms(evaluator.reported(objective));
    }

    @Override
    public long calls() {
        return calls;
    }

    @Override
    public Result result() {
        return workspace.result();
    }
}

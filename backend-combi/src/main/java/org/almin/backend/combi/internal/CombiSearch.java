package org.almin.backend.combi.internal;

import java.util.Map;
import org.almin.api.Options;
import org.almin.api.Search;
import org.almin.api.Stop;
import org.almin.api.Task;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;
import org.almin.numerics.internal.Scatter;

/** Simplex runs from starts that follow the valley, until their minima agree (sections 2.1, 2.5 and 2.6). */
final class CombiSearch implements Search {
    /** A shorter jump, in ranges, changes only the last three digits of the parameters. */
    private static final double SMALLEST_JUMP = 1e-13;
    /** Beyond this many ranges the function is taken to have no lower bound. */
    private static final double LARGEST_JUMP = 1e13;
    /** The first run starts with this step in ranges, which is each parameter's own step. */
    private static final double FIRST_STEP = 0.1;
    /** A later run starts with this share of the jump, so that it stays near where it landed. */
    private static final double STEP_PER_JUMP = 0.1;
    /** The first jump is at least one step long, so that it leaves the first minimum. */
    private static final double LEAST_FIRST_JUMP = 0.1;
    /** It grows by this share of the way that the first run went, which hints at the length of the valley. */
    private static final double JUMP_PER_TRAVEL = 0.01;
    /** A minimum beyond this share of the jump has not slid back to the last one. */
    private static final double FAR = 0.5;
    /** After a lower minimum that is far, the valley goes on, and the jump grows by this factor. */
    private static final double JUMP_GROWTH = 3;
    /** After a run that finds nothing lower, the jump has overshot, and keeps this share. */
    private static final double JUMP_SHRINKAGE = 0.5;
    /** Runs on a crease end well short of the accuracy, so within this multiple they confirm each other. */
    private static final double CONFIRMING_SPREAD = 100;
    /** So do values that agree to this share, since a large value cannot meet an absolute accuracy. */
    private static final double CONFIRMING_SHARE = 1e-9;
    /** Minima agree within this share of the accuracy, as their spread understates their distance from the truth. */
    private static final double SETTLED_SPREAD = 0.01;
    /** The relative spread of minima that rounding alone can cause. */
    private static final double SAME_MINIMUM = 16 * Dense.EPSILON;

    private final Task task;
    private final int retries;
    private final double accuracy;
    private final double[] ranges;
    private final SimplexRun simplex;
    private final History history;
    private final double[] point;
    private final double[] origin;
    private double jump;

    CombiSearch(Task task, Options options) {
        this.task = task;
        retries = options.get(Combi.RETRIES);
        accuracy = options.get(Combi.TOLERANCE) * task.problem().errorDef();
        ranges = Scales.ranges(task.problem());
        simplex = new SimplexRun(task, ranges, accuracy);
        history = new History(ranges);
        point = new double[ranges.length];
        origin = new double[ranges.length];
    }

    @Override
    public Stop run(double[] x) {
        double lowest = Double.POSITIVE_INFINITY;
        boolean trusted = false;
        Dense.copy(x, point);
        for (int series = 0, idle = 0; idle <= retries; series++) {
            for (int i = 0; series > 0 && i < x.length; i++) {
                point[i] = x[i] + (1 + idle) * ranges[i] * Scatter.bell(series, i);
            }
            series();
            idle = history.bestValue() < lowest - agreement(history.bestValue()) && series > 0 ? 1 : idle + 1;
            boolean repeated = Math.abs(history.bestValue() - lowest) <= confirmationMargin(lowest);
            trusted = repeated
                    || (history.bestValue() < lowest
                            ? simplex.isExact() || history.spread() <= confirmationMargin(history.bestValue())
                            : trusted);
            if (history.bestValue() < lowest) {
                lowest = history.bestValue();
                Dense.copy(history.best(), x);
            }
            if (jump > LARGEST_JUMP) {
                task.reportMessage("its jumps have grown without end");
                return Stop.BUDGET;
            }
            if (simplex.isExact()) {
                break;
            }
        }
        return lowest == Double.POSITIVE_INFINITY ? Stop.NOT_FINITE : trusted ? Stop.CONVERGED : Stop.STALLED;
    }

    /** The paper's whole algorithm, from the current point. */
    private void series() {
        Dense.copy(point, origin);
        history.clear();
        history.offer(point, simplex.minimize(point, FIRST_STEP));
        double travelled = history.distance(point, origin);
        jump = JUMP_PER_TRAVEL * travelled + LEAST_FIRST_JUMP;
        for (int i = 0; i < point.length; i++) {
            point[i] += travelled > 0 ? jump * (point[i] - origin[i]) / travelled : jump * ranges[i];
        }
        for (int run = 1; !isSettled(); run++) {
            double before = history.bestValue();
            double value = simplex.minimize(point, STEP_PER_JUMP * jump);
            boolean far = history.distance(point, history.best()) > FAR * jump;
            history.offer(point, value);
            jump *= value >= before ? JUMP_SHRINKAGE : far ? JUMP_GROWTH : 1;
            task.countIteration();
            if (task.isObserved()) {
                task.observe(history.best(), history.bestValue(), Map.of("jump", jump, "spread", history.spread()));
            }
            history.extrapolate(jump, run, point);
        }
    }

    private boolean isSettled() {
        return simplex.isExact()
                || !(jump > SMALLEST_JUMP && jump <= LARGEST_JUMP)
                || history.bestValue() == Double.POSITIVE_INFINITY
                || (history.isFull() && history.spread() <= agreement(history.bestValue()));
    }

    /** A minimum stands only if other runs came this near it. At a pole they never do, however small the jumps. */
    private double confirmationMargin(double value) {
        return CONFIRMING_SPREAD * accuracy + (Double.isFinite(value) ? CONFIRMING_SHARE * Math.abs(value) : 0);
    }

    private double agreement(double value) {
        return SETTLED_SPREAD * accuracy + SAME_MINIMUM * Math.abs(value);
    }
}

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
    private static final double SMALLEST_JUMP = 1e-13;
    /** Beyond this many ranges the function is taken to have no lower bound. */
    private static final double LARGEST_JUMP = 1e13;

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
            boolean repeated = Math.abs(history.bestValue() - lowest) <= doubt(lowest);
            trusted = repeated
                    || (history.bestValue() < lowest
                            ? simplex.isExact() || history.spread() <= doubt(history.bestValue())
                            : trusted);
            if (history.bestValue() < lowest) {
                lowest = history.bestValue();
                Dense.copy(history.best(), x);
            }
            if (jump > LARGEST_JUMP) {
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
        history.offer(point, simplex.minimize(point, 0.1));
        double travelled = history.distance(point, origin);
        jump = 0.01 * travelled + 0.1;
        for (int i = 0; i < point.length; i++) {
            point[i] += travelled > 0 ? jump * (point[i] - origin[i]) / travelled : jump * ranges[i];
        }
        for (int run = 1; !isSettled(); run++) {
            double before = history.bestValue();
            double value = simplex.minimize(point, 0.1 * jump);
            boolean far = history.distance(point, history.best()) > 0.5 * jump;
            history.offer(point, value);
            jump *= value >= before ? 0.5 : far ? 3 : 1;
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
    private double doubt(double value) {
        return 100 * accuracy + (Double.isFinite(value) ? 1e-9 * Math.abs(value) : 0);
    }

    private double agreement(double value) {
        return 0.01 * accuracy + 16 * Dense.EPSILON * Math.abs(value);
    }
}

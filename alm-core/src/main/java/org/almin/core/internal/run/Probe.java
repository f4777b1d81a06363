package org.almin.core.internal.run;

import java.util.Arrays;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.numerics.internal.Cholesky;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;

/** Visits some neighbours of a claimed minimum. The task keeps the lowest that is feasible. */
final class Probe {
    /** The neighbours are this many steps away. */
    private static final double DISTANCE = 0.1;

    private static final double FURTHEST = 1e15;
    private static final int MOST_PROJECTIONS = 6;

    private final GuardedTask task;
    private final Reduction reduction;
    private final Problem problem;
    private final Relation[] relations;
    private final Cholesky cholesky;
    private final double[] steps;
    private final double[] point;
    private final double[] rows;
    private final double[] jacobian;
    private final double[] gram;
    private final double[] shares;

    /** The constraints that the way downhill has broken so far. */
    private final boolean[] held;

    Probe(GuardedTask task, Reduction reduction) {
        this.task = task;
        this.reduction = reduction;
        problem = reduction.problem();
        relations = Scales.relations(problem);
        steps = Scales.steps(problem);
        point = new double[steps.length];
        rows = new double[problem.rows()];
        jacobian = new double[rows.length * steps.length];
        cholesky = new Cholesky(relations.length);
        gram = new double[relations.length * relations.length];
        shares = new double[relations.length];
        held = new boolean[relations.length];
    }

    /** Goes ever further while the value falls, since a parameter's step may be far too small. */
    void alongAxes(double[] x, double value) {
        Dense.copy(x, point);
        for (int i = 0; i < x.length; i++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double last = value;
                for (double distance = DISTANCE; distance < FURTHEST && affords(1); distance *= 10) {
                    point[i] = x[i] + sign * distance * steps[i];
                    double found = reduction.isWithinLimits(point) ? task.value(point) : last;
                    if (!(found < last)) {
                        break;
                    }
                    last = found;
                }
            }
            point[i] = x[i];
        }
    }

    /** Steps down the objective's gradient and back onto the constraints. While that gains, it goes further along them. */
    void downhill(double[] x, double value) {
        int calls = (MOST_PROJECTIONS + 2) * (4 * x.length + 2);
        if (!affords(calls) || !task.gradient(x, point)) {
            return;
        }
        for (int j = 0; j < x.length; j++) {
            point[j] *= -steps[j];
        }
        double last = value;
        // The first move is mostly undone by the constraints, so the second is as short, but runs along them.
        for (double reach = DISTANCE / 10; reach < FURTHEST && affords(calls); reach *= 10) {
            double found = visit(x, Math.max(reach, DISTANCE));
            if (!(found < last - 1e-9 * problem.errorDef())) {
                break;
            }
            last = reach < DISTANCE ? value : found;
            for (int j = 0; j < x.length; j++) {
                point[j] = (point[j] - x[j]) / steps[j];
            }
        }
    }

    /** Turns {@link #point} from a direction, in steps, into a feasible neighbour. Returns its value, or NaN. */
    private double visit(double[] x, double distance) {
        double length = Math.sqrt(Dense.dot(point, point));
        if (!(length > 0)) {
            return Double.NaN;
        }
        for (int j = 0; j < x.length; j++) {
            point[j] = withinLimits(j, x[j] + distance * steps[j] * point[j] / length);
        }
        Arrays.fill(held, false);
        for (int count = 0; count < MOST_PROJECTIONS; count++) {
            double value = task.values(point, rows);
            if (task.lastViolation <= problem.tolerance()) {
                return value;
            }
            if (Double.isInfinite(value) || !project()) {
                break;
            }
        }
        return Double.NaN;
    }

    /** Makes the shortest move that meets the held constraints, linearised, and tells whether there is one. */
    private boolean project() {
        if (!task.jacobian(point, jacobian)) {
            return false;
        }
        int n = point.length;
        int m = relations.length;
        int first = problem.pieces();
        for (int a = 0; a < m; a++) {
            held[a] |= relations[a] == Relation.EQUAL || relations[a].violation(rows[first + a]) > 0;
            for (int j = 0; j < n; j++) {
                jacobian[(first + a) * n + j] *= held[a] ? steps[j] : 0;
            }
            for (int b = 0; b <= a; b++) {
                gram[a * m + b] = Dense.dot(jacobian, (first + a) * n, jacobian, (first + b) * n, n);
            }
            // The larger diagonal lets redundant constraints through.
            gram[a * m + a] = gram[a * m + a] > 0 ? gram[a * m + a] * (1 + 1e-10) : 1;
            shares[a] = rows[first + a];
        }
        if (!cholesky.factor(gram, m)) {
            return false;
        }
        cholesky.solve(shares);
        for (int j = 0; j < n; j++) {
            double move = 0;
            for (int a = 0; a < m; a++) {
                move += shares[a] * jacobian[(first + a) * n + j];
            }
            point[j] = withinLimits(j, point[j] - steps[j] * move);
        }
        return Dense.isFinite(point);
    }

    private double withinLimits(int index, double value) {
        Parameter parameter = problem.parameters().get(index);
        return Dense.clamp(value, parameter.lower(), parameter.upper());
    }

    private boolean affords(int calls) {
        return task.counter.calls + calls <= task.counter.budget;
    }
}

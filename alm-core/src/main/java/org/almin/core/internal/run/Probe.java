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

    void alongAxes(double[] x) {
        Dense.copy(x, point);
        for (int i = 0; i < x.length && affords(2); i++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                point[i] = x[i] + sign * DISTANCE * steps[i];
                if (reduction.isWithinLimits(point)) {
                    task.value(point);
                }
            }
            point[i] = x[i];
        }
    }

    /** Steps down the objective's gradient and back onto the constraints. If that gains, it goes on along them. */
    void downhill(double[] x, double value) {
        if (!affords(2 * (MOST_PROJECTIONS + 2) * (4 * x.length + 2)) || !task.gradient(x, point)) {
            return;
        }
        for (int j = 0; j < x.length; j++) {
            point[j] *= -steps[j];
        }
        if (visit(x) < value - 1e-6 * problem.errorDef()) {
            for (int j = 0; j < x.length; j++) {
                point[j] = (point[j] - x[j]) / steps[j];
            }
            visit(x);
        }
    }

    /** Turns {@link #point} from a direction, in steps, into a feasible neighbour. Returns its value, or NaN. */
    private double visit(double[] x) {
        double length = Math.sqrt(Dense.dot(point, point));
        if (!(length > 0)) {
            return Double.NaN;
        }
        for (int j = 0; j < x.length; j++) {
            point[j] = withinLimits(j, x[j] + DISTANCE * steps[j] * point[j] / length);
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

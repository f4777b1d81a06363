package org.almin.core.internal.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.almin.api.Constraint;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.core.internal.guard.GuardedTask;
import org.almin.numerics.internal.BoxQuadratic;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;
import org.almin.numerics.internal.Scatter;
import org.jspecify.annotations.Nullable;

/**
 * Looks for linear constraints that contradict each other or the limits. No restart can help against those.
 *
 * <p>A constraint is linear if the problem says so, and appears so if its tangent predicts it at far points on both sides.
 * By the lemma of Farkas, the conditions
 * G d &gt;= h have no solution exactly if some u &gt;= 0 has G'u = 0 and h'u = 1. That u is sought by non-negative least squares, as in
 * the least-distance method of Lawson and Hanson.
 */
final class LinearConflict {
    /** The distances, in steps, at which a constraint must agree with its tangent. */
    private static final double[] DISTANCES = {3, 300, 1e5};

    /** It must agree to this share of the tangent's terms, which allows for slopes from differences. */
    private static final double STRAIGHT = 1e-7;

    /** The gradients cancel if this share of their lengths is left. */
    private static final double CANCELLED = 1e-8;

    /** Exact gradients cancel to rounding. If more is left, the constraints may be nearly parallel and meet far away. */
    private static final double CANCELLED_EXACTLY = 1e-12;

    /** A condition with a smaller share of the weights takes no part in the conflict. */
    private static final double LEAST_SHARE = 1e-6;

    /** The condition normal . d &gt;= distance on a move d in steps, with a normal of length 1. */
    private record HalfSpace(String name, double[] normal, double distance) {}

    private final GuardedTask task;
    private final KnownLinearity known;
    private final Problem problem;
    private final double[] steps;
    private final double[] rows;
    private final double[] jacobian;

    LinearConflict(GuardedTask task, KnownLinearity known) {
        this.known = known;
        this.task = task;
        problem = task.problem();
        steps = Scales.steps(problem);
        rows = new double[problem.rows()];
        jacobian = new double[rows.length * steps.length];
    }

    /** Names the conditions in conflict, or returns null. */
    @Nullable
    Conflict near(double[] x) {
        if (!task.affords(1 + task.callsPerJacobian() + 2 * DISTANCES.length)
                || Double.isInfinite(task.values(x, rows))
                || !task.jacobian(x, jacobian)) {
            return null;
        }
        boolean[] linear = new boolean[rows.length];
        for (int row = problem.pieces(); row < rows.length; row++) {
            linear[row] = known.isLinear(row);
        }
        Conflict proved = among(x, linear, task.callsPerJacobian() == 0);
        return proved != null ? proved : among(x, linearRows(x), false);
    }

    private @Nullable Conflict among(double[] x, boolean[] linear, boolean exact) {
        List<HalfSpace> conditions = conditions(x, linear);
        double furthest =
                conditions.stream().mapToDouble(HalfSpace::distance).max().orElse(0);
        if (!(furthest > 0)) {
            return null;
        }
        double[] weights = farkasWeights(conditions, furthest);
        double total = Arrays.stream(weights).sum();
        double[] sum = new double[x.length];
        double gap = 0;
        for (int k = 0; k < weights.length; k++) {
            Dense.move(sum, weights[k], conditions.get(k).normal(), sum);
            gap += weights[k] * conditions.get(k).distance();
        }
        double left = Math.sqrt(Dense.dot(sum, sum));
        if (!(gap > furthest / 2 && left <= CANCELLED * total)) {
            return null;
        }
        String names = IntStream.range(0, weights.length)
                .filter(k -> weights[k] > LEAST_SHARE * total)
                .mapToObj(k -> conditions.get(k).name())
                .distinct()
                .collect(Collectors.joining(", "));
        return new Conflict(names, exact && left <= CANCELLED_EXACTLY * total);
    }

    private boolean[] linearRows(double[] x) {
        boolean[] linear = new boolean[rows.length];
        Arrays.fill(linear, true);
        double[] point = new double[x.length];
        double[] found = new double[rows.length];
        for (int k = 0; k < 2 * DISTANCES.length; k++) {
            for (int j = 0; j < x.length; j++) {
                Parameter parameter = problem.parameters().get(j);
                double move = (k % 2 == 0 ? 1 : -1) * DISTANCES[k / 2] * steps[j] * Scatter.bell(k / 2, j);
                double room = (move > 0 ? parameter.upper() : parameter.lower()) - x[j];
                // Moves that would all end on a limit are spread over the way there.
                point[j] = x[j] + (Math.abs(move) <= Math.abs(room) ? move : room * Scatter.uniform(k + 1, j));
            }
            // Other rows may have no value out there.
            task.counter.values(point, found);
            for (int row = problem.pieces(); row < rows.length; row++) {
                double predicted = rows[row];
                double terms = Math.abs(rows[row]);
                for (int j = 0; j < x.length; j++) {
                    double change = jacobian[row * x.length + j] * (point[j] - x[j]);
                    predicted += change;
                    terms += Math.abs(change);
                }
                linear[row] &= Math.abs(found[row] - predicted) <= STRAIGHT * terms;
            }
        }
        return linear;
    }

    /** Each constraint is eased by the tolerance, so that a conflict within it is none. A flat one may be a plateau, and is left out. */
    private List<HalfSpace> conditions(double[] x, boolean[] linear) {
        List<HalfSpace> conditions = new ArrayList<>();
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int row = problem.pieces(); row < rows.length; row++) {
                Constraint constraint = problem.constraints().get(row - problem.pieces());
                double length = Dense.scaledLength(jacobian, row * x.length, steps);
                if (linear[row] && length > 0 && constraint.relation().violation(-sign) > 0) {
                    double[] normal = new double[x.length];
                    for (int j = 0; j < x.length; j++) {
                        normal[j] = sign * jacobian[row * x.length + j] * steps[j] / length;
                    }
                    conditions.add(new HalfSpace(
                            "'" + constraint.name() + "'", normal, (-sign * rows[row] - task.tolerance) / length));
                }
            }
            for (int j = 0; j < x.length; j++) {
                Parameter parameter = problem.parameters().get(j);
                double limit = sign > 0 ? parameter.lower() : parameter.upper();
                if (Double.isFinite(limit)) {
                    double[] normal = new double[x.length];
                    normal[j] = sign;
                    conditions.add(new HalfSpace(
                            "the limit of '" + parameter.name() + "'", normal, sign * (limit - x[j]) / steps[j]));
                }
            }
        }
        return conditions;
    }

    /** Minimizes |G'u|^2 + (h'u - 1)^2, with h in units of the furthest distance. */
    private static double[] farkasWeights(List<HalfSpace> conditions, double furthest) {
        int size = conditions.size();
        BoxQuadratic form = new BoxQuadratic(size);
        Arrays.fill(form.upper, Double.POSITIVE_INFINITY);
        for (int a = 0; a < size; a++) {
            HalfSpace first = conditions.get(a);
            form.linear[a] = -first.distance() / furthest;
            for (int b = 0; b < size; b++) {
                HalfSpace second = conditions.get(b);
                form.matrix[a * size + b] = Dense.dot(first.normal(), second.normal())
                        + first.distance() / furthest * (second.distance() / furthest);
            }
        }
        form.solve();
        return form.solution;
    }
}

package org.almin.core.internal.result;

import java.util.Arrays;
import java.util.Optional;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.core.internal.guard.Context;
import org.almin.core.internal.guard.GuardedTask;
import org.almin.core.internal.guard.Meter;
import org.almin.core.internal.guard.Reduction;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;

/** The objective's gradient and the residual of the KKT conditions at an answer. What is not known is empty or NaN. */
public final class FirstOrder {
    public static final FirstOrder UNKNOWN = new FirstOrder(Optional.empty(), Double.NaN);

    final Optional<double[]> gradient;
    final double kktResidual;

    private FirstOrder(Optional<double[]> gradient, double kktResidual) {
        this.gradient = gradient;
        this.kktResidual = kktResidual;
    }

    /** Evaluates them, and books the calls as those of a check. Differences are spent only on a minimum that is to be checked. */
    public static FirstOrder at(Context context, RunResult outcome) {
        Meter meter = context.meter();
        Reduction reduction = new Reduction(context.problem(), context.evaluator(), false);
        GuardedTask task = new GuardedTask("", reduction, context.unwatched(), 0);
        task.reset(meter.remaining());
        task.setNoise(outcome.noise);
        if (outcome.wrongRow >= 0) {
            task.distrustDerivatives(outcome.wrongRow);
        }
        Problem problem = task.problem();
        double[] reported = problem.rows() == 1 ? outcome.gradient : null;
        int perJacobian = reported == null ? task.callsPerJacobian() : 0;
        int calls = perJacobian + (problem.rows() > 1 ? 1 : 0);
        boolean wanted = perJacobian == 0 || (outcome.status().isMinimum() && meter.settings.checks());
        if (problem.dimension() == 0
                || Double.isNaN(outcome.value)
                || !wanted
                || !task.affords(calls)
                || meter.cancelled) {
            return UNKNOWN;
        }
        double[] x = new double[problem.dimension()];
        double[] rows = new double[problem.rows()];
        double[] jacobian = reported == null ? new double[rows.length * x.length] : reported;
        reduction.enter(outcome.point, x);
        boolean finite = reported != null
                || ((rows.length == 1 || Double.isFinite(task.values(x, rows))) && task.jacobian(x, jacobian));
        meter.calls += task.counter.calls;
        meter.checkCalls += task.counter.calls;
        meter.gradientCalls += task.counter.gradientCalls;
        if (!finite) {
            return UNKNOWN;
        }
        double[] weights = weights(problem, outcome, rows);
        double[] slopes = new double[x.length];
        Dense.combineRows(jacobian, Arrays.copyOf(weights, problem.pieces()), x.length, slopes);
        double residual = Math.max(outcome.violation, residual(problem, x, rows, jacobian, weights));
        return new FirstOrder(Optional.of(reduction.withZerosForFixed(slopes)), residual);
    }

    /** Without reported weights the largest piece has them all, and those of the constraints stay unknown. */
    private static double[] weights(Problem problem, RunResult outcome, double[] rows) {
        double[] weights = outcome.weights.clone();
        if (!(Arrays.stream(weights, 0, problem.pieces()).sum() > 0)) {
            Arrays.fill(weights, 0, problem.pieces(), 0);
            weights[Dense.largest(rows, problem.pieces())] = 1;
        }
        return weights;
    }

    private static double residual(Problem problem, double[] x, double[] rows, double[] jacobian, double[] weights) {
        double[] slopes = new double[x.length];
        Dense.combineRows(jacobian, weights, x.length, slopes);
        double residual = 0;
        for (int j = 0; j < x.length; j++) {
            Parameter parameter = problem.parameters().get(j);
            residual = Math.max(
                    residual, Math.abs(Dense.clamp(-slopes[j], parameter.lower() - x[j], parameter.upper() - x[j])));
        }
        Relation[] relations = Scales.rowRelations(problem);
        double value = rows[Dense.largest(rows, problem.pieces())];
        for (int row = 0; row < rows.length; row++) {
            double slack = row < problem.pieces() ? value - rows[row] : rows[row];
            residual = Math.max(residual, relations[row] == Relation.EQUAL ? 0 : Math.abs(weights[row] * slack));
        }
        return residual;
    }
}

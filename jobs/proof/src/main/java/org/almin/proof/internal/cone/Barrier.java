package org.almin.proof.internal.cone;

import java.util.Arrays;
import java.util.function.Predicate;
import org.almin.codegen.internal.bytecode.Routine;
import org.almin.codegen.internal.graph.Factors;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.scalar.Draft;
import org.almin.numerics.internal.Dense;
import org.almin.proof.internal.accuracy.Tolerances;

/**
 * Solves the dual of a {@link Relaxation} by following the maximum of the {@link BarrierFunction} as mu shrinks.
 *
 * <p>It serves where no conic backend has solved the relaxation, and where that backend has not converged. It needs only the
 * rows that are linear, and the cap on the energy keeps its solution finite. For each mu it takes Newton steps until the gain
 * that they predict is less than mu, which means that it is near the central path. Then mu shrinks, and the first step for
 * the new mu is taken with the old curvature, which follows the path's tangent.
 */
public final class Barrier {
    /** The rows are of order one, so at this strength the barrier outweighs them and the start is near the path. */
    private static final double FIRST_MU = 10;

    /** The gap is a few times mu, which is then below {@link Tolerances#RESOLUTION}. */
    private static final double LAST_MU = 2e-9;

    /** A minimum below this is followed further, since the root that makes it a mass magnifies its error. */
    private static final double SMALL = 1e-5;

    private static final double SHRINK = 0.025;
    private static final int MOST_STEPS = 150;

    /** The weights of all rows. */
    public final double[] weights;
    /** Each unknown's E, px, py, pz at the relaxed minimum. */
    public final double[] momenta;
    /** Whether the weights prove that nothing under the energy cap meets the constraints. */
    public boolean infeasible;

    private final Relaxation relaxation;
    private final double[] prepared;
    private final double[] table;
    private final double[] total;
    private final double[] step;
    /** The old curvature with the gradient at the next mu points along the path. */
    private final double[] alongPath;

    private final double[] trial;
    /** The two numbers that a routine takes, and the two that it gives. */
    private final double[] arguments = new double[2];

    private final double[] answers = new double[2];
    private final Routine measure;
    private final Routine newton;

    public Barrier(Relaxation relaxation, double[] prepared, double[] table) {
        this.relaxation = relaxation;
        this.prepared = prepared;
        this.table = table;
        weights = new double[relaxation.rows];
        momenta = new double[4 * relaxation.unknowns];
        total = new double[relaxation.width];
        step = new double[relaxation.rows];
        alongPath = new double[relaxation.rows];
        trial = new double[relaxation.rows];
        measure = relaxation.routines.bind(
                "measure", this::draftMeasure, prepared, weights, step, arguments, trial, answers);
        newton = relaxation.routines.bind(
                "newton", this::draftNewton, prepared, weights, arguments, step, alongPath, momenta, answers);
    }

    /** Solves the dual. If it grows without bound, that goes on until a test accepts the weights as a proof of infeasibility. */
    public void solve(Predicate<double[]> provesInfeasible) {
        double ceiling = begin();
        double mu = FIRST_MU;
        double value = value(0, mu);
        for (int count = 0;
                count < MOST_STEPS && !(infeasible && provesInfeasible.test(weights)) && !Double.isNaN(value);
                count++) {

            double lastMu = Math.abs(value) < SMALL ? 1e-3 * LAST_MU : LAST_MU;
            boolean last = mu <= lastMu;
            double nextMu = Math.max(lastMu, SHRINK * mu);
            double gain = newtonStep(mu, nextMu);
            if (!(gain >= (last ? 1e-5 : 0.8) * mu)) {
                if (last || Double.isNaN(gain)) {
                    break;
                }
                mu = nextMu;
                Dense.copy(alongPath, step);
                gain = 0;
                value = value(0, mu);
            }
            value = advance(mu, value, gain);
            infeasible |= value > ceiling && value(0, 0) > ceiling;
        }
    }

    /** Starts inside all cones, and returns a value that no piece can exceed under the energy cap. */
    private double begin() {
        int width = relaxation.width;
        int pairs = Relaxation.column(relaxation.unknowns);
        double largest = 0;
        for (int k = 0; k < relaxation.pieces * width; k++) {
            largest = Math.max(largest, Math.abs(table[k]));
        }
        for (int row = 0; row < weights.length; row++) {
            weights[row] = row < relaxation.pieces ? 1.0 / relaxation.pieces : 0.01 * relaxation.signs[row];
        }
        weights[weights.length - 1] = 0;
        Dense.combineRows(table, weights, width, total);
        double deficit = 0;
        for (int at = 1; at < pairs; at += 4) {
            deficit = Math.max(deficit, Math.sqrt(Dense.dot(total, at + 1, total, at + 1, 3)) - total[at]);
        }
        for (int k = pairs; k < width; k++) {
            deficit = Math.max(deficit, -total[k]);
        }
        weights[weights.length - 1] = 1.5 * deficit + FIRST_MU / Tolerances.MOST_ENERGY;
        Arrays.fill(step, 0);
        infeasible = false;
        return 4 * Tolerances.MOST_ENERGY * (largest + 1);
    }

    /** Takes as much of the step as raises the function, and returns the new value, or NaN if no part does. */
    private double advance(double mu, double value, double gain) {
        for (double length = 1; length > 1e-9; length *= length == 1 ? 0.8 : 0.5) {
            double found = value(length, mu);
            if (found >= value + 0.1 * length * gain - 1e-14 * (1 + Math.abs(value))) {
                Dense.copy(trial, weights);
                return found;
            }
        }
        return gain == 0 ? value : Double.NaN;
    }

    /** Writes the trial weights this far along the step, and returns the function there: negative infinity outside the cones. */
    private double value(double length, double mu) {
        arguments[0] = length;
        arguments[1] = mu;
        measure.run();
        return answers[0] > 0 ? answers[1] : Double.NEGATIVE_INFINITY;
    }

    private void draftMeasure(Draft draft) {
        Node[] given = draft.read(arguments);
        Node[] moved = Vectors.combine(draft.read(weights), new Node[] {given[0]}, draft.read(step));
        BarrierFunction function = new BarrierFunction(relaxation, draft, draft.read(prepared), moved);
        draft.write(trial, 0, moved);
        draft.write(answers, 0, function.clearance(), function.value(given[1]));
    }

    /** Writes both steps and the momenta, and returns the first-order gain of Newton's step. */
    private double newtonStep(double mu, double nextMu) {
        arguments[0] = mu;
        arguments[1] = nextMu;
        newton.run();
        return answers[0];
    }

    private void draftNewton(Draft draft) {
        Node[] mu = draft.read(arguments);
        BarrierFunction function = new BarrierFunction(relaxation, draft, draft.read(prepared), draft.read(weights));
        Factors curvature = function.curvature(mu[0]);
        Node[] gradient = function.gradient(mu[0]);
        Node[] free = curvature.solve(gradient);
        draft.write(step, 0, function.withFirst(free));
        draft.write(alongPath, 0, function.withFirst(curvature.solve(function.gradient(mu[1]))));
        draft.write(momenta, 0, Arrays.copyOfRange(function.point(mu[0]), 1, 1 + momenta.length));
        draft.write(answers, 0, Vectors.dot(gradient, free));
    }
}

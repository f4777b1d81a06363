package org.almin.kinematics.internal.rows;

import java.util.Arrays;
import java.util.List;
import org.almin.api.Constraint;
import org.almin.api.Evaluator;
import org.almin.api.Relation;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.core.Workspace;
import org.almin.numerics.internal.Dense;
import org.jspecify.annotations.Nullable;

/**
 * An event's rows, without the equalities that only repeat others. The directions of two parents that recoil against
 * each other are an example: they say the same, but rounded input makes them disagree, so that no point meets both.
 * Such a row is left out of the search. The answer stands only if the rounding of the event's numbers accounts for
 * what the row then misses by; otherwise the search is made with every row.
 */
public final class RepeatedRows implements Evaluator {
    /** The relative error of each number of an event. Tables often carry only five or six digits. */
    private static final double INPUT_PRECISION = 2e-5;
    /** Rounding turns a repeated row's gradient out of the span of the others, by more where momenta cancel. */
    public static final double LEAST_SINE = 1e-3;
    /** Nearer than this, the rounding of the gradients themselves is all that is left. */
    private static final double EXACT_REPEAT = 1e-9;

    /** At unit scale, a failed search that ends further than this from the constraints did not fail by rounding. */
    private static final double NEAR = 1e-3;

    private static final double[] NONE = {};

    private final Evaluator rows;
    private final List<Constraint> constraints;
    private final int pieces;
    private final double tolerance;
    private final Kernel preparation;
    private final double[] prepared;
    private final boolean[] omitted;
    /** For each omitted row, the weights of a sum of rows that the unknowns cannot change. */
    private final double[][] dependences;

    private final double[] values;
    private final double[] slopes;
    private final double[] start;
    private final Span span;
    private final boolean hasEqualities;
    private @Nullable Stop batchStop;
    private boolean omits;
    private double miss;
    private long calls;

    /** The rows, pieces first, read {@code prepared}, which the preparation writes from an event. */
    public RepeatedRows(
            Evaluator rows,
            int pieces,
            List<Constraint> constraints,
            int dimension,
            double tolerance,
            Kernel preparation,
            double[] prepared) {
        this.rows = rows;
        this.preparation = preparation;
        this.prepared = prepared;
        this.constraints = constraints;
        this.pieces = pieces;
        this.tolerance = tolerance;
        int count = pieces + constraints.size();
        omitted = new boolean[count];
        dependences = new double[count][0];
        values = new double[count];
        slopes = new double[count * dimension];
        start = new double[dimension];
        span = new Span(dimension, count);
        hasEqualities = constraints.stream().anyMatch(constraint -> constraint.relation() == Relation.EQUAL);
    }

    /**
     * Runs a workspace whose problem has these rows, for the event that has been prepared.
     *
     * @param ofBatch how the cone program ended, if it has been solved already
     */
    public Status solve(Workspace workspace, double[] event, double[] x, @Nullable Stop ofBatch) {
        batchStop = ofBatch;
        calls = 0;
        miss = 0;
        Dense.copy(x, start);
        if (hasEqualities && omitRepeats(x)) {
            Status status = run(workspace, x);
            if (status.isMinimum() ? areOmittedMet(event, x) : isCancelled(workspace)) {
                return status;
            }
            restart(x);
        }
        Status status = run(workspace, x);
        // Some rows repeat others only where those hold.
        if (hasEqualities
                && !status.isMinimum()
                && workspace.violation() < NEAR
                && !isCancelled(workspace)
                && omitRepeats(x)) {
            status = run(workspace, x);
            if (!status.isMinimum() || !areOmittedMet(event, x)) {
                restart(x);
                status = run(workspace, x);
            }
        }
        return status;
    }

    /** Takes every row again, as for a new event. */
    public void reset() {
        omits = false;
        miss = 0;
    }

    /** Returns the most by which an omitted row misses at the answer. */
    public double miss() {
        return miss;
    }

    /** Tells whether the answer rests on the input's rounding, so that no proof about the exact numbers applies. */
    public boolean isRounded() {
        return miss > tolerance;
    }

    /** Returns how near to the span of the others a gradient must be for its row to count as a repeat. */
    public double leastSine() {
        return omits ? LEAST_SINE : EXACT_REPEAT;
    }

    /** Tells whether a row is being left out. */
    public boolean omits() {
        return omits;
    }

    /** Returns the calls of all runs of the last {@link #solve}. */
    public long calls() {
        return calls;
    }

    @Override
    public void values(double[] x, double[] out) {
        rows.values(x, out);
        blank(out, 1);
    }

    @Override
    public void jacobian(double[] x, double[] jacobian) {
        rows.jacobian(x, jacobian);
        blank(jacobian, x.length);
    }

    @Override
    public void hessian(double[] x, double[] weights, double[] hessian) {
        if (omits) {
            System.arraycopy(weights, 0, values, 0, values.length);
            blank(values, 1);
        }
        rows.hessian(x, omits ? values : weights, hessian);
    }

    private void blank(double[] table, int width) {
        for (int row = pieces; omits && row < omitted.length; row++) {
            if (omitted[row]) {
                Arrays.fill(table, row * width, (row + 1) * width, 0);
            }
        }
    }

    private Status run(Workspace workspace, double[] x) {
        Status status = batchStop == null ? workspace.run(x) : workspace.resume(x, batchStop);
        calls += workspace.calls();
        return status;
    }

    private void restart(double[] x) {
        reset();
        Dense.copy(start, x);
    }

    private static boolean isCancelled(Workspace workspace) {
        return workspace.result().stop() == Stop.CANCELLED;
    }

    /** Omits each equality whose gradient here is a sum of those before it, and tells whether there is one. */
    private boolean omitRepeats(double[] x) {
        rows.jacobian(x, slopes);
        span.clear();
        omits = false;
        for (int row = pieces; row < omitted.length; row++) {
            omitted[row] = constraints.get(row - pieces).relation() == Relation.EQUAL
                    && !span.add(row, slopes, row * x.length, LEAST_SINE);
            if (omitted[row]) {
                dependences[row] = span.dependence();
                omits = true;
            }
        }
        return omits;
    }

    /** Tells whether the omitted rows are repeats at the answer too, and miss by no more than rounding can cause. */
    private boolean areOmittedMet(double[] event, double[] x) {
        boolean[] assumed = omitted.clone();
        omitRepeats(x);
        rows.values(x, values);
        calls++;
        double[] misses = values.clone();
        for (int row = pieces; row < omitted.length; row++) {
            if (assumed[row]
                    && !(Math.abs(misses[row]) <= tolerance)
                    && !(omitted[row] && Math.abs(misses[row]) <= tolerance + roundingOf(row, misses, event, x))) {
                return false;
            }
            miss = Math.max(miss, assumed[row] ? Math.abs(misses[row]) : 0);
        }
        return true;
    }

    /** Adds up how far the rounding of each of the event's numbers moves a row against those that it repeats. */
    private double roundingOf(int row, double[] misses, double[] event, double[] x) {
        double centre = Dense.dot(dependences[row], misses);
        double[] moved = event.clone();
        double sum = 0;
        for (int i = 0; i < event.length; i++) {
            moved[i] *= 1 + INPUT_PRECISION;
            preparation.run(NONE, moved, NONE, prepared);
            rows.values(x, values);
            double change = Math.abs(Dense.dot(dependences[row], values) - centre);
            sum += change < NEAR ? change : 0;
            moved[i] = event[i];
        }
        calls += event.length;
        preparation.run(NONE, event, NONE, prepared);
        return sum;
    }
}

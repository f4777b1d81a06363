package org.almin.core.internal.result;

import org.almin.api.Attempts;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.almin.core.internal.guard.Context;
import org.almin.core.internal.guard.Meter;
import org.almin.numerics.internal.Dense;
import org.jspecify.annotations.Nullable;

/** What a runner found, in a buffer that is written again for each run. */
public final class RunResult implements Attempts.Attempt {

    /** What the framework found wrong with a backend's claim, or with the choice of that backend. */
    public enum Fault {
        NONE,
        BAD_POINT,
        BROKEN_CONSTRAINT,
        ROUNDED_CONSTRAINT,
        LOWER_POINT,
        RUNAWAY,
        EDM_ABOVE_GOAL,
        WRONG_DERIVATIVE,
        FLAT_VIOLATION,
        NO_CONIC_FORM,
        LOOSE_CONIC_FORM
    }

    public final double[] point;
    public final double[] weights;
    public final double[] covariance;
    public boolean hasCovariance;
    public double value = Double.NaN;
    public double violation = Double.NaN;
    public double tolerance;
    public double edm = Double.NaN;
    public double edmGoal = Double.NaN;
    /** Whether the problem has proved the point to be the global minimum, or that no point is feasible. */
    public boolean proved;

    /** Whether the point is a claimed minimum that misses the constraints by rounding alone. It then ranks by its value. */
    public boolean rounded;

    public Stop stop = Stop.CANCELLED;
    public Fault fault = Fault.NONE;
    public String backend = "";

    /** The row that was last seen not to be finite, or -1. */
    public int badRow = -1;

    /** The row whose supplied derivative was wrong, or -1. */
    public int wrongRow = -1;

    /** A parameter along which the objective never rises, or -1. */
    public int endless = -1;

    public double noise;

    /** The gradient by the free parameters if the backend has reported it, or null. It is never written over. */
    public double @Nullable [] gradient;

    /** The backend's own words, or null. */
    public @Nullable String message;

    /** What the framework knows about the stop: the limit that was reached, or the constraints in conflict. Otherwise null. */
    public @Nullable String cause;

    /** A failed run must be lower than a minimum by more than this to count as better. */
    private final double negligible;

    public RunResult(Context context) {
        negligible = 1e-5 * context.problem().errorDef() + 1e-12;
        int n = context.problem().dimension();
        point = new double[n];
        weights = new double[context.problem().rows()];
        covariance = new double[context.covariance() ? n * n : 0];
    }

    @Override
    public double[] point() {
        return point;
    }

    @Override
    public double value() {
        return value;
    }

    public double violation() {
        return violation;
    }

    @Override
    public Status status() {
        if (stop == Stop.CONVERGED) {
            return proved ? Status.CERTIFIED : Status.CONVERGED;
        }
        return stop == Stop.INFEASIBLE ? Status.INFEASIBLE : Status.FAILED;
    }

    @Override
    public Stop stop() {
        return stop;
    }

    @Override
    public boolean isProved() {
        return proved;
    }

    @Override
    public boolean isBetterThan(Attempts.Attempt attempt) {
        RunResult other = (RunResult) attempt;
        if (proved != other.proved) {
            return proved;
        }
        if (stop == Stop.TARGET || other.stop == Stop.TARGET) {
            return other.stop != Stop.TARGET;
        }
        if (stop == Stop.UNBOUNDED || other.stop == Stop.UNBOUNDED) {
            // A local minimum is what was asked for, and the result remarks on the rest.
            return stop == Stop.UNBOUNDED ? !other.status().isMinimum() && other.stop != stop : status().isMinimum();
        }
        boolean feasible = ranksByValue();
        if (feasible != other.ranksByValue()) {
            return feasible;
        }
        if (!feasible) {
            boolean gaveUp = stop == Stop.INFEASIBLE;
            return gaveUp != (other.stop == Stop.INFEASIBLE)
                    ? gaveUp
                    : (gaveUp && cause != null) || violation < other.violation || Double.isNaN(other.value);
        }
        int rank = status().compareTo(other.status());
        double slack = (other.weights.length > 1 ? 1e-5 : 1e-8) * Math.max(Math.abs(value), Math.abs(other.value))
                + negligible;
        return rank == 0 ? value < other.value : rank < 0 ? value <= other.value + slack : value < other.value - slack;
    }

    /** A claim above a confirmed minimum is spared its checks, so it must not stand if a combinator prefers it. */
    public void withdrawIfUnchecked(Meter meter) {
        if (stop == Stop.CONVERGED && !proved && meter.isAboveConfirmed(value)) {
            stop = Stop.STALLED;
            fault = Fault.LOWER_POINT;
        }
    }

    public void copyFrom(RunResult other) {
        Dense.copy(other.point, point);
        Dense.copy(other.weights, weights);
        Dense.copy(other.covariance, covariance);
        hasCovariance = other.hasCovariance;
        value = other.value;
        violation = other.violation;
        tolerance = other.tolerance;
        edm = other.edm;
        edmGoal = other.edmGoal;
        proved = other.proved;
        rounded = other.rounded;
        stop = other.stop;
        fault = other.fault;
        backend = other.backend;
        badRow = other.badRow;
        wrongRow = other.wrongRow;
        endless = other.endless;
        noise = other.noise;
        gradient = other.gradient;
        message = other.message;
        cause = other.cause;
    }

    public boolean ranksByValue() {
        return rounded || isFeasible();
    }

    public boolean isFeasible() {
        return violation <= tolerance && Double.isFinite(value);
    }
}

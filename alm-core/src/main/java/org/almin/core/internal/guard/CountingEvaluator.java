package org.almin.core.internal.guard;

import org.almin.api.Evaluator;
import org.jspecify.annotations.Nullable;

/** Counts the evaluations of one backend's run, and ends the run when its budget is spent. */
public final class CountingEvaluator implements Evaluator {
    public final Halt halt = new Halt();
    public long calls;
    public long gradientCalls;
    long budget;

    /** True while the problem's own code runs, so that what it throws is not blamed on the backend. */
    public boolean inProblem;

    private final Evaluator evaluator;

    /** Null for a subproblem, whose evaluations pass through the handler's counter too. */
    private final @Nullable Meter meter;

    CountingEvaluator(Evaluator evaluator, @Nullable Meter meter) {
        this.meter = meter;
        this.evaluator = evaluator;
    }

    void reset(long allowed) {
        calls = 0;
        gradientCalls = 0;
        budget = allowed;
        inProblem = false;
    }

    @Override
    public void values(double[] x, double[] rows) {
        spend();
        evaluator.values(x, rows);
        inProblem = false;
    }

    @Override
    public void residuals(double[] x, double[] residuals) {
        spend();
        evaluator.residuals(x, residuals);
        inProblem = false;
    }

    @Override
    public void jacobian(double[] x, double[] jacobian) {
        gradientCalls++;
        inProblem = true;
        evaluator.jacobian(x, jacobian);
        inProblem = false;
    }

    @Override
    public void residualJacobian(double[] x, double[] jacobian) {
        gradientCalls++;
        inProblem = true;
        evaluator.residualJacobian(x, jacobian);
        inProblem = false;
    }

    @Override
    public void hessian(double[] x, double[] weights, double[] hessian) {
        inProblem = true;
        evaluator.hessian(x, weights, hessian);
        inProblem = false;
    }

    private void spend() {
        // The first call is always made, so that there is a value to report.
        if (calls >= budget || (meter != null && calls > 0 && meter.isOutOfTime())) {
            throw halt;
        }
        if (meter != null && meter.checking) {
            meter.checkCalls++;
        }
        calls++;
        inProblem = true;
    }
}

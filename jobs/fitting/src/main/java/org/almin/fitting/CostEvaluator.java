package org.almin.fitting;

import java.util.List;
import org.almin.api.Derivatives;
import org.almin.api.Evaluator;

/** A cost as the first row of a problem, followed by the rows of its constraints. */
final class CostEvaluator implements Evaluator {
    private final List<TermEvaluator> terms;
    private final double factor;
    private final boolean hasGradient;
    private final Evaluator constraints;

    /**
     * Evaluates for one thread.
     *
     * @param factor the cost for one unit of chi-square
     * @param constraints of a problem whose objective is zero
     */
    CostEvaluator(Cost cost, List<String> names, double factor, Evaluator constraints) {
        terms = cost.terms.stream().map(term -> new TermEvaluator(term, names)).toList();
        this.factor = factor;
        hasGradient = cost.derivatives() != Derivatives.NONE;
        this.constraints = constraints;
    }

    @Override
    public void values(double[] x, double[] rows) {
        constraints.values(x, rows);
        for (TermEvaluator term : terms) {
            rows[0] += factor * term.value(x);
        }
    }

    @Override
    public void jacobian(double[] x, double[] jacobian) {
        constraints.jacobian(x, jacobian);
        if (hasGradient) {
            terms.forEach(term -> term.addGradient(x, factor, jacobian));
        }
    }

    @Override
    public void hessian(double[] x, double[] weights, double[] hessian) {
        constraints.hessian(x, weights, hessian);
        if (weights[0] != 0) {
            terms.forEach(term -> term.addHessian(x, factor * weights[0], hessian));
        }
    }

    /** A fit is started where its author expects the answer, so further starts are for after a failure. */
    @Override
    public int usefulStarts() {
        return 1;
    }

    @Override
    public boolean offersStarts() {
        return false;
    }

    @Override
    public void residuals(double[] x, double[] residuals) {
        int next = 0;
        for (TermEvaluator term : terms) {
            next = term.residuals(x, Math.sqrt(factor), residuals, next);
        }
    }

    @Override
    public void residualJacobian(double[] x, double[] jacobian) {
        int next = 0;
        for (TermEvaluator term : terms) {
            next = term.residualJacobian(x, Math.sqrt(factor), jacobian, next);
        }
    }
}

package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Task;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;

/** A constrained task seen as a least-squares problem, whose residuals are the violations. It is what a restoration minimizes. */
final class SquaredViolation implements Task {
    private final Task task;
    private final Problem problem;
    private final Relation[] relations;
    private final int pieces;
    private final double[] point;
    private final double[] rows;

    /** Twice each row's violation, with its sign. */
    private final double[] weights;

    private final double[] jacobian;
    private double objective;
    private boolean evaluated;
    private boolean differentiated;

    SquaredViolation(Task task) {
        this.task = task;
        Problem original = task.problem();
        Problem.Builder builder = Problem.builder()
                .residuals(original.constraints().size())
                .errorDef(original.tolerance() * original.tolerance());
        original.parameters().forEach(builder::parameter);
        problem = builder.build(original.derivatives(), original::newEvaluator);
        relations = Scales.rowRelations(original);
        pieces = original.pieces();
        point = new double[original.dimension()];
        rows = new double[original.rows()];
        weights = new double[rows.length];
        jacobian = new double[rows.length * point.length];
    }

    /** Forgets the last point, since the problem's data may have changed. */
    void reset() {
        evaluated = false;
    }

    /** Returns the largest violation at a point. */
    double violation(double[] x) {
        moveTo(x);
        double largest = Double.isFinite(objective) ? 0 : objective;
        for (double weight : weights) {
            largest = Math.max(largest, Math.abs(weight) / 2);
        }
        return largest;
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public double value(double[] x) {
        moveTo(x);
        return Double.isFinite(objective) ? Dense.dot(weights, weights) / 4 : objective;
    }

    @Override
    public double values(double[] x, double[] out) {
        out[0] = value(x);
        return out[0];
    }

    @Override
    public boolean gradient(double[] x, double[] gradient) {
        boolean finite = differentiate(x);
        Dense.combineRows(jacobian, weights, x.length, gradient);
        return finite;
    }

    @Override
    public boolean jacobian(double[] x, double[] out) {
        return gradient(x, out);
    }

    @Override
    public boolean hessian(double[] x, double[] unit, double[] hessian) {
        return differentiate(x) && task.hessian(x, weights, hessian) && addGaussNewton(hessian);
    }

    @Override
    public boolean residualHessian(double[] x, double[] hessian) {
        Arrays.fill(hessian, 0);
        return differentiate(x) && addGaussNewton(hessian);
    }

    @Override
    public boolean isObserved() {
        return task.isObserved();
    }

    @Override
    public void observe(double[] x, double value, Map<String, Double> details) {
        Map<String, Double> shown = new HashMap<>(details);
        shown.put("violation", violation(x));
        task.observe(x, objective, shown);
    }

    @Override
    public void countIteration() {
        task.countIteration();
    }

    /** What is found about this problem says nothing about the original one, so it and the other reports are dropped. */
    @Override
    public void reportWeights(double[] unused) {}

    @Override
    public void reportCovariance(double[] unused) {}

    @Override
    public boolean wantsCovariance() {
        return false;
    }

    @Override
    public void reportEdm(double edm, double goal) {}

    private void moveTo(double[] x) {
        if (evaluated && Arrays.equals(x, point)) {
            return;
        }
        objective = task.values(x, rows);
        for (int row = pieces; row < rows.length; row++) {
            weights[row] = relations[row].violation(rows[row]) > 0 ? 2 * rows[row] : 0;
        }
        Dense.copy(x, point);
        evaluated = true;
        differentiated = false;
    }

    private boolean differentiate(double[] x) {
        moveTo(x);
        differentiated = differentiated || task.jacobian(x, jacobian);
        return differentiated;
    }

    private boolean addGaussNewton(double[] hessian) {
        for (int row = pieces; row < rows.length; row++) {
            if (weights[row] != 0 || relations[row] == Relation.EQUAL) {
                Dense.addOuter(hessian, point.length, 2, jacobian, row * point.length);
            }
        }
        return Dense.isFinite(hessian);
    }
}

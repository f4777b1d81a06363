package org.almin.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.almin.api.Derivatives;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.fitting.internal.Loss;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Derivator;
import org.almin.numerics.internal.TangentCovariance;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The covariance V D V of a fit with weighted events, after Langenbruch (2022). V is Hesse's covariance, and D that of
 * the gradient of the log-likelihood: w^2 g g' for each event with the score g, and the curvature of each other term. A {@link ConditionalSize} weights the events too.
 *
 * @param ratio the errordef in use over the cost's own
 */
record Sandwich(Cost cost, Problem problem, double[] point, double ratio) implements UnaryOperator<double[][]> {
    /** A model without a gradient is differenced over this share of each parameter's error. */
    private static final double STEP = 1e-3;

    @Override
    public double[][] apply(double[][] hesse) {
        int n = point.length;
        double[] filling = new double[n * n];
        List<Term> others = new ArrayList<>();
        for (int i = 0; i < cost.terms.size(); i++) {
            Term term = cost.terms.get(i);
            if (term.kind() == Term.Kind.WEIGHTED_SAMPLE) {
                addScores(term, cost.terms.get(cost.isExtended(i) ? i + 1 : i).model(), hesse, filling);
                i += cost.isExtended(i) ? 1 : 0;
            } else {
                others.add(term);
                addExcess(term, hesse, filling);
            }
        }
        if (!others.isEmpty()) {
            Dense.move(filling, 1, information(new Cost(others, List.of())), filling);
        }
        // A parameter without an error, such as one at a limit, stays without one and is held in the others'.
        double[][] known = IntStream.range(0, n)
                .mapToObj(i -> java.util.Arrays.stream(hesse[i])
                        .map(entry -> Double.isNaN(entry) ? 0 : entry)
                        .toArray())
                .toArray(double[][]::new);
        RealMatrix bread = MatrixUtils.createRealMatrix(known);
        RealMatrix product =
                bread.multiply(TangentCovariance.square(filling, n)).multiply(bread);
        for (int k = 0; k < n * n; k++) {
            int i = k / n;
            int j = k % n;
            known[i][j] =
                    Double.isNaN(hesse[i][j]) ? Double.NaN : product.getEntry(Math.max(i, j), Math.min(i, j)) / ratio;
        }
        return known;
    }

    private void addExcess(Term term, double[][] hesse, double[] filling) {
        if (term.model() instanceof ConditionalSize size) {
            double[] root = size.excessScatter(term.values(name -> point[problem.indexOf(name)]));
            double[] score = new double[point.length];
            for (int k = 0; k < root.length; k++) {
                int index = problem.indexOf(size.parameters().get(k));
                score[index] = hesse[index][index] > 0 ? root[k] : 0;
            }
            Dense.addOuter(filling, point.length, 1, score, 0);
        }
    }

    private void addScores(Term term, Model extension, double[][] hesse, double[] filling) {
        Model model = term.model();
        int[] indices = model.parameters().stream().mapToInt(problem::indexOf).toArray();
        double[] values = term.values(name -> point[problem.indexOf(name)]);
        int size = term.points().size();
        double[][] slopes = new double[size][indices.length];
        if (model.derivatives() == Derivatives.NONE) {
            for (int k = 0; k < indices.length; k++) {
                difference(term, values, k, STEP * Math.sqrt(hesse[indices[k]][indices[k]]), slopes);
            }
        } else {
            IntStream.range(0, size).forEach(i -> model.gradient(term.points().row(i), values, slopes[i]));
        }
        if (extension instanceof ConditionalSize conditional) {
            double[][] scores = conditional.scores(values);
            for (int i = 0; i < size; i++) {
                Dense.move(slopes[i], model.value(term.points().row(i), values), scores[i], slopes[i]);
            }
        }
        double[] score = new double[point.length];
        for (int i = 0; i < size; i++) {
            Loss loss = term.loss();
            double factor = loss.slope(i, model.value(term.points().row(i), values)) / 2;
            for (int k = 0; k < indices.length; k++) {
                score[indices[k]] = hesse[indices[k]][indices[k]] > 0 ? factor * slopes[i][k] : 0;
            }
            Dense.addOuter(filling, point.length, 1, score, 0);
        }
    }

    private void difference(Term term, double[] values, int k, double step, double[][] slopes) {
        Parameter parameter = problem.parameters()
                .get(problem.indexOf(term.model().parameters().get(k)));
        double[] ends = {Math.max(parameter.lower(), values[k] - step), Math.min(parameter.upper(), values[k] + step)};
        double[] moved = values.clone();
        for (int side = 0; side < 2 && step > 0; side++) {
            moved[k] = ends[side];
            for (int i = 0; i < slopes.length; i++) {
                slopes[i][k] +=
                        (2 * side - 1) * term.model().value(term.points().row(i), moved) / (ends[1] - ends[0]);
            }
        }
    }

    /** Returns the Hessian of minus the log-likelihood of some terms. */
    private double[] information(Cost part) {
        Fit fit = Fit.of(part);
        for (Parameter parameter : problem.parameters()) {
            fit = fit.parameter(parameter);
        }
        Problem alone = fit.problem();
        double[] hessian = new double[point.length * point.length];
        new Derivator(alone, alone.newEvaluator()).hessian(point, new double[] {0.5 / alone.errorDef()}, hessian);
        return hessian;
    }
}

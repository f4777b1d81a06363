package org.almin.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.almin.api.Derivatives;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.calculus.Exponentials;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.lanes.RowSums;
import org.almin.numerics.internal.Dense;

/** Minus twice the log-likelihood of a sample under a formula, with its derivatives, as sums that all cores work on. */
final class SampleSums {
    /** The plain code gives up on a smaller density, before it has lost digits. */
    private static final double SMALLEST = 1e-290;

    private record Code(Derivatives level, boolean careful) {}

    private final FormulaModel shape;
    private final Optional<Integral> norm;
    private final double[][] table;
    private final Points sample;
    private final boolean weighted;
    private final double size;
    private final Map<Code, RowSums> compiled = new ConcurrentHashMap<>();

    private SampleSums(FormulaModel shape, Optional<Integral> norm, Points sample, double[] weights) {
        shape.requireColumns(sample.columns.length);
        this.shape = shape;
        this.norm = norm;
        this.sample = sample;
        table = Arrays.copyOf(sample.columns, sample.columns.length + 1);
        table[sample.columns.length] = weights;
        weighted = weights.length > 0;
        size = weighted ? Arrays.stream(weights).sum() : sample.size();
        RowSums.expect(sample.size());
    }

    /** Returns the sums if the density is a formula, normalized or not, whose areas are the same in all rows. The weights may be empty. */
    static Optional<SampleSums> of(Model density, Points sample, double[] weights) {
        Optional<Integral> norm =
                density instanceof NormalizedModel normalized ? Optional.of(normalized.total()) : Optional.empty();
        return norm.map(total -> total.integrand).orElse(density) instanceof FormulaModel formula
                        && formula.conditions.length == 0
                ? Optional.of(new SampleSums(formula, norm, sample, weights))
                : Optional.empty();
    }

    /** Returns the value, the gradient or the whole Hessian, by the model's parameters. */
    double[] of(Derivatives level, double[] values) {
        double[] variables = shape.variables(Integral.ANYWHERE, values, level);
        double[] sums =
                compiled.computeIfAbsent(new Code(level, false), this::compile).over(table, variables);
        if (!Dense.isFinite(sums)) {
            sums = compiled.computeIfAbsent(new Code(level, true), this::compile)
                    .over(table, variables);
        }
        double[] all = level == Derivatives.SECOND ? square(sums, values.length) : sums;
        Dense.scale(all, -2);
        norm.ifPresent(total -> addNorm(total, level, values, all));
        return all;
    }

    private void addNorm(Integral total, Derivatives level, double[] values, double[] sums) {
        if (total.conditions().length == 0) {
            Dense.move(sums, 2 * size, logarithm(total, Integral.ANYWHERE, level, values), sums);
            return;
        }
        for (int row = 0; row < sample.size(); row++) {
            Dense.move(
                    sums,
                    weighted ? 2 * table[table.length - 1][row] : 2,
                    logarithm(total, sample.row(row), level, values),
                    sums);
        }
    }

    private static double[] logarithm(Integral total, double[] point, Derivatives level, double[] values) {
        int n = values.length;
        double value = total.value(point, values);
        if (level == Derivatives.NONE) {
            return new double[] {value >= Double.MIN_NORMAL ? Math.log(value) : Double.NaN};
        }
        double[] gradient = new double[n];
        total.gradient(point, values, gradient);
        Dense.scale(gradient, 1 / value);
        if (level == Derivatives.FIRST) {
            return gradient;
        }
        double[] hessian = new double[n * n];
        total.hessian(point, values, hessian);
        Dense.scale(hessian, 1 / value);
        Dense.addOuter(hessian, n, -1, gradient, 0);
        return hessian;
    }

    private static double[] square(double[] triangle, int n) {
        double[] square = new double[n * n];
        for (int i = 0, k = 0; i < n; i++) {
            for (int j = 0; j <= i; j++, k++) {
                square[i * n + j] = triangle[k];
                square[j * n + i] = triangle[k];
            }
        }
        return square;
    }

    /** The careful code takes limits and works in logarithms. That costs time in every row, so it runs only where the plain code has failed. */
    private RowSums compile(Code code) {
        Graph graph = code.careful ? new Graph().takeLimits() : new Graph();
        Node density = graph.copy(shape.node);
        Node weight = weighted ? graph.input(Source.DATA, table.length - 1) : graph.constant(1);
        List<Node> parameters =
                graph.inputs(Source.VARIABLES, shape.parameters().size());
        List<Node> terms =
                code.careful ? inLogarithms(density, parameters, code.level) : plain(density, parameters, code.level);
        return new RowSums(
                terms.stream().map(term -> weight.apply(Op.SCALE, term)).toList());
    }

    private static List<Node> inLogarithms(Node density, List<Node> parameters, Derivatives level) {
        Node logarithm = Exponentials.logarithm(density);
        if (level == Derivatives.NONE) {
            return List.of(logarithm);
        }
        List<Node> scores = Calculus.gradient(logarithm, parameters);
        return level == Derivatives.FIRST
                ? scores
                : IntStream.range(0, scores.size())
                        .boxed()
                        .flatMap(i -> Calculus.gradient(scores.get(i), parameters.subList(0, i + 1)).stream())
                        .toList();
    }

    /** With the score g = f' / f, the Hessian of log f is f'' / f - g g'. */
    private static List<Node> plain(Node density, List<Node> parameters, Derivatives level) {
        Node screened = density.plus(-SMALLEST).apply(Op.GATE, density);
        if (level == Derivatives.NONE) {
            return List.of(screened.apply(Op.LOG));
        }
        List<Node> slopes = Calculus.gradient(density, parameters);
        List<Node> scores =
                slopes.stream().map(slope -> slope.times(screened.inverse())).toList();
        List<Node> terms = new ArrayList<>(level == Derivatives.FIRST ? scores : List.of());
        for (int i = 0; level == Derivatives.SECOND && i < slopes.size(); i++) {
            List<Node> row = Calculus.gradient(slopes.get(i), parameters);
            for (int j = 0; j <= i; j++) {
                terms.add(
                        row.get(j).times(screened.inverse()).minus(scores.get(i).times(scores.get(j))));
            }
        }
        return terms;
    }
}

package org.almin.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.almin.api.Derivatives;
import org.almin.fitting.internal.Quadrature;
import org.almin.numerics.internal.Dense;

/** A weighted sum of a model over nodes. Each thread keeps its last results, since every data point may need them. */
final class Integral implements Model, Coefficient {
    /** The point at which to ask an integral that has no {@link #conditions}. */
    static final double[] ANYWHERE = {};

    /** The first pieces of each axis, by the number of axes. */
    private static final int[] PANELS = {32, 4, 1};

    /** An integral that is taken for each event begins with fewer. */
    private static final int CONDITIONAL_PANELS = 4;

    /** For a first and a second derivative, an edge moves by this share of the range, which balances truncation and noise. */
    private static final double[] EDGE_SHARES = {0, 1e-4, 1e-3};

    /** Gives the nodes and weights for a point and parameters, and returns the estimated error. */
    private interface Rule {
        double visit(double[] point, double[] values, ObjDoubleConsumer<double[]> visitor);

        /** Returns some points that span the region, or none for a sum. */
        default List<double[]> span(double[] point) {
            return List.of();
        }
    }

    /** Integrates over a box that may depend on the point. */
    private record Box(Model model, int panels, List<Integer> columns, Function<double[], Range> range, int[] given)
            implements Rule {
        @Override
        public double visit(double[] point, double[] values, ObjDoubleConsumer<double[]> visitor) {
            // A peak nearly always stands at a parameter's value, or at a number in the formula.
            List<Double> landmarks =
                    new ArrayList<>(model instanceof FormulaModel formula ? formula.literals : List.of());
            Arrays.stream(values).forEach(landmarks::add);
            List<Range.Ends> ends = range.apply(point).ends;
            List<Quadrature.Axis> axes = columns.stream()
                    .map(column -> new Quadrature.Axis(
                            column, ends.get(column).from(), ends.get(column).to(), panels, landmarks))
                    .toList();
            return new Quadrature(x -> model.value(x, values), axes, base(point)).visit(visitor);
        }

        @Override
        public List<double[]> span(double[] point) {
            return DoubleStream.of(0, 0.5, 1)
                    .mapToObj(share -> {
                        double[] x = base(point);
                        for (int column : columns) {
                            Range.Ends ends =
                                    range.apply(point).ends.get(column).finite();
                            x[column] = ends.from() + share * (ends.to() - ends.from());
                        }
                        return x;
                    })
                    .toList();
        }

        private double[] base(double[] point) {
            return Arrays.copyOf(
                    point,
                    1
                            + IntStream.concat(columns.stream().mapToInt(column -> column), Arrays.stream(given))
                                    .max()
                                    .orElseThrow());
        }
    }

    /** What is needed to judge an integral: its error, and the parts of it above and below zero. */
    record Audit(double error, double positive, double negative) {}

    /** Holds the value, gradient and Hessian, each empty until it is asked for. */
    private record Known(double[] point, double[] values, double[][] byOrder) {}

    final Model integrand;
    private final Rule rule;
    private final int[] conditions;

    @SuppressWarnings("ThreadLocalUsage") // Each integral has its own results.
    private final ThreadLocal<Known> last = new ThreadLocal<>();

    private Integral(Model integrand, Rule rule, int... conditions) {
        this.integrand = integrand;
        this.rule = rule;
        this.conditions = conditions;
    }

    static Integral over(Model model, Range range) {
        return over(model, range, range.columns());
    }

    /** Integrates over some of the range's columns. A formula's columns beyond the range keep the values of the point. */
    static Integral over(Model model, Range range, List<Integer> columns) {
        int[] given = model instanceof FormulaModel formula ? formula.columnsBeyond(range) : new int[0];
        int panels = Math.min(PANELS[columns.size() - 1], given.length > 0 ? CONDITIONAL_PANELS : Integer.MAX_VALUE);
        return new Integral(model, new Box(model, panels, columns, point -> range, given), given);
    }

    /** Integrates a model of one column between the two numbers of a point. */
    static Integral overBins(Model model) {
        return new Integral(model, new Box(model, 1, List.of(0), bin -> Range.of(bin[0], bin[1]), new int[0]), 0, 1);
    }

    static Integral sum(Model model, Points points, double weight) {
        return new Integral(model, (point, values, visitor) -> {
            IntStream.range(0, points.size()).forEach(i -> visitor.accept(points.row(i), weight));
            return 0;
        });
    }

    /** Tells whether two points agree in some columns. */
    static boolean agree(double[] first, double[] second, int[] columns) {
        for (int column : columns) {
            if (first[column] != second[column]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int[] conditions() {
        return conditions;
    }

    @Override
    public List<String> parameters() {
        return integrand.parameters();
    }

    @Override
    public Derivatives derivatives() {
        return integrand.derivatives();
    }

    @Override
    public double value(double[] point, double[] values) {
        return remembered(point, values, 0)[0];
    }

    @Override
    public void gradient(double[] point, double[] values, double[] gradient) {
        Dense.copy(remembered(point, values, 1), gradient);
    }

    @Override
    public void hessian(double[] point, double[] values, double[] hessian) {
        Dense.copy(remembered(point, values, 2), hessian);
    }

    Audit audit(double[] point, double[] values) {
        double[] parts = new double[2];
        double error = rule.visit(point, values, (x, weight) -> {
            double value = integrand.value(x, values);
            parts[value < 0 ? 1 : 0] += weight * Math.abs(value);
        });
        return new Audit(error, parts[0], parts[1]);
    }

    private double[] remembered(double[] point, double[] values, int order) {
        Known known = last.get();
        if (known == null || !Arrays.equals(known.values, values) || !agree(known.point, point, conditions)) {
            known = new Known(point.clone(), values.clone(), new double[3][0]);
            last.set(known);
        }
        if (known.byOrder[order].length == 0) {
            known.byOrder[order] = derivative(point, values, order);
        }
        return known.byOrder[order];
    }

    /** Returns the value, the gradient or the Hessian. */
    private double[] derivative(double[] point, double[] values, int order) {
        double[] term = new double[(int) Math.pow(values.length, order)];
        double[] sum = new double[term.length];
        rule.visit(point, values, (x, weight) -> {
            switch (order) {
                case 0 -> term[0] = integrand.value(x, values);
                case 1 -> integrand.gradient(x, values, term);
                default -> integrand.hessian(x, values, term);
            }
            Dense.move(sum, weight, term, sum);
        });
        if (order > 0 && integrand instanceof FormulaModel formula) {
            for (int parameter : formula.edges.parameters) {
                double step = EDGE_SHARES[order] * formula.edges.reach(parameter, values, rule.span(point));
                if (Double.isFinite(step)) {
                    difference(point, values, order, parameter, step, sum);
                }
            }
        }
        return sum;
    }

    /** Replaces the derivatives by one parameter with central differences of those of one order less. */
    private void difference(double[] point, double[] values, int order, int parameter, double step, double[] sum) {
        double[] moved = values.clone();
        moved[parameter] = values[parameter] + step;
        double[] ahead = derivative(point, moved, order - 1);
        moved[parameter] = values[parameter] - step;
        double[] behind = derivative(point, moved, order - 1);
        for (int k = 0; k < ahead.length; k++) {
            sum[k * values.length + parameter] = (ahead[k] - behind[k]) / (2 * step);
            sum[parameter * ahead.length + k] = sum[k * values.length + parameter];
        }
    }
}

package org.almin.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.almin.api.Derivatives;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.CompiledFunction;

/**
 * A model compiled from a formula. An area in it is replaced by its Taylor series of second order about the present
 * parameters, whose coefficients are further variables. So the formula's own derivatives include those of the area.
 */
final class FormulaModel implements Model {
    /** An area, the parameters that it depends on, and where its coefficients begin among the variables. */
    private record Area(Integral integral, int[] indices, int first) {}

    private record Expansion(double[] values, Derivatives level, double[] variables) {}

    final Node node;
    final List<Double> literals;

    /** How many numbers of a point it reads. */
    final int width;

    /** The variables are the parameters, the point of expansion, and each area's value, gradient and Hessian. */
    final int variables;

    private final List<String> parameters;
    private final List<Area> areas;

    private final CompiledFunction function;

    @SuppressWarnings("ThreadLocalUsage") // Each model has its own coefficients.
    private final ThreadLocal<Expansion> last = new ThreadLocal<>();

    private FormulaModel(
            List<String> parameters, Node node, List<Area> areas, int variables, Collection<Double> literals) {
        this.parameters = List.copyOf(parameters);
        this.node = node;
        this.areas = areas;
        this.variables = variables;
        this.literals = List.copyOf(literals);
        width = node.inputs(Source.DATA).max().orElse(-1) + 1;
        function = new CompiledFunction(node, parameters.size());
    }

    /** Takes a node in which each input of {@link Source#WEIGHTS} stands for the integral with its index. */
    static FormulaModel of(List<String> parameters, Node node, List<Integral> integrals, Collection<Double> literals) {
        Graph graph = node.graph;
        int n = parameters.size();
        int next = 2 * n;
        List<Area> areas = new ArrayList<>();
        Map<Node, Node> series = new HashMap<>();
        for (int k : node.inputs(Source.WEIGHTS).toArray()) {
            int[] indices = ((FormulaModel) integrals.get(k).integrand)
                    .node
                    .inputs(Source.VARIABLES)
                    .filter(i -> i < n)
                    .toArray();
            areas.add(new Area(integrals.get(k), indices, next));
            Node sum = graph.input(Source.VARIABLES, next++);
            for (int i : indices) {
                Node slope = graph.input(Source.VARIABLES, next++);
                for (int j : indices) {
                    slope = slope.plus(shift(graph, j, n)
                            .apply(
                                    Op.SCALE,
                                    graph.input(Source.VARIABLES, next++).times(0.5)));
                }
                // The shifts are 0, so a coefficient that is not finite must not reach the value.
                sum = sum.plus(shift(graph, i, n).apply(Op.SCALE, slope));
            }
            series.put(graph.input(Source.WEIGHTS, k), sum);
        }
        return new FormulaModel(
                parameters, graph.substitute(List.of(node), series::get).get(0), areas, next, literals);
    }

    private static Node shift(Graph graph, int parameter, int count) {
        return graph.input(Source.VARIABLES, parameter).minus(graph.input(Source.VARIABLES, count + parameter));
    }

    /** Returns the model of another node of the same variables. */
    FormulaModel with(Node other) {
        return new FormulaModel(parameters, other, areas, variables, literals);
    }

    List<Integral> integrals() {
        return areas.stream().map(Area::integral).toList();
    }

    void requireColumns(int count) {
        if (count < width) {
            throw new IllegalArgumentException("the model reads " + width + " columns, but the points have " + count);
        }
    }

    @Override
    public List<String> parameters() {
        return parameters;
    }

    @Override
    public double value(double[] point, double[] values) {
        requireColumns(point.length);
        return function.value(variables(values, Derivatives.NONE), point);
    }

    @Override
    public Derivatives derivatives() {
        return Derivatives.SECOND;
    }

    @Override
    public void gradient(double[] point, double[] values, double[] gradient) {
        function.gradient(variables(values, Derivatives.FIRST), point, gradient);
    }

    @Override
    public void hessian(double[] point, double[] values, double[] hessian) {
        function.hessian(variables(values, Derivatives.SECOND), point, hessian);
    }

    /** Returns what the node reads as its variables, good for derivatives up to a level. */
    double[] variables(double[] values, Derivatives level) {
        if (areas.isEmpty()) {
            return values;
        }
        Expansion known = last.get();
        if (known == null || !known.level.includes(level) || !Arrays.equals(known.values, values)) {
            known = new Expansion(values.clone(), level, Arrays.copyOf(values, variables));
            System.arraycopy(values, 0, known.variables, values.length, values.length);
            for (Area area : areas) {
                expand(area, known);
            }
            last.set(known);
        }
        return known.variables;
    }

    private static void expand(Area area, Expansion into) {
        int n = into.values.length;
        double[] gradient = new double[n];
        double[] hessian = new double[n * n];
        if (into.level.includes(Derivatives.FIRST)) {
            area.integral.gradient(Integral.ANYWHERE, into.values, gradient);
        }
        if (into.level == Derivatives.SECOND) {
            area.integral.hessian(Integral.ANYWHERE, into.values, hessian);
        }
        int next = area.first;
        double value = area.integral.value(Integral.ANYWHERE, into.values);
        into.variables[next++] = value > 0 ? value : Double.NaN;

        for (int i : area.indices) {
            into.variables[next++] = gradient[i];
            for (int j : area.indices) {
                into.variables[next++] = hessian[i * n + j];
            }
        }
    }
}

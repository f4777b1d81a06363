package org.almin.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Derivatives;
import org.almin.codegen.internal.calculus.Exponentials;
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

    /** A peak, and its place among the variables. */
    private record Shift(Peak peak, int index) {}

    private record Expansion(double[] point, double[] values, Derivatives level, double[] variables) {}

    final Node node;
    final List<Double> literals;

    /** How many numbers of a point it reads. */
    final int width;

    /** The variables are the parameters, the point of expansion, each area's value, gradient and Hessian, and the peaks. */
    final int variables;

    final MovingEdges edges;

    /** The columns on which its areas depend, so that they differ from row to row. */
    final int[] conditions;

    private final List<Shift> shifts;
    private final List<String> parameters;
    private final List<Area> areas;

    private final CompiledFunction function;

    @SuppressWarnings("ThreadLocalUsage") // Each model has its own coefficients.
    private final ThreadLocal<Expansion> last = new ThreadLocal<>();

    private FormulaModel(
            List<String> parameters,
            Node node,
            List<Area> areas,
            List<Shift> shifts,
            int variables,
            Collection<Double> literals) {
        this.parameters = List.copyOf(parameters);
        this.node = node;
        this.areas = areas;
        this.variables = variables;
        this.literals = List.copyOf(literals);
        this.shifts = shifts;
        edges = new MovingEdges(node, parameters.size());
        conditions = Stream.<Coefficient>concat(
                        areas.stream().map(Area::integral), shifts.stream().map(Shift::peak))
                .flatMapToInt(coefficient -> Arrays.stream(coefficient.conditions()))
                .distinct()
                .toArray();
        width = IntStream.concat(node.inputs(Source.DATA), Arrays.stream(conditions))
                        .max()
                        .orElse(-1)
                + 1;
        function = new CompiledFunction(node, parameters.size());
    }

    /** Takes a node in which each input of {@link Source#WEIGHTS} stands for the coefficient with its index. */
    static FormulaModel of(
            List<String> parameters, Node node, List<Coefficient> coefficients, Collection<Double> literals) {
        Graph graph = node.graph;
        int n = parameters.size();
        int next = 2 * n;
        List<Area> areas = new ArrayList<>();
        List<Shift> shifts = new ArrayList<>();
        Map<Node, Node> series = new HashMap<>();
        for (int k : node.inputs(Source.WEIGHTS).toArray()) {
            if (coefficients.get(k) instanceof Peak peak) {
                shifts.add(new Shift(peak, next));
                series.put(graph.input(Source.WEIGHTS, k), graph.input(Source.VARIABLES, next++));
                continue;
            }
            Integral integral = (Integral) coefficients.get(k);
            int[] indices = ((FormulaModel) integral.integrand)
                    .node
                    .inputs(Source.VARIABLES)
                    .filter(i -> i < n)
                    .toArray();
            areas.add(new Area(integral, indices, next));
            Node sum = graph.input(Source.VARIABLES, next++);
            for (int i : indices) {
                Node slope = graph.input(Source.VARIABLES, next++);
                for (int j : indices) {
                    slope = slope.plus(offset(graph, j, n)
                            .apply(
                                    Op.SCALE,
                                    graph.input(Source.VARIABLES, next++).times(0.5)));
                }
                // The offsets are 0, so a coefficient that is not finite must not reach the value.
                sum = sum.plus(offset(graph, i, n).apply(Op.SCALE, slope));
            }
            series.put(graph.input(Source.WEIGHTS, k), sum);
        }
        return new FormulaModel(
                parameters, graph.substitute(List.of(node), series::get).get(0), areas, shifts, next, literals);
    }

    private static Node offset(Graph graph, int parameter, int count) {
        return graph.input(Source.VARIABLES, parameter).minus(graph.input(Source.VARIABLES, count + parameter));
    }

    /** Returns the model of another node of the same variables. */
    FormulaModel with(Node other) {
        return new FormulaModel(parameters, other, areas, shifts, variables, literals);
    }

    /** Returns the columns that it reads and that have no interval in a range. */
    int[] columnsBeyond(Range range) {
        return IntStream.concat(node.inputs(Source.DATA), Arrays.stream(conditions))
                .filter(column -> column >= range.ends.size())
                .distinct()
                .toArray();
    }

    @Override
    public Model normalized(Range range) {
        Node exponent = Exponentials.exponent(node);
        FormulaModel shape = this;
        if (!exponent.is(0)) {
            Shift shift = new Shift(new Peak(with(exponent), range, range.columns()), variables);
            shape = new FormulaModel(
                    parameters,
                    Exponentials.shifted(node, node.graph.input(Source.VARIABLES, variables)),
                    areas,
                    Stream.concat(shifts.stream(), Stream.of(shift)).toList(),
                    variables + 1,
                    literals);
        }
        return new NormalizedModel(shape, Integral.over(shape, range), Optional.of(range));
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
        return function.value(variables(point, values, Derivatives.NONE), point);
    }

    @Override
    public Derivatives derivatives() {
        return Derivatives.SECOND;
    }

    @Override
    public void gradient(double[] point, double[] values, double[] gradient) {
        function.gradient(variables(point, values, Derivatives.FIRST), point, gradient);
    }

    @Override
    public void hessian(double[] point, double[] values, double[] hessian) {
        function.hessian(variables(point, values, Derivatives.SECOND), point, hessian);
    }

    /** Returns what the node reads as its variables, good for derivatives up to a level. */
    double[] variables(double[] point, double[] values, Derivatives level) {
        if (areas.isEmpty() && shifts.isEmpty()) {
            return values;
        }
        Expansion known = last.get();
        if (known == null
                || !known.level.includes(level)
                || !Arrays.equals(known.values, values)
                || !Integral.agree(known.point, point, conditions)) {
            known = new Expansion(point.clone(), values.clone(), level, Arrays.copyOf(values, variables));
            System.arraycopy(values, 0, known.variables, values.length, values.length);
            for (Area area : areas) {
                expand(area, known);
            }
            for (Shift shift : shifts) {
                known.variables[shift.index] = shift.peak.value(point, values);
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
            area.integral.gradient(into.point, into.values, gradient);
        }
        if (into.level == Derivatives.SECOND) {
            area.integral.hessian(into.point, into.values, hessian);
        }
        int next = area.first;
        double value = area.integral.value(into.point, into.values);
        into.variables[next++] = value > 0 ? value : Double.NaN;

        for (int i : area.indices) {
            into.variables[next++] = gradient[i];
            for (int j : area.indices) {
                into.variables[next++] = hessian[i * n + j];
            }
        }
    }
}

package org.almin.codegen.internal.calculus;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;

/** Exact derivatives, as further nodes, by reverse accumulation. At a crease it takes one side's. */
public final class Calculus {
    private Calculus() {}

    /** Returns the derivatives of a node by some inputs of {@link Source#VARIABLES}. */
    public static List<Node> gradient(Node output, List<Node> variables) {
        Node zero = output.graph.constant(0);
        Map<Node, Node> adjoints = new HashMap<>(Map.of(output, output.graph.constant(1)));
        List<Node> nodes = Graph.closure(List.of(output));
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            Node adjoint = adjoints.get(node);
            if (adjoint == null || node.op.arity == 0) {
                continue;
            }
            if (node.op == Op.MULTIPLY && node.left.id == node.right.id) {
                if (node.graph.takesLimits() && node.left.op == Op.SQRT) {
                    adjoints.merge(node.left.left, adjoint, Node::plus);
                } else {
                    adjoints.merge(node.left, chain(adjoint, node.left.times(2)), Node::plus);
                }
                continue;
            }
            if (node.left.dependsOn(Source.VARIABLES)) {
                adjoints.merge(node.left, byLeft(node, adjoint), Node::plus);
            }
            if (node.op.arity == 2 && node.right.dependsOn(Source.VARIABLES)) {
                adjoints.merge(node.right, byRight(node, adjoint), Node::plus);
            }
        }
        return variables.stream()
                .map(variable -> adjoints.getOrDefault(variable, zero))
                .toList();
    }

    /** Tells whether no crease or step depends on the variables. */
    public static boolean isSmooth(Node output) {
        Set<Op> creased = EnumSet.of(Op.ABS, Op.SIGNUM, Op.MIN, Op.MAX, Op.GATE);
        return Graph.closure(List.of(output)).stream()
                .noneMatch(node -> creased.contains(node.op) && node.dependsOn(Source.VARIABLES));
    }

    /** Tells whether it is a constant plus multiples of the variables, however it is written. */
    public static boolean isLinear(Node output) {
        List<Node> variables = output.inputs(Source.VARIABLES)
                .mapToObj(index -> output.graph.input(Source.VARIABLES, index))
                .toList();
        return isSmooth(output)
                && gradient(output, variables).stream().noneMatch(slope -> slope.dependsOn(Source.VARIABLES));
    }

    /** Returns its degree as a polynomial of the variables, as it is written; infinity if it is none. */
    public static double degree(Node output) {
        Map<Node, Double> degrees = new HashMap<>();
        for (Node node : Graph.closure(List.of(output))) {
            double left = degrees.getOrDefault(node.left, 0.0);
            double right = degrees.getOrDefault(node.right, 0.0);
            degrees.put(
                    node,
                    switch (node.op) {
                        case INPUT -> node.dependsOn(Source.VARIABLES) ? 1.0 : 0.0;
                        case ADD, SUBTRACT, NEGATE -> Math.max(left, right);
                        case MULTIPLY, SCALE -> left + right;
                        case DIVIDE -> right == 0 ? left : Double.POSITIVE_INFINITY;
                        default -> left + right == 0 ? 0.0 : Double.POSITIVE_INFINITY;
                    });
        }
        return degrees.getOrDefault(output, 0.0);
    }

    /** Returns each row's gradient, one after another. */
    public static List<Node> jacobian(List<Node> rows, List<Node> variables) {
        return rows.stream().flatMap(row -> gradient(row, variables).stream()).toList();
    }

    /** Returns the whole Hessian of the sum of each row times its input of {@link Source#WEIGHTS}. */
    public static List<Node> hessian(List<Node> rows, List<Node> variables) {
        Graph graph = rows.get(0).graph;
        Node sum = graph.constant(0);
        for (int row = 0; row < rows.size(); row++) {
            sum = sum.plus(graph.input(Source.WEIGHTS, row).times(rows.get(row)));
        }
        List<Node> full = jacobian(gradient(sum, variables), variables);
        int n = variables.size();
        return IntStream.range(0, n * n)
                .mapToObj(k -> full.get(Math.min(k / n, k % n) * n + Math.max(k / n, k % n)))
                .toList();
    }

    /** Returns the derivative by a datum. The variable must be one that the node does not read. */
    public static Node slope(Node output, Node datum, Node spare) {
        Node moved = output.graph
                .substitute(List.of(output), node -> node.equals(datum) ? datum.plus(spare) : null)
                .get(0);
        return output.graph
                .substitute(gradient(moved, List.of(spare)), node -> node.equals(spare) ? node.graph.constant(0) : null)
                .get(0);
    }

    private static Node byLeft(Node node, Node adjoint) {
        Node a = node.left;
        Node b = node.right;
        return switch (node.op) {
            case ADD, SUBTRACT -> adjoint;
            case NEGATE -> adjoint.negated();
            case MULTIPLY, SCALE -> unlessZero(b, chain(adjoint, b));
            case DIVIDE -> chain(adjoint, b.inverse());
            case POW -> unlessZero(b, chain(adjoint, b.times(a.apply(Op.POW, b.plus(-1)))));
            case ATAN2 -> chain(adjoint, b.over(a.squared().plus(b.squared())));
            case MAX -> a.minus(b).apply(Op.GATE, adjoint);
            case MIN -> b.minus(a).apply(Op.GATE, adjoint);
            case ABS -> chain(adjoint, a.apply(Op.SIGNUM).plus(0.5).apply(Op.SIGNUM));
            case SQRT -> chain(adjoint.times(0.5), node.inverse());
            case EXP -> chain(adjoint, node);
            case LOG -> chain(adjoint, a.inverse());
            case SIN -> chain(adjoint, a.apply(Op.COS));
            case COS -> chain(adjoint, a.apply(Op.SIN)).negated();
            case TAN -> chain(adjoint, node.squared().plus(1));
            case ASIN -> chainOver(adjoint, a.squared().negated().plus(1).sqrt());
            case ACOS ->
                chainOver(adjoint, a.squared().negated().plus(1).sqrt()).negated();
            case ATAN -> chainOver(adjoint, a.squared().plus(1));
            case SINH -> chain(adjoint, a.apply(Op.COSH));
            case COSH -> chain(adjoint, a.apply(Op.SINH));
            case TANH -> chain(adjoint, node.squared().negated().plus(1));
            case ERF, ERFC ->
                chain(
                        adjoint,
                        a.squared().negated().apply(Op.EXP).times((node.op == Op.ERF ? 2 : -2) / Math.sqrt(Math.PI)));
            case LGAMMA -> chain(adjoint, a.apply(Op.POLYGAMMA, node.graph.constant(0)));
            case POLYGAMMA -> chain(adjoint, a.apply(Op.POLYGAMMA, b.plus(1)));
            case COPY_SIGN -> throw new IllegalStateException("no formula holds " + node.op);
            case GATE, SIGNUM, CONSTANT, INPUT -> node.graph.constant(0);
        };
    }

    private static Node byRight(Node node, Node adjoint) {
        Node a = node.left;
        Node b = node.right;
        return switch (node.op) {
            case SUBTRACT -> adjoint.negated();
            case MULTIPLY, SCALE -> unlessZero(a, chain(adjoint, a));
            case DIVIDE ->
                unlessZero(a, chain(adjoint, node.times(b.inverse()))).negated();
            case POW ->
                a.apply(Op.ABS)
                        .apply(
                                Op.GATE,
                                chain(
                                        adjoint,
                                        node.times(a.apply(Op.MAX, node.graph.constant(Double.MIN_NORMAL))
                                                .apply(Op.LOG))));
            case ATAN2 -> chain(adjoint, a.over(a.squared().plus(b.squared()))).negated();
            case MAX -> atLeastZero(b.minus(a), adjoint);
            case MIN -> atLeastZero(a.minus(b), adjoint);
            case GATE -> a.apply(Op.GATE, adjoint);
            default -> adjoint;
        };
    }

    private static Node chain(Node adjoint, Node partial) {
        return adjoint.apply(adjoint.graph.takesLimits() ? Op.SCALE : Op.MULTIPLY, partial);
    }

    private static Node chainOver(Node adjoint, Node divisor) {
        return adjoint.graph.takesLimits() ? chain(adjoint, divisor.inverse()) : adjoint.over(divisor);
    }

    /** Where a factor of the data is zero, the product is so for all values of the variables. */
    private static Node unlessZero(Node factor, Node derivative) {
        return factor.graph.takesLimits() && factor.dependsOn(Source.DATA) && !factor.dependsOn(Source.VARIABLES)
                ? factor.apply(Op.ABS).apply(Op.GATE, derivative)
                : derivative;
    }

    private static Node atLeastZero(Node condition, Node value) {
        return condition.plus(Double.MIN_VALUE).apply(Op.GATE, value);
    }
}

package org.almin.formula.internal;

import java.util.List;
import java.util.Set;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;

/** Conditions as arithmetic: true is 1 and false is 0. A number is true unless it is 0, and no comparison with NaN holds. */
public final class Conditions {
    /** The operators and functions that make or use a truth value. */
    public static final Set<String> OPERATORS = Set.of("<", ">", "<=", ">=", "=", "!=", "not", "and", "or", "if");

    private Conditions() {}

    /** Returns the node of a comparison, a logical operator or "if". */
    static Node of(String operator, List<Node> operands) {
        Node a = operands.get(0);
        Node b = operands.get(operands.size() - 1);
        return switch (operator) {
            case "<" -> isPositive(b.minus(a));
            case ">" -> isPositive(a.minus(b));
            case "<=" -> isNotNegative(b.minus(a));
            case ">=" -> isNotNegative(a.minus(b));
            case "=" -> isNotNegative(a.minus(b).apply(Op.ABS).negated());
            case "!=" -> truth(a.minus(b));
            case "not" -> isNotNegative(a.apply(Op.ABS).negated());
            case "and" ->
                operands.stream().map(Conditions::truth).reduce(Node::times).orElseThrow();
            case "or" ->
                truth(operands.stream()
                        .map(Conditions::truth)
                        .reduce(Node::plus)
                        .orElseThrow());
            default ->
                truth(a).apply(Op.GATE, operands.get(1))
                        .plus(truth(a).negated().plus(1).apply(Op.GATE, b));
        };
    }

    /** Returns the same in the three-valued logic of Kleene: NaN wherever the answer depends on an operand that is NaN. */
    public static Node strictly(String operator, List<Node> operands) {
        Node plain = of(operator, operands);
        Node unknown = (operator.equals("if") ? operands.subList(0, 1) : operands)
                .stream()
                        .map(operand -> isPositive(operand.apply(Op.ABS).plus(1))
                                .negated()
                                .plus(1))
                        .reduce(Node::plus)
                        .orElseThrow();
        Node decided = switch (operator) {
            case "or" -> plain;
            case "and" ->
                of(
                        "or",
                        operands.stream()
                                .map(operand -> of("not", List.of(operand)))
                                .toList());
            default -> plain.graph.constant(0);
        };
        return plain.plus(unknown.times(decided.negated().plus(1)).apply(Op.GATE, plain.graph.constant(Double.NaN)));
    }

    private static Node truth(Node number) {
        return isPositive(number.apply(Op.ABS));
    }

    private static Node isPositive(Node number) {
        return number.apply(Op.GATE, number.graph.constant(1));
    }

    private static Node isNotNegative(Node number) {
        return isPositive(number.plus(Double.MIN_NORMAL));
    }
}

package org.almin.kinematics.internal.rows;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.scope.MomentumScope;

/**
 * Splits an objective such as {@code 1000 * max(m(a), m(b)) - 100} into an increasing function and a mass. Both have
 * their minimum at the same point, so only the argument is minimized and proved.
 */
public final class IncreasingFunction {
    private static final Set<String> UNARY = Set.of("exp", "log", "sinh", "tanh", "atan");
    private static final String SIGNED_SQUARE = "m2";

    /** One function, with those of its arguments that do not vary. */
    private record Step(String function, List<Syntax> constants) {}

    private record Split(Step step, Syntax argument) {}

    /** What is left to minimize. */
    public final Syntax argument;

    private final MomentumScope scope;
    /** The innermost comes first. */
    private final Deque<Step> steps = new ArrayDeque<>();

    private IncreasingFunction(MomentumScope scope, Syntax objective, boolean splits) {
        this.scope = scope;
        Syntax rest = objective;
        for (Optional<Split> split = splits ? split(rest) : Optional.empty(); split.isPresent(); split = split(rest)) {
            steps.push(split.get().step());
            rest = split.get().argument();
        }
        // Any other argument has no natural scale, and its author may have chosen the function to give it one.
        if (!steps.isEmpty()
                && !rest.partsOf("max").stream()
                        .allMatch(part -> !varies(part)
                                || (part instanceof Syntax.Call call
                                        && scope.squareOf(call).isPresent()))) {
            steps.clear();
        }
        argument = steps.isEmpty() ? objective : rest;
    }

    /** Splits an objective unless it is to stay whole. So does that of an XML card, which is a root already. */
    public static IncreasingFunction in(Syntax objective, MomentumScope scope, boolean whole) {
        return new IncreasingFunction(
                scope, objective, !whole && objective.argumentsOf(Quantity.ROOT).isEmpty());
    }

    /** Returns the objective, given the argument's value. */
    public Node apply(Node value) {
        Node result = value;
        for (Step step : steps) {
            result = switch (step.function()) {
                case "+" -> result.plus(constant(step));
                case "*" -> result.times(constant(step));
                case "^" ->
                    result.apply(Op.MAX, value.graph.constant(0))
                            .pow(scope.lower(step.constants().get(0)).constant());
                case SIGNED_SQUARE -> result.times(result.apply(Op.ABS));
                default ->
                    Scope.of(value.graph, Map.of("x", result))
                            .lower(Syntax.call(step.function(), new Syntax.Name("x")));
            };
        }
        return result;
    }

    private Optional<Split> split(Syntax formula) {
        if (!(formula instanceof Syntax.Call call) || !varies(call)) {
            return Optional.empty();
        }
        String function = call.function();
        return switch (function) {
            case "+", "*" -> splitArithmetic(call);
            case "max" -> splitMaximum(call);
            case "^" ->
                isMass(call.first()) && scope.lower(call.arguments().get(1)).constant() > 0
                        ? Optional.of(
                                new Split(new Step(function, call.arguments().subList(1, 2)), call.first()))
                        : Optional.empty();
            case "sqrt" ->
                isMass(call.first())
                        ? split(Syntax.call("^", call.first(), new Syntax.Literal(0.5)))
                        : split(call.first())
                                .filter(inner ->
                                        inner.step().function().equals(SIGNED_SQUARE) && isMass(inner.argument()))
                                .map(inner ->
                                        new Split(new Step("^", List.of(new Syntax.Literal(1))), inner.argument()));
            case SIGNED_SQUARE ->
                Optional.of(new Split(new Step(function, List.of()), new Syntax.Call("m", call.arguments())));
            default ->
                UNARY.contains(function)
                        ? Optional.of(new Split(new Step(function, List.of()), call.first()))
                        : Optional.empty();
        };
    }

    /** A factor must be a positive number or an absolute value, since a column may have either sign. */
    private Optional<Split> splitArithmetic(Syntax.Call call) {
        Map<Boolean, List<Syntax>> parts = call.arguments().stream().collect(Collectors.partitioningBy(this::varies));
        List<Syntax> varying = Objects.requireNonNull(parts.get(true));
        Step step = new Step(call.function(), Objects.requireNonNull(parts.get(false)));
        boolean increasing = varying.size() == 1
                && !step.constants().isEmpty()
                && varying.get(0).argumentsOf("/").isEmpty()
                && (call.function().equals("+")
                        || constant(step).constant() > 0
                        || step.constants().stream().allMatch(this::isNeverNegative));
        return increasing ? Optional.of(new Split(step, varying.get(0))) : Optional.empty();
    }

    /** The maximum of one function of several arguments is that function of their maximum. */
    private Optional<Split> splitMaximum(Syntax.Call call) {
        List<Split> splits = call.arguments().stream()
                .map(this::split)
                .flatMap(Optional::stream)
                .toList();
        return splits.size() == call.arguments().size()
                        && splits.stream().map(Split::step).distinct().count() == 1
                ? Optional.of(new Split(
                        splits.get(0).step(),
                        new Syntax.Call(
                                "max", splits.stream().map(Split::argument).toList())))
                : Optional.empty();
    }

    /** Tells whether it is the largest of some masses of physical sums, which is never negative. */
    private boolean isMass(Syntax formula) {
        return formula.partsOf("max").stream().allMatch(scope::isPhysicalMass);
    }

    private Node constant(Step step) {
        return scope.lower(new Syntax.Call(step.function(), step.constants()));
    }

    private boolean isNeverNegative(Syntax factor) {
        Syntax size = factor.argumentsOf("/").stream().findFirst().orElse(factor);
        return !size.argumentsOf("abs").isEmpty() || scope.lower(size).constant() > 0;
    }

    private boolean varies(Syntax formula) {
        return scope.varies(formula);
    }
}

package org.almin.kinematics.internal.rows;

import java.util.List;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.MomentumScope;

/** Estimates how large a formula is when its momenta are at the event's scale. A row is divided by that, to be of order one. */
public final class Sizes {
    /** Stands for a constant factor that is zero in some event. */
    private static final double SMALLEST_FACTOR = 1e-50;

    private final EventNodes event;
    private final MomentumScope scope;

    /** Estimates what depends on the unknowns. The other parts are numbers of the event, which count as they are. */
    Sizes(EventNodes event, MomentumScope scope) {
        this.event = event;
        this.scope = scope;
    }

    /** Returns the size of the largest of those terms that depend on the unknowns, or of all if none does. */
    Node largest(List<Syntax> terms) {
        boolean any = terms.stream().anyMatch(scope::varies);
        return terms.stream()
                .filter(term -> !any || scope.varies(term))
                .map(this::of)
                .distinct()
                .reduce((a, b) -> a.apply(Op.MAX, b))
                .orElseThrow();
    }

    Node of(Syntax formula) {
        if (!scope.varies(formula) || !(formula instanceof Syntax.Call call)) {
            return scope.factor(formula).apply(Op.ABS).apply(Op.MAX, event.graph.constant(SMALLEST_FACTOR));
        }
        Node plain = event.scale.pow(dimension(formula));
        return switch (call.function()) {
            case "+", "-", "max", "min", "abs" -> largest(call.arguments());
            case "*" ->
                call.arguments().stream().map(this::of).reduce(Node::times).orElse(plain);
            case "/" -> of(call.first()).inverse();
            case "sqrt" -> of(call.first()).sqrt();
            case "^" ->
                call.arguments().get(1) instanceof Syntax.Literal power
                        ? of(call.first()).pow(power.value())
                        : plain;
            default -> plain;
        };
    }

    /** Returns the power of GeV. A bare number counts as none, so a sum takes the highest of its terms. */
    public static double dimension(Syntax formula) {
        if (!(formula instanceof Syntax.Call call)) {
            return 0;
        }
        return switch (call.function()) {
            case "m", "mt", "et", "e", "p", "px", "py", "pz", "pt" -> 1;
            case "m2", "dot", Quantity.MT2 -> 2;
            case "+", "-", "max", "min", "abs" ->
                call.arguments().stream().mapToDouble(Sizes::dimension).max().orElse(0);
            case "*" -> call.arguments().stream().mapToDouble(Sizes::dimension).sum();
            case "/" -> -dimension(call.first());
            case "sqrt", Quantity.ROOT -> dimension(call.first()) / 2;
            case "^" ->
                call.arguments().get(1) instanceof Syntax.Literal power ? power.value() * dimension(call.first()) : 0;
            default -> 0;
        };
    }
}

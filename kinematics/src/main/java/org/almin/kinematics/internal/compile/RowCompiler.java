package org.almin.kinematics.internal.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.almin.api.Relation;
import org.almin.formula.internal.Node;
import org.almin.formula.internal.Op;
import org.almin.formula.internal.Source;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Quantity;

/**
 * Writes objectives and constraints as smooth rows of order one. Masses are compared by their squares, a maximum is
 * split into its pieces, and each row is divided by the event's scale to the power of its mass dimension.
 */
public final class RowCompiler {
    /** A constraint's two sides, each at unit scale. */
    public record Condition(String name, Node left, Relation relation, Node right) {
        public Node row() {
            return left.minus(right);
        }
    }

    /**
     * An objective at unit scale.
     *
     * @param squared whether the pieces are signed squares of what was written
     * @param unit what the pieces were divided by
     * @param floor a lower bound on the largest piece, or negative infinity
     */
    public record Objective(List<Node> pieces, boolean squared, Node unit, Node floor) {}

    private final EventNodes event;
    private final KinematicScope scope;

    public RowCompiler(EventNodes event, KinematicScope scope) {
        this.event = event;
        this.scope = scope;
    }

    public Objective objective(Syntax written) {
        boolean rooted = !written.argumentsOf(Quantity.ROOT).isEmpty();
        Syntax formula = rooted ? written.argumentsOf(Quantity.ROOT).get(0) : written;
        List<Syntax> parts = formula.partsOf("max");
        boolean squares =
                !rooted && parts.stream().allMatch(part -> square(part).isPresent());
        Node unit = event.scale.pow((squares ? 2 : 1) * dimension(formula));
        List<Node> pieces = parts.stream()
                .map(part -> (squares ? square(part).orElseThrow() : scope.lower(part)).times(unit.inverse()))
                .distinct()
                .toList();
        Node floor = event.graph.constant(Double.NEGATIVE_INFINITY);
        for (Syntax part : parts) {
            for (Syntax argument : part.argumentsOf(squares ? "m" : "m2")) {
                Momenta.Sum sum = event.momenta.of(argument);
                floor = sum.isPositive()
                        ? floor.apply(Op.MAX, scope.leastMass2(sum).times(unit.inverse()))
                        : floor;
            }
        }
        return new Objective(pieces, squares || rooted, unit, floor);
    }

    /** Returns one condition, or one for each part where a maximum is bounded from above or a minimum from below. */
    public List<Condition> conditions(Syntax.Comparison written) {
        Relation relation = written.relation();
        List<Syntax> sides = sides(written);
        List<Condition> conditions = new ArrayList<>();
        for (Syntax left :
                sides.get(0).partsOf(relation == Relation.EQUAL ? "" : relation == Relation.AT_MOST ? "max" : "min")) {
            for (Syntax right : sides.get(1)
                    .partsOf(relation == Relation.EQUAL ? "" : relation == Relation.AT_MOST ? "min" : "max")) {
                boolean squares = square(left).isPresent() && square(right).isPresent();
                Node factor = event.scale
                        .pow((squares ? 2 : 1) * Math.max(dimension(left), dimension(right)))
                        .inverse();
                Function<Syntax, Node> side =
                        formula -> (squares ? square(formula).orElseThrow() : scope.lower(formula)).times(factor);
                conditions.add(new Condition(written.text(), side.apply(left), relation, side.apply(right)));
            }
        }
        return conditions;
    }

    /** Reads "(a - b) / width = 0", the way OPTIMASS cards put it, as "a = b". */
    private List<Syntax> sides(Syntax.Comparison written) {
        if (written.right().equals(new Syntax.Literal(0))) {
            List<Syntax> terms = withoutWeight(written.left()).argumentsOf("+");
            if (terms.size() == 2 && !terms.get(1).argumentsOf("-").isEmpty()) {
                return List.of(terms.get(0), terms.get(1).argumentsOf("-").get(0));
            }
            if (terms.size() == 2 && terms.get(1) instanceof Syntax.Literal literal) {
                return List.of(terms.get(0), new Syntax.Literal(-literal.value()));
            }
        }
        return List.of(written.left(), written.right());
    }

    private Syntax withoutWeight(Syntax formula) {
        List<Syntax> rest = formula.argumentsOf("*").stream()
                .filter(factor -> !(scope.lower(Syntax.call("*", factor)).constant() > 0))
                .toList();
        return rest.size() == 1 && rest.get(0).argumentsOf("/").isEmpty() ? withoutWeight(rest.get(0)) : formula;
    }

    /** Returns f |f| where that is no less smooth than f: for a root, a constant of the event, or their product. */
    private Optional<Node> square(Syntax formula) {
        Optional<Node> root = formula instanceof Syntax.Call call ? scope.squareOf(call) : Optional.empty();
        if (root.isPresent()) {
            return root;
        }
        Node value = scope.lower(Syntax.call("*", formula));
        if (!value.dependsOn(Source.VARIABLES)) {
            return Optional.of(value.times(value.apply(Op.ABS)));
        }
        List<Optional<Node>> factors =
                formula.argumentsOf("*").stream().map(this::square).toList();
        return factors.stream().allMatch(Optional::isPresent)
                ? factors.stream().map(Optional::orElseThrow).reduce(Node::times)
                : Optional.empty();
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
                call.arguments().stream()
                        .mapToDouble(RowCompiler::dimension)
                        .max()
                        .orElse(0);
            case "*" ->
                call.arguments().stream().mapToDouble(RowCompiler::dimension).sum();
            case "/" -> -dimension(call.first());
            case "sqrt", Quantity.ROOT -> dimension(call.first()) / 2;
            case "^" ->
                call.arguments().get(1) instanceof Syntax.Literal power ? power.value() * dimension(call.first()) : 0;
            default -> 0;
        };
    }
}

package org.almin.kinematics.internal.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.almin.api.Relation;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.calculus.Creases;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.MomentumScope;
import org.almin.proof.internal.accuracy.Tolerances;

/**
 * Writes objectives and constraints as smooth rows of order one. Masses are compared by their squares, a maximum is
 * split into its pieces, and each row is divided by the event's scale to the power of its mass dimension. A
 * constraint also loses any constant factor, so that its tolerance means the same however it is written.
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

    /**
     * The solvers resolve about their tolerance times an objective's unit, so with a larger unit they would miss the accuracy
     * that is promised. That matters for a chi-square such as topness, whose minimum is far below its size at the event's scale.
     */
    private static final double LARGEST_UNIT = Tolerances.CERTAINTY / Tolerances.FEASIBILITY;

    /** Stands for a constant factor that is zero in some event. */
    private static final double SMALLEST_FACTOR = 1e-50;

    private static final Map<String, List<String>> COMPONENTS =
            Map.of("pt", List.of("px", "py"), "p", List.of("px", "py", "pz"));

    /** The functions that are never below the masses of a sum's parts added up, and their squares. */
    private static final List<String> MASSES = List.of("m", "mt");

    private static final List<String> SQUARED_MASSES = List.of("m2", Quantity.MT2);

    private final EventNodes event;
    private final MomentumScope scope;

    public RowCompiler(EventNodes event, MomentumScope scope) {
        this.event = event;
        this.scope = scope;
    }

    public Objective objective(Syntax written) {
        boolean rooted = !written.argumentsOf(Quantity.ROOT).isEmpty();
        Syntax formula = rooted ? written.argumentsOf(Quantity.ROOT).get(0) : written;
        List<Syntax> parts = formula.partsOf("max");
        boolean squares =
                !rooted && parts.stream().allMatch(part -> square(part).isPresent());
        List<Node> unscaled = parts.stream()
                .flatMap(part -> Creases.pieces(squares ? square(part).orElseThrow() : scope.lower(part)).stream())
                .toList();
        Node unit = squares || rooted || !varies(formula)
                ? event.scale.pow((squares ? 2 : 1) * dimension(formula))
                : unit(formula, unscaled);
        List<Node> pieces = unscaled.stream()
                .map(piece -> piece.times(unit.inverse()))
                .distinct()
                .toList();
        Node floor = event.graph.constant(Double.NEGATIVE_INFINITY);
        for (Syntax part : parts) {
            if (part instanceof Syntax.Call call && (squares ? MASSES : SQUARED_MASSES).contains(call.function())) {
                Momenta.Sum sum = event.momenta.of(call.first());
                floor = sum.isPositive()
                        ? floor.apply(Op.MAX, scope.leastMass2(sum).times(unit.inverse()))
                        : floor;
            }
        }
        return new Objective(pieces, squares || rooted, unit, floor);
    }

    /** Linear pieces need no cap, since a proof vouches for their accuracy, and it needs their coefficients to be of order one. */
    private Node unit(Syntax formula, List<Node> pieces) {
        return pieces.stream().allMatch(Calculus::isLinear)
                ? size(formula)
                : size(formula).apply(Op.MIN, event.graph.constant(LARGEST_UNIT));
    }

    /**
     * Returns one condition, or several where that makes them smooth: one for each part of a bounded maximum, minimum
     * or absolute value, and one for each component of a length or an angle that has to vanish.
     */
    public List<Condition> conditions(Syntax.Comparison written) {
        Relation relation = written.relation();
        List<Syntax> sides = sides(written);
        if (relation != Relation.AT_LEAST
                && sides.get(0) instanceof Syntax.Call call
                && COMPONENTS.containsKey(call.function())
                && lowered(sides.get(1)).is(0)) {
            return COMPONENTS.get(call.function()).stream()
                    .map(component -> new Syntax.Comparison(
                            written.text(), new Syntax.Call(component, call.arguments()), Relation.EQUAL, sides.get(1)))
                    .flatMap(part -> conditions(part).stream())
                    .toList();
        }
        List<Condition> conditions = new ArrayList<>();
        for (Syntax left :
                sides.get(0).partsOf(relation == Relation.EQUAL ? "" : relation == Relation.AT_MOST ? "max" : "min")) {
            for (Syntax right : sides.get(1)
                    .partsOf(relation == Relation.EQUAL ? "" : relation == Relation.AT_MOST ? "min" : "max")) {
                boolean squares = square(left).isPresent() && square(right).isPresent();
                Node size = largest(List.of(left, right))
                        .orElseGet(() -> event.scale.pow(Math.max(dimension(left), dimension(right))));
                Node factor = size.pow(squares ? 2 : 1).inverse();
                Function<Syntax, Node> side =
                        formula -> squares ? square(formula).orElseThrow() : scope.lower(formula);
                Node row = side.apply(left).minus(side.apply(right));
                List<Condition> parts = squares ? List.of() : parts(written, row, factor);
                conditions.addAll(
                        parts.isEmpty()
                                ? List.of(new Condition(
                                        written.text(),
                                        side.apply(left).times(factor),
                                        relation,
                                        side.apply(right).times(factor)))
                                : parts);
            }
        }
        return conditions;
    }

    /** Returns the smooth conditions that a row comes to, or none if it is best left as it is. */
    private List<Condition> parts(Syntax.Comparison written, Node row, Node factor) {
        Relation relation = written.relation();
        Alignments alignments = new Alignments(scope, List.of(written.left(), written.right()));
        Node zero = event.graph.constant(0);
        // The terms of a sum of squares do not have its dimension.
        Node scaling = relation != Relation.EQUAL
                ? factor
                : event.scale.pow(Math.max(dimension(written.left()), dimension(written.right())) > 0 ? -1 : 0);
        List<Condition> parts = new ArrayList<>();
        for (Node part : Creases.rows(row, relation)) {
            List<Node> aligned = alignments.equalities(part, relation);
            aligned.forEach(equality -> parts.add(new Condition(written.text(), equality, Relation.EQUAL, zero)));
            if (aligned.isEmpty() && !part.equals(row)) {
                parts.add(new Condition(written.text(), part.times(scaling), relation, zero));
            }
        }
        return parts;
    }

    /** Returns the size of the largest of those terms that vary, if any does. */
    private Optional<Node> largest(List<Syntax> terms) {
        return terms.stream().filter(this::varies).map(this::size).distinct().reduce((a, b) -> a.apply(Op.MAX, b));
    }

    /** Returns how large a formula is when each momentum that varies is at the event's scale. */
    private Node size(Syntax formula) {
        if (!varies(formula)) {
            return lowered(formula).apply(Op.ABS).apply(Op.MAX, event.graph.constant(SMALLEST_FACTOR));
        }
        Node plain = event.scale.pow(dimension(formula));
        if (!(formula instanceof Syntax.Call call)) {
            return plain;
        }
        return switch (call.function()) {
            case "+", "-", "max", "min", "abs" -> largest(call.arguments()).orElse(plain);
            case "*" ->
                call.arguments().stream().map(this::size).reduce(Node::times).orElse(plain);
            case "/" -> size(call.first()).inverse();
            case "sqrt" -> size(call.first()).sqrt();
            case "^" ->
                call.arguments().get(1) instanceof Syntax.Literal power
                        ? size(call.first()).pow(power.value())
                        : plain;
            default -> plain;
        };
    }

    private boolean varies(Syntax formula) {
        return lowered(formula).dependsOn(Source.VARIABLES);
    }

    /** A divisor has a meaning only within a product. */
    private Node lowered(Syntax formula) {
        return scope.lower(Syntax.call("*", formula));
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
                .filter(factor -> !(lowered(factor).constant() > 0))
                .toList();
        return rest.size() == 1 && rest.get(0).argumentsOf("/").isEmpty() ? withoutWeight(rest.get(0)) : formula;
    }

    /** Returns f |f| where that is no less smooth than f: for a root, a constant of the event, or their product. */
    private Optional<Node> square(Syntax formula) {
        Optional<Node> root = formula instanceof Syntax.Call call ? scope.squareOf(call) : Optional.empty();
        if (root.isPresent()) {
            return root;
        }
        Node value = lowered(formula);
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

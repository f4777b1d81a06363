package org.almin.kinematics.internal.rows;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.almin.api.Relation;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.calculus.Creases;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.MomentumScope;
import org.almin.proof.internal.accuracy.Tolerances;

/**
 * Writes constraints as smooth rows of order one. Masses are compared by their squares wherever that is exact, and a constraint
 * loses any constant factor, so that it gives the same rows however it is written.
 *
 * <p>A constraint such as {@code max(a, b) = c} holds if a = c or if b = c, with the other one below. Each such choice is a
 * <em>case</em>. The rows are the same for all cases, and a number of the event says which alternative they hold. The search over
 * assignments tries every case, and keeps the lowest.
 */
public final class ConstraintCompiler {
    /** A constraint's two sides, each at unit scale. */
    public record Condition(String name, Node left, Relation relation, Node right) {
        public Node row() {
            return left.minus(right);
        }
    }

    /** Each case is a solve of its own. A constraint that would make more keeps its crease. */
    private static final int MOST_CASES = 16;

    /** The relative error of a measured component, with room for its conversion from other coordinates and for the formula's own. */
    private static final double INPUT_ROUNDING = 1e-14;

    /** The roots in a row are replaced by variables from this index on, which no problem reaches. */
    private static final int FIRST_STAND_IN = 1 << 20;

    private static final Map<String, List<String>> COMPONENTS =
            Map.of("pt", List.of("px", "py"), "p", List.of("px", "py", "pz"));

    private final EventNodes event;
    private final MomentumScope scope;
    private final Sizes sizes;
    private final Node zero;
    private final boolean splitsCases;
    private int cases = 1;

    /** Without splitting into cases, such constraints keep their creases. */
    public ConstraintCompiler(EventNodes event, MomentumScope scope, boolean splitsCases) {
        this.event = event;
        this.scope = scope;
        this.splitsCases = splitsCases && event.caseNumber.isPresent();
        sizes = new Sizes(event, scope);
        zero = event.graph.constant(0);
    }

    /** Returns how many cases the constraints so far have made. */
    public int cases() {
        return cases;
    }

    /**
     * Returns one condition, or several where that makes them smooth: one for each part of a bounded maximum, minimum
     * or absolute value, and one for each component of a length or an angle that has to vanish.
     */
    public List<Condition> conditions(Syntax.Comparison written) {
        Relation relation = written.relation();
        List<Syntax> sides = sides(written);
        if (sides.stream().noneMatch(scope::varies)) {
            return List.of(ofMeasured(written.text(), scope.lower(sides.get(0)), relation, scope.lower(sides.get(1))));
        }
        if (relation != Relation.AT_LEAST
                && sides.get(0) instanceof Syntax.Call call
                && COMPONENTS.containsKey(call.function())
                && scope.lower(sides.get(1)).is(0)) {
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
                Syntax.Comparison part = new Syntax.Comparison(written.text(), left, relation, right);
                conditions.addAll(scope.varies(left) || scope.varies(right) ? compare(part) : conditions(part));
            }
        }
        return conditions;
    }

    /**
     * A constraint on measured particles alone is true or false, and no solver has to approach it. So it is scaled by its own two
     * sides, and by what rounding can do to it, which is large where the terms of a mass cancel.
     */
    private Condition ofMeasured(String name, Node left, Relation relation, Node right) {
        Node row = left.minus(right);
        Node size = left.apply(Op.ABS).apply(Op.MAX, right.apply(Op.ABS)).plus(Double.MIN_NORMAL);
        for (int index : row.inputs(Source.DATA)
                .filter(k -> k < 4 * event.visible.size())
                .toArray()) {
            Node input = event.graph.input(Source.DATA, index);
            Node moved = event.graph
                    .substitute(List.of(row), node -> node.equals(input) ? input.times(1 + INPUT_ROUNDING) : null)
                    .get(0);
            Node change = moved.minus(row).apply(Op.ABS);
            // The gate drops a change that is NaN, as at the edge of a root's domain.
            size = size.plus(change.apply(Op.GATE, change).times(1 / Tolerances.FEASIBILITY));
        }
        return new Condition(name, left.over(size), relation, right.over(size));
    }

    private List<Condition> compare(Syntax.Comparison written) {
        Relation relation = written.relation();
        Node factor = sizes.largest(List.of(written.left(), written.right())).inverse();
        Optional<Node> left = scope.signedSquare(written.left());
        Optional<Node> right = scope.signedSquare(written.right());
        if (left.isPresent() && right.isPresent()) {
            Node squared = sizes.largest(List.of(written.left(), written.right()))
                    .squared()
                    .inverse();
            return List.of(new Condition(
                    written.text(),
                    left.get().times(squared),
                    relation,
                    right.get().times(squared)));
        }

        Node row = scope.lower(written.left()).minus(scope.lower(written.right()));
        Alignments alignments = new Alignments(scope, List.of(written.left(), written.right()));
        // The terms of a sum of squares do not have its dimension.
        Node ofTerms = event.scale.pow(
                Math.max(Sizes.dimension(written.left()), Sizes.dimension(written.right())) > 0 ? -1 : 0);
        List<Condition> conditions = new ArrayList<>();
        for (Node part : Creases.rows(row, relation)) {
            List<Node> aligned = alignments.equalities(part, relation);
            aligned.forEach(equality -> conditions.add(new Condition(written.text(), equality, Relation.EQUAL, zero)));
            if (aligned.isEmpty()) {
                conditions.addAll(alternatives(
                        written.text(),
                        part,
                        relation,
                        relation == Relation.EQUAL && !part.equals(row) ? ofTerms : factor));
            }
        }
        return conditions;
    }

    /** A row that is the largest of some parts is at least 0 if one of them is. It is 0 if besides none is above 0. */
    private List<Condition> alternatives(String name, Node row, Relation relation, Node factor) {
        List<Node> parts = relation == Relation.AT_MOST ? List.of(row) : Creases.pieces(row);
        parts = parts.size() > 1 || relation == Relation.AT_LEAST ? parts : Creases.pieces(row.negated());
        if (parts.size() == 1 || !splitsCases || cases * parts.size() > MOST_CASES) {
            return List.of(new Condition(name, smooth(row, factor), relation, zero));
        }
        List<Condition> conditions = new ArrayList<>();
        Node chosen = zero;
        for (int k = 0; k < parts.size(); k++) {
            Node part = smooth(parts.get(k), factor);
            Node isChosen = isChosen(k, parts.size());
            chosen = chosen.plus(isChosen.times(part));
            if (relation == Relation.EQUAL) {
                // For the part that is chosen this would repeat the equality, so there it is moved out of the way.
                conditions.add(new Condition(name, part, Relation.AT_MOST, isChosen));
            }
        }
        conditions.add(new Condition(name, chosen, relation == Relation.EQUAL ? relation : Relation.AT_LEAST, zero));
        cases *= parts.size();
        return conditions;
    }

    /** Returns 1 if the next digit of the case's number, in the base of the count, is this alternative, and otherwise 0. */
    private Node isChosen(int alternative, int count) {
        Node number = event.caseNumber.orElseThrow();
        return IntStream.range(0, MOST_CASES)
                .filter(value -> value / cases % count == alternative)
                .mapToObj(value ->
                        number.plus(-value).apply(Op.ABS).negated().plus(0.5).apply(Op.GATE, zero.plus(1)))
                .reduce(zero, Node::plus);
    }

    /**
     * A row u + v has the sign of u |u| + v |v|. If u is a multiple of a root, such as a mass, and v is another or a number of the
     * event, then that form has no roots. So it is with each side of a window such as {@code abs(m(w) - 80) <= 5}.
     */
    private Node smooth(Node row, Node factor) {
        List<Node> roots = List.copyOf(scope.roots().keySet());
        List<Node> standIns = IntStream.range(0, roots.size())
                .mapToObj(k -> event.graph.input(Source.VARIABLES, FIRST_STAND_IN + k))
                .toList();
        Node inRoots = event.graph
                .substitute(List.of(row), node -> roots.contains(node) ? standIns.get(roots.indexOf(node)) : null)
                .get(0);
        int[] held = inRoots.inputs(Source.VARIABLES).toArray();
        Node constant = event.graph
                .substitute(List.of(inRoots), node -> standIns.contains(node) ? zero : null)
                .get(0);
        if (held.length == 0
                || held[0] < FIRST_STAND_IN
                || held.length + (constant.is(0) ? 0 : 1) > 2
                || !Calculus.isLinear(inRoots)) {
            return row.times(factor);
        }
        Node squares = constant.times(constant.apply(Op.ABS));
        Node size = event.graph.constant(Double.MIN_NORMAL);
        for (int index : held) {
            Node slope = Calculus.gradient(inRoots, List.of(standIns.get(index - FIRST_STAND_IN)))
                    .get(0);
            squares = squares.plus(slope.times(slope.apply(Op.ABS))
                    .times(Objects.requireNonNull(scope.roots().get(roots.get(index - FIRST_STAND_IN)))));
            size = size.apply(Op.MAX, slope.times(event.scale).squared());
        }
        return squares.times(size.inverse());
    }

    /** Reads "(a - b) / width = 0", the way OPTIMASS cards put it, as "a = b", and "a^2 <= b" as "abs(a) <= sqrt(b)", and so for any even power. */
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
        if (written.relation() == Relation.AT_MOST) {
            return rooted(written.left(), written.right());
        }
        return written.relation() == Relation.AT_LEAST
                ? Lists.reverse(rooted(written.right(), written.left()))
                : List.of(written.left(), written.right());
    }

    private List<Syntax> rooted(Syntax lower, Syntax upper) {
        List<Syntax> power = lower.argumentsOf("^");
        return power.size() == 2
                        && power.get(1) instanceof Syntax.Literal even
                        && even.value() > 0
                        && even.value() % 2 == 0
                        && scope.lower(upper).constant() > 0
                ? List.of(
                        Syntax.call("abs", power.get(0)),
                        new Syntax.Literal(Math.pow(scope.lower(upper).constant(), 1 / even.value())))
                : List.of(lower, upper);
    }

    private Syntax withoutWeight(Syntax formula) {
        List<Syntax> rest = formula.argumentsOf("*").stream()
                .filter(factor -> !(scope.factor(factor).constant() > 0))
                .toList();
        return rest.size() == 1 && rest.get(0).argumentsOf("/").isEmpty() ? withoutWeight(rest.get(0)) : formula;
    }
}

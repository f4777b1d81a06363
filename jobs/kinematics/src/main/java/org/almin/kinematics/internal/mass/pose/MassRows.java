package org.almin.kinematics.internal.mass.pose;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.almin.api.Constraint;
import org.almin.api.Relation;
import org.almin.codegen.internal.graph.Node;
import org.almin.kinematics.internal.rows.ConstraintCompiler;
import org.almin.kinematics.internal.rows.IncreasingFunction;
import org.almin.kinematics.internal.rows.ObjectiveCompiler;
import org.almin.proof.internal.cone.Relaxation;

/** A variable's rows at unit scale, written in {@link Symbols}: the pieces, then the constraints. */
final class MassRows {
    /** The barrier's code grows with the cube of this. Leaving rows out only weakens the bound. */
    private static final int MOST_LINEAR = 48;

    /** Turns the minimized objective into the one that the card has. */
    final IncreasingFunction outer;

    final ObjectiveCompiler.Objective objective;
    final int pieces;
    final List<Constraint> constraints;
    final List<Node> rows = new ArrayList<>();
    final List<Relaxation.Row> linear = new ArrayList<>();
    /** Whether every row is linear, or else settled by the event alone. */
    final boolean allLinear;

    /** The two unknowns of each of a linear row's last columns. */
    final List<Relaxation.Pair> pairs;

    MassRows(
            IncreasingFunction outer,
            ObjectiveCompiler.Objective objective,
            List<ConstraintCompiler.Condition> conditions,
            Symbols symbols,
            SettledRows settled) {
        this.outer = outer;
        this.objective = objective;

        constraints = conditions.stream()
                .map(condition -> new Constraint(condition.name(), condition.relation()))
                .toList();
        rows.addAll(untied(objective.pieces(), conditions));
        pieces = rows.size();
        conditions.forEach(condition -> rows.add(condition.row()));
        List<Node> used = symbols.usedBy(rows);

        pairs = symbols.pairsAmong(used);
        int settledRows = 0;
        for (int row = 0; row < rows.size(); row++) {
            Optional<List<Node>> coefficients = symbols.coefficients(rows.get(row), used);
            Optional<Node> constant = row < pieces ? Optional.empty() : coefficients.flatMap(settled::value);
            if (constant.isPresent()) {
                rows.set(row, constant.get());
                settledRows++;
            } else if (coefficients.isPresent() && linear.size() < MOST_LINEAR) {
                Relation relation = row < pieces
                        ? Relation.AT_MOST
                        : constraints.get(row - pieces).relation();
                linear.add(
                        new Relaxation.Row(coefficients.get(), relation == Relation.EQUAL ? 0 : -relation.sign(), row));
                rows.set(row, expanded(coefficients.get(), used));
            }
        }
        allLinear = linear.size() + settledRows == rows.size();
    }

    /** Written out like this, a row costs one multiplication for each symbol. */
    private static Node expanded(List<Node> coefficients, List<Node> symbols) {
        return IntStream.range(0, symbols.size())
                .mapToObj(k -> coefficients.get(k + 1).times(symbols.get(k)))
                .reduce(coefficients.get(0), Node::plus);
    }

    /** Replaces pieces that the constraints make equal by their mean, which has no crease. */
    private static List<Node> untied(List<Node> pieces, List<ConstraintCompiler.Condition> conditions) {
        Map<Node, Node> links = new HashMap<>();
        for (ConstraintCompiler.Condition condition : conditions) {
            Node left = representative(condition.left(), links);
            Node right = representative(condition.right(), links);
            if (condition.relation() == Relation.EQUAL && !left.equals(right)) {
                links.put(left, right);
            }
        }
        return pieces.stream()
                .collect(Collectors.groupingBy(
                        piece -> representative(piece, links), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(tied -> tied.stream().reduce(Node::plus).orElseThrow().times(1.0 / tied.size()))
                .toList();
    }

    private static Node representative(Node node, Map<Node, Node> links) {
        Node next = links.get(node);
        return next == null ? node : representative(next, links);
    }
}

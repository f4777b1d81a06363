package org.almin.kinematics.internal.rows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.almin.api.Relation;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.scope.MomentumScope;

/**
 * The ways in which a constraint can say that two momenta are parallel or opposite. An angle has no slope at either
 * end of its range, and holding it there takes two degrees of freedom, so it becomes two equalities.
 */
final class Alignments {
    /** A row that never stands in the barred relation to zero, except where the equalities hold. */
    private record Alignment(Relation barred, List<Node> equalities) {}

    private final Map<Node, Alignment> known = new HashMap<>();
    private final MomentumScope scope;

    Alignments(MomentumScope scope, List<Syntax> formulas) {
        this.scope = scope;
        formulas.forEach(this::collect);
    }

    /** Returns the equalities that a row comes to, or none if it aligns no momenta. */
    List<Node> equalities(Node row, Relation relation) {
        Alignment found = known.get(row);
        return found != null && (relation == Relation.EQUAL || relation == found.barred) ? found.equalities : List.of();
    }

    private void collect(Syntax formula) {
        if (!(formula instanceof Syntax.Call call)) {
            return;
        }
        if (!call.function().equals("angle")) {
            call.arguments().forEach(this::collect);
            return;
        }
        Node angle = scope.lower(call);
        Node cosine = angle.apply(Op.COS);
        add(angle, angle.graph.constant(0), aligned(call, 1));
        add(angle.graph.constant(1), cosine, aligned(call, 1));
        add(angle.graph.constant(Math.PI), angle, aligned(call, -1));
        add(cosine, angle.graph.constant(-1), aligned(call, -1));
    }

    private void add(Node higher, Node lower, List<Node> equalities) {
        known.put(higher.minus(lower), new Alignment(Relation.AT_MOST, equalities));
        known.put(lower.minus(higher), new Alignment(Relation.AT_LEAST, equalities));
    }

    /** Returns the differences in eta and in phi between the first momentum and a sign times the second. */
    private List<Node> aligned(Syntax.Call angle, int sign) {
        Node x = of("px", angle, 1).times(sign);
        Node y = of("py", angle, 1).times(sign);
        Node cross = of("px", angle, 0).times(y).minus(of("py", angle, 0).times(x));
        Node dot = of("px", angle, 0).times(x).plus(of("py", angle, 0).times(y));
        return List.of(of("eta", angle, 0).minus(of("eta", angle, 1).times(sign)), cross.apply(Op.ATAN2, dot));
    }

    private Node of(String function, Syntax.Call angle, int argument) {
        return scope.lower(Syntax.call(function, angle.arguments().get(argument)));
    }
}

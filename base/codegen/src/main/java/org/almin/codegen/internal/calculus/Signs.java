package org.almin.codegen.internal.calculus;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;

/** What the form of some formulas alone tells of their parts: which are never negative, and which have a crease. */
final class Signs {
    private final Set<Node> notNegative = new HashSet<>();
    private final Set<Node> creased = new HashSet<>();

    Signs(Collection<Node> roots) {
        for (Node node : Graph.closure(roots)) {
            boolean left = notNegative.contains(node.left);
            boolean right = notNegative.contains(node.right);
            boolean holds = switch (node.op) {
                case CONSTANT -> node.number >= 0;
                case ABS, SQRT, EXP, COSH, ACOS -> true;
                case MULTIPLY -> (left && right) || node.left.equals(node.right);
                case ADD, DIVIDE, MIN -> left && right;
                case MAX -> left || right;
                case POW, ATAN, ATAN2, SINH, TANH -> left;
                default -> false;
            };
            if (holds) {
                notNegative.add(node);
            }
            if (isCrease(node) || creased.contains(node.left) || creased.contains(node.right)) {
                creased.add(node);
            }
        }
    }

    static boolean isCrease(Node node) {
        return (node.op == Op.ABS || node.op == Op.MAX || node.op == Op.MIN) && node.dependsOn(Source.VARIABLES);
    }

    /** Returns 1 for a node that is never negative, -1 for a negative constant, and else 0. */
    int of(Node node) {
        return notNegative.contains(node) ? 1 : node.constant() < 0 ? -1 : 0;
    }

    boolean hasCrease(Node node) {
        return creased.contains(node);
    }
}

package org.almin.kinematics.internal.scope;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Momenta;

/**
 * Tells whether a formula's value depends on inputs that are unknown, by Kleene's logic of three values: one false condition
 * settles an "and", one true condition an "or", and a known condition chooses its branch of an "if".
 */
final class Doubt {
    private final MomentumScope scope;
    private final Node no;
    private final Function<Syntax, Stream<Node>> flags;

    /** The function gives, for a name or a function of particles, a node for each input that it reads, which is 1 if that is unknown. */
    Doubt(MomentumScope scope, Graph graph, Function<Syntax, Stream<Node>> flags) {
        this.scope = scope;
        this.flags = flags;
        no = graph.constant(0);
    }

    /** Returns a node that is 1 if the value is unknown, and otherwise 0. */
    Node of(Syntax syntax) {
        if (!(syntax instanceof Syntax.Call call) || Momenta.takesParticles(call)) {
            return any(flags.apply(syntax));
        }
        List<Syntax> arguments = call.arguments();
        List<Node> doubts = arguments.stream().map(this::of).toList();
        return switch (call.function()) {
            case "and", "or" -> {
                Node settled = any(IntStream.range(0, arguments.size())
                        .mapToObj(k -> not(doubts.get(k))
                                .times(
                                        call.function().equals("or")
                                                ? truth(arguments.get(k))
                                                : not(truth(arguments.get(k))))));
                yield any(doubts.stream()).times(not(settled));
            }
            case "if" -> doubts.get(0).apply(Op.MAX, Gates.choose(truth(call.first()), doubts.get(1), doubts.get(2)));
            default -> any(doubts.stream());
        };
    }

    private Node truth(Syntax condition) {
        return scope.lower(Syntax.call("or", condition));
    }

    private Node any(Stream<Node> truths) {
        return truths.reduce(no, (a, b) -> a.apply(Op.MAX, b));
    }

    private static Node not(Node truth) {
        return truth.negated().plus(1);
    }
}

package org.almin.kinematics.internal.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.almin.codegen.internal.graph.Node;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.scope.MomentumScope;

/**
 * Assumes that the event's numbers are positive where they multiply a formula with a crease, as in {@code k * max(m(a), m(b))}.
 * That formula is then the larger of two smooth ones, while for a negative k it would be the smaller. An event in which the
 * assumption fails needs the formulas as they were written.
 */
public final class PositiveFactors {
    private static final Set<String> CREASED = Set.of("max", "min", "abs");

    /** The factors that must not be negative. */
    public final List<Node> assumed = new ArrayList<>();

    private final MomentumScope scope;

    public PositiveFactors(MomentumScope scope) {
        this.scope = scope;
    }

    /** Returns the formula with each such factor inside {@code abs}. */
    public Syntax assume(Syntax formula) {
        if (!(formula instanceof Syntax.Call call) || Momenta.takesParticles(call) || !hasCrease(call)) {
            return formula;
        }
        List<Syntax> ofEvent =
                call.argumentsOf("*").stream().filter(this::isOfEvent).toList();
        // Only the sign of the whole product matters.
        ofEvent.stream()
                .map(factor -> scope.factor(withoutMinus(factor)))
                .reduce(Node::times)
                .ifPresent(assumed::add);
        return new Syntax.Call(
                call.function(),
                call.arguments().stream()
                        .map(part -> ofEvent.contains(part) ? positive(part) : assume(part))
                        .toList());
    }

    private static Syntax withoutMinus(Syntax factor) {
        return factor.argumentsOf("-").stream().findFirst().orElse(factor);
    }

    public Syntax.Comparison assume(Syntax.Comparison written) {
        return new Syntax.Comparison(
                written.text(), assume(written.left()), written.relation(), assume(written.right()));
    }

    private boolean isOfEvent(Syntax factor) {
        return !scope.varies(factor) && Double.isNaN(scope.factor(factor).constant());
    }

    private Syntax positive(Syntax factor) {
        if (!factor.argumentsOf("-").isEmpty()) {
            return Syntax.call("-", Syntax.call("abs", factor));
        }
        List<Syntax> divisor = factor.argumentsOf("/");
        return divisor.isEmpty() ? Syntax.call("abs", factor) : Syntax.call("/", Syntax.call("abs", divisor.get(0)));
    }

    private boolean hasCrease(Syntax formula) {
        return formula instanceof Syntax.Call call
                && ((CREASED.contains(call.function()) && scope.varies(call))
                        || call.arguments().stream().anyMatch(this::hasCrease));
    }
}

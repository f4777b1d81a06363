package org.almin.kinematics.internal.rows;

import java.util.List;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.calculus.Creases;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.MomentumScope;
import org.almin.proof.internal.accuracy.Tolerances;

/** Writes an objective as smooth pieces of order one. Masses are compared by their squares, and a maximum is split into its parts. */
public final class ObjectiveCompiler {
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

    /** The functions that are never below the masses of a sum's parts added up, and their squares. */
    private static final List<String> MASSES = List.of("m", "mt");

    private static final List<String> SQUARED_MASSES = List.of("m2", Quantity.MT2);

    private ObjectiveCompiler() {}

    public static Objective compile(Syntax written, EventNodes event, MomentumScope scope) {
        boolean rooted = !written.argumentsOf(Quantity.ROOT).isEmpty();
        Syntax formula = rooted ? written.argumentsOf(Quantity.ROOT).get(0) : written;
        List<Syntax> parts = formula.partsOf("max");
        boolean squares = !rooted
                && parts.stream().allMatch(part -> scope.signedSquare(part).isPresent());
        List<Node> unscaled = parts.stream()
                .flatMap(part ->
                        Creases.pieces(squares ? scope.signedSquare(part).orElseThrow() : scope.lower(part)).stream())
                .toList();
        Node unit = rooted || !scope.varies(formula)
                ? event.scale.pow((squares ? 2 : 1) * Sizes.dimension(formula))
                : unit(new Sizes(event, scope).of(formula), squares, unscaled);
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
    private static Node unit(Node size, boolean squares, List<Node> pieces) {
        if (squares) {
            return size.squared();
        }
        return pieces.stream().allMatch(Calculus::isLinear)
                ? size
                : size.apply(Op.MIN, size.graph.constant(LARGEST_UNIT));
    }
}

package org.almin.kinematics.internal.mass.pose;

import java.util.List;
import java.util.Optional;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.proof.internal.cone.Relaxation;

/**
 * Finds the constraints that the event settles by itself, such as px = 0 of the whole event, which the missing momentum
 * fixes. No unknown can make up for their rounding, so within {@link #NEGLIGIBLE_MISS} they count as met exactly.
 */
record SettledRows(EventNodes event, List<Lorentz> totals) {
    private static final double NEGLIGIBLE_MISS = 1e-7;

    /** Returns a linear row's value, if it holds the unknowns only through the transverse sums of their groups. */
    Optional<Node> value(List<Node> coefficients) {
        if (!coefficients.stream().skip(Relaxation.column(event.masses.size())).allMatch(pair -> pair.is(0))) {
            return Optional.empty();
        }
        Node sum = coefficients.get(0);
        for (int group = 0; group < totals.size(); group++) {
            List<List<Node>> distinct = event.members(group).stream()
                    .map(member -> coefficients.subList(Relaxation.column(member), Relaxation.column(member + 1)))
                    .distinct()
                    .toList();
            for (List<Node> shared : distinct) {
                if (distinct.size() > 1
                        || !shared.get(0).is(0)
                        || !shared.get(3).is(0)) {
                    return Optional.empty();
                }
                Lorentz total = totals.get(group).times(event.scale.inverse());
                sum = sum.plus(shared.get(1).times(total.x()))
                        .plus(shared.get(2).times(total.y()));
            }
        }
        return Optional.of(sum.apply(Op.ABS).plus(-NEGLIGIBLE_MISS).apply(Op.GATE, sum));
    }
}

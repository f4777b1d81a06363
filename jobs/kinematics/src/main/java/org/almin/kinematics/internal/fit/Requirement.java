package org.almin.kinematics.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;

/**
 * What one of an event's numbers must be for a fit to make sense.
 *
 * @param above it must be above this, and below the other limit
 * @param fault says what is wrong with another value
 */
record Requirement(Node number, double above, double below, DoubleFunction<String> fault) {
    /** Returns those of a fit, in the order in which they are to be looked at. */
    static List<Requirement> of(PosedFit posed) {
        List<Requirement> all = new ArrayList<>();
        Graph graph = posed.event.graph;
        for (Adjustments.Coordinate coordinate : posed.adjustments.coordinates) {
            Node vanishes = Gates.less(coordinate.least().apply(Op.ABS), graph.constant(Double.MIN_NORMAL));
            all.add(new Requirement(
                    vanishes, -1, 1, value -> coordinate.name() + " is 0, so the particle has no direction to fit"));
            all.add(positive(coordinate.resolution(), "the resolution of " + coordinate.name()));
        }
        all.add(new Requirement(
                posed.added,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                value -> "the formula of add is " + value + ", but must be finite"));
        for (Adjustments.Correlation correlation : posed.adjustments.correlations) {
            all.add(new Requirement(
                    correlation.coefficient(),
                    -1,
                    1,
                    rho -> "the correlation of " + correlation.name() + " is " + rho
                            + ", but must be above -1 and below 1"));
        }
        posed.fit
                .soft()
                .forEach(soft ->
                        all.add(positive(posed.scope.lower(soft.width()), "the width in '" + soft.text() + "'")));
        return all.stream()
                .filter(each -> !each.number.dependsOn(Source.VARIABLES) && !each.holds(each.number.constant()))
                .toList();
    }

    boolean holds(double value) {
        return value > above && value < below;
    }

    /** Returns 1 if it holds. */
    Node holds() {
        return Gates.less(number.graph.constant(above), number).times(Gates.less(number, number.graph.constant(below)));
    }

    private static Requirement positive(Node number, String name) {
        return new Requirement(
                number, 0, Double.POSITIVE_INFINITY, value -> name + " is " + value + ", but must be positive");
    }
}

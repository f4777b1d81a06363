package org.almin.kinematics.internal.smooth;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.scalar.Hoister;

/**
 * A problem for the lanes, on nodes. Its data are an event's prepared numbers.
 *
 * @param margins the inequalities, which must be positive at a minimum. The search does not see them
 * @param domain what must be positive for a point to make sense. The search does not see these either
 *
 */
public record SmoothProgram(
        List<Variable> variables, Node objective, List<Node> equalities, List<Node> margins, List<Node> domain) {
    /**
     * One variable.
     *
     * @param index its place among the inputs of {@link Source#VARIABLES}, and in a start
     * @param measured whether the objective by itself curves upwards in it
     * @param reach how far one step should move it at most
     */
    public record Variable(int index, boolean measured, Optional<Node> reach) {}

    /** Returns the same program, reading what the hoister prepares. */
    public SmoothProgram hoisted(Hoister hoister) {
        UnaryOperator<Node> one = node -> hoister.hoisted(List.of(node)).get(0);
        return new SmoothProgram(
                variables.stream()
                        .map(variable -> new Variable(variable.index, variable.measured, variable.reach.map(one)))
                        .toList(),
                one.apply(objective),
                hoister.hoisted(equalities),
                hoister.hoisted(margins),
                hoister.hoisted(domain));
    }

    /** Tells whether it can have a strict minimum at all: each variable occurs, and each equality can be moved. */
    public boolean isDetermined() {
        Set<Integer> occurring = Stream.concat(Stream.of(objective), equalities.stream())
                .flatMap(row -> row.inputs(Source.VARIABLES).boxed())
                .collect(Collectors.toSet());
        return !variables.isEmpty()
                && equalities.size() <= variables.size()
                && equalities.stream().allMatch(row -> row.dependsOn(Source.VARIABLES))
                && variables.stream().allMatch(variable -> occurring.contains(variable.index));
    }

    Stream<Node> nodes() {
        return Stream.of(
                        Stream.of(objective),
                        equalities.stream(),
                        margins.stream(),
                        domain.stream(),
                        variables.stream().flatMap(variable -> variable.reach.stream()))
                .flatMap(nodes -> nodes);
    }
}

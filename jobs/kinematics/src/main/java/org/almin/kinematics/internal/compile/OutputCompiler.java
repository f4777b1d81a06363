package org.almin.kinematics.internal.compile;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.kinematics.internal.scope.MomentumScope;

/** Compiles the formulas that a variable or fit has evaluated at its minimum. */
public final class OutputCompiler {
    private OutputCompiler() {}

    /**
     * Returns formulas whose data are the event, and whose variables are the details of the answer: E, px, py and pz of each
     * particle of a fit, or px, py and pz of each unknown of a variable, solution after solution.
     */
    public static List<Node> compile(Topology topology, Quantity quantity, List<Reference> extras) {
        EventNodes event = new EventNodes(topology, quantity, extras, true);
        return IntStream.range(0, Math.max(1, quantity.solutions()))
                .boxed()
                .flatMap(solution -> outputs(event, quantity, solution))
                .toList();
    }

    private static Stream<Node> outputs(EventNodes event, Quantity quantity, int solution) {
        int measured = event.visible.size();
        IntFunction<Lorentz> fitted = particle -> Lorentz.inputs(event.graph, Source.VARIABLES, 4 * particle);
        IntFunction<Node> input =
                index -> event.graph.input(Source.VARIABLES, 3 * event.masses.size() * solution + index);
        List<Lorentz> unknowns = IntStream.range(0, event.masses.size())
                .mapToObj(i -> quantity.isFit()
                        ? fitted.apply(measured + i)
                        : Lorentz.onShell(
                                event.masses.get(i).squared(),
                                input.apply(3 * i),
                                input.apply(3 * i + 1),
                                input.apply(3 * i + 2)))
                .toList();
        MomentumScope scope = event.scope(
                quantity.isFit() ? IntStream.range(0, measured).mapToObj(fitted).toList() : event.visible, unknowns);
        // A solution that is not there has no output, not even one that reads no unknown.
        Node absent = solution == 0 ? event.graph.constant(0) : input.apply(0).minus(input.apply(0));
        return quantity.additions().outputs().values().stream()
                .map(scope::lower)
                .map(absent::plus);
    }
}

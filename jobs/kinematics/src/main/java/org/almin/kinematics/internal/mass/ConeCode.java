package org.almin.kinematics.internal.mass;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.almin.api.ConicShape;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.lanes.LaneCode;
import org.almin.kinematics.internal.card.Lorentz;
import org.almin.kinematics.internal.compile.EventNodes;

/** The compiled way from an event to its cone program, and from that program's solution to a proved answer. */
final class ConeCode {
    /** Where {@link #finish} writes. The momenta in GeV come last but for the parameters and the solver's weights. */
    static final int VERDICT = 0;

    static final int VALUE = 1;
    static final int VIOLATION = 2;
    static final int BOUND = 3;
    static final int REPORTED_BOUND = 4;
    static final int UNIQUE = 5;
    static final int MOMENTA = 6;

    final ConicShape shape;
    final int eventLength;

    /** From an event to the coefficients that vary, and the row and column of each. */
    final LaneCode prepare;

    final List<int[]> places = new ArrayList<>();

    /** From an event, and the primal and dual solutions in the place of weights, to the answer. */
    final LaneCode finish;

    final int firstParameter;
    final int firstWeight;
    final int length;

    /**
     * Compiles a variable whose rows are all linear.
     *
     * @param slots for px, py and pz of each unknown, its parameter's index, or -1
     * @param finished the largest piece and the momenta in GeV, as functions of the parameters
     * @param constraints each constraint's row as the solvers see it, likewise
     */
    ConeCode(
            EventNodes event,
            Relaxation relaxation,
            MassRows written,
            int[] slots,
            List<Node> finished,
            List<Node> constraints) {
        eventLength = event.length;
        ConeProgram program = new ConeProgram(relaxation, eventLength);
        shape = program.shape;
        for (int row = 0; row <= shape.equations(); row++) {
            for (int column = 0; column <= shape.variables(); column++) {
                if (shape.varies(row, column)) {
                    places.add(new int[] {row, column});
                }
            }
        }
        prepare = LaneCode.of(
                places.stream().map(place -> program.table[place[0]][place[1]]).toList());

        Graph graph = event.graph;
        List<Node> solution = graph.inputs(Source.WEIGHTS, shape.variables() + shape.equations());
        List<Lorentz> relaxed = Landing.balanced(
                relaxation,
                Landing.aligned(
                        relaxation,
                        program.rows,
                        IntStream.range(0, relaxation.unknowns)
                                .mapToObj(i -> program.momentum(i, solution))
                                .toList()));
        List<Node> onShell = IntStream.range(0, slots.length)
                .filter(k -> slots[k] >= 0)
                .mapToObj(k -> Landing.onShell(relaxation, program.rows, k / 3, relaxed.get(k / 3))
                        .get(k % 3))
                .toList();
        Map<Node, Node> parameters = new LinkedHashMap<>();
        for (Node value : Landing.onConstraints(onShell, written.constraints, constraints)) {
            parameters.put(graph.input(Source.VARIABLES, parameters.size()), value);
        }
        Node[] weights = program.weights(solution.subList(shape.variables(), solution.size()));
        List<Node> answer = graph.substitute(finished, parameters::get);
        ConeProof proof = new ConeProof(
                relaxation,
                written,
                weights,
                answer.get(0),
                relaxed.stream().map(Lorentz::e).reduce(graph.constant(0), Node::plus),
                graph.substitute(constraints, parameters::get));
        Node[] ofSolver = Vectors.of(written.rows.size(), row -> graph.constant(0));
        for (int row = 0; row < relaxation.balance; row++) {
            ofSolver[relaxation.origins[row]] = weights[row];
        }

        List<Node> outputs = new ArrayList<>(List.of(
                proof.verdict,
                proof.value,
                proof.violation,
                proof.bound,
                written.outer.apply(proof.reportedBound),
                proof.unique));
        outputs.addAll(answer.subList(1, answer.size()));
        firstParameter = outputs.size();
        outputs.addAll(parameters.values());
        firstWeight = outputs.size();
        outputs.addAll(List.of(ofSolver));
        length = outputs.size();
        finish = LaneCode.of(outputs);
    }
}

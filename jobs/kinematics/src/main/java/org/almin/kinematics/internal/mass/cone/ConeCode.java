package org.almin.kinematics.internal.mass.cone;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.almin.api.ConicShape;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.lanes.LaneCode;
import org.almin.kinematics.internal.mass.pose.PosedVariable;
import org.almin.kinematics.internal.mass.pose.Verdict;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.proof.internal.cone.ConeProgram;
import org.almin.proof.internal.cone.DualCertificate;
import org.almin.proof.internal.cone.Relaxation;

/** The compiled way from an event to its cone program, and from that program's solution to a verdict. */
public final class ConeCode {
    /** Where {@link #finish} writes. The bound is at unit scale, and the value and the reported bound are in the card's terms. */
    static final int CERTIFIED = 0;

    static final int VALUE = 1;
    static final int VIOLATION = 2;
    static final int BOUND = 3;
    static final int REPORTED_BOUND = 4;
    static final int UNIQUE = 5;

    /** The reported momenta begin here. After them come the parameters, the relaxed four-vectors and the rows' weights. */
    static final int MOMENTA = 6;

    /** An unknown whose vector of weights has less energy than this may lie anywhere, or nearly so. */
    private static final double HELD = 1e-3;

    /** How many numbers {@link #finish} writes. */
    public final int length;

    final int firstParameter;
    final int firstRelaxed;
    final int firstWeight;
    final Relaxation relaxation;
    final ConicShape shape;
    final int eventLength;

    /** The coefficients that vary, as formulas of the event, and the row and column of each. */
    final List<Node> coefficients;

    final LaneCode prepare;

    final List<int[]> places = new ArrayList<>();

    /** From an event, and the primal and dual solutions in the place of weights, to the answer. */
    final LaneCode finish;

    /** What that writes, as formulas. */
    final List<Node> answer;

    /** The outputs before the parameters, for any parameters, which are their variables. */
    final List<Node> judgement;

    /** The weights of the relaxation's rows, from the solutions. */
    final List<Node> rowWeights;

    /** Compiles a variable that has a conic form. */
    public ConeCode(PosedVariable posed) {
        relaxation = posed.relaxation;
        eventLength = posed.event.length;
        ConeProgram program = new ConeProgram(relaxation, eventLength);
        shape = program.shape;
        for (int row = 0; row <= shape.equations(); row++) {
            for (int column = 0; column <= shape.variables(); column++) {
                if (shape.varies(row, column)) {
                    places.add(new int[] {row, column});
                }
            }
        }
        coefficients =
                places.stream().map(place -> program.table[place[0]][place[1]]).toList();
        prepare = LaneCode.of(coefficients);

        Graph graph = posed.event.graph;
        List<Node> solution = graph.inputs(Source.WEIGHTS, shape.variables() + shape.equations());
        List<Lorentz> relaxed = IntStream.range(0, relaxation.unknowns)
                .mapToObj(i -> Lorentz.of(List.of(program.momentum(i, solution))))
                .toList();
        Node[] weights = program.weights(solution.subList(shape.variables(), solution.size()));
        List<Node> point = PrimalRecovery.parameters(posed, program.rows, relaxed);
        judgement = judge(posed, weights);
        rowWeights = List.of(weights);
        Map<Node, Node> atPoint = new HashMap<>();
        point.forEach(value -> atPoint.put(graph.input(Source.VARIABLES, atPoint.size()), value));

        List<Node> outputs = new ArrayList<>(graph.substitute(judgement, atPoint::get));
        firstParameter = outputs.size();
        outputs.addAll(point);
        firstRelaxed = outputs.size();
        relaxed.forEach(momentum -> outputs.addAll(momentum.components()));
        firstWeight = outputs.size();
        outputs.addAll(List.of(weights));
        length = outputs.size();
        answer = outputs;
        finish = LaneCode.of(outputs);
    }

    /** Returns the outputs up to the reported momenta, as functions of the parameters. */
    private static List<Node> judge(PosedVariable posed, Node[] weights) {
        Relaxation relaxation = posed.relaxation;
        Verdict verdict = posed.verdict;
        DualCertificate certificate = new DualCertificate(
                relaxation, relaxation.ofEvent, relaxation.massesOfEvent, relaxation.rounding, weights);
        Node bound = certificate.bound.apply(Op.MAX, verdict.floor());
        // An event with a negative test mass or factor is left to the local search, which knows what to do with it.
        Node valid = posed.rowsHold();
        List<Node> multipliers =
                new ArrayList<>(Collections.nCopies(posed.constraints.size(), bound.graph.constant(0)));
        IntStream.range(relaxation.pieces, relaxation.balance)
                .forEach(row -> multipliers.set(relaxation.origins[row] - posed.pieces, weights[row]));
        // The card's function of the minimized value may be no number there.
        Node value = verdict.inCardTerms(verdict.minimized(verdict.largest));
        List<Node> outputs = new ArrayList<>(List.of(
                Gates.allPositive(
                        valid, List.of(valid, value.apply(Op.ABS).plus(1), verdict.certifies(bound, multipliers))),
                value,
                verdict.violation,
                bound,
                Gates.choose(valid, verdict.inCardTerms(verdict.minimized(bound)), bound.graph.constant(Double.NaN)),
                posed.event.labels.size() > relaxation.unknowns
                        ? bound.graph.constant(0)
                        : isUnique(relaxation, certificate.sum, verdict)));
        outputs.addAll(posed.reportedMomenta);
        return outputs;
    }

    /**
     * At the minimum each unknown is parallel to its vector of weights. Its mass then fixes it, and for two massless unknowns
     * the missing momentum does. Near the floor, or with products of unknowns, this argument fails.
     */
    private static Node isUnique(Relaxation relaxation, Node[] sum, Verdict verdict) {
        Node zero = sum[0].graph.constant(0);
        if (sum.length > Relaxation.column(relaxation.unknowns)) {
            return zero;
        }
        List<Node> margins =
                new ArrayList<>(List.of(verdict.largest.minus(verdict.floor()).plus(-HELD * HELD)));
        for (int i = 0; i < relaxation.unknowns; i++) {
            margins.add(sum[Relaxation.column(i)].plus(-HELD));
            margins.add(relaxation.unknowns > 2 ? relaxation.massesOfEvent[i] : zero.plus(1));
        }
        return Gates.allPositive(zero, margins);
    }
}

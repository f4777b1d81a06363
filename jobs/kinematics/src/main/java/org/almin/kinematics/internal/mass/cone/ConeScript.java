package org.almin.kinematics.internal.mass.cone;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.lanes.LaneDraft;
import org.almin.codegen.internal.lanes.LaneMethod;
import org.almin.codegen.internal.lanes.Lanes;
import org.almin.codegen.internal.script.Script;
import org.almin.kinematics.internal.mass.pose.PosedVariable;
import org.almin.kinematics.internal.pipeline.ScriptedSolve;
import org.almin.proof.internal.accuracy.Tolerances;
import org.almin.proof.internal.cone.DualCertificate;
import org.almin.proof.internal.cone.Multipliers;
import org.almin.proof.internal.cone.Relaxation;

/** The {@link ConeStage} as steps of a script. */
public final class ConeScript {
    /** Each unknown's four-vector at the relaxed minimum. */
    public final Lanes.Field relaxed;

    private final Script script;
    private final PosedVariable posed;
    private final ConeCode code;
    private final LaneMethod method;
    private final ScriptedSolve solve;

    public ConeScript(Script script, PosedVariable posed, ConeCode code, LaneMethod method, ScriptedSolve solve) {
        this.script = script;
        this.posed = posed;
        this.code = code;
        this.method = method;
        this.solve = solve;
        relaxed = script.reserve(code.firstWeight - code.firstRelaxed);
    }

    /** Solves the program, and writes the point, the bound, and the value if it is certified. */
    public void solve() {
        script.add(draft -> {
            Node[] coefficients = draft.apply(code.coefficients, new Node[0], draft.read(solve.event));
            for (int k = 0; k < coefficients.length; k++) {
                draft.write(method.inputs().get(k), coefficients[k]);
            }
        });
        script.add(method.start());
        script.repeatWhile(method.going(), () -> script.add(method.iteration()));
        script.add(draft -> {
            Node[] answer = at(draft, code.answer, new Node[0]);
            draft.write(solve.certified, answer[ConeCode.CERTIFIED]);
            draft.write(
                    solve.value,
                    Gates.orElse(answer[ConeCode.CERTIFIED], answer[ConeCode.VALUE], Double.POSITIVE_INFINITY));
            draft.write(solve.bound, answer[ConeCode.REPORTED_BOUND]);
            draft.write(solve.point, Arrays.copyOfRange(answer, code.firstParameter, code.firstRelaxed));
            draft.write(relaxed, Arrays.copyOfRange(answer, code.firstRelaxed, code.firstWeight));
        });
    }

    /** Makes the bound infinite where no point is proved feasible, and takes a point that is uncertified but as good as a minimum. */
    public void examine(Lanes.Field open) {
        Node contradiction = contradiction();
        Node nearBound = Gates.less(
                        posed.verdict.largest,
                        code.judgement.get(ConeCode.BOUND).plus(Tolerances.NEAR_BOUND))
                .times(posed.verdict.feasible)
                .times(posed.rowsHold());
        script.add(draft -> {
            Node[] found = at(
                    draft,
                    List.of(contradiction, nearBound, code.judgement.get(ConeCode.VALUE)),
                    draft.read(solve.point));
            draft.write(
                    solve.bound,
                    Gates.orElse(
                            Gates.not(found[0].times(draft.number(open))),
                            draft.number(solve.bound),
                            Double.POSITIVE_INFINITY));
            draft.write(
                    solve.value, Gates.choose(found[1].times(draft.number(open)), found[2], draft.number(solve.value)));
        });
    }

    /** Returns 1 if the program's bound certifies other parameters. */
    public Node certifies(LaneDraft draft, Node[] point) {
        return at(draft, List.of(code.judgement.get(ConeCode.CERTIFIED)), point)[0];
    }

    /** Tries the constraints' weights alone, as they are and without the negligible ones, as {@link Multipliers#provesInfeasible} does. */
    private Node contradiction() {
        Relaxation relaxation = posed.relaxation;
        Node zero = posed.event.graph.constant(0);
        Node[] weights =
                Vectors.of(code.rowWeights.size(), row -> row < relaxation.pieces ? zero : code.rowWeights.get(row));
        Node negligible = Vectors.fold(Op.MAX, Vectors.of(weights.length, row -> weights[row].apply(Op.ABS)))
                .times(Multipliers.NEGLIGIBLE);
        return Stream.of(
                        weights,
                        Vectors.of(
                                weights.length,
                                row -> weights[row]
                                        .apply(Op.ABS)
                                        .minus(negligible)
                                        .apply(Op.GATE, weights[row])))
                .map(tried -> new DualCertificate(
                                relaxation, relaxation.ofEvent, relaxation.massesOfEvent, relaxation.rounding, tried)
                        .least)
                .map(least -> least.apply(Op.GATE, Gates.isFinite(least)))
                .reduce(zero, (a, b) -> a.apply(Op.MAX, b))
                .times(posed.rowsHold());
    }

    private Node[] at(LaneDraft draft, List<Node> formulas, Node[] point) {
        return draft.apply(
                formulas,
                point,
                draft.read(solve.event),
                method.outputs().stream().map(draft::number).toArray(Node[]::new));
    }
}

package org.almin.kinematics.internal.mass;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.lanes.LaneDraft;
import org.almin.codegen.internal.lanes.LaneMethod;
import org.almin.codegen.internal.lanes.Lanes;
import org.almin.codegen.internal.script.Script;
import org.almin.kinematics.internal.mass.cone.ConeScript;
import org.almin.kinematics.internal.mass.newton.NewtonCode;
import org.almin.kinematics.internal.mass.pose.PosedVariable;
import org.almin.kinematics.internal.pipeline.ScriptedSolve;
import org.almin.kinematics.internal.rows.TestMasses;
import org.almin.kinematics.internal.smooth.SmoothScript;

/** The steps of a script for a mass variable: the cone program, and Newton's method for an event that it leaves open. */
final class MassScript {
    final ScriptedSolve solve;

    private final Script script;
    private final PosedVariable posed;

    MassScript(Script script, PosedVariable posed, Lanes.Field event, Lanes.Field ceiling) {
        this.script = script;
        this.posed = posed;
        solve = new ScriptedSolve(script, event, ceiling, posed.dimension, posed.reportedMomenta, Map.of());
        script.add(draft -> {
            draft.write(solve.usable, at(draft, new Node[0], TestMasses.areUsable(posed.event)));
            draft.write(solve.doubt, draft.constant(Double.POSITIVE_INFINITY));
        });
    }

    /** Adds the steps for a variable in which no row depends on an unknown. */
    void evaluate() {
        List<Node> start = posed.parameters(posed.start, unknown -> posed.event.graph.constant(0));
        script.add(draft -> {
            Node[] point = at(draft, new Node[0], start.toArray(Node[]::new));
            Node[] found = at(draft, point, posed.verdict.feasible, value(), posed.rowsHold());
            Node certified = found[0].times(found[2]).times(Gates.isFinite(found[1]));
            draft.write(solve.point, point);
            draft.write(solve.certified, certified);
            draft.write(solve.value, Gates.orElse(certified, found[1], Double.POSITIVE_INFINITY));
            draft.write(
                    solve.bound,
                    Gates.orElse(
                            found[2].times(Gates.isFinite(found[1])),
                            Gates.orElse(found[0], found[1], Double.POSITIVE_INFINITY),
                            Double.NaN));
        });
    }

    /** Adds the steps for any other variable. It has a cone program, or a smooth one, or both. */
    void search(Optional<ConeScript> cone, Optional<NewtonCode> newton, Function<NewtonCode, LaneMethod> method) {
        cone.ifPresentOrElse(
                ConeScript::solve,
                () -> script.add(draft -> {
                    draft.write(solve.certified, draft.constant(0));
                    draft.write(solve.value, draft.constant(Double.POSITIVE_INFINITY));
                    draft.write(solve.bound, draft.constant(Double.NaN));
                    draft.write(solve.point, Vectors.of(posed.dimension, j -> draft.constant(0)));
                }));
        Lanes.Field open = script.reserve(1);
        script.add(draft ->
                draft.write(open, Gates.not(draft.number(solve.certified)).times(draft.number(solve.usable))));
        script.when(open, () -> {
            cone.ifPresent(own -> own.examine(open));
            Node possible = Gates.not(posed.verdict.ruledOut.times(posed.rowsHold()));
            script.add(draft -> draft.write(
                    solve.bound,
                    Gates.orElse(
                            at(draft, draft.read(solve.point), possible)[0],
                            draft.number(solve.bound),
                            Double.POSITIVE_INFINITY)));
            newton.ifPresent(code -> searchOn(open, cone, code, method.apply(code)));
        });
    }

    private void searchOn(Lanes.Field open, Optional<ConeScript> cone, NewtonCode code, LaneMethod method) {
        Lanes.Field wanted = script.reserve(1);
        Lanes.Field prepared = script.reserve(code.prepared.size());
        SmoothScript smooth = new SmoothScript(script, code.smooth, method, code.dimension);
        script.add(draft -> {
            Node bound = draft.number(solve.bound);
            Node lowest = Gates.orElse(
                    Gates.less(draft.constant(Double.NEGATIVE_INFINITY), bound), bound, Double.NEGATIVE_INFINITY);
            Node matters = Gates.less(lowest, draft.number(solve.ceiling)).times(draft.number(open));
            draft.write(wanted, matters);
            draft.write(solve.doubt, Gates.orElse(draft.number(open).minus(matters), lowest, Double.POSITIVE_INFINITY));
        });
        script.when(wanted, () -> {
            script.add(draft -> draft.write(prepared, at(draft, new Node[0], code.prepared.toArray(Node[]::new))));
            smooth.begin(prepared);
            script.forEach(
                    code.starts,
                    row -> smooth.search(
                            wanted,
                            draft -> draft.apply(
                                    code.start,
                                    draft.read(row),
                                    draft.read(solve.event),
                                    cone.map(own -> draft.read(own.relaxed)).orElse(new Node[0]))));
            script.add(draft -> keep(draft, smooth, cone));
        });
    }

    private void keep(LaneDraft draft, SmoothScript smooth, Optional<ConeScript> cone) {
        Node[] point = draft.read(smooth.point);
        Node[] found = at(draft, point, posed.verdict.feasible.times(posed.rowsHold()), value());
        Node lower = smooth.isSettled(draft).times(found[0]).times(Gates.less(found[1], draft.number(solve.value)));
        draft.write(solve.point, Gates.choose(lower, point, draft.read(solve.point)));
        draft.write(solve.value, Gates.choose(lower, found[1], draft.number(solve.value)));
        cone.ifPresent(own -> draft.write(
                solve.certified, Gates.choose(lower, own.certifies(draft, point), draft.number(solve.certified))));
    }

    private Node value() {
        return posed.verdict.inCardTerms(posed.verdict.minimized(posed.verdict.largest));
    }

    private Node[] at(LaneDraft draft, Node[] point, Node... formulas) {
        return draft.apply(List.of(formulas), point, draft.read(solve.event));
    }
}

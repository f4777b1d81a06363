package org.almin.kinematics.internal.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.almin.api.Status;
import org.almin.codegen.internal.lanes.Lanes;
import org.almin.codegen.internal.script.Script;
import org.almin.core.Solver;

/** A problem that is solved as its exported header would solve it. It gives only values, statuses and bounds. */
record ScriptedProblem(EventProblem original, int eventLength) implements EventProblem {
    @Override
    public List<String> summary() {
        return original.summary().subList(0, 1);
    }

    @Override
    public List<String> details(boolean covariance) {
        return original.details(covariance);
    }

    @Override
    public int cases() {
        return original.cases();
    }

    @Override
    public Stages open(Solver solver, Pipeline.Options options) {
        Script script = new Script();
        ScriptedSolve solve = original.script(script, solver, script.reserve(eventLength), script.reserve(1));
        Arrays.fill(solve.ceiling.lanes().array(), Double.POSITIVE_INFINITY);
        return new Stages(
                Stage.NONE,
                (events, answers, from, to) -> advance(
                        script,
                        solve,
                        events,
                        answers,
                        IntStream.range(from, to)
                                .filter(event -> events.usable[event] && answers.isOpen(event))
                                .toArray()),
                Stage.NONE);
    }

    private void advance(Script script, ScriptedSolve solve, Measurements events, Answers answers, int[] open) {
        for (int first = 0; first < open.length; first += Lanes.COUNT) {
            int lanes = Math.min(Lanes.COUNT, open.length - first);
            for (int k = 0; k < eventLength * lanes; k++) {
                solve.event.set(k / lanes, k % lanes, events.columns[k / lanes][open[first + k % lanes]]);
            }
            script.run(lanes);
            for (int lane = 0; lane < lanes; lane++) {
                keep(solve, lane, answers, open[first + lane]);
            }
        }
    }

    private static void keep(ScriptedSolve solve, int lane, Answers answers, int event) {
        double value = solve.value.get(0, lane);
        answers.bounds[event] = solve.bound.get(0, lane);
        if (solve.usable.get(0, lane) == 0) {
            answers.causes[event] = "its test masses or resolutions are unusable";
        } else if (Double.isFinite(value)) {
            answers.summary[0][event] = value;
            answers.statuses[event] = solve.certified.get(0, lane) > 0 ? Status.CERTIFIED : Status.CONVERGED;
        } else {
            answers.statuses[event] =
                    answers.bounds[event] == Double.POSITIVE_INFINITY ? Status.INFEASIBLE : Status.FAILED;
        }
    }
}

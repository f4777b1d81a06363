package org.almin.kinematics.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.lanes.LaneDraft;
import org.almin.codegen.internal.lanes.Lanes;
import org.almin.codegen.internal.script.Script;
import org.almin.kinematics.internal.pipeline.ScriptedSolve;
import org.almin.kinematics.internal.smooth.SmoothScript;

/** The steps of a script for a fit: its searches on the lanes, from the first starts, and from the further ones where those leave a doubt. */
final class FitScript {
    final ScriptedSolve solve;

    private final FitProblem problem;
    private final Script script;
    private final SmoothScript smooth;
    private final Lanes.Field prepared;

    /** The weights of {@link FitStarts#formulas}. */
    private final Lanes.Field peaks;

    /** The terms of the transfer functions at their peaks. */
    private final Lanes.Field offset;

    private final Lanes.Field wanted;

    FitScript(FitProblem problem, Script script, SmoothScript smooth, ScriptedSolve solve) {
        this.problem = problem;
        this.script = script;
        this.smooth = smooth;
        this.solve = solve;
        prepared = script.reserve(problem.prepared.size());
        peaks = script.reserve(1 + 2 * problem.transfers.size());
        offset = script.reserve(1);
        wanted = script.reserve(1);
    }

    void write() {
        script.add(draft -> {
            draft.write(prepared, draft.apply(problem.prepared, new Node[0], draft.read(solve.event)));
            draft.write(solve.usable, draft.apply(List.of(problem.usable), new Node[0], draft.read(solve.event)));
            draft.write(peaks, draft.constant(0));
            draft.write(offset, draft.constant(0));
        });
        IntStream.range(0, problem.transfers.size()).forEach(this::findPeak);
        script.add(draft -> draft.write(wanted, draft.number(solve.usable)));
        smooth.begin(prepared);
        // One loop serves both kinds of start, so that the search is printed once. A row's last entry marks the last of
        // the first.
        int width = problem.starts.first.get(0).row().length;
        List<double[]> rows = Stream.concat(problem.starts.first.stream(), problem.starts.further.stream())
                .map(start -> Arrays.copyOf(start.row(), width + 1))
                .toList();
        rows.get(problem.starts.first.size() - 1)[width] = 1;
        script.forEach(rows, row -> {
            script.when(wanted, () -> smooth.search(wanted, draft -> start(draft, draft.read(row))));
            script.when(row.part(width, 1), () -> script.add(this::weighFirstStarts));
        });
        script.add(draft -> {
            draft.write(solve.value, Gates.orElse(smooth.isSettled(draft), chi2(draft), Double.POSITIVE_INFINITY));
            draft.write(solve.point, draft.read(smooth.point));
            draft.write(solve.certified, draft.constant(0));
            draft.write(solve.bound, draft.constant(Double.NaN));
        });
    }

    private void findPeak(int transfer) {
        PeakSearch search = problem.peakSearches.get(transfer);
        Lanes.Field state = script.reserve(PeakSearch.ENTRIES);
        script.add(draft -> draft.write(state, draft.apply(search.first(), new Node[0], draft.read(prepared))));
        script.repeatWhile(
                state.part(PeakSearch.GOING, 1),
                () -> script.add(draft -> draft.write(
                        state, draft.apply(search.next(), new Node[0], draft.read(prepared), draft.read(state)))));
        script.add(draft -> {
            Node[] peak = draft.read(state);
            draft.write(peaks.part(1 + 2 * transfer, 2), peak[PeakSearch.SHIFT], peak[PeakSearch.CURVATURE].times(0.5));
            draft.write(offset, draft.number(offset).plus(peak[PeakSearch.TERM]));
            draft.write(solve.usable, draft.number(solve.usable).times(peak[PeakSearch.AT_PEAK]));
        });
    }

    /** Returns the parameters, and then the slacks of the soft constraints. */
    private Node[] start(LaneDraft draft, Node[] row) {
        Node[] x = draft.apply(problem.startFormulas, row, draft.read(prepared), draft.read(peaks));
        Node[] distances = draft.apply(problem.distanceFormulas, x, draft.read(prepared));
        return Vectors.of(
                x.length + distances.length,
                k -> k < x.length
                        ? x[k]
                        : row[problem.starts.tailOf(k - x.length)].apply(Op.GATE, distances[k - x.length]));
    }

    /** Decides on the further starts, as {@link LaneStarts} and the {@link FitStage} do. */
    private void weighFirstStarts(LaneDraft draft) {
        Node chi2 = chi2(draft);
        Node own = chi2.minus(draft.apply(problem.addedFormula, draft.read(smooth.point), draft.read(prepared))[0]);
        Node ended = smooth.isSettled(draft)
                .times(Gates.less(draft.constant(LaneStarts.enoughEnded(problem) - 0.5), draft.number(smooth.count)));
        Node open = Gates.not(ended.times(Gates.less(own, draft.constant(LaneStarts.plausible(problem)))))
                .times(draft.number(solve.usable));
        Node lowest = Gates.orElse(
                ended.times(problem.starts.hasHeavyTails || problem.movesAdded ? 0 : 1),
                chi2.minus(own.apply(Op.ABS).times(FitStage.FURTHER_GAIN)),
                Double.NEGATIVE_INFINITY);
        Node matters = Gates.less(lowest, draft.number(solve.ceiling)).times(open);
        draft.write(wanted, matters);
        draft.write(solve.doubt, Gates.orElse(open.minus(matters), lowest, Double.POSITIVE_INFINITY));
        draft.write(
                peaks,
                Gates.orElse(
                        Gates.isFinite(own),
                        own.apply(Op.MAX, draft.constant(0))
                                .times(1.0 / Math.max(1, problem.ndf))
                                .sqrt(),
                        1));
    }

    private Node chi2(LaneDraft draft) {
        return draft.number(smooth.value).minus(draft.number(offset));
    }
}

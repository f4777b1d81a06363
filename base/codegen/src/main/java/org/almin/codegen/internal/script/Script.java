package org.almin.codegen.internal.script;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.almin.codegen.internal.lanes.LaneDraft;
import org.almin.codegen.internal.lanes.LaneRoutine;
import org.almin.codegen.internal.lanes.Lanes;

/**
 * Routines with the few loops that join them. It can be run as it is, on one thread, or printed by a {@link CPrinter}.
 *
 * <p>A body runs in all lanes as long as its condition is positive in any. So that a lane does not depend on its neighbours, the body must
 * itself leave the results of the other lanes as they are.
 */
public final class Script {
    sealed interface Step {}

    record Run(LaneRoutine routine) implements Step {}

    record While(Lanes.Field condition, List<Step> body) implements Step {}

    record If(Lanes.Field condition, List<Step> body) implements Step {}

    record ForEach(List<double[]> table, Lanes.Field row, List<Step> body) implements Step {}

    private List<Step> steps = new ArrayList<>();

    /** Returns new numbers. They must be written before they are read. */
    public Lanes.Field reserve(int length) {
        return new Lanes().reserve(length);
    }

    public void add(Consumer<LaneDraft> author) {
        add(List.of(LaneRoutine.of(author)));
    }

    public void add(List<LaneRoutine> routines) {
        routines.forEach(routine -> steps.add(new Run(routine)));
    }

    /** Adds a loop. Its body is what the author adds. */
    public void repeatWhile(Lanes.Field condition, Runnable author) {
        List<Step> body = body(author);
        steps.add(new While(condition, body));
    }

    public void when(Lanes.Field condition, Runnable author) {
        List<Step> body = body(author);
        steps.add(new If(condition, body));
    }

    /** Adds a loop over the rows of a table, which is not empty. The author is given the place of the current row, the same in all lanes. */
    public void forEach(List<double[]> table, Consumer<Lanes.Field> author) {
        Lanes.Field row = reserve(table.get(0).length);
        List<Step> body = body(() -> author.accept(row));
        steps.add(new ForEach(table, row, body));
    }

    /** Runs it on the first lanes. */
    public void run(int lanes) {
        run(steps, lanes);
    }

    List<Step> steps() {
        return steps;
    }

    private List<Step> body(Runnable author) {
        List<Step> outer = steps;
        List<Step> inner = new ArrayList<>();
        steps = inner;
        author.run();
        steps = outer;
        return inner;
    }

    private static void run(List<Step> body, int lanes) {
        for (Step step : body) {
            if (step instanceof Run run) {
                run.routine.run(lanes);
            } else if (step instanceof While loop) {
                while (any(loop.condition, lanes)) {
                    run(loop.body, lanes);
                }
            } else if (step instanceof If branch && any(branch.condition, lanes)) {
                run(branch.body, lanes);
            } else if (step instanceof ForEach loop) {
                for (double[] row : loop.table) {
                    for (int k = 0; k < row.length; k++) {
                        Arrays.fill(loop.row.lanes().array(), loop.row.offset(k), loop.row.offset(k + 1), row[k]);
                    }
                    run(loop.body, lanes);
                }
            }
        }
    }

    private static boolean any(Lanes.Field condition, int lanes) {
        return IntStream.range(0, lanes).anyMatch(lane -> condition.get(0, lane) > 0);
    }
}

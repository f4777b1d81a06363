package org.almin.compare.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.core.Solver;
import org.almin.events.EventStatus;

/** Times every solver on each problem, once the JIT has compiled them all. */
public final class ProblemTrials {
    /** The solvers share code, and each makes the JIT compile it anew, so they take turns at warming up. */
    private static final int WARM_UP_ROUNDS = 4;

    private static final long WARM_UP_NANOS = 250_000_000;

    /** The median of this many solves is not moved by a few pauses. */
    private static final int MOST_REPEATS = 15;

    /** A solver that has spent this long on a problem is timed well enough, and repeats it no further. */
    private static final long ENOUGH_NANOS = 200_000_000;

    /** Even a slow one is run this often, so that its time has a spread. */
    private static final int LEAST_REPEATS = 2;

    private ProblemTrials() {}

    /** Returns, for each problem, the trials in the order of the solvers. */
    public static List<List<Trial>> run(List<Problem> problems, List<Solver> solvers) {
        warmUp(problems, solvers);
        return problems.stream().map(problem -> race(problem, solvers)).toList();
    }

    /** Each solver goes through all problems at least once, since each problem has generated code of its own. */
    private static void warmUp(List<Problem> problems, List<Solver> solvers) {
        long[] spent = new long[solvers.size()];
        int[] solved = new int[solvers.size()];
        for (int round = 1; round <= WARM_UP_ROUNDS; round++) {
            for (int i = 0; i < spent.length; i++) {
                while (solved[i] < problems.size() || spent[i] < round * WARM_UP_NANOS) {
                    spent[i] += timed(solvers.get(i), problems.get(solved[i]++ % problems.size()))
                            .nanos();
                }
            }
        }
    }

    private static List<Trial> race(Problem problem, List<Solver> solvers) {
        List<List<Trial>> repeats = Stream.<List<Trial>>generate(ArrayList::new)
                .limit(solvers.size())
                .toList();
        for (int repeat = 0; repeat < MOST_REPEATS; repeat++) {
            for (int turn = 0; turn < solvers.size(); turn++) {
                int i = (turn + repeat) % solvers.size();
                if (repeat < LEAST_REPEATS
                        || repeats.get(i).stream().mapToLong(Trial::nanos).sum() < ENOUGH_NANOS) {
                    repeats.get(i).add(timed(solvers.get(i), problem));
                }
            }
        }
        return repeats.stream().map(ProblemTrials::median).toList();
    }

    private static Trial median(List<Trial> repeats) {
        return repeats.get(0)
                .withTiming(Timing.of(repeats.stream().mapToDouble(Trial::nanos).toArray()));
    }

    private static Trial timed(Solver solver, Problem problem) {
        long start = System.nanoTime();
        Result result = solver.minimize(problem);
        long nanos = Math.max(1, System.nanoTime() - start);
        boolean solved = result.status().isMinimum();
        return new Trial(
                EventStatus.of(result.status()),
                solved ? result.value() : Double.NaN,
                solved ? result.violation() : Double.NaN,
                result.calls(),
                nanos);
    }
}

package org.almin.backend.simplex.internal;

import java.util.Arrays;
import java.util.Map;
import org.almin.api.Options;
import org.almin.api.Search;
import org.almin.api.Stop;
import org.almin.api.Task;
import org.almin.numerics.internal.Cholesky;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;
import org.almin.numerics.internal.Scatter;
import org.almin.numerics.internal.Vertices;

/**
 * Nelder and Mead's method, with the coefficients of Gao and Han for more than two parameters.
 *
 * <p>A simplex can collapse onto a subspace and shrink there, far from a minimum. So an answer stands only when fresh
 * simplices around it, turned and sized differently, find nothing lower.
 */
final class SimplexSearch implements Search {
    /** The fresh simplices that must find nothing lower: one of full size and one small. */
    private static final int CONFIRMATIONS = 2;
    /** The size of the small one, in steps. It fits into a valley that the large one straddles. */
    private static final double SMALL_SIMPLEX = 0.01;
    /** The moves needed grow about as the square of the dimension. A run that takes more is better restarted. */
    private static final int MOVES_PER_SQUARE = 200;
    /** Further moves, for long valleys in few dimensions. */
    private static final int SPARE_MOVES = 1000;
    /** A move that gains less than this share of the goal is no progress. */
    private static final double LEAST_GAIN = 0.01;
    /** The size costs more than a move, so it is measured only once in this many. */
    private static final int SIZE_PERIOD = 32;
    /** A smaller simplex, in steps, is lost in the rounding of the parameters. */
    private static final double SMALLEST_SIZE = 1e-14;
    /** The relative spread of values that rounding alone can cause. */
    private static final double SAME_VALUE = 8 * Dense.EPSILON;

    /** Two noisy values of the same true size can differ by this many errors. */
    private static final double NOISES = 2;

    private final Task task;
    private final int n;
    private final int restarts;
    private final int mostMoves;
    private final double tolerance;
    private final double expansion;
    private final double contraction;
    private final double shrinkage;
    private final Vertices vertices;
    private final Cholesky cholesky;
    private final double[] steps;
    private final double[] reflected;
    private final double[] trial;
    private final double[] gram;

    SimplexSearch(Task task, Options options) {
        this.task = task;
        steps = Scales.steps(task.problem());
        n = steps.length;
        restarts = options.get(Simplex.RESTARTS);
        tolerance = options.get(Simplex.TOLERANCE) * task.problem().errorDef();
        mostMoves = SPARE_MOVES + MOVES_PER_SQUARE * n * n;
        double order = Math.max(2, n);
        expansion = 1 + 2 / order;
        contraction = 0.75 - 0.5 / order;
        shrinkage = 1 - 1 / order;
        vertices = new Vertices(n);
        cholesky = new Cholesky(n);
        reflected = new double[n];
        trial = new double[n];
        gram = new double[n * n];
    }

    @Override
    public Stop run(double[] x) {
        double value = task.value(x);
        int confirmations = 0;
        for (int run = 0; run <= restarts; run++) {
            build(x, value, run, confirmations == 0 ? 1 : SMALL_SIMPLEX);
            if (Double.isInfinite(vertices.bestValue())) {
                return Stop.NOT_FINITE;
            }
            boolean settled = descend();
            boolean improved = value - vertices.bestValue() > goal();
            value = vertices.bestValue();
            Dense.copy(vertices.point(vertices.best()), x);
            double spread = vertices.worstValue() - value;
            // A simplex that has shrunk to a point on a steep wall gives no estimate.
            task.reportEdm(settled && spread > goal() ? Double.NaN : spread, goal());
            if (Scales.hasRunAway(x, steps)) {
                task.reportMessage("the simplex has run away");
                return Stop.BUDGET;
            }
            if (restarts == 0) {
                return !settled ? Stop.BUDGET : isFlat() ? Stop.STALLED : Stop.CONVERGED;
            }
            confirmations = improved || run == 0 ? 0 : confirmations + 1;
            if (confirmations == CONFIRMATIONS) {
                return settled ? Stop.CONVERGED : Stop.STALLED;
            }
        }
        return Stop.BUDGET;
    }

    /** The first simplex lies along the axes; later ones are turned by a Householder reflection. */
    private void build(double[] x, double value, int run, double size) {
        for (int i = 0; i < n; i++) {
            reflected[i] = Scatter.bell(run, i);
        }
        double factor = run == 0 ? 0 : 2 / Dense.dot(reflected, reflected);
        vertices.set(n, x, value);
        for (int vertex = 0; vertex < n; vertex++) {
            for (int i = 0; i < n; i++) {
                trial[i] = x[i] + size * steps[i] * ((i == vertex ? 1 : 0) - factor * reflected[i] * reflected[vertex]);
            }
            vertices.set(vertex, trial, task.value(trial));
        }
        vertices.rank();
    }

    /** Moves until the values agree at the vertices and between them. Tells whether they came to. */
    private boolean descend() {
        for (int move = 0; move < mostMoves; move++) {
            // A small simplex on a gentle slope has values that agree too, but it keeps finding lower ones.
            double before = vertices.bestValue();
            boolean agreed = vertices.worstValue() - before <= goal();
            move();
            task.countIteration();
            if (task.isObserved()) {
                task.observe(
                        vertices.point(vertices.best()),
                        vertices.bestValue(),
                        Map.of("spread", vertices.worstValue() - vertices.bestValue()));
            }
            if (agreed
                    && before - vertices.bestValue() <= LEAST_GAIN * goal()
                    && vertices.worstValue() - vertices.bestValue() <= goal()) {
                return true;
            }
            if ((move + 1) % SIZE_PERIOD == 0 && vertices.size(steps) < SMALLEST_SIZE) {
                return true;
            }
        }
        return false;
    }

    private void move() {
        vertices.alongWorst(1, reflected);
        double reflection = task.value(reflected);
        if (reflection < vertices.bestValue()) {
            vertices.alongWorst(expansion, trial);
            double expanded = task.value(trial);
            vertices.replaceWorst(expanded < reflection ? trial : reflected, Math.min(expanded, reflection));
        } else if (reflection < vertices.secondWorstValue()) {
            vertices.replaceWorst(reflected, reflection);
        } else {
            vertices.alongWorst(reflection < vertices.worstValue() ? contraction : -contraction, trial);
            double contracted = task.value(trial);
            if (contracted < Math.min(reflection, vertices.worstValue())) {
                vertices.replaceWorst(trial, contracted);
            } else {
                shrink();
            }
        }
    }

    private void shrink() {
        double[] best = vertices.point(vertices.best());
        for (int vertex = 0; vertex <= n; vertex++) {
            if (vertex != vertices.best()) {
                double[] point = vertices.point(vertex);
                for (int i = 0; i < n; i++) {
                    trial[i] = best[i] + shrinkage * (point[i] - best[i]);
                }
                vertices.set(vertex, trial, task.value(trial));
            }
        }
        vertices.rank();
    }

    /** Tells whether the edges no longer span the space. */
    private boolean isFlat() {
        Arrays.fill(gram, 0);
        for (int vertex = 0; vertex < n; vertex++) {
            Dense.move(vertices.point(vertex), -1, vertices.point(n), trial);
            Dense.addOuter(gram, n, 1, trial, 0);
        }
        return !cholesky.factor(gram, n);
    }

    private double goal() {
        return Math.max(Math.max(tolerance, NOISES * task.noise()), SAME_VALUE * Math.abs(vertices.bestValue()));
    }
}

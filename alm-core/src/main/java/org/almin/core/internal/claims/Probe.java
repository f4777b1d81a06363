package org.almin.core.internal.claims;

import java.util.Arrays;
import org.almin.api.Problem;
import org.almin.core.internal.guard.GuardedTask;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;
import org.almin.numerics.internal.Scatter;

/** Looks for a lower feasible point around a claimed minimum. Directions and distances are in the parameters' steps. */
final class Probe {
    /** The nearest neighbours are this many steps away, and further ones each ten times as far. */
    static final double DISTANCE = 0.1;

    private static final double FURTHEST = 1e15;

    /** Directions between the axes. A product of parameters that all vanish falls along half of all directions. */
    private static final int SCATTERED_DIRECTIONS = 3;

    /** The search for a lower level aims this many margins down, so that it spares a claim that is only imprecise. */
    private static final double LEVEL_MARGINS = 10;

    /** A projection that moves this many steps further than its point lies from the claim has left the neighbourhood. */
    private static final double REACH = 10;

    /** Values that agree to this share may differ by rounding alone. */
    private static final double SAME_VALUE = 1e-13;

    /** A bend is that of a parabola if it grows as one does, to within this many percent. */
    private static final double PARABOLA_TOLERANCE = 70;

    /** Each trial of a step is a quarter as long as the last, so these span three decades. */
    private static final int BACKTRACKS = 6;

    /** The lowest feasible neighbour, if it is below the claim. */
    final double[] lowestPoint;

    double lowest;

    /** A parameter along which the objective never rose, however far it went; or -1. */
    int endless;

    /** For each parameter, whether a walk mostly along it found no curvature, or stayed level without following a parabola. */
    final boolean[] flat;

    private final GuardedTask task;
    private final ConstraintProjection projection;
    private final double[] steps;
    private final double[] lower;
    private final double[] upper;
    private final double[] point;
    private final double[] direction;
    private final double[] centre;
    private double claimed;
    private double margin;

    Probe(GuardedTask task) {
        this.task = task;
        Problem problem = task.problem();
        projection = new ConstraintProjection(task);
        steps = Scales.steps(problem);
        lower = Scales.lower(problem);
        upper = Scales.upper(problem);
        point = new double[steps.length];
        direction = new double[steps.length];
        centre = new double[steps.length];
        lowestPoint = new double[steps.length];
        flat = new boolean[steps.length];
    }

    void begin(double[] x, double value, double allowed) {
        margin = allowed;
        Dense.copy(x, centre);
        claimed = value;
        lowest = value;
        endless = -1;
        Arrays.fill(flat, false);
    }

    /** A thorough walk also crosses plateaus, and rises that are within the margin. */
    void alongAxes(boolean thorough) {
        for (int i = 0; i < centre.length; i++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                Arrays.fill(direction, 0);
                direction[i] = sign;
                if (walk(thorough) && thorough) {
                    endless = i;
                }
            }
        }
    }

    /** A direction that would leave the limits at once is mirrored, so that it leads out of a corner. */
    void betweenAxes() {
        for (int count = 0; centre.length > 1 && count < 2 * SCATTERED_DIRECTIONS; count++) {
            for (int j = 0; j < centre.length; j++) {
                double share = (count % 2 == 0 ? 1 : -1) * (count < 2 ? 1 : Scatter.bell(count / 2, j));
                double reached = centre[j] + DISTANCE * steps[j] * share;
                direction[j] = reached < lower[j] || reached > upper[j] ? -share : share;
            }
            walk(true);
        }
    }

    void bothWays(double[] line) {
        Dense.copy(line, direction);
        Dense.scale(direction, 1 / Math.sqrt(Dense.dot(line, line)));
        flat[leadingAxis()] = true;
        for (int side = 0; side < 2 && Dense.isFinite(direction); side++) {
            walk(true);
            Dense.scale(direction, -1);
        }
    }

    /** Tries ever shorter parts of a step, until one leads to a point that is lower by the margin. */
    void backtrack(double[] step) {
        double share = 1;
        for (int trial = 0; trial < BACKTRACKS && lowest >= claimed - margin && Dense.isFinite(step); trial++) {
            for (int j = 0; j < centre.length; j++) {
                point[j] = centre[j] + share * steps[j] * step[j];
            }
            visit(point);
            share /= 4;
        }
    }

    /** See {@link ConstraintProjection#polish}. */
    double polish(double[] x) {
        return projection.polish(x);
    }

    /** Lowers all pieces at once while it keeps to the constraints, which no fixed direction would do. */
    void downhill() {
        if (task.affords(projection.mostCalls())) {
            Dense.copy(centre, point);
            double drop = LEVEL_MARGINS * margin;
            offer(point, projection.below(point, claimed - drop, drop / 2, REACH));
        }
    }

    /** Moves a point onto the constraints and returns its value, or infinity if that fails or cannot be afforded. */
    double visit(double[] neighbour) {
        double reach = REACH;
        for (int j = 0; j < centre.length; j++) {
            reach += Math.abs(neighbour[j] - centre[j]) / steps[j];
        }
        double value = task.affords(projection.mostCalls()) ? projection.ontoConstraints(neighbour, reach) : Double.NaN;
        offer(neighbour, value);
        return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }

    private void offer(double[] neighbour, double value) {
        if (value < lowest) {
            lowest = value;
            Dense.copy(neighbour, lowestPoint);
        }
    }

    /** Goes ever further while the value falls, since a step may be far too small. Tells whether it never rose. */
    private boolean walk(boolean thorough) {
        boolean rose = false;
        double lastBend = 0;
        int count = 0;
        double last = claimed;
        for (double distance = DISTANCE; distance < FURTHEST; distance *= 10) {
            boolean inside = true;
            for (int j = 0; j < centre.length; j++) {
                point[j] = centre[j] + distance * steps[j] * direction[j];
                inside &= point[j] >= lower[j] && point[j] <= upper[j];
            }
            double found = visit(point);
            rose |= found > last + SAME_VALUE * Math.abs(last) + task.noise();
            int axis = leadingAxis();
            // The constraints may undo a move, however long it is.
            boolean moved = (point[axis] - centre[axis]) / (distance * steps[axis] * direction[axis]) > 0.5;
            boolean level = thorough && moved && found < claimed + margin;
            // The slope cancels in this, and a parabola makes it a hundred times the one before.
            double bend = found - claimed - 10 * (last - claimed);
            flat[axis] |= count == 2
                    && moved
                    && last < claimed + margin
                    && !(Math.abs(bend / lastBend - 100) < PARABOLA_TOLERANCE);
            lastBend = bend;
            count++;
            if (!inside || !(found < last || level)) {
                return false;
            }
            last = found;
        }
        return !rose;
    }

    private int leadingAxis() {
        int axis = 0;
        for (int j = 1; j < direction.length; j++) {
            axis = Math.abs(direction[j]) > Math.abs(direction[axis]) ? j : axis;
        }
        return axis;
    }
}

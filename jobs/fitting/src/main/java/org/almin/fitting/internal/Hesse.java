package org.almin.fitting.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.fitting.internal.InverseHessian.Shape;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Derivator;
import org.almin.numerics.internal.Scales;
import org.almin.numerics.internal.TangentCovariance;

/** The curvature of a problem at a point, within the constraints that hold there, and how far it gives the errors. */
public final class Hesse {
    /** Errors that may be wrong by more than this share are only approximate. */
    static final double ACCURATE = 0.02;

    /** A parameter within this share of its step of a limit is on it. */
    private static final double ON_LIMIT = 1e-3;

    /** A change of fewer errordefs than this is one that a minimizer may leave. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Below this share of the largest, an eigenvalue may come from no more than the slope that a minimizer left. */
    private static final double WEAK = 1e-3;

    /** So may an error of more than this multiple of the parameter's size and step. */
    private static final double VAST = 10;

    /** If what is left of the way to the minimum changes an error by this share, the curvature vanishes there. */
    private static final double VANISHING = 0.4;

    /** Over this share of a Newton step even a curved valley falls, and a crease does not. */
    private static final double NEAR = 1e-2;

    /** Values that agree to this share differ only in where the nodes of an integral lie. */
    private static final double SAME = 1e-10;

    /** A parameter this many steps out has left the scale on which it was expected. */
    private static final double RUN_AWAY = 1e4;

    private final int dimension;
    private final boolean linearized;
    private final List<String> remarks = new ArrayList<>();

    /** The free parameters that were held so that the others have errors. */
    private final List<Integer> held = new ArrayList<>();

    private ActiveLagrangian at;
    private InverseHessian curvature;
    private boolean approximate;

    /**
     * Finds the curvature.
     *
     * @param linearized whether Fumili's approximation stands in for the Hessian
     * @param minimum whether the point is claimed to be a minimum
     */
    public Hesse(Problem problem, double[] x, boolean linearized, boolean minimum) {
        dimension = x.length;
        this.linearized = linearized;
        at = new ActiveLagrangian(problem, x);
        curvature = InverseHessian.of(at, linearized);
        if (minimum && isFinite()) {
            holdAtInfinity();
        }
        if (!rises()) {
            holdAtLimits();
        }

        if (rises() && minimum && at.free.length > 0) {
            checkMinimum();
        }
        if (rises() && curvature.doubt() > ACCURATE) {
            doubt(String.format(
                    Locale.ROOT,
                    "the errors are uncertain by about %.0f%%, since noise, rounding or a crease hides the curvature; use Minos",
                    100 * curvature.doubt()));
        }
        if (!isFinite() && minimum) {
            remarks.add("the minimum lies on a cusp, or on an edge of the function's domain as where a bin expects 0,"
                    + " so Hesse does not hold there; use Minos");
        }
        at.activeInequalities().stream()
                .map(
                        constraint -> "the constraint '" + constraint.name()
                                + "' is active, and Hesse holds it as an equality; the errors across it are one-sided, so use Minos")
                .distinct()
                .forEach(remarks::add);
    }

    /** Returns how many free parameters there are, less the independent equalities. */
    public static int freeDirections(Problem problem, double[] x) {
        int n = x.length;
        int[] free = IntStream.range(0, n)
                .filter(i -> problem.parameters().get(i).isFree())
                .toArray();
        int[] equalities = IntStream.range(0, problem.constraints().size())
                .filter(i -> problem.constraints().get(i).relation() == Relation.EQUAL)
                .toArray();
        if (equalities.length == 0 || free.length == 0) {
            return free.length;
        }
        double[] jacobian = new double[problem.rows() * n];
        new Derivator(problem, problem.newEvaluator()).jacobian(x, jacobian);
        double[] ranges = Scales.ranges(problem);
        List<double[]> normals = Arrays.stream(equalities)
                .mapToObj(i -> Arrays.stream(free)
                        .mapToDouble(j -> jacobian[(problem.pieces() + i) * n + j] * ranges[j])
                        .toArray())
                .filter(Dense::isFinite)
                .toList();
        return free.length
                - TangentCovariance.of(new double[free.length * free.length], free.length, normals, 0)
                        .rank();
    }

    public boolean isFinite() {
        return curvature.shape() != Shape.NOT_FINITE;
    }

    public boolean falls() {
        return curvature.shape() == Shape.FALLS;
    }

    public boolean isFlat() {
        return curvature.shape() == Shape.FLAT;
    }

    public boolean isApproximate() {
        return approximate;
    }

    /** Tells whether a free parameter was held on its limit, or for having no effect there. */
    public boolean holds(int parameter) {
        return held.contains(parameter);
    }

    /** Returns the point at which the curvature was taken, with the held parameters on their limits. */
    public double[] point() {
        return at.expand(at.centre);
    }

    public List<String> remarks() {
        return List.copyOf(remarks);
    }

    /** Returns a multiple of the inverse for all parameters, with zeros for the fixed and the held ones. */
    public double[][] inverse(double factor) {
        double[][] inverse = new double[dimension][dimension];
        for (int i = 0; i < at.free.length; i++) {
            for (int j = 0; j < at.free.length; j++) {
                inverse[at.free[i]][at.free[j]] =
                        isFinite() ? factor * curvature.inverse().getEntry(Math.max(i, j), Math.min(i, j)) : Double.NaN;
            }
        }
        return inverse;
    }

    private boolean rises() {
        return curvature.shape() == Shape.RISES;
    }

    private void doubt(String remark) {
        approximate = true;
        remarks.add(remark);
    }

    /** A limit may be all that holds a parameter. The others then still have errors. */
    private void holdAtLimits() {
        double[] slopes = at.gradient();
        int[] pressed = IntStream.range(0, slopes.length)
                .filter(k -> isOnLimit(k, slopes[k]) && (isPressed(k, slopes[k]) || hasNoCurvature(at, k)))
                .toArray();
        if (pressed.length == 0) {
            return;
        }
        double[] point = at.centre.clone();
        for (int k : pressed) {
            point[k] = point[k] - at.lower[k] == at.room(k) ? at.lower[k] : at.upper[k];
        }
        ActiveLagrangian onLimits = holding(at, point, k -> Arrays.binarySearch(pressed, k) >= 0);
        // A yield of 0 leaves the parameters of its shape without any effect.
        ActiveLagrangian rest = holding(onLimits, onLimits.centre, k -> hasNoEffect(onLimits, k));
        InverseHessian found = InverseHessian.of(rest, linearized);
        if (found.shape() != Shape.RISES) {
            return;
        }
        for (int i : at.free) {
            if (Arrays.binarySearch(rest.free, i) < 0) {
                held.add(i);
                remarks.add("'" + at.problem.parameters().get(i).name()
                        + (Arrays.binarySearch(onLimits.free, i) < 0
                                ? "' is held at its limit for the others' errors, and has none from Hesse; use Minos"
                                : "' has no effect while another parameter is at its limit, and so has no error"));
            }
        }
        at = rest;
        curvature = found;
    }

    /**
     * On the way to a minimum at infinity the function may still curve upwards, and give an error. But a move by that error, which
     * raises a parabola by an errordef at least, changes nothing. Nor does doubling a parameter that has run away.
     */
    private void holdAtInfinity() {
        int[] endless =
                IntStream.range(0, at.free.length).filter(this::levelsOff).toArray();
        if (endless.length == 0) {
            return;
        }
        ActiveLagrangian rest = holding(at, at.centre, k -> Arrays.binarySearch(endless, k) >= 0);
        for (int k : endless) {
            doubt("the function levels off along '"
                    + at.problem.parameters().get(at.free[k]).name()
                    + "', whose best value may be infinite; it has no error, and is held for the others'");
        }
        if (rest.free.length == 0) {
            curvature = InverseHessian.without(Shape.FLAT, at.free.length);
            return;
        }
        Arrays.stream(endless).forEach(k -> held.add(at.free[k]));
        at = rest;
        curvature = InverseHessian.of(rest, linearized);
    }

    private boolean levelsOff(int k) {
        double size = Math.abs(at.centre[k]);
        double error = rises()
                ? Math.sqrt(2 * at.problem.errorDef() * curvature.inverse().getEntry(k, k))
                : size > RUN_AWAY * at.steps[k] ? size : 0;
        if (!(error >= size && error > 0) || at.normals().stream().anyMatch(normal -> normal[k] != 0)) {
            return false;
        }
        double[] point = at.centre.clone();
        return IntStream.of(-1, 1).anyMatch(side -> {
            point[k] = at.centre[k] + side * error;
            return point[k] >= at.lower[k]
                    && point[k] <= at.upper[k]
                    && Math.abs(at.value(point) - at.value()) < NEGLIGIBLE * at.problem.errorDef();
        });
    }

    private boolean isOnLimit(int k, double slope) {
        double downhill = slope > 0 ? at.centre[k] - at.lower[k] : at.upper[k] - at.centre[k];
        return at.room(k) <= ON_LIMIT * at.steps[k]
                || (isPressed(k, slope) && downhill * Math.abs(slope) <= NEGLIGIBLE * at.problem.errorDef());
    }

    private boolean isPressed(int k, double slope) {
        return !(Math.abs(slope) * at.steps[k] <= NEGLIGIBLE * at.problem.errorDef());
    }

    private static boolean hasNoCurvature(ActiveLagrangian at, int k) {
        double[] move = new double[at.free.length];
        move[k] = Math.min(at.steps[k], at.upper[k] - at.lower[k]) * ON_LIMIT;
        return Math.abs(new Bends(at, at::value).along(move))
                <= NEGLIGIBLE * ON_LIMIT * ON_LIMIT * at.problem.errorDef();
    }

    private static boolean hasNoEffect(ActiveLagrangian at, int k) {
        double[] point = at.centre.clone();
        return at.normals().stream().allMatch(normal -> normal[k] == 0)
                && IntStream.of(-1, 1).allMatch(side -> {
                    point[k] = Dense.clamp(at.centre[k] + side * at.steps[k], at.lower[k], at.upper[k]);
                    return Math.abs(at.value(point) - at.value())
                            <= SAME * (Math.abs(at.value()) + at.problem.errorDef());
                });
    }

    private static ActiveLagrangian holding(ActiveLagrangian at, double[] point, IntPredicate isHeld) {
        Problem problem = at.problem;
        for (int k : IntStream.range(0, point.length).filter(isHeld).toArray()) {
            problem = problem.with(problem.parameters().get(at.free[k]).name(), Parameter::fixed);
        }
        return new ActiveLagrangian(problem, at.expand(point));
    }

    /** Takes the Newton step that is left. It must gain what it promises, and leave the errors as they are. */
    private void checkMinimum() {
        double[] slopes = at.gradient();
        double[] point = at.centre.clone();
        if (IntStream.range(0, slopes.length).anyMatch(k -> isOnLimit(k, slopes[k]))) {
            return;
        }
        double[] step = curvature.inverse().operate(slopes);
        Arrays.setAll(point, k -> Dense.clamp(point[k] - step[k], at.lower[k], at.upper[k]));
        double gain = Dense.dot(slopes, step) / 2;
        if (gain > NEGLIGIBLE * at.problem.errorDef()) {
            double rise = at.value(point) - at.value();
            double[] near = new double[point.length];
            Arrays.setAll(near, k -> at.centre[k] + NEAR * (point[k] - at.centre[k]));
            if (!Double.isFinite(rise) || (rise >= gain && at.value(near) > at.value())) {
                doubt("the function still has a slope at its minimum, which lies on "
                        + (Double.isFinite(rise) ? "a crease" : "an edge of its domain, as where a bin expects 0")
                        + "; Hesse does not hold there, so use Minos");
                return;
            }
        }
        if (!linearized && isWeak() && !Arrays.equals(point, at.centre)) {
            InverseHessian there = InverseHessian.of(new ActiveLagrangian(at.problem, at.expand(point)), false);
            double change = there.shape() == Shape.RISES
                    ? InverseHessian.difference(curvature.inverse(), there.inverse())
                    : there.shape() == Shape.NOT_FINITE ? 0 : Double.POSITIVE_INFINITY;
            if (change > VANISHING + curvature.doubt()) {
                curvature = InverseHessian.without(Shape.FLAT, point.length);
            } else if (change > ACCURATE + curvature.doubt()) {
                doubt("the errors change within the tolerance of the minimum; tighten it, or use Minos");
            }
        }
    }

    private boolean isWeak() {
        return curvature.weakness() < WEAK
                || IntStream.range(0, at.free.length)
                        .anyMatch(k -> Math.sqrt(2
                                        * at.problem.errorDef()
                                        * curvature.inverse().getEntry(k, k))
                                > VAST * Math.max(at.steps[k], Math.abs(at.centre[k])));
    }
}

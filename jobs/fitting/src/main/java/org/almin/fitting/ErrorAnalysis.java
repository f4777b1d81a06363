package org.almin.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.almin.api.Evaluator;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.core.Solver;
import org.almin.fitting.internal.Hesse;
import org.almin.fitting.internal.Profile;
import org.almin.numerics.internal.Dense;
import org.jspecify.annotations.Nullable;

/**
 * The error analysis of the Minuit2 guide, at the minimum of any problem, with any solver, and within the constraints.
 * It is immutable. All but {@link #hesse} and {@link #scan} need a minimum, and throw an {@link IllegalStateException}
 * without one.
 */
public final class ErrorAnalysis {
    private static final int MOST_NEW_MINIMA = 10;

    private final Solver solver;
    private final Result result;
    private final Problem problem;
    private final double errorDef;
    private volatile @Nullable Covariance hesse;

    ErrorAnalysis(Solver solver, Result result, double errorDef) {
        this(solver, result, result.problem(), errorDef);
    }

    /** The problem is the result's own, or one with the same parameters and minima. */
    ErrorAnalysis(Solver solver, Result result, Problem problem, double errorDef) {
        this.solver = solver.withTarget(Double.NEGATIVE_INFINITY);
        this.result = result;
        this.errorDef = errorDef;
        this.problem = problem;
    }

    /** Analyses a result. The solver minimizes the other parameters for Minos, contours and profiles. */
    public static ErrorAnalysis of(Solver solver, Result result) {
        return new ErrorAnalysis(solver, result, result.problem().errorDef());
    }

    /**
     * Returns the same analysis with another solver for Minos, contours and profiles. This is how they get a strategy of
     * their own, as in {@code migrad(strategy=2)}, or a budget of calls.
     *
     * @since 1.1
     */
    public ErrorAnalysis withSolver(Solver other) {
        ErrorAnalysis copy = new ErrorAnalysis(other, result, problem, errorDef);
        copy.hesse = hesse;
        return copy;
    }

    /** Returns the covariance from the second derivatives. */
    public Covariance hesse() {
        Covariance known = hesse;
        if (known == null) {
            known = new Covariance(
                    problem,
                    new Hesse(problem, result.point(), false, result.status().isMinimum()),
                    errorDef,
                    Covariance.Verdict.ACCURATE);
            hesse = known;
        }
        return known;
    }

    /** Replaces Hesse's matrix by a function of it. A fit calls this before it hands the analysis out. */
    void correctBy(UnaryOperator<double[][]> correction) {
        hesse = new Covariance(hesse(), correction);
    }

    /** Returns a parameter's interval of one standard deviation. */
    public Interval minos(String name) {
        return minos(name, Level.STANDARD);
    }

    /** Returns the interval in which the profile stays below a level. If it meets a lower minimum, it starts again there. */
    public Interval minos(String name, Level level) {
        return minos(name, level, Interval.Side.BOTH);
    }

    /**
     * Does the same on one side only. The level keeps its meaning, so the upper end at a confidence of 0.9 is an upper
     * limit at 0.95.
     *
     * @since 1.1
     */
    public Interval minos(String name, Level level, Interval.Side side) {
        ErrorAnalysis current = this;
        for (int restart = 0; ; restart++) {
            Profile profile = current.profileOf(name);
            double rise = level.rise(1, errorDef);
            double unit = current.width(name, rise);
            Interval interval = new Interval(
                    side == Interval.Side.UPPER
                            ? Profile.Crossing.NOT_SOUGHT
                            : profile.cross(new double[] {-unit}, rise),
                    side == Interval.Side.LOWER
                            ? Profile.Crossing.NOT_SOUGHT
                            : profile.cross(new double[] {unit}, rise),
                    unit,
                    current.result);
            Optional<Result> lower = profile.lowerPoint(0.01 * rise)
                    .map(point -> solver.minimize(problem.withStart(point)))
                    .filter(found -> found.status().isMinimum());
            if (lower.isEmpty() || restart == MOST_NEW_MINIMA) {
                return interval;
            }
            current = new ErrorAnalysis(solver, lower.get(), errorDef);
        }
    }

    /**
     * Returns the contour of two parameters, counter-clockwise, with all others minimized. It is found along rays from
     * the minimum. Where a limit cuts it, it follows the limit, and the corners are added to the points asked for.
     */
    public Curve contour(String first, String second, Level level, int points) {
        if (points < 3 || first.equals(second)) {
            throw new IllegalArgumentException("a contour needs two different parameters and at least 3 points");
        }
        Profile profile = profileOf(first, second);
        double rise = level.rise(2, errorDef);
        double correlation = hesse().verdict().givesErrors() ? hesse().correlation(first, second) : 0;
        if (Math.abs(correlation) > 1 - 1e-12) {
            throw new IllegalArgumentException(
                    "the constraints tie '" + first + "' to '" + second + "', so they have no contour");
        }
        DoubleFunction<double[]> ray = angle -> new double[] {
            width(first, rise) * Math.cos(angle),
            width(second, rise)
                    * (correlation * Math.cos(angle) + Math.sqrt(1 - correlation * correlation) * Math.sin(angle))
        };
        DoubleFunction<Profile.Crossing> crossing = angle -> profile.cross(ray.apply(angle), rise);
        List<Profile.Crossing> crossings = IntStream.range(0, points)
                .mapToObj(i -> crossing.apply(2 * Math.PI * i / points))
                .toList();
        List<double[]> found = new ArrayList<>();
        for (int i = 0; i < points; i++) {
            double angle = 2 * Math.PI * i / points;
            Profile.Ending here = crossings.get(i).ending();
            found.add(
                    here == Profile.Ending.NOT_FOUND
                            ? new double[] {Double.NaN, Double.NaN}
                            : profile.along(ray.apply(angle), crossings.get(i).length()));
            Profile.Ending next = crossings.get((i + 1) % points).ending();
            if (here != next && here != Profile.Ending.NOT_FOUND && next != Profile.Ending.NOT_FOUND) {
                for (double span = Math.PI / points; span > 1e-8; span /= 2) {
                    angle += crossing.apply(angle + span).ending() == here ? span : 0;
                }
                found.add(profile.along(ray.apply(angle), crossing.apply(angle).length()));
            }
        }
        return new Curve(first, second, found);
    }

    /** Returns the objective at evenly spaced values of a parameter, with the others minimized. */
    public Curve profile(String name, double from, double to, int points) {
        Profile profile = profileOf(name);
        return curve(name, from, to, points, profile::at);
    }

    /** Returns the objective at evenly spaced values of a parameter, with the others as they are and no constraints. */
    public Curve scan(String name, double from, double to, int points) {
        Evaluator evaluator = problem.newEvaluator();
        double[] x = result.point();
        double[] rows = new double[problem.rows()];
        return curve(name, from, to, points, value -> {
            x[problem.indexOf(name)] = value;
            evaluator.values(x, rows);
            return rows[Dense.largest(rows, problem.pieces())];
        });
    }

    /** Returns a fit's covariance: Hesse's, or that of the linearised model, as least-squares programs give it. */
    Covariance ofFit(boolean linearized) {
        if (!linearized && result.status().isMinimum()) {
            return hesse();
        }
        return new Covariance(
                problem,
                new Hesse(problem, result.point(), linearized, result.status().isMinimum()),
                errorDef,
                result.status().isMinimum() ? Covariance.Verdict.ACCURATE : Covariance.Verdict.NO_MINIMUM);
    }

    private Curve curve(String name, double from, double to, int points, DoubleUnaryOperator function) {
        Parameter parameter = problem.parameters().get(problem.indexOf(name));
        double low = Math.max(from, parameter.lower());
        double high = Math.min(to, parameter.upper());
        if (points < 2 || !(low <= high && Double.isFinite(high - low))) {
            throw new IllegalArgumentException(
                    "a curve needs at least 2 points and a finite, rising range within the limits of '" + name + "'");
        }
        return new Curve(
                name,
                "value",
                IntStream.range(0, points)
                        .mapToDouble(i -> Math.min(high, low + (high - low) * i / (points - 1)))
                        .mapToObj(value -> new double[] {value, function.applyAsDouble(value)})
                        .toList());
    }

    private Profile profileOf(String... names) {
        if (!result.status().isMinimum() || !(errorDef > 0)) {
            throw new IllegalStateException(
                    errorDef > 0
                            ? "there is no minimum to start from: " + result.message()
                            : "the residuals give the errors no scale");
        }
        return new Profile(solver, problem, result, names);
    }

    /** Returns the parabolic guess at how far a parameter goes for a rise. */
    private double width(String name, double rise) {
        double error = hesse().error(name);
        double step = problem.parameters().get(problem.indexOf(name)).step();
        return (error > 1e-12 * step
                        ? hesse().verdict() == Covariance.Verdict.ACCURATE ? error : Math.min(error, 1e4 * step)
                        : step)
                * Math.sqrt(rise / errorDef);
    }
}

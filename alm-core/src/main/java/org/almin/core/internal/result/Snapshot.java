package org.almin.core.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.almin.core.internal.guard.Context;

/** An outcome frozen as a result. */
public final class Snapshot implements Result {
    /** Less noise than this, in errordefs, moves a parameter by under a thousandth of its error. */
    private static final double NOTABLE_NOISE = 1e-6;

    /** A run that ends lower by this share of the value and the errordef has not just used the slack of the constraints. */
    private static final double NOTABLY_LOWER = 1e-3;

    private final String solver;
    private final Problem problem;
    private final RunResult outcome;
    private final List<String> attempts;
    private final long calls;
    private final long gradientCalls;
    private final long checkCalls;
    private final long iterations;
    private final boolean diverged;
    private final double lowest;
    private final double firstMinimum;
    private final FirstOrder firstOrder;

    public Snapshot(String solver, Context context, RunResult latest, FirstOrder firstOrder) {
        this.firstOrder = firstOrder;
        checkCalls = context.meter().checkCalls;
        iterations = context.meter().iterations;
        diverged = context.meter().diverged;
        lowest = context.meter().lowest;
        firstMinimum = context.meter().firstMinimum;
        this.solver = solver;
        problem = context.problem();
        outcome = new RunResult(context);
        outcome.copyFrom(latest);
        if (outcome.stop == Stop.INFEASIBLE && outcome.cause == null) {
            outcome.cause = context.meter().suspectedConflict;
        }
        attempts = context.meter().attempts();
        calls = context.meter().calls;
        gradientCalls = context.meter().gradientCalls;
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public String solver() {
        return solver;
    }

    @Override
    public Status status() {
        return outcome.status();
    }

    @Override
    public Stop stop() {
        return outcome.stop;
    }

    @Override
    public String message() {
        String who = "backend '" + outcome.backend + "' ";
        return who
                + switch (outcome.fault) {
                    case BAD_POINT -> "claimed convergence at a point that is not finite or lies outside the limits";
                    case BROKEN_CONSTRAINT -> "claimed convergence at a point that breaks the constraints";
                    case ROUNDED_CONSTRAINT ->
                        "met the constraints only as well as their large terms can be computed, which misses the tolerance; divide them by their size, or check for a pole";
                    case LOWER_POINT ->
                        "claimed convergence, but a lower point was found; tighten its tolerance or try another backend";
                    case RUNAWAY ->
                        "claimed convergence, but so far out that a step no longer changes a parameter; check that the function has a lower bound";
                    case EDM_ABOVE_GOAL -> "claimed convergence, but its EDM is above its goal; try another backend";
                    case WRONG_DERIVATIVE -> "claimed convergence, but " + wrongDerivative();
                    case FLAT_VIOLATION ->
                        "gave up where the constraints' violation is flat or still falls; start nearer to where they hold";
                    case NO_CONIC_FORM -> "needs a conic form, and this problem has none; use auto or another backend";
                    case LOOSE_CONIC_FORM ->
                        "found no solution of the conic form that is the problem's minimum; use auto, which then goes on to other backends";
                    case NONE -> reason();
                }
                + (outcome.message == null ? "" : " (" + outcome.message + ")");
    }

    private String reason() {
        return switch (outcome.stop) {
            case CONVERGED -> "converged";
            case INFEASIBLE ->
                outcome.cause != null
                        ? "found no point that meets the constraints; " + outcome.cause
                        : "found no point that meets the constraints; check that they can hold together, or try other starts";
            case STALLED ->
                "stalled short of a minimum; if the function has creases or noise try combi, else other starts or steps";
            case BUDGET ->
                "used up " + Objects.requireNonNullElse(outcome.cause, "its iterations")
                        + "; allow more, start nearer, or check that the function has a lower bound";
            case NOT_FINITE ->
                "stopped because " + rowName(outcome.badRow)
                        + " or its derivative is not finite; move the start or set limits";
            case CANCELLED -> "was cancelled";
            case UNBOUNDED ->
                "found that the objective seems unbounded: it keeps falling where the constraints hold; check its sign, or add limits";
            case TARGET -> "reached the target, and stopped there without looking for a minimum";
        };
    }

    @Override
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (outcome.wrongRow >= 0) {
            remarks.add(wrongDerivative() + ", so differences were used; DerivativeCheck names the components");
        }
        if (outcome.noise > NOTABLE_NOISE * problem.errorDef()) {
            remarks.add(String.format(
                    Locale.ROOT, "the objective has a noise of about %.1g, which limits the accuracy", outcome.noise));
        }
        if (outcome.endless >= 0 && status().isMinimum()) {
            remarks.add("the objective does not rise however far '"
                    + problem.parameters().get(outcome.endless).name()
                    + "' moves, so its minimum is not unique or lies at infinity");
        }
        double notable = NOTABLY_LOWER * (problem.errorDef() + Math.abs(value()));
        if (status().isMinimum() && firstMinimum > value() + notable) {
            remarks.add(String.format(
                    Locale.ROOT,
                    "a later run found a lower minimum than the first, which ended at %.6g",
                    firstMinimum));
        }
        if (diverged && status().isMinimum()) {
            remarks.add("this minimum is only local: in another run the objective seemed to fall without bound");
        } else if (status() == Status.CONVERGED && lowest < value() - notable) {
            remarks.add(String.format(
                    Locale.ROOT,
                    "this minimum is only local: another run reached %.6g, but found no minimum there",
                    lowest));
        }
        return List.copyOf(remarks);
    }

    private String wrongDerivative() {
        return "the derivative of " + rowName(outcome.wrongRow) + " disagrees with its values";
    }

    private String rowName(int row) {
        int constraint = row - problem.pieces();
        return constraint < 0
                ? "the objective"
                : "constraint '" + problem.constraints().get(constraint).name() + "'";
    }

    @Override
    public List<String> attempts() {
        return attempts;
    }

    @Override
    public double value() {
        return outcome.value;
    }

    @Override
    public double[] point() {
        return outcome.point.clone();
    }

    @Override
    public double violation() {
        return outcome.violation;
    }

    @Override
    public double tolerance() {
        return outcome.tolerance;
    }

    @Override
    public double[] multipliers() {
        return Arrays.stream(outcome.weights)
                .skip(problem.pieces())
                .map(weight -> 0 - weight)
                .toArray();
    }

    @Override
    public OptionalDouble edm() {
        return Double.isNaN(outcome.edm) ? OptionalDouble.empty() : OptionalDouble.of(outcome.edm);
    }

    @Override
    public Optional<double[]> covariance() {
        return outcome.hasCovariance ? Optional.of(outcome.covariance.clone()) : Optional.empty();
    }

    @Override
    public long calls() {
        return calls;
    }

    @Override
    public long gradientCalls() {
        return gradientCalls;
    }

    @Override
    public long checkCalls() {
        return checkCalls;
    }

    @Override
    public long iterations() {
        return iterations;
    }

    @Override
    public Optional<double[]> gradient() {
        return firstOrder.gradient.map(double[]::clone);
    }

    @Override
    public OptionalDouble kktResidual() {
        return Double.isNaN(firstOrder.kktResidual)
                ? OptionalDouble.empty()
                : OptionalDouble.of(firstOrder.kktResidual);
    }

    /** Returns a small panel with each measure beside its goal. */
    @Override
    public String toString() {
        return Panel.of(this, edmGoal(), "");
    }

    public double edmGoal() {
        return outcome.edmGoal;
    }
}

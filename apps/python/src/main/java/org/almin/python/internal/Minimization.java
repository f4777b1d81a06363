package org.almin.python.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.almin.api.Constraint;
import org.almin.api.Derivatives;
import org.almin.api.Evaluator;
import org.almin.api.Iteration;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Result;
import org.almin.core.Almin;
import org.almin.core.Solver;
import org.almin.fitting.Covariance;
import org.almin.fitting.Curve;
import org.almin.fitting.ErrorAnalysis;
import org.almin.fitting.Interval;
import org.almin.fitting.Level;

/** Minimizes a function that Python evaluates, and finds its errors. */
final class Minimization implements Evaluator {
    private final Wire wire;
    private final Arguments arguments;
    private final Problem problem;

    Minimization(Wire wire, Arguments arguments) {
        this.wire = wire;
        this.arguments = arguments;
        Problem.Builder builder = Problem.builder().errorDef(arguments.get("errordef", Double.class));
        List<String> names = arguments.texts("names");
        IntStream.range(0, names.size()).forEach(index -> builder.parameter(parameter(names.get(index), index)));
        builder.derivatives(0, Derivatives.values()[arguments.integer("order").orElse(0)]);
        int row = 1;
        for (Object entry : arguments.list("constraints")) {
            List<?> constraint = (List<?>) entry;
            builder.constraint(new Constraint(
                            constraint.get(0).toString(),
                            Relation.valueOf(constraint.get(1).toString())))
                    .derivatives(row++, Derivatives.values()[((Double) constraint.get(2)).intValue()]);
        }
        problem = builder.build(Derivatives.NONE, () -> this);
    }

    /** For errors it starts from the minimum that Python has kept, so that nothing has to be kept here. */
    Object run(Almin almin) {
        Solver solver = solver(almin);
        Result result = (arguments.flag("observed") ? solver.withObserver(this::proceed) : solver).minimize(problem);
        return arguments
                .optional("errors", String.class)
                .map(kind -> errors(kind, ErrorAnalysis.of(solver, result)))
                .orElseGet(() -> described(result));
    }

    private Solver solver(Almin almin) {
        Solver plain = almin.solver(arguments.get("solver", String.class))
                .withMaxCalls(arguments
                        .optional("max_calls", Double.class)
                        .map(Double::longValue)
                        .orElse(Long.MAX_VALUE))
                .withTarget(arguments.optional("target", Double.class).orElse(Double.NEGATIVE_INFINITY));
        Solver solver = arguments.flag("unchecked") ? plain.withoutCheck() : plain;
        return arguments
                .optional("max_seconds", Double.class)
                .map(seconds -> solver.withMaxTime(Duration.ofNanos((long) Math.ceil(1e9 * seconds))))
                .orElse(solver);
    }

    private static Map<String, Object> described(Result result) {
        double[] unknown = new double[result.problem().dimension()];
        Arrays.fill(unknown, Double.NaN);
        return Map.ofEntries(
                Map.entry("x", result.point()),
                Map.entry("value", result.value()),
                Map.entry("status", result.status()),
                Map.entry("stop", result.stop().name().toLowerCase(Locale.ROOT)),
                Map.entry("message", result.message()),
                Map.entry("calls", result.calls()),
                Map.entry("check_calls", result.checkCalls()),
                Map.entry("gradients", result.gradientCalls()),
                Map.entry("iterations", result.iterations()),
                Map.entry("gradient", result.gradient().orElse(unknown)),
                Map.entry("kkt_residual", result.kktResidual().orElse(Double.NaN)),
                Map.entry("violation", result.violation()),
                Map.entry("multipliers", result.multipliers()),
                Map.entry("remarks", result.remarks()),
                Map.entry("panel", result));
    }

    @Override
    public void values(double[] x, double[] rows) {
        ask("values", x, rows);
    }

    @Override
    public void jacobian(double[] x, double[] jacobian) {
        ask("jacobian", x, jacobian);
    }

    @Override
    public void hessian(double[] x, double[] weights, double[] hessian) {
        double[] found = (double[]) reply(Map.of("is", "evaluate", "of", "hessian", "x", x, "weights", weights));
        System.arraycopy(found, 0, hessian, 0, found.length);
    }

    private Parameter parameter(String name, int index) {
        double start = arguments.get("start", double[].class)[index];
        double lower = arguments.get("lower", double[].class)[index];
        double upper = arguments.get("upper", double[].class)[index];
        Parameter parameter = lower == upper
                ? Parameter.constant(name, lower)
                : Parameter.of(name, start).withLimits(lower, upper);
        return arguments
                .optional("steps", double[].class)
                .map(steps -> parameter.withStep(steps[index]))
                .orElse(parameter);
    }

    private Object errors(String kind, ErrorAnalysis errors) {
        List<String> names = arguments.texts("parameters");
        Level level =
                arguments.optional("level", Double.class).map(Level::confidence).orElse(Level.STANDARD);
        if (kind.equals("hesse")) {
            Covariance covariance = errors.hesse();
            List<String> all = arguments.texts("names");
            return Map.of(
                    "verdict",
                    covariance.verdict().name(),
                    "panel",
                    covariance,
                    "covariance",
                    all.stream()
                            .flatMapToDouble(first -> all.stream().mapToDouble(second -> covariance.get(first, second)))
                            .toArray());
        }
        if (kind.equals("contour")) {
            Curve curve = errors.contour(
                    names.get(0),
                    names.get(1),
                    level,
                    arguments.integer("points").orElseThrow());
            return List.of(curve.x(), curve.y());
        }
        List<double[]> offsets = new ArrayList<>();
        List<String> remarks = new ArrayList<>();
        for (String name : names) {
            if (!problem.parameters().get(problem.indexOf(name)).isFree()) {
                offsets.add(new double[2]);
                continue;
            }
            Interval interval = errors.minos(name, level);
            offsets.add(new double[] {interval.lower(), interval.upper()});
            if (interval.lowerEnd() != Interval.End.CROSSED || interval.upperEnd() != Interval.End.CROSSED) {
                remarks.add("Minos of " + name + ": " + interval);
            }
        }
        return Map.of("offsets", offsets, "remarks", remarks);
    }

    /** An iteration shows only the free parameters, and Python wants all. */
    private boolean proceed(Iteration iteration) {
        if (iteration.depth() > 0) {
            return true;
        }
        double[] x = problem.start();
        Iterator<Double> free = iteration.point().iterator();
        Arrays.setAll(x, index -> problem.parameters().get(index).isFree() ? free.next() : x[index]);
        return (Double) reply(Map.of("is", "evaluate", "of", "callback", "x", x, "value", iteration.value())) != 0;
    }

    private void ask(String what, double[] x, double[] into) {
        double[] found = (double[]) reply(Map.of("is", "evaluate", "of", what, "x", x));
        System.arraycopy(found, 0, into, 0, found.length);
    }

    private synchronized Object reply(Map<String, Object> question) {
        wire.send(question);
        Object reply = Objects.requireNonNull(wire.receive());
        if (reply instanceof String refusal) {
            throw new IllegalArgumentException(refusal);
        }
        return reply;
    }
}

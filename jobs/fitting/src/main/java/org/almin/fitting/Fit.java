package org.almin.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.api.Derivatives;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Result;
import org.almin.api.ScalarFunction;
import org.almin.api.Stop;
import org.almin.api.Trait;
import org.almin.api.internal.Names;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Source;
import org.almin.core.Solver;
import org.almin.fitting.internal.Hesse;
import org.almin.fitting.internal.SmoothForm;
import org.almin.fitting.internal.SmoothSearch;
import org.almin.formula.internal.CompiledFunction;
import org.almin.formula.internal.Parser;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.SoftConstraint;
import org.almin.formula.internal.Syntax;

/**
 * A cost with its parameters and constraints. Each method returns a changed copy.
 *
 * <pre>{@code
 * FitResult fit = Fit.of(Cost.leastSquares(Model.formula("a + b * x", "x"), Points.of(x), y, sigma))
 *         .parameter("a", 0).parameter("b", 1)
 *         .run(Almin.create().solver("auto"));
 * }</pre>
 */
public final class Fit {
    private static final int MOST_RESCALINGS = 6;

    /** A constraint, whose function can be made once all parameters are known. */
    private record Condition(String name, Function<List<String>, ScalarFunction> function, Relation relation) {}

    private final Cost cost;
    private final List<Parameter> parameters;
    private final List<Condition> conditions;
    private final UnaryOperator<Problem> adjustment;

    private Fit(Cost cost, List<Parameter> parameters, List<Condition> conditions, UnaryOperator<Problem> adjustment) {
        this.cost = cost;
        this.parameters = parameters;
        this.conditions = conditions;
        this.adjustment = adjustment;
    }

    /** Starts a fit of a cost. */
    public static Fit of(Cost cost) {
        return new Fit(cost, List.of(), List.of(), problem -> problem);
    }

    /** Adds a free parameter without limits. */
    public Fit parameter(String name, double start) {
        return parameter(Parameter.of(name, start));
    }

    /** Adds a parameter. */
    public Fit parameter(Parameter parameter) {
        return new Fit(cost, with(parameters, parameter), conditions, adjustment);
    }

    /** Adds a constraint on the parameters, such as {@code "a + b = 1.3"}, or a soft one, such as {@code "a ~ gauss(1, 0.1)"}. */
    public Fit subjectTo(String constraint) {
        if (SoftConstraint.isSoft(constraint)) {
            return new Fit(cost.plus(Cost.softConstraint(constraint, Map.of())), parameters, conditions, adjustment);
        }
        Syntax.Comparison comparison = Parser.comparison(constraint);
        return new Fit(
                cost,
                parameters,
                with(
                        conditions,
                        new Condition(
                                comparison.text(),
                                names -> {
                                    Graph graph = new Graph();
                                    Scope scope = Scope.of(
                                            graph,
                                            names.stream()
                                                    .collect(Collectors.toMap(
                                                            name -> name,
                                                            name -> graph.input(
                                                                    Source.VARIABLES, names.indexOf(name)))));
                                    return CompiledFunction.ofConstraint(
                                            scope.lower(comparison.left()).minus(scope.lower(comparison.right())),
                                            comparison.relation(),
                                            names.size());
                                },
                                comparison.relation())),
                adjustment);
    }

    /** Adds a constraint on how a function of the parameters, in the order in which they were added, compares with zero. */
    public Fit subjectTo(String name, ScalarFunction function, Relation relation) {
        return new Fit(
                cost, parameters, with(conditions, new Condition(name, names -> function, relation)), adjustment);
    }

    /** Sets the rise of the cost that defines one error, in place of 1 for a chi-square and 0.5 for a likelihood. */
    public Fit errorDef(double rise) {
        if (!(rise > 0 && Double.isFinite(rise))) {
            throw new IllegalArgumentException("errordef = " + rise + " must be positive and finite");
        }
        return new Fit(
                cost,
                parameters,
                conditions,
                problem -> adjustment.apply(problem).withErrorDef(rise));
    }

    /** Starts from the parameters of an earlier result. */
    public Fit startingFrom(Result result) {
        return new Fit(
                cost,
                parameters.stream()
                        .map(parameter -> parameter.withStart(result.parameter(parameter.name())))
                        .toList(),
                conditions,
                adjustment);
    }

    /**
     * Goes on from a saved fit, as {@link SavedFit#resume} describes.
     *
     * @since 1.1
     */
    public Fit startingFrom(SavedFit saved) {
        Problem resumed = saved.resume(problem());
        return new Fit(
                cost,
                resumed.parameters(),
                conditions,
                problem -> resumed.startCovariance()
                        .filter(unused -> problem.dimension() == resumed.dimension())
                        .map(adjustment.apply(problem)::withStartCovariance)
                        .orElseGet(() -> adjustment.apply(problem)));
    }

    /** Takes all derivatives by differences. */
    public Fit withoutDerivatives() {
        return new Fit(
                cost,
                parameters,
                conditions,
                problem -> adjustment.apply(problem).withoutDerivatives());
    }

    /** Returns the problem that is minimized, to hand to a solver or to change. */
    public Problem problem() {
        return problem(true);
    }

    private Problem problem(boolean withResiduals) {
        List<String> names = parameters.stream().map(Parameter::name).toList();
        for (String name : cost.parameters()) {
            if (!names.contains(name)) {
                throw new IllegalArgumentException("the model has the " + Names.unknown("parameter", name, names));
            }
        }
        Problem.Builder rows = Problem.builder()
                .minimize(ScalarFunction.of(x -> 0, (x, out) -> Arrays.fill(out, 0), (x, out) -> Arrays.fill(out, 0)));
        parameters.forEach(rows::parameter);
        conditions.forEach(condition ->
                rows.subjectTo(condition.name(), condition.function().apply(names), condition.relation()));
        Problem constraints = rows.build();
        double errorDef = unit();
        Problem.Builder whole = Problem.builder()
                .errorDef(errorDef)
                .residuals(
                        withResiduals
                                ? cost.terms.stream()
                                        .mapToInt(term -> term.points().size())
                                        .sum()
                                : 0);
        parameters.forEach(whole::parameter);
        constraints.constraints().forEach(whole::constraint);
        Derivatives own = cost.derivatives();
        Derivatives common = own.includes(constraints.derivatives()) ? constraints.derivatives() : own;
        for (int row = 0; row < constraints.rows(); row++) {
            whole.derivatives(row, row == 0 ? own : constraints.derivatives(row));
        }
        return adjustment.apply(
                whole.build(common, () -> new CostEvaluator(cost, names, errorDef, constraints.newEvaluator())));
    }

    /** Minimizes the cost and finds the errors. A numerical failure is a status of the result, not an exception. */
    public FitResult run(Solver solver) {
        // A solver that chooses its own way gets no residuals of a compiled sample, whose exact Hessian is cheaper and
        // better.
        Problem problem = problem(!solver.traits().contains(Trait.RETRIES_FAILURES)
                || cost.terms.stream().allMatch(term -> term.sums().isEmpty()));
        List<SmoothForm> smooth = smoothForm();
        Problem regular = smooth.isEmpty() ? problem : smooth.get(0).problem();
        boolean hasErrors = cost.terms.get(0).hasErrors();
        boolean squares = cost.terms.stream().allMatch(Term::isLinearized);
        Result result = new SmoothSearch(solver, problem).minimize(smooth);
        long calls = result.calls();
        int ndf = points() - Hesse.freeDirections(regular, result.point());
        // Without errors, one standard deviation is a rise by the residual variance. Tolerances follow it down.
        for (int pass = 0;
                !hasErrors && ndf > 0 && result.value() > 0 && pass < MOST_RESCALINGS && calls < solver.maxCalls();
                pass++) {
            double variance = result.value() / ndf;
            if (Math.abs(variance / result.problem().errorDef() - 1) < 1e-4
                    || (pass > 0 && !result.status().isMinimum())
                    || result.stop() == Stop.TARGET
                    || (result.stop() == Stop.BUDGET && solver.maxTime().isPresent())) {
                break;
            }
            Result next = new SmoothSearch(
                            solver.withMaxCalls(solver.maxCalls() - calls),
                            problem.withStart(result.point()).withErrorDef(variance))
                    .minimize(smooth);
            calls += next.calls();
            result = next.status().isMinimum()
                            || next.value() < 0.99 * result.value()
                            || !result.status().isMinimum()
                    ? next
                    : result;
        }
        double errorDef = problem.errorDef() * (hasErrors ? 1 : ndf > 0 ? result.value() / ndf : Double.NaN);
        boolean unbinned = cost.terms.stream().anyMatch(Term::isSample);
        double chi2 = hasErrors && !unbinned ? result.value() / unit() : Double.NaN;
        ErrorAnalysis errors = new ErrorAnalysis(
                solver.withoutObserver(),
                result,
                regular.withErrorDef(result.problem().errorDef()),
                errorDef);
        if (cost.terms.stream()
                .anyMatch(
                        term -> term.kind() == Term.Kind.WEIGHTED_SAMPLE || term.model() instanceof ConditionalSize)) {
            errors.correctBy(new Sandwich(cost, problem, result.point(), errorDef / unit()));
        }
        return new FitResult(
                result,
                errors,
                errors.ofFit(squares),
                chi2,
                unbinned ? OptionalInt.empty() : OptionalInt.of(ndf),
                calls,
                ModelRemarks.of(cost, result));
    }

    /** Returns the fit with each formula's smooth parts in its place, if any formula has such parts. */
    private List<SmoothForm> smoothForm() {
        List<String> names = parameters.stream().map(Parameter::name).toList();
        List<Condition> rows = new ArrayList<>();
        List<Integer> origins = new ArrayList<>();
        for (int i = 0; i < conditions.size(); i++) {
            Condition whole = conditions.get(i);
            List<CompiledFunction> parts =
                    whole.function().apply(names) instanceof CompiledFunction formula ? formula.parts() : List.of();
            String name = SmoothForm.nameOfPart(whole.name(), whole.relation());
            parts.forEach(part -> rows.add(new Condition(name, unused -> part, whole.relation())));
            if (parts.isEmpty()) {
                rows.add(whole);
            }
            origins.addAll(Collections.nCopies(rows.size() - origins.size(), i));
        }
        return rows.equals(conditions)
                ? List.of()
                : List.of(new SmoothForm(new Fit(cost, parameters, rows, adjustment).problem(), origins));
    }

    /** Returns the cost of one unit of chi-square. */
    private double unit() {
        return cost.terms.stream()
                        .anyMatch(term -> term.kind() == Term.Kind.SQUARES || term.kind() == Term.Kind.CHI_SQUARE)
                ? 1
                : 0.5;
    }

    private int points() {
        return cost.terms.stream().mapToInt(Term::measurements).sum();
    }

    private static <T> List<T> with(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}

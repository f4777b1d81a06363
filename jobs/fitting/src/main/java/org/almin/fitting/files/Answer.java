package org.almin.fitting.files;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.core.Solver;
import org.almin.fitting.Covariance;
import org.almin.fitting.Curve;
import org.almin.fitting.ErrorAnalysis;
import org.almin.fitting.Fit;
import org.almin.fitting.FitResult;
import org.almin.fitting.Interval;
import org.almin.fitting.SavedFit;
import org.almin.fitting.internal.files.DataSet;
import org.almin.numerics.internal.TangentCovariance;
import org.almin.tables.Grid;
import org.almin.tables.internal.print.Json;
import org.almin.tables.internal.print.Rounded;
import org.jspecify.annotations.Nullable;

/**
 * A problem file or a fit file solved, with the error analysis that was requested. It does not change.
 *
 * @since 1.1
 */
public final class Answer {
    private static final int CURVE_POINTS = 41;

    /** A function without a lower bound would let Minos find ever lower minima. */
    private static final int MOST_MOVES = 10;

    Result result;
    ErrorAnalysis errors;

    @Nullable
    FitResult fit;

    final @Nullable Covariance covariance;
    final Map<String, Interval> intervals = new LinkedHashMap<>();
    final Map<String, Curve> curves = new LinkedHashMap<>();
    final List<String> remarks = new ArrayList<>();
    long calls;

    private final Definition definition;

    Answer(Definition definition, Solver watched, Request request) {
        this.definition = definition;
        Solver solver = request.errorSolver.orElse(watched).withoutObserver();
        Problem problem = definition.problem();
        // An unknown name is refused before any work is done.
        Stream.concat(Stream.of(request.profiles, request.scans), request.contours.stream())
                .flatMap(List::stream)
                .forEach(problem::indexOf);
        Optional<Fit> described = definition instanceof FitFile file
                ? Optional.of(request.numeric ? file.fit().withoutDerivatives() : file.fit())
                : Optional.empty();
        request.start.ifPresent(saved -> remarks.addAll(saved.differences(problem)));
        fit = described
                .map(plain ->
                        request.start.map(plain::startingFrom).orElse(plain).run(watched))
                .orElse(null);
        Problem posed = request.start.map(saved -> saved.resume(problem)).orElse(problem);
        result = fit == null
                ? ((ProblemFile) definition).minimize(watched, request.numeric ? posed.withoutDerivatives() : posed)
                : fit.minimum();
        request.checkpoint.accept(fit == null ? SavedFit.of(result) : SavedFit.of(fit));
        errors = fit == null ? ErrorAnalysis.of(solver, result) : fit.errors().withSolver(solver);
        calls = fit == null ? result.calls() : fit.calls();
        if (request.minos && canProfile()) {
            minos(request, solver, described, MOST_MOVES);
        }
        remarks.addAll(definition.declarations.remarks);
        remarks.addAll(result.remarks());
        remarks.addAll(fit == null ? List.of() : fit.remarks());
        covariance = request.hesse || (request.minos && fit == null)
                ? errors.hesse()
                : fit == null ? null : fit.covariance();
        if (covariance != null) {
            remarks.addAll(covariance.remarks());
        }
        if (canProfile()) {
            request.contours.forEach(pair -> curves.put(
                    "contour " + String.join(",", pair),
                    errors.contour(pair.get(0), pair.get(1), request.level, CURVE_POINTS - 1)));
            request.profiles.forEach(name ->
                    curves.put("profile " + name, errors.profile(name, reach(name, -1), reach(name, 1), CURVE_POINTS)));
        }
        request.scans.forEach(
                name -> curves.put("scan " + name, errors.scan(name, reach(name, -1), reach(name, 1), CURVE_POINTS)));
    }

    /** Returns what was solved. */
    public Definition definition() {
        return definition;
    }

    /** Returns the minimum with its status, or after a failure the best point seen. */
    public Result minimum() {
        return result;
    }

    /** Returns the chi-square and the other figures of a fit; nothing for a problem file. */
    public Optional<FitResult> fit() {
        return Optional.ofNullable(fit);
    }

    /** Returns the covariance. A fit always has one, and a problem file has one if Hesse or Minos was requested. */
    public Optional<Covariance> covariance() {
        return Optional.ofNullable(covariance);
    }

    /** Returns the Minos intervals that were requested, by parameter. */
    public Map<String, Interval> intervals() {
        return Collections.unmodifiableMap(intervals);
    }

    /** Returns the curves that were requested, under the names that {@link Request} gives. */
    public Map<String, Curve> curves() {
        return Collections.unmodifiableMap(curves);
    }

    /** Returns the means for further error analysis, if there is a minimum and a scale for its errors. */
    public Optional<ErrorAnalysis> errors() {
        return canProfile() ? Optional.of(errors) : Optional.empty();
    }

    /** Returns each cost's data with the fitted model. A sample in several dimensions is left out. */
    public List<FittedData> data() {
        return definition instanceof FitFile file
                ? file.data.stream()
                        .filter(DataSet::isDrawable)
                        .map(data -> new FittedData(data, result))
                        .toList()
                : List.of();
    }

    /** Returns the state to save, from which {@link Request#startingFrom} goes on. */
    public SavedFit saved() {
        return covariance == null ? SavedFit.of(result) : SavedFit.of(result, covariance);
    }

    /** Returns a few lines for people: the status, the value and the verdict on the covariance. */
    public String summary() {
        return AnswerPanel.summary(this);
    }

    /** Returns the parameters with their errors, for people. */
    public Grid table() {
        return new Grid(AnswerPanel.parameters(this));
    }

    /** Returns the line that {@code --json} prints, with its line break. */
    public String toJson() {
        return Json.line(AnswerJson.of(definition.file(), this));
    }

    /** Returns the summary, the table, the correlations and the curves, as the command line prints them. */
    @Override
    public String toString() {
        return AnswerPanel.of(this);
    }

    /** Returns the covariance that was asked for, or else the backend's own estimate. */
    Optional<double[][]> matrix() {
        return covariance != null
                ? Optional.of(covariance.toArray())
                : result.covariance()
                        .map(flat -> TangentCovariance.square(
                                        flat, result.problem().dimension())
                                .getData());
    }

    /** Tells whether there is a minimum, and a scale for its errors. */
    private boolean canProfile() {
        return result.status().isMinimum()
                && (fit == null
                        || fit.chi2().isPresent()
                        || fit.ndf().isEmpty()
                        || (fit.ndf().orElse(0) > 0 && result.value() > 0));
    }

    List<String> freeParameters() {
        return result.problem().parameters().stream()
                .filter(Parameter::isFree)
                .map(Parameter::name)
                .toList();
    }

    private void minos(Request request, Solver solver, Optional<Fit> described, int moves) {
        for (String name : freeParameters()) {
            Interval interval = errors.minos(name, request.level, request.side);
            if (interval.minimum().value() < result.value()) {
                remarks.add("Minos met a lower minimum than the first, at " + Rounded.text(result.value(), 10)
                        + "; all figures are of the lower one");
                fit = described
                        .map(plain -> plain.startingFrom(interval.minimum()).run(solver))
                        .orElse(null);
                calls += interval.minimum().calls();
                result = fit == null ? interval.minimum() : fit.minimum();
                errors = fit == null ? ErrorAnalysis.of(solver, result) : fit.errors();
                intervals.clear();
                if (canProfile() && moves > 1) {
                    minos(request, solver, described, moves - 1);
                }
                return;
            }
            intervals.put(name, interval);
        }
    }

    /** Returns the value two errors to one side. */
    private double reach(String name, int side) {
        double error = errors.hesse().error(name);
        return result.parameter(name)
                + 2
                        * side
                        * (error > 0
                                ? error
                                : result.problem()
                                        .parameters()
                                        .get(result.problem().indexOf(name))
                                        .step());
    }
}

package org.almin.fitting.files;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.almin.api.Parameter;
import org.almin.api.Result;
import org.almin.fitting.FitResult;
import org.almin.fitting.Interval;
import org.almin.tables.internal.print.Json;

/** An answer as one JSON object. */
final class AnswerJson {
    private AnswerJson() {}

    static Map<String, Object> of(Path file, Answer answer) {
        Result result = answer.result;
        Map<String, Object> json = Json.object(
                "status",
                result.status(),
                "solver",
                result.solver(),
                "value",
                result.value(),
                "calls",
                answer.calls,
                "gradient_calls",
                result.gradientCalls(),
                "violation",
                result.violation(),
                "parameters",
                parameters(answer),
                "multipliers",
                result.multipliers());
        json.put("covariance", answer.matrix().<Object>map(Arrays::asList).orElse(Double.NaN));
        json.putAll(Json.object(
                "file",
                file,
                "message",
                result.message(),
                "attempts",
                result.attempts(),
                "edm",
                result.edm().orElse(Double.NaN),
                "stop",
                result.stop().name().toLowerCase(Locale.ROOT),
                "check_calls",
                result.checkCalls(),
                "iterations",
                result.iterations(),
                "gradient",
                result.gradient().<Object>map(slopes -> slopes).orElse(Double.NaN),
                "kkt_residual",
                result.kktResidual().orElse(Double.NaN)));
        if (answer.covariance != null) {
            json.putAll(Json.object(
                    "covariance_status", answer.covariance.verdict(), "eigenvalues", answer.covariance.eigenvalues()));
        }
        FitResult fit = answer.fit;
        if (fit != null) {
            json.putAll(Json.object(
                    "chi2",
                    fit.chi2().orElse(Double.NaN),
                    "ndf",
                    fit.ndf().isPresent() ? (Object) fit.ndf().orElse(0) : (Object) Double.NaN,
                    "prob",
                    fit.probability().orElse(Double.NaN)));
        }
        if (!answer.curves.isEmpty()) {
            json.put(
                    "curves",
                    answer.curves.entrySet().stream()
                            .map(entry -> Json.object(
                                    "name",
                                    entry.getKey(),
                                    "x",
                                    entry.getValue().x(),
                                    "y",
                                    entry.getValue().y()))
                            .toList());
        }
        if (!answer.remarks.isEmpty()) {
            json.put("remarks", answer.remarks);
        }
        return json;
    }

    private static Map<String, Object> parameters(Answer answer) {
        Map<String, Object> all = Json.object();
        Optional<double[][]> matrix = answer.matrix();
        for (Parameter parameter : answer.result.problem().parameters()) {
            String name = parameter.name();
            int i = all.size();
            Map<String, Object> entry = Json.object(
                    "value",
                    answer.result.parameter(name),
                    "error",
                    matrix.map(rows -> Math.sqrt(Math.max(0, rows[i][i]))).orElse(Double.NaN));
            Interval interval = answer.intervals.get(name);
            if (interval != null) {
                entry.putAll(Json.object(
                        "minos",
                        List.of(interval.lower(), interval.upper()),
                        "minos_ends",
                        Stream.of(interval.lowerEnd(), interval.upperEnd())
                                .map(end -> end.name().toLowerCase(Locale.ROOT))
                                .toList()));
            }
            if (answer.covariance != null && parameter.isFree()) {
                entry.put("global_correlation", answer.covariance.globalCorrelation(name));
            }
            if (!AnswerPanel.state(answer, parameter).isEmpty()) {
                entry.put("state", AnswerPanel.state(answer, parameter).toLowerCase(Locale.ROOT));
            }
            all.put(name, entry);
        }
        return all;
    }
}

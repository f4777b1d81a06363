package org.almin.core.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.almin.api.Constraint;
import org.almin.api.Parameter;
import org.almin.api.Result;

/** Prints a result for people. A bad state is in capitals. */
public final class Panel {
    private Panel() {}

    /** Returns the whole panel. The aside follows the solver's attempts. */
    public static String of(Result result, double edmGoal, String aside) {
        return summary(result, edmGoal, result.calls(), aside) + parameters(result) + remarks(result);
    }

    /** Returns the panel without the parameters, for callers that print their own table of them and count more calls. */
    public static String summary(Result result, double edmGoal, long calls, String aside) {
        StringBuilder text = new StringBuilder();
        String status = result.status().isMinimum()
                ? result.status().toString()
                : result.status().name() + ": " + result.message();
        line(text, "status", status);
        line(text, "solver", result.solver() + attempts(result.attempts()) + aside);
        line(text, "value", format("%.10g", result.value()));
        result.edm().ifPresent(edm -> line(text, "edm", format("%.2g (goal %.2g)", edm, edmGoal)));
        List<Constraint> constraints = result.problem().constraints();
        if (!constraints.isEmpty()) {
            line(text, "violation", format("%.2g (goal %.2g)", result.violation(), result.tolerance()));
        }
        line(
                text,
                "calls",
                calls + (result.checkCalls() > 0 ? " (" + result.checkCalls() + " for checks)" : "") + ", and "
                        + result.gradientCalls() + " of the gradient");
        for (int i = 0; i < constraints.size() && result.status().isMinimum(); i++) {
            line(
                    text,
                    i == 0 ? "multipliers" : "",
                    format(
                            "%-13.7g %s",
                            result.multipliers()[i], constraints.get(i).name()));
        }
        return text.toString();
    }

    private static String parameters(Result result) {
        StringBuilder text = new StringBuilder();
        double[] point = result.point();
        for (int i = 0; i < point.length; i++) {
            Parameter parameter = result.problem().parameters().get(i);
            line(text, "  " + parameter.name(), format("%.10g", point[i]) + (parameter.isFree() ? "" : " (fixed)"));
        }
        return text.toString();
    }

    private static String remarks(Result result) {
        StringBuilder text = new StringBuilder();
        result.remarks().forEach(remark -> line(text, "remark", remark));
        return text.toString();
    }

    private static String attempts(List<String> attempts) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        attempts.forEach(attempt -> counts.merge(attempt, 1, Integer::sum));
        return counts.entrySet().stream()
                .map(entry -> entry.getKey() + (entry.getValue() > 1 ? " x" + entry.getValue() : ""))
                .collect(Collectors.joining(", ", " [", "]"));
    }

    private static void line(StringBuilder text, String label, String content) {
        text.append(format("%-12s %s\n", label, content));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... arguments) {
        return String.format(Locale.ROOT, pattern, arguments);
    }
}

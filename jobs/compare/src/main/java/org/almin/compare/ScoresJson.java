package org.almin.compare;

import java.math.BigDecimal;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Status;
import org.almin.events.EventStatus;
import org.almin.tables.internal.print.Json;

/** Scores as one JSON object. */
final class ScoresJson {
    /** The accuracy is given for this many powers of ten on either side of the tolerance. */
    private static final int DECADES = 6;

    /** The profiles are given up to a factor of 2 to this power. */
    private static final int DOUBLINGS = 16;

    private ScoresJson() {}

    static Map<String, Object> of(Scores all) {
        Map<String, Object> variables = Json.object();
        for (Scoreboard board : all.boards()) {
            Map<String, Object> json = Json.object("count", board.count());
            json.put(
                    "solvers",
                    board.scores().stream().map(score -> of(all, score)).toList());
            json.put(
                    "disagreements",
                    board.disagreements().stream()
                            .map(outcome -> of(all, outcome))
                            .toList());
            variables.put(board.name(), json);
        }
        Map<String, Object> json = Json.object("count", all.boards().get(0).count(), "tolerance", all.tolerance);
        json.put(
                "solvers",
                all.solvers().stream().map(solver -> of(all, all.of(solver))).toList());
        json.put("variables", variables);
        return json;
    }

    private static Map<String, Object> of(Scores all, Outcome outcome) {
        Map<String, Object> json =
                Json.object(all.item(), outcome.number(), "best", outcome.best(), "values", outcome.values());
        all.command(outcome).ifPresent(command -> json.put("command", command));
        return json;
    }

    private static Map<String, Object> of(Scores all, Score score) {
        Map<String, Object> statuses = Json.object();
        Stream.of(Status.values())
                .map(EventStatus::of)
                .forEach(status -> statuses.put(status.toString(), score.count(status)));
        Map<String, Object> excess = Json.object("p1", score.excess(0.01), "median", score.excess(0.5));
        excess.putAll(Json.object("p90", score.excess(0.9), "p99", score.excess(0.99), "max", score.excess(1)));
        double[] distances = IntStream.rangeClosed(-DECADES, DECADES)
                .mapToDouble(k ->
                        BigDecimal.valueOf(all.tolerance).scaleByPowerOfTen(k).doubleValue())
                .toArray();
        Map<String, Object> json = Json.object("solver", score.solver());
        json.put("best_share", score.bestShare());
        json.put("certified_share", score.certifiedShare());
        json.put("failures", score.failures());
        json.put("off_constraints", score.offConstraints());
        json.put("statuses", statuses);
        json.put("excess", excess);
        json.put("max_violation", score.largestViolation());
        json.put("mean_calls", score.meanCalls());
        json.put("mean_microseconds", 1e6 * score.meanSeconds());
        json.put("spread_microseconds", 1e6 * score.spreadSeconds());
        if (all.isOfEvents()) {
            json.put("mean_proof_microseconds", 1e6 * score.meanProofSeconds());
            json.put("mean_proof_programs", score.meanProofPrograms());
        }
        json.put("accuracy", Json.object("distance", distances, "share", at(distances, score::shareWithin)));
        if (!all.isOfEvents()) {
            double[] factors =
                    IntStream.rangeClosed(0, DOUBLINGS).mapToDouble(k -> 1 << k).toArray();
            json.put(
                    "profile",
                    Json.object(
                            "factor",
                            factors,
                            "time",
                            at(factors, score::timeProfile),
                            "calls",
                            at(factors, score::callProfile)));
        }
        return json;
    }

    private static double[] at(double[] points, DoubleUnaryOperator curve) {
        return DoubleStream.of(points).map(curve).toArray();
    }
}

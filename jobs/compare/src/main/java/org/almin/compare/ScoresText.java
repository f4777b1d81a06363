package org.almin.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.compare.internal.Trial;
import org.almin.tables.Grid;
import org.almin.tables.internal.print.Rounded;

/** Scores as tables for people. */
final class ScoresText {
    /** The accuracy is shown at the tolerance and the next powers of ten, which by default reach 10 GeV. */
    private static final int DECADES = 5;

    private static final double[] FACTORS = {1, 2, 4, 16, 64, 1024};

    private ScoresText() {}

    static String of(Scores all) {
        StringBuilder text = new StringBuilder();
        for (Scoreboard board : all.boards()) {
            text.append(
                    board.name() + ", " + board.count() + " " + all.item() + (board.count() == 1 ? "" : "s") + "\n");
            tables(all, board).forEach((caption, grid) -> text.append(caption + "\n" + grid + "\n"));
        }
        return text + legend(all);
    }

    static Map<String, Grid> tables(Scores all, Scoreboard board) {
        Map<String, Grid> tables = new LinkedHashMap<>();
        double[] distances = IntStream.range(0, DECADES)
                .mapToDouble(k -> all.tolerance * Math.pow(10, k))
                .toArray();
        tables.put(
                "Accuracy: the share within this distance of the best value",
                curves(board, distances, "", Score::shareWithin));
        tables.put("Reliability and cost", overview(board));
        if (board.scores().stream().anyMatch(score -> score.meanProofSeconds() > 0)) {
            tables.put(
                    "The prover's work on each solver's answers, which is not in the time above",
                    grid(
                            board,
                            Stream.of("programs", "microseconds"),
                            score -> Stream.of(
                                    Rounded.text(score.meanProofPrograms(), 3),
                                    Rounded.text(1e6 * score.meanProofSeconds(), 3))));
        }
        if (!all.isOfEvents()) {
            tables.put(
                    "Performance profile: the share at best within this factor of the least time",
                    curves(board, FACTORS, "x", Score::timeProfile));
            tables.put(
                    "Performance profile: the share at best within this factor of the fewest calls",
                    curves(board, FACTORS, "x", Score::callProfile));
        }
        return Collections.unmodifiableMap(tables);
    }

    static String legend(Scores all) {
        return "The best value is the lowest feasible one that any solver found. If none found one, infeasible is the best answer.\n"
                + "At best: feasible, and within " + Rounded.text(all.tolerance, 6)
                + " of the best value; n/a for a solver whose values are all off the constraints.\n"
                + "Off constraints: answers with a violation above " + Rounded.text(Trial.FEASIBLE, 1)
                + (all.isOfEvents() ? " at the event's scale" : "") + ". The accuracy counts them too.\n"
                + "Calls and time are means for one " + all.item()
                + ". The time is the median of warm repeats, and the spread half the distance between\n"
                + "their quartiles. A solver without a spread was timed once, after a warm-up.\n";
    }

    private static Grid curves(
            Scoreboard board, double[] points, String suffix, ToDoubleBiFunction<Score, Double> share) {
        return grid(
                board,
                DoubleStream.of(points).mapToObj(point -> Rounded.text(point, 6) + suffix),
                score -> DoubleStream.of(points).mapToObj(point -> percent(share.applyAsDouble(score, point))));
    }

    private static Grid overview(Scoreboard board) {
        return grid(
                board,
                Stream.of(
                        "at best",
                        "certified",
                        "failures",
                        "off constraints",
                        "excess: median",
                        "99%",
                        "largest",
                        "violation",
                        "calls",
                        "microseconds",
                        "spread"),
                score -> Stream.of(
                        score.isAlwaysOffConstraints() && score.bestShare() == 0 ? "n/a" : percent(score.bestShare()),
                        percent(score.certifiedShare()),
                        "" + score.failures(),
                        "" + score.offConstraints(),
                        Rounded.text(score.excess(0.5), 2),
                        Rounded.text(score.excess(0.99), 2),
                        Rounded.text(score.excess(1), 2),
                        Rounded.text(score.largestViolation(), 2),
                        Rounded.text(score.meanCalls(), 3),
                        Rounded.text(1e6 * score.meanSeconds(), 3),
                        Double.isNaN(score.spreadSeconds()) ? "-" : Rounded.text(1e6 * score.spreadSeconds(), 2)));
    }

    private static Grid grid(Scoreboard board, Stream<String> header, Function<Score, Stream<String>> cells) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("solver"), header).toList());
        board.scores()
                .forEach(score -> rows.add(Stream.concat(Stream.of(score.solver()), cells.apply(score))
                        .toList()));
        return new Grid(rows);
    }

    /** Rounds down, so that 100% means all. The last bit is added because 0.993 may be stored as a little less. */
    private static String percent(double share) {
        return Double.isNaN(share)
                ? "-"
                : String.format(Locale.ROOT, "%.1f%%", Math.floor(1000 * Math.nextUp(share)) / 10);
    }
}

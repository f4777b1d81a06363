package org.almin.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.almin.compare.Outcome;
import org.almin.compare.Score;
import org.almin.compare.Scoreboard;
import org.almin.compare.Scores;
import org.almin.events.EventStatus;
import org.almin.report.internal.Axis;
import org.almin.report.internal.Chart;
import org.almin.report.internal.Overlay;
import org.almin.report.internal.Page;
import org.almin.tables.internal.print.Rounded;

/** The tables and plots of a comparison. */
final class ScoresSection {
    private static final int CURVE_POINTS = 400;

    /** The accuracy curve starts here, as smaller distances are rounding. */
    private static final double FINEST = 1e-9;

    /** A curve is followed for at most this many powers of ten, so that one runaway value does not squeeze the rest. */
    private static final int MOST_DECADES = 15;

    private final Page page;
    private final Scores all;
    private final Scoreboard board;
    private final String item;

    private ScoresSection(Page page, Scores all, Scoreboard board) {
        this.page = page;
        this.all = all;
        this.board = board;
        item = all.isOfEvents() ? "event" : "problem";
    }

    static void add(Page page, Scores all) {
        all.boards().forEach(board -> new ScoresSection(page, all, board).add());
    }

    private void add() {
        page.add("h2", board.name() + ", " + board.count() + " " + item + (board.count() == 1 ? "" : "s"));
        page.add(curves(
                "Accuracy",
                "distance from the best value" + unit(),
                "within this distance",
                FINEST,
                Score::shareWithin));
        if (all.isOfEvents()) {
            page.add(new Overlay(
                            board.scores().stream().map(ScoresSection::values).toList())
                    .ofSolvers("Distribution by solver", board.label()));
        }
        page.add(differences());
        // Events are timed together, so each has only a mean time.
        String timed = all.isOfEvents() ? "Performance profile, by the mean time" : "Performance profile, by time";
        page.add(curves(
                timed,
                "time over the least of any solver at best",
                "at best within this factor",
                1,
                Score::timeProfile));
        if (!all.isOfEvents()) {
            page.add(curves(
                    "Performance profile, by calls",
                    "calls over the fewest of any solver at best",
                    "at best within this factor",
                    1,
                    Score::callProfile));
        }
        all.tables(board).forEach((caption, grid) -> {
            page.add("h3", caption);
            page.table(grid.rows());
        });
        all.legend().lines().forEach(line -> page.add("p", line));
        addDisagreements();
    }

    private String unit() {
        String label = board.label();
        return label.endsWith("]") && label.contains(" [") ? label.substring(label.lastIndexOf(" [")) : "";
    }

    private static Overlay.Series values(Score score) {
        DoubleBinaryOperator entries = (from, to) -> score.valuesBelow(to) - score.valuesBelow(from);
        return new Overlay.Series(
                score.solver(),
                score.valuesBelow(Double.POSITIVE_INFINITY),
                0,
                score::value,
                entries,
                (from, to) -> Math.sqrt(entries.applyAsDouble(from, to)));
    }

    private Chart differences() {
        List<Outcome> sample = board.sample();
        Chart chart = new Chart(
                "Difference from the best" + (sample.size() < board.count() ? ", first " + sample.size() : ""),
                all.isOfEvents() ? Axis.linear("best " + board.label()) : Axis.counting("problem"),
                Axis.linear("value - best" + unit()));
        double[] x = sample.stream()
                .mapToDouble(outcome -> all.isOfEvents() ? outcome.best() : (double) outcome.number())
                .toArray();
        for (int i = 0; i < all.solvers().size(); i++) {
            int solver = i;
            chart.dots(
                    all.solvers().get(i),
                    x,
                    sample.stream()
                            .mapToDouble(outcome -> outcome.values().get(solver) - outcome.best())
                            .toArray());
        }
        return chart;
    }

    /** Draws each solver's share over a logarithmic axis, up to the power of ten at which all have stopped rising. */
    private Chart curves(
            String caption, String across, String up, double from, ToDoubleBiFunction<Score, Double> share) {
        int decades = IntStream.range(1, MOST_DECADES)
                .filter(k -> board.scores().stream()
                        .noneMatch(score -> share.applyAsDouble(score, from * Math.pow(10, k))
                                < share.applyAsDouble(score, Double.POSITIVE_INFINITY)))
                .findFirst()
                .orElse(MOST_DECADES);
        double[] x = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(i -> from * Math.pow(10, (double) decades * i / CURVE_POINTS))
                .toArray();
        Chart chart = new Chart(
                caption,
                Axis.log(across),
                Axis.linear("% of " + item + "s " + up).include(0).include(100));
        for (Score score : board.scores()) {
            chart.line(
                    score.solver(),
                    x,
                    Arrays.stream(x)
                            .map(point -> 100 * share.applyAsDouble(score, point))
                            .toArray());
        }
        return chart;
    }

    private void addDisagreements() {
        page.add("h3", "Where the solvers disagree most");
        List<Outcome> outcomes = board.disagreements();
        if (outcomes.isEmpty()) {
            page.add("p", "They agree everywhere.");
            return;
        }
        List<String> header = new ArrayList<>(List.of(item));
        header.addAll(all.solvers());
        all.command(outcomes.get(0)).ifPresent(command -> header.add("to see the marked solve alone"));
        List<List<String>> rows = new ArrayList<>(List.of(header));
        for (Outcome outcome : outcomes) {
            List<String> row = new ArrayList<>(List.of("" + outcome.number()));
            for (int i = 0; i < all.solvers().size(); i++) {
                EventStatus status = outcome.statuses().get(i);
                row.add(status.hasValue() ? Rounded.text(outcome.values().get(i), 7) : status.toString());
            }
            all.command(outcome).ifPresent(row::add);
            rows.add(row);
        }
        page.table(
                rows,
                (row, column) -> column > all.solvers().size()
                        ? "class=\"code\""
                        : column - 1 == outcomes.get(row - 1).worst() ? "style=\"background:#fde8d8\"" : "");
    }
}

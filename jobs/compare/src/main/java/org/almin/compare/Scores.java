package org.almin.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.almin.api.internal.Names;
import org.almin.compare.internal.Passes;
import org.almin.compare.internal.Trial;
import org.almin.events.EventStatus;
import org.almin.tables.Grid;
import org.almin.tables.internal.print.Json;

/**
 * The result of a {@link Comparison}, with one {@link Scoreboard} for each variable. It does not change.
 *
 * @since 1.1
 */
public final class Scores {
    final double tolerance;

    private final boolean events;
    private final List<String> solvers;
    private final List<Scoreboard> boards;
    private final Scoreboard total;
    private final List<String> warnings = new ArrayList<>();
    private final Optional<BiFunction<Outcome, String, String>> commands;

    /** The labels are by the names of the variables. */
    Scores(boolean events, Map<String, String> labels, List<String> solvers, double tolerance) {
        this.events = events;
        this.solvers = solvers;
        this.tolerance = tolerance;
        boards = labels.entrySet().stream()
                .map(entry -> new Scoreboard(entry.getKey(), entry.getValue(), solvers, tolerance))
                .toList();
        total = new Scoreboard("all", "", solvers, tolerance);
        commands = Optional.empty();
    }

    private Scores(Scores original, BiFunction<Outcome, String, String> commands) {
        events = original.events;
        solvers = original.solvers;
        tolerance = original.tolerance;
        boards = original.boards;
        total = original.total;
        warnings.addAll(original.warnings);
        this.commands = Optional.of(commands);
    }

    /** Tells whether events were compared, and not problems. */
    public boolean isOfEvents() {
        return events;
    }

    /** Returns the specs of the solvers, in their order. */
    public List<String> solvers() {
        return solvers;
    }

    /** Returns a solver's score over all variables together. The spec is spelled as in {@link #solvers}. */
    public Score of(String solver) {
        if (!solvers.contains(solver)) {
            throw new IllegalArgumentException(Names.unknown("solver", solver, solvers));
        }
        return total.scores().get(solvers.indexOf(solver));
    }

    /** Returns the scores on each variable or fit. Problems have one board for all of them. */
    public List<Scoreboard> boards() {
        return boards;
    }

    /** Returns what the user should be told about the solvers and the events, such as which were invalid. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns a copy whose JSON and report say how to repeat a solve. The function takes an outcome and a spec. */
    public Scores withCommands(BiFunction<Outcome, String, String> command) {
        return new Scores(this, command);
    }

    /** Returns the command that repeats the solve farthest from the best, if {@link #withCommands} gave one. */
    public Optional<String> command(Outcome outcome) {
        return commands.map(command -> command.apply(outcome, solvers.get(outcome.worst())));
    }

    /** Returns a board's tables for people, by their captions. */
    public Map<String, Grid> tables(Scoreboard board) {
        return ScoresText.tables(this, board);
    }

    /** Returns some lines that explain the tables. */
    public String legend() {
        return ScoresText.legend(this);
    }

    /** Returns the line that {@code almin compare --json} prints, with its line break. */
    public String toJson() {
        return Json.line(ScoresJson.of(this));
    }

    /** Returns all tables and the legend, as {@code almin compare} prints them. */
    @Override
    public String toString() {
        return ScoresText.of(this);
    }

    String item() {
        return events ? "event" : "problem";
    }

    void warn(List<String> more) {
        more.stream().filter(warning -> !warnings.contains(warning)).forEach(warnings::add);
    }

    /** Adds one event's trials: for each variable, one of each solver. A rejected or unusable event is passed over. */
    void add(long number, List<Trial> trials) {
        for (int k = 0; k < boards.size(); k++) {
            List<Trial> own = trials.subList(k * solvers.size(), (k + 1) * solvers.size());
            if (counts(own)) {
                Outcome outcome = new Outcome(boards.get(k).name(), number, own, tolerance);
                boards.get(k).add(outcome);
                total.add(outcome);
            }
        }
    }

    /** Tells whether the trials of one event and variable are scored. */
    static boolean counts(List<Trial> trials) {
        return trials.stream()
                .map(Trial::status)
                .noneMatch(status -> status == EventStatus.REJECTED
                        || status == EventStatus.UNMATCHED
                        || status == EventStatus.INVALID);
    }

    /** Replaces the times of some solvers. The passes have the total for each variable and each of those solvers. */
    void retime(List<String> retimed, Passes searches, Passes proofs) {
        for (int i = 0; i < retimed.size(); i++) {
            int solver = solvers.indexOf(retimed.get(i));
            for (int k = 0; k < boards.size(); k++) {
                boards.get(k)
                        .scores()
                        .get(solver)
                        .retime(
                                searches.of(k * retimed.size() + i),
                                proofs.of(k * retimed.size() + i).median());
            }
            total.scores()
                    .get(solver)
                    .retimeAsSumOf(boards.stream()
                            .map(board -> board.scores().get(solver))
                            .toList());
        }
        total.scores().forEach(Score::forgetTimeProfile);
        boards.forEach(board -> board.profileByMeans(total));
    }
}

package org.almin.compare;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The solvers' scores on one variable, on one kinematic fit, or on all problems. It does not change.
 *
 * @since 1.1
 */
public final class Scoreboard {
    private static final int SAMPLE = 1000;
    private static final int MOST_DISAGREEMENTS = 10;

    private final String name;
    private final String label;
    private final double tolerance;
    private final List<Score> scores;
    private final List<Outcome> sample = new ArrayList<>();
    private final List<Outcome> disagreements = new ArrayList<>();

    /** How often each set of solvers, by their indices, was the one at the best. */
    private final Map<BitSet, Long> atBest = new HashMap<>();

    private long count;

    Scoreboard(String name, String label, List<String> solvers, double tolerance) {
        this.name = name;
        this.label = label;
        this.tolerance = tolerance;
        scores = solvers.stream().map(solver -> new Score(solver, tolerance)).toList();
    }

    /** Returns the name of the variable or fit, or "value" for problems. */
    public String name() {
        return name;
    }

    /** Returns the label of the values on an axis, with their unit where it is known, as in "m2cc_ab [GeV]". */
    public String label() {
        return label;
    }

    /** Returns the number of events or problems. Invalid and unmatched events are not counted. */
    public long count() {
        return count;
    }

    /** Returns the scores in the order of the solvers. */
    public List<Score> scores() {
        return scores;
    }

    /** Returns the first thousand events or problems. */
    public List<Outcome> sample() {
        return Collections.unmodifiableList(sample);
    }

    /** Returns up to ten on which a solver is farther from the best than the tolerance, with the farthest first. */
    public List<Outcome> disagreements() {
        return Collections.unmodifiableList(disagreements);
    }

    void add(Outcome outcome) {
        count++;
        BitSet best = new BitSet();
        IntStream.range(0, scores.size()).forEach(i -> best.set(i, outcome.isBest(outcome.trials.get(i))));
        atBest.merge(best, 1L, Long::sum);
        for (int i = 0; i < scores.size(); i++) {
            scores.get(i).add(outcome.trials.get(i), outcome);
        }
        if (sample.size() < SAMPLE) {
            sample.add(outcome);
        }
        double gap = outcome.gap();
        boolean full = disagreements.size() == MOST_DISAGREEMENTS;
        if (gap > (full ? disagreements.get(MOST_DISAGREEMENTS - 1).gap() : tolerance)) {
            if (full) {
                disagreements.remove(MOST_DISAGREEMENTS - 1);
            }
            disagreements.add(outcome);
            disagreements.sort(Comparator.comparingDouble(Outcome::gap).reversed());
        }
    }

    /** Makes the profile of times anew from the mean times, and adds it to that of all boards together. */
    void profileByMeans(Scoreboard total) {
        scores.forEach(Score::forgetTimeProfile);
        atBest.forEach((best, events) -> {
            double least = best.stream()
                    .mapToDouble(i -> scores.get(i).meanSeconds())
                    .min()
                    .orElse(1);
            best.stream()
                    .forEach(i -> List.of(scores.get(i), total.scores.get(i))
                            .forEach(score -> score.addTimeRatio(scores.get(i).meanSeconds() / least, events)));
        });
    }
}

package org.almin.kinematics.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Status;
import org.almin.kinematics.Card;
import org.almin.kinematics.Event;
import org.almin.kinematics.MassResult;
import org.almin.kinematics.MassVariable;
import org.junit.jupiter.api.Test;

/**
 * Solves seeded random cards, and judges the answers in high precision, against many starts of another backend, and against other
 * ways to put the same question. For a long run, which prints its counts, give -Dalmin.cards=2000.
 */
class RandomCardsTest {
    private static final int FIRST = Integer.getInteger("almin.firstCard", 0);
    private static final int CARDS = Integer.getInteger("almin.cards", 30);
    private static final int EVENTS = 4;
    private static final String RIVAL = "multistart(alm(migrad), starts=8)";

    /** What a certificate promises, in GeV. */
    private static final double CERTAINTY = 1e-3;

    /** A squared mass meets its constraint to this share of the squared scale. */
    private static final double FEASIBLE = 1e-7;

    private final Map<String, Integer> counts = new TreeMap<>();

    /** Answers that say what is not so. */
    private final List<String> untrue = new ArrayList<>();

    /** Honest answers that could have been better. */
    private final List<String> weak = new ArrayList<>();

    private String place = "";

    @Test
    void noAnswerIsUntrueAndHardlyAnyIsWeak() {
        IntStream.range(FIRST, FIRST + CARDS).forEach(this::tryCard);
        if (System.getProperty("almin.cards") != null) {
            Stream.of(untrue, weak, List.of(counts.toString()))
                    .flatMap(List::stream)
                    .forEach(System.out::println);
        }
        assertThat(untrue).isEmpty();
        assertThat(weak).hasSizeLessThanOrEqualTo(CARDS * EVENTS / 100);
        assertThat(counts.get("certified")).isGreaterThan(CARDS * EVENTS * 3 / 4);
    }

    private void tryCard(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        RandomCard card = new RandomCard(random);
        Map<RandomCard.Spelling, MassVariable> spellings = new EnumMap<>(RandomCard.Spelling.class);
        Stream.of(RandomCard.Spelling.values())
                .forEach(spelling ->
                        spellings.put(spelling, Card.parse(card.text(spelling)).variable("x")));
        MassVariable rival = Card.parse("proof_budget = 0\n" + card.text(RandomCard.Spelling.PLAIN))
                .variable("x", RIVAL);
        for (int index = 0; index < EVENTS; index++) {
            RandomEvent event = new RandomEvent(card, random);
            place = "card " + seed + ", event " + index + ", "
                    + card.text(RandomCard.Spelling.PLAIN).replace('\n', ';');
            Event plain = event.event(RandomCard.Spelling.PLAIN, 0);
            MassResult result = spellings.get(RandomCard.Spelling.PLAIN).compute(plain);
            count(result.status().toString().toLowerCase(Locale.ROOT));
            judge(card, event, result);
            if (event.exact) {
                compare("the true momenta", result, card.objective.at(event.truth()), slack(event));
            }
            MassResult other = rival.compute(plain);
            if (other.status().isMinimum()
                    && isFeasible(card, event, event.with(other.momenta()), FEASIBLE * FEASIBLE)) {
                count("answers of the rival");
                compare("the rival", result, card.objective.at(event.with(other.momenta())), slack(event));
            }
            spellings.forEach((spelling, variable) -> {
                boolean rotates = spelling == RandomCard.Spelling.PLAIN;
                agree(
                        rotates ? "ROTATED" : spelling.name(),
                        result,
                        variable.compute(event.event(spelling, rotates ? 1 + seed : 0)),
                        slack(event));
            });
        }
    }

    /** Rounding the input, as a rotation does, moves a squared mass by some units in the last place of the squared energies. */
    private static double slack(RandomEvent event) {
        return CERTAINTY + 1e-7 * event.scale();
    }

    private void judge(RandomCard card, RandomEvent event, MassResult result) {
        if (result.status().isMinimum()) {
            Map<String, Precise> particles = event.with(result.momenta());
            double value = card.objective.at(particles);
            check(
                    untrue,
                    "infeasible momenta",
                    isFeasible(card, event, particles, FEASIBLE),
                    result + " at " + result.momenta() + " of " + event);
            check(
                    untrue,
                    "another value at the momenta",
                    Math.abs(value - result.value()) <= CERTAINTY,
                    value + " " + result);
            check(untrue, "a bound above the value", !(result.bound() > value + CERTAINTY), result);
        } else {
            check(weak, "failed", result.status() == Status.INFEASIBLE, result);
        }
    }

    private static boolean isFeasible(
            RandomCard card, RandomEvent event, Map<String, Precise> particles, double tolerance) {
        double scale = event.scale();
        return event.imbalance(particles) <= FEASIBLE * scale
                && card.conditions.stream()
                        .allMatch(condition -> condition.miss(particles) <= tolerance * scale * scale);
    }

    /** Holds an answer against the value at a feasible point. */
    private void compare(String with, MassResult result, double feasible, double slack) {
        boolean lowest = result.value() <= feasible + slack;
        check(untrue, "a bound above " + with, !(result.bound() > feasible + slack), feasible + " " + result);
        check(
                result.status() == Status.CERTIFIED ? untrue : weak,
                "worse than " + with,
                lowest,
                feasible + " " + result);
    }

    private void agree(String change, MassResult result, MassResult changed, double slack) {
        boolean proved = result.status() == Status.CERTIFIED && changed.status() == Status.CERTIFIED;
        boolean same = result.status().isMinimum()
                ? Math.abs(result.value() - changed.value()) <= slack
                : !changed.status().isMinimum();
        check(proved ? untrue : weak, "differs when " + change, same, result + " " + changed);
    }

    private void check(List<String> findings, String fault, boolean passes, Object detail) {
        if (!passes) {
            String kind = (findings == untrue ? "UNTRUE: " : "weak: ") + fault;
            count(kind);
            findings.add(kind + ": " + detail + " in " + place);
        }
    }

    private void count(String what) {
        counts.merge(what, 1, Integer::sum);
    }
}

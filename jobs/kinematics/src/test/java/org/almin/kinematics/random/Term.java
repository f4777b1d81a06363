package org.almin.kinematics.random;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * A formula as a card's text, and as a function of the particles.
 *
 * @param text with a # before each label
 */
record Term(String text, ToDoubleFunction<Map<String, Precise>> value) {
    static Term number(double number) {
        return new Term(BigDecimal.valueOf(number).toPlainString(), unused -> number);
    }

    static Term mass(List<String> leaves, String written) {
        return new Term(
                "m(" + written + ")", particles -> sum(leaves, particles).mass());
    }

    static Term largest(List<Term> terms) {
        return terms.size() == 1
                ? terms.get(0)
                : new Term(
                        terms.stream().map(Term::text).collect(Collectors.joining(", ", "max(", ")")),
                        particles -> terms.stream()
                                .mapToDouble(term -> term.at(particles))
                                .max()
                                .orElseThrow());
    }

    static Precise sum(List<String> leaves, Map<String, Precise> particles) {
        return leaves.stream().map(particles::get).reduce(Precise::plus).orElseThrow();
    }

    double at(Map<String, Precise> particles) {
        return value.applyAsDouble(particles);
    }
}

package org.almin.kinematics;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.api.internal.TextFile;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.compile.CardReader;
import org.almin.kinematics.internal.generate.PhaseSpace;

/** Generated events for tests. */
final class Toys {
    private Toys() {}

    static String example(String name) {
        return TextFile.read(Path.of("../../examples", name));
    }

    /** Returns every particle's true momentum in each event. */
    static List<Map<String, FourVector>> truths(String card, int count) {
        return truths(card, count, true);
    }

    static List<Map<String, FourVector>> truths(String card, int count, boolean moving) {
        CardSpec spec = CardReader.parse("card", card);
        PhaseSpace generator = new PhaseSpace(spec, 7, moving);
        return Stream.generate(() -> {
                    generator.next();
                    return spec.topology().tree().labels().stream().collect(Collectors.toMap(label -> label, label -> {
                        double[] p = generator.momentum(label);
                        return new FourVector(p[0], p[1], p[2], p[3]);
                    }));
                })
                .limit(count)
                .toList();
    }

    /** Particles whose labels start with v or n make up the missing momentum. */
    static Event measured(Map<String, FourVector> truth, UnaryOperator<FourVector> change) {
        Event event = new Event();
        truth.forEach((label, momentum) -> event.particle(label, change.apply(momentum)));
        FourVector missing = change.apply(truth.keySet().stream()
                .filter(label -> label.matches("[vn]\\d?"))
                .sorted()
                .map(truth::get)
                .reduce(FourVector::plus)
                .orElseThrow());
        return event.missing(missing.px(), missing.py());
    }

    static Event measured(Map<String, FourVector> truth) {
        return measured(truth, momentum -> momentum);
    }
}

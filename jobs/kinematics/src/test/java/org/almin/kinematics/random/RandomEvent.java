package org.almin.kinematics.random;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.almin.kinematics.Event;
import org.almin.kinematics.FourVector;

/** An event as a detector may give it: exact, smeared, or with two particles mistaken for each other. */
final class RandomEvent {
    /** Whether the true momenta meet the constraints. */
    final boolean exact;

    private final RandomCard card;
    private final Map<String, FourVector> momenta;
    private final FourVector missing;

    RandomEvent(RandomCard card, Random random) {
        this.card = card;
        momenta = card.topology.event(random);
        missing = card.topology.invisible.stream()
                .map(momenta::get)
                .reduce(FourVector::plus)
                .orElseThrow();
        List<String> visible = card.topology.visible;
        int kind = random.nextInt(4);
        exact = kind < 2;
        if (kind == 2) {
            for (String label : visible) {
                FourVector p = momenta.get(label);
                double response = Math.exp(0.1 * random.nextGaussian());
                momenta.put(
                        label,
                        FourVector.ofPxPyPzM(
                                response * p.px(),
                                response * p.py(),
                                response * p.pz(),
                                card.topology.masses.get(label)));
            }
        } else if (kind == 3) {
            momenta.put(visible.get(0), momenta.put(visible.get(visible.size() - 1), momenta.get(visible.get(0))));
        }
    }

    /** Returns the event, turned about the beam. */
    Event event(RandomCard.Spelling spelling, double angle) {
        Event event = new Event()
                .missing(turned(missing, angle).px(), turned(missing, angle).py());
        card.topology.visible.forEach(
                label -> event.particle(RandomCard.label(label, spelling), turned(momenta.get(label), angle)));
        card.columns.forEach(event::number);
        return event;
    }

    /** Returns the measured particles together with the true invisible ones. */
    Map<String, Precise> truth() {
        return with(momenta);
    }

    /** Returns the measured particles together with these invisible ones. */
    Map<String, Precise> with(Map<String, FourVector> found) {
        Map<String, Precise> particles = new HashMap<>();
        card.topology.visible.forEach(label -> particles.put(label, Precise.of(momenta.get(label))));
        card.topology.invisible.forEach(
                label -> particles.put(label, Precise.onShell(found.get(label), card.topology.masses.get(label))));
        return particles;
    }

    double imbalance(Map<String, Precise> particles) {
        return Term.sum(card.topology.invisible, particles)
                .plus(Precise.of(turned(missing, Math.PI)))
                .pt();
    }

    /** Returns the sum of all true transverse energies. */
    double scale() {
        return truth().values().stream()
                .mapToDouble(p -> p.transverse().e().doubleValue())
                .sum();
    }

    @Override
    public String toString() {
        return momenta + " " + card.columns;
    }

    private static FourVector turned(FourVector p, double angle) {
        return new FourVector(
                p.e(),
                Math.cos(angle) * p.px() - Math.sin(angle) * p.py(),
                Math.sin(angle) * p.px() + Math.cos(angle) * p.py(),
                p.pz());
    }
}

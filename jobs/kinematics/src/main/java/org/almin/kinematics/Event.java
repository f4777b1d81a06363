package org.almin.kinematics;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.almin.api.internal.Names;
import org.almin.kinematics.internal.pipeline.Measurements;

/**
 * The measured numbers of one event, by the card's labels. Fill a new one for each event, or overwrite one.
 *
 * <pre>{@code
 * new Event().particle("l1", first).particle("l2", second).missing(35.4, 11.7)
 * }</pre>
 */
public final class Event {
    private final Map<String, FourVector> particles = new HashMap<>();
    private final Map<String, Double> numbers = new HashMap<>();

    /** Creates an event with nothing in it. */
    public Event() {}

    /** Sets a measured particle, or an object such as {@code jets[0]} that a formula names, and returns this event. */
    public Event particle(String label, FourVector momentum) {
        particles.put(label, momentum);
        return this;
    }

    /** Sets the missing transverse momentum, and returns this event. */
    public Event missing(double x, double y) {
        return number("met_x", x).number("met_y", y);
    }

    /** Sets the missing transverse momentum of one of the card's groups, and returns this event. */
    public Event missing(String group, double x, double y) {
        return number(group + "_x", x).number(group + "_y", y);
    }

    /**
     * Sets a further number that the card's formulas read, and returns this event. With {@code permute}, a field such as
     * {@code b1.btag} moves with its particle, so give it for each label of the group.
     */
    public Event number(String name, double value) {
        numbers.put(name, value);
        return this;
    }

    Map<String, Double> numbers() {
        return Map.copyOf(numbers);
    }

    FourVector particle(String label) {
        FourVector particle = particles.get(label);
        if (particle == null) {
            throw new IllegalArgumentException("the event has no particle '" + label + "'; it has "
                    + Names.list(new TreeSet<>(particles.keySet())));
        }
        return particle;
    }

    double number(String name) {
        Double number = numbers.get(name);
        if (number == null) {
            throw new IllegalArgumentException("the event has no '" + name + "'; set it with missing() or number()");
        }
        return Measurements.number(name, number);
    }
}

package org.almin.kinematics;

import java.util.Collections;
import java.util.Map;
import org.almin.api.Status;

/** A mass variable for one event. It is immutable. */
public final class MassResult {
    private final Status status;
    private final double value;
    private final Map<String, FourVector> momenta;
    private final Map<String, String> assignment;
    private final long calls;

    MassResult(
            Status status, double value, Map<String, FourVector> momenta, Map<String, String> assignment, long calls) {
        this.status = status;
        this.value = value;
        this.momenta = Collections.unmodifiableMap(momenta);
        this.assignment = assignment;
        this.calls = calls;
    }

    /** Returns how sure the value is. Certified means within 0.001 GeV of the global minimum, with proof. */
    public Status status() {
        return status;
    }

    /** Returns the value, or NaN if no minimum was found. */
    public double value() {
        return value;
    }

    /** Returns each invisible particle's momentum at the minimum; none without a minimum. */
    public Map<String, FourVector> momenta() {
        return momenta;
    }

    /** Returns, for each label that the card permutes, the label of the measured particle that it took. */
    public Map<String, String> assignment() {
        return assignment;
    }

    /** Returns how often the objective was evaluated. */
    public long calls() {
        return calls;
    }

    @Override
    public String toString() {
        return status.isMinimum() ? value + " (" + status + ")" : status.toString();
    }
}

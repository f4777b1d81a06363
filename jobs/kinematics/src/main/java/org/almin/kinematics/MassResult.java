package org.almin.kinematics;

import java.util.Collections;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.almin.api.Status;
import org.almin.kinematics.internal.pipeline.Answers;

/** A mass variable for one event. It is immutable. */
public final class MassResult {
    private final Status status;
    private final double value;
    private final Map<String, FourVector> momenta;
    private final Map<String, String> assignment;
    private final String message;
    private final long calls;
    private final double bound;
    private final BooleanSupplier ambiguity;

    MassResult(DirectBlock solved, Map<String, FourVector> momenta, BooleanSupplier ambiguity) {
        this.ambiguity = ambiguity;
        this.momenta = Collections.unmodifiableMap(momenta);
        Answers answers = solved.pipeline.answers;
        status = solved.status();
        value = answers.summary[0][0];
        bound = answers.bounds[0];
        calls = answers.calls[0];
        assignment = solved.pipeline.rankedPermutation(0, 0);
        message = solved.message();
    }

    /** Returns how sure the value is. Certified means within 0.001 GeV of the global minimum, with proof. */
    public Status status() {
        return status;
    }

    /** Returns why no minimum was found and what to try, or else the status. */
    public String message() {
        return message;
    }

    /** Returns the value, or NaN if no minimum was found. */
    public double value() {
        return value;
    }

    /**
     * Returns the proved lower bound. It is positive infinity if it is proved that no point is feasible, which tells that from
     * a search that found none. It is NaN if there is no bound.
     *
     * @since 1.1
     */
    public double bound() {
        return bound;
    }

    /**
     * Tells whether the same minimum is reached at other momenta too, so that {@link #momenta} is only one choice of several.
     * Each call solves the event again and searches for such a point, so true is a finding and false is no proof.
     *
     * @since 1.1
     */
    public boolean isAmbiguous() {
        return ambiguity.getAsBoolean();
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

package org.almin.kinematics;

import org.almin.kinematics.internal.fit.FitProblem;

/** A compiled kinematic fit. Make it once, and call it for every event, from any number of threads. */
public final class KinematicFit {
    private final DirectCalls calls;

    KinematicFit(DirectCalls calls) {
        this.calls = calls;
    }

    /**
     * Adjusts the measured momenta within their resolutions to meet the constraints. The event is taken as it is given:
     * the card's {@code select}, {@code [objects]} and {@code [particles]} are not applied. An {@code EventJob} applies them.
     *
     * @throws InvalidEventException if the event's numbers are unusable
     * @throws IllegalArgumentException if it lacks something that the card needs
     */
    public KinematicFitResult fit(Event event) {
        return new KinematicFitResult(calls.solve(event), (FitProblem) calls.computation.problem());
    }
}

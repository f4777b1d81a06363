package org.almin.kinematics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.almin.kinematics.internal.mass.VariableProblem;

/** A compiled mass variable. Make it once, and call it for every event, from any number of threads. */
public final class MassVariable {
    final DirectCalls calls;

    private final List<String> unknowns;

    MassVariable(DirectCalls calls) {
        this.calls = calls;
        unknowns = ((VariableProblem) calls.computation.problem()).unknowns();
    }

    /**
     * Computes the variable. The same event always gives the same bits. The event is taken as it is given: the card's
     * {@code select}, {@code [objects]} and {@code [particles]} are not applied. An {@code EventJob} applies them.
     *
     * @throws InvalidEventException if the event's numbers are unusable
     * @throws IllegalArgumentException if it lacks something that the card needs
     */
    public MassResult compute(Event event) {
        DirectBlock solved = calls.solve(event);
        if (!solved.status().isMinimum()) {
            return new MassResult(solved, Map.of(), () -> false);
        }
        Map<String, FourVector> momenta = new LinkedHashMap<>();
        double[] details = solved.details();
        double[] masses = solved.testMasses();
        for (int i = 0; i < unknowns.size(); i++) {
            momenta.put(
                    unknowns.get(i),
                    FourVector.ofPxPyPzM(details[3 * i], details[3 * i + 1], details[3 * i + 2], masses[i]));
        }
        UnaryOperator<DirectBlock> repetition = solved.repetition();
        return new MassResult(solved, momenta, () -> calls.isAmbiguous(repetition));
    }
}

package org.almin.kinematics;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.almin.core.Solver;
import org.almin.kinematics.Masses.Subsystem;
import org.almin.kinematics.Masses.Tie;

/**
 * The standard variables of {@link Masses}, computed by one solver. It is thread-safe, and keeps what it has compiled.
 *
 * @since 1.1
 */
public final class MassCalculator {
    /** The variables that have been asked for, by their names. The test masses are numbers of the event. */
    private final Map<String, MassVariable> variables = new ConcurrentHashMap<>();

    private final Solver solver;

    MassCalculator(Solver solver) {
        this.solver = solver;
    }

    /** Returns MT2 for two visible systems, the missing momentum, and the test mass on each side. */
    public MassResult mt2(
            FourVector visible1,
            FourVector visible2,
            double missingX,
            double missingY,
            double testMass1,
            double testMass2) {
        return compute(
                StandardCards.MT2_WITH_PZ,
                new Event().particle("b1", visible1).particle("b2", visible2).missing(missingX, missingY),
                testMass1,
                testMass2);
    }

    /**
     * Returns MT2 for many events. An array of numbers may also have one entry, which then stands for all events.
     */
    public MassValues mt2(
            FourVectors visible1,
            FourVectors visible2,
            double[] missingX,
            double[] missingY,
            double[] testMass1,
            double[] testMass2) {
        return compute(
                StandardCards.MT2_WITH_PZ,
                Map.of("b1", visible1, "b2", visible2),
                missingX,
                missingY,
                testMass1,
                testMass2);
    }

    /**
     * Returns one of the twelve M2 variables of two chains A to a B, B to b C. For top pairs, a is the b quark and b the
     * lepton. The result names the invisible particles C1 and C2, or B1 and B2 in subsystem A.
     */
    public MassResult m2(
            Tie tie,
            Subsystem subsystem,
            FourVector a1,
            FourVector b1,
            FourVector a2,
            FourVector b2,
            double missingX,
            double missingY,
            double testMass) {
        Event event = new Event()
                .particle("a1", a1)
                .particle("b1", b1)
                .particle("a2", a2)
                .particle("b2", b2)
                .missing(missingX, missingY);
        return compute(StandardCards.name(tie, subsystem), event, testMass, testMass);
    }

    /**
     * Returns one of the twelve M2 variables for many events. An array of numbers may also have one entry, which then
     * stands for all events.
     */
    public MassValues m2(
            Tie tie,
            Subsystem subsystem,
            FourVectors a1,
            FourVectors b1,
            FourVectors a2,
            FourVectors b2,
            double[] missingX,
            double[] missingY,
            double[] testMass) {
        return compute(
                StandardCards.name(tie, subsystem),
                Map.of("a1", a1, "b1", b1, "a2", a2, "b2", b2),
                missingX,
                missingY,
                testMass,
                testMass);
    }

    private MassResult compute(String name, Event event, double mass1, double mass2) {
        if (!(mass1 >= 0 && mass2 >= 0 && Double.isFinite(mass1 + mass2))) {
            throw new IllegalArgumentException(
                    "the test masses " + mass1 + " and " + mass2 + " must be finite and not negative");
        }
        return compiled(name).compute(event.number("mass1", mass1).number("mass2", mass2));
    }

    private MassValues compute(
            String name,
            Map<String, FourVectors> particles,
            double[] missingX,
            double[] missingY,
            double[] mass1,
            double[] mass2) {
        return compiled(name)
                .calls
                .compute(
                        particles,
                        List.of(
                                Map.entry("missingX", missingX),
                                Map.entry("missingY", missingY),
                                Map.entry("the test mass", mass1),
                                Map.entry("the second test mass", mass2)));
    }

    private MassVariable compiled(String name) {
        return variables.computeIfAbsent(name, unused -> Card.standard(name).variable(name, solver));
    }
}

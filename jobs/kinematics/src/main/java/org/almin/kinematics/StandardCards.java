package org.almin.kinematics;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.almin.api.internal.Names;

/** The cards of MT2 and the twelve M2 variables. Each has one variable of that name, whose test masses are mass1 and mass2. */
final class StandardCards {
    /** MT2 from transverse masses, which needs no pz. */
    private static final String MT2 = "mt2";

    /** The same value from invariant masses, whose minimum also says where the unknowns' pz may lie. */
    static final String MT2_WITH_PZ = "mt2_pz";

    /** In the order of the ties, and within each in that of the subsystems. */
    private static final List<String> M2 = Stream.of(Masses.Tie.values())
            .flatMap(tie -> Stream.of(Masses.Subsystem.values())
                    .map(subsystem -> ("m2" + tie + "_" + subsystem).toLowerCase(Locale.ROOT)))
            .toList();

    private StandardCards() {}

    static String name(Masses.Tie tie, Masses.Subsystem subsystem) {
        return M2.get(tie.ordinal() * Masses.Subsystem.values().length + subsystem.ordinal());
    }

    static String text(String name) {
        if (name.equals(MT2) || name.equals(MT2_WITH_PZ)) {
            return card(
                    name,
                    "'B1 -> b1 C1', 'B2 -> b2 C2'",
                    "C",
                    name.equals(MT2) ? "max(mt(B1), mt(B2))" : "max(m(B1), m(B2))",
                    "");
        }
        int index = M2.indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException(Names.unknown(
                    "standard variable",
                    name,
                    Stream.concat(Stream.of(MT2), M2.stream()).toList()));
        }
        Masses.Tie tie = Masses.Tie.values()[index / Masses.Subsystem.values().length];
        Masses.Subsystem subsystem = Masses.Subsystem.values()[index % Masses.Subsystem.values().length];
        String parent = subsystem == Masses.Subsystem.B ? "B" : "A";
        String relative = switch (subsystem) {
            case AB -> "B";
            case A -> "C";
            case B -> "A";
        };
        return card(
                name,
                "'A1 -> a1 B1', 'B1 -> b1 C1', 'A2 -> a2 B2', 'B2 -> b2 C2'",
                subsystem == Masses.Subsystem.A ? "B" : "C",
                "max(m(" + parent + "1), m(" + parent + "2))",
                (tie == Masses.Tie.CX || tie == Masses.Tie.CC ? equal(parent) : "")
                        + (tie == Masses.Tie.XC || tie == Masses.Tie.CC ? equal(relative) : ""));
    }

    private static String equal(String stem) {
        return "'m(" + stem + "1) = m(" + stem + "2)',";
    }

    private static String card(String name, String decays, String invisible, String objective, String ties) {
        return """
       decays = [%2$s]
       invisible = { C1 = 0, C2 = 0 }
       [variables.%1$s]
       invisible = { %3$s1 = 'mass1', %3$s2 = 'mass2' }
       minimize = '%4$s'
       subject_to = [%5$s]
       """.formatted(name, decays, invisible, objective, ties);
    }
}

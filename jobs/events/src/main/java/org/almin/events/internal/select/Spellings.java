package org.almin.events.internal.select;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.almin.tables.lookup.Lookup;

/** The names that files have for the components of momenta. */
public final class Spellings {
    /** What may stand between a prefix and a field. PHYSLITE's RNTuple has the colon. */
    static final List<String> JOINTS = List.of("_", ".", ":.", ":");

    private static final Map<String, List<String>> PLAIN = Map.of(
            "m", List.of("m", "mass"), "e", List.of("e", "energy"), "x", List.of("x", "px"), "y", List.of("y", "py"));

    /** The members of TLorentzVector, TVector2, TVector3, the vectors of ROOT::Math, and EDM4hep's particles. */
    private static final Map<String, List<String>> MEMBERS = Map.of(
            "px", List.of("fP.fX", "fCoordinates.fX", "fX", "momentum.x"),
            "py", List.of("fP.fY", "fCoordinates.fY", "fY", "momentum.y"),
            "pz", List.of("fP.fZ", "fCoordinates.fZ", "fZ", "momentum.z"),
            "e", List.of("fE", "fCoordinates.fE", "fCoordinates.fT"),
            "m", List.of("fCoordinates.fM"),
            "pt", List.of("fCoordinates.fPt", "fCoordinates.fRho", "fCoordinates.fR"),
            "eta", List.of("fCoordinates.fEta"),
            "phi", List.of("fCoordinates.fPhi"));

    private Spellings() {}

    /** Returns the names for a component that are words. */
    public static List<String> plain(String component) {
        return PLAIN.getOrDefault(component, List.of(component));
    }

    /** Returns the members of classes that hold a component, also as Parquet and Python spell them, with underscores. */
    public static Stream<String> members(String component) {
        return MEMBERS
                .getOrDefault(
                        component.length() == 1 && "xy".contains(component) ? "p" + component : component, List.of())
                .stream()
                .flatMap(member -> Stream.of(member, member.replace('.', '_')))
                .distinct();
    }

    /** Tells whether a table has a column with this name that holds its component. In three dimensions, fR is not the transverse momentum. */
    public static boolean isIn(Lookup lookup, String name) {
        return lookup.has(name)
                && !(name.contains("fCoordinates")
                        && !name.contains("fRho")
                        && lookup.has(name.replace("fR", "fTheta"))
                        && name.contains("fR"));
    }
}

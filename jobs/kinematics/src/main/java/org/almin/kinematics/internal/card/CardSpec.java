package org.almin.kinematics.internal.card;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.almin.api.Trait;
import org.almin.api.internal.Names;
import org.almin.core.Almin;
import org.almin.core.Solver;
import org.almin.core.internal.spec.Spec;
import org.almin.core.internal.spec.SpecParser;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.pipeline.Selection;

/**
 * All that a card says.
 *
 * @param file what messages call it
 * @param resolutions for each measured particle and missing momentum, the errors of its components
 * @param masses the true masses, for the generator
 * @param optimass the options that an XML card gives the {@code optimass} preset
 * @param notes what the user should be told once
 */
public record CardSpec(
        String file,
        Topology topology,
        Selection selection,
        List<Quantity> quantities,
        Map<String, Map<String, Syntax>> resolutions,
        Map<String, Double> masses,
        boolean isXml,
        Map<String, String> optimass,
        List<String> notes) {
    /** In place of a resolution: the component is held at its measured value. */
    public static final Syntax FIXED = new Syntax.Name("fixed");
    /** In place of a resolution: the component is free, and its measured value is only the start. */
    public static final Syntax UNMEASURED = new Syntax.Name("unmeasured");

    /** Returns the fits or the variables of these names, or all of them if no name is given. */
    public List<Quantity> select(boolean fits, List<String> names) {
        Map<String, Quantity> known = new LinkedHashMap<>();
        quantities.stream()
                .filter(quantity -> quantity.isFit() == fits)
                .forEach(quantity -> known.put(quantity.name(), quantity));
        if (known.isEmpty()) {
            throw new IllegalArgumentException(file + ": the card has no " + (fits ? "[fits.NAME]" : "[variables.NAME]")
                    + " table"
                    + (quantities.isEmpty()
                            ? ""
                            : fits ? "; its variables run with 'almin mass'" : "; its fits run with 'almin kinfit'"));
        }
        Map<String, Quantity> chosen = new LinkedHashMap<>();
        for (String name : names.isEmpty() ? known.keySet() : names) {
            List<Quantity> found = known.containsKey(name)
                    ? List.of(known.get(name))
                    : known.values().stream()
                            .filter(quantity -> quantity.additions().family().equals(name))
                            .toList();
            if (found.isEmpty()) {
                throw new IllegalArgumentException(
                        file + ": " + Names.unknown(fits ? "fit" : "variable", name, known.keySet()));
            }
            found.forEach(quantity -> chosen.putIfAbsent(quantity.name(), quantity));
        }
        return List.copyOf(chosen.values());
    }

    /** Returns a copy without objects, cuts and all else that comes before the labels have their particles. */
    public CardSpec withoutSelection() {
        Selection none = new Selection(
                selection.mapping(),
                Map.of(),
                Map.of(),
                List.of(),
                Optional.empty(),
                Map.of(),
                Optional.empty(),
                selection.placeOfName(),
                selection.compiler(),
                Map.of());
        return new CardSpec(file, topology, none, quantities, resolutions, masses, isXml, optimass, notes);
    }

    /** Tells whether a missing momentum moves against the particles that a fit adjusts. */
    public boolean recoils(Topology.Group group) {
        return resolutions.getOrDefault(group.name(), Map.of()).containsKey(Resolutions.RECOIL);
    }

    /** Returns the solver that is asked for, else the card's, else the default. */
    public Solver solver(Almin almin, Quantity quantity, Optional<String> asked) {
        return almin.solver(
                withSettings(almin, SpecParser.parse(asked.or(quantity::solver).orElse(Almin.AUTO)))
                        .toString());
    }

    /** Gives an XML card's settings to each preset that follows OPTIMASS, wherever it stands in the spec. */
    private Spec withSettings(Almin almin, Spec spec) {
        if (optimass.isEmpty()) {
            return spec;
        }
        if (spec.arguments().isEmpty()) {
            return almin.solver(spec.toString()).traits().contains(Trait.AS_IN_OPTIMASS)
                    ? spec.withDefaults(optimass)
                    : spec;
        }
        return new Spec(
                spec.name(),
                spec.arguments().stream().map(part -> withSettings(almin, part)).toList(),
                spec.options());
    }
}

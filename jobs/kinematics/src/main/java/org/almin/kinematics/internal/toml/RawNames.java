package org.almin.kinematics.internal.toml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.almin.formula.internal.Section;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.References;
import org.almin.kinematics.internal.card.Resolutions;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Selection;

/**
 * Finds the columns and fields that a card combines with momenta. They are taken as they stand, while momenta are converted to
 * GeV, so in a file with another unit such a formula is likely to be wrong by a factor of 1000.
 */
final class RawNames {
    private static final Set<String> MOMENTA =
            Set.of("pt", "e", "energy", "m", "mass", "p", "px", "py", "pz", "x", "y");
    private static final Set<String> ANGLES = Set.of("eta", "phi", "angle");
    private static final Set<String> LOGIC = Set.of("and", "or", "not");
    /** A formula that multiplies or divides by one of these is taken to convert by itself. */
    private static final Set<Syntax> FACTORS = Set.of(
            new Syntax.Literal(1000), new Syntax.Literal(0.001), new Syntax.Literal(1e6), new Syntax.Literal(1e-6));

    private final Section root;
    private final Topology topology;
    private final Map<String, String> found = new LinkedHashMap<>();

    private RawNames(Section root, Topology topology) {
        this.root = root;
        this.topology = topology;
    }

    /** Returns each such name with the file and line. */
    static Map<String, String> of(
            Section root,
            Topology topology,
            Selection selection,
            List<Quantity> quantities,
            Map<String, Map<String, Syntax>> resolutions) {
        RawNames names = new RawNames(root, topology);
        selection
                .met()
                .ifPresent(met -> met.formulas().forEach(formula -> names.searchMomentum(formula.syntax(), false)));
        selection.formulas().forEach(formula -> names.search(formula.syntax(), false));
        for (Selection.ObjectList list : selection.objects().values()) {
            Stream.concat(list.where().stream(), Stream.of(list.sort()))
                    .forEach(formula -> names.search(formula.syntax(), true));
            list.fields().forEach((field, formula) -> {
                if (ofField(field).equals("p")) {
                    names.searchMomentum(formula.syntax(), true);
                } else {
                    names.search(formula.syntax(), true);
                }
            });
            Resolutions.SIZES.stream()
                    .flatMap(size -> Stream.ofNullable(list.resolution().get(size)))
                    .forEach(formula -> names.searchMomentum(formula.syntax(), true));
        }
        for (Quantity quantity : quantities) {
            quantity.additions().require().forEach(formula -> names.search(formula.syntax(), false));
            Stream.of(
                            quantity.objective().stream(),
                            quantity.added().stream(),
                            quantity.additions().outputs().values().stream())
                    .flatMap(formulas -> formulas)
                    .forEach(formula -> names.search(formula, false));
            quantity.soft().forEach(constraint -> names.search(constraint.term(), false));
            quantity.constraints()
                    .forEach(
                            constraint -> names.search(Syntax.call("=", constraint.left(), constraint.right()), false));
            quantity.unknowns().values().forEach(mass -> names.searchMomentum(mass, false));
        }
        resolutions
                .values()
                .forEach(errors -> errors.forEach((component, error) -> {
                    if (MOMENTA.contains(component) && Resolutions.isGaussian(error)) {
                        names.searchMomentum(error, true);
                    }
                }));
        return names.found;
    }

    /** Searches a formula whose value is itself taken to be in GeV. */
    private void searchMomentum(Syntax formula, boolean ofObject) {
        search(Syntax.call("=", formula, Syntax.call("m", formula)), ofObject);
    }

    private void search(Syntax formula, boolean ofObject) {
        List<Syntax> leaves = new ArrayList<>();
        collect(formula, ofObject, leaves);
        if (leaves.stream().anyMatch(leaf -> MOMENTA.contains(quantity(leaf, ofObject))) && !converts(formula)) {
            leaves.stream()
                    .filter(leaf -> quantity(leaf, ofObject).isEmpty())
                    .flatMap(Momenta::numbersIn)
                    .forEach(name -> found.putIfAbsent(name, root.placeOfText(name)));
        }
    }

    private static boolean converts(Syntax formula) {
        return formula instanceof Syntax.Call call
                && ((List.of("*", "/").contains(call.function()) && !Collections.disjoint(call.arguments(), FACTORS))
                        || call.arguments().stream().anyMatch(RawNames::converts));
    }

    /** Gathers the terms of one calculation or comparison. Each condition within it is searched by itself. */
    private void collect(Syntax formula, boolean ofObject, List<Syntax> leaves) {
        if (!(formula instanceof Syntax.Call call) || Momenta.takesParticles(call)) {
            leaves.add(formula);
            return;
        }
        if (List.of("sin", "cos", "tan", "sinh", "cosh", "tanh").contains(call.function())) {
            call.arguments().forEach(angle -> search(angle, ofObject));
            return;
        }
        // What a momentum is multiplied by is a scale factor.
        List<Syntax> scaled = call.argumentsOf("*").stream()
                .filter(factor -> !(factor instanceof Syntax.Call inner) || Momenta.takesParticles(inner))
                .filter(factor -> quantity(factor, ofObject).equals("p"))
                .toList();
        for (int k = 0; k < call.arguments().size(); k++) {
            if (!scaled.isEmpty()
                    && call.arguments().get(k) instanceof Syntax.Name
                    && !scaled.contains(call.arguments().get(k))) {
                continue;
            }
            if (LOGIC.contains(call.function()) || (k == 0 && call.function().equals("if"))) {
                search(call.arguments().get(k), ofObject);
            } else {
                collect(call.arguments().get(k), ofObject, leaves);
            }
        }
    }

    /** Returns "p" for a momentum, another word for a number whose unit is known, and an empty string for any other. */
    private String quantity(Syntax leaf, boolean ofObject) {
        if (!(leaf instanceof Syntax.Name name)) {
            return leaf instanceof Syntax.Call call && !ANGLES.contains(call.function()) ? "p" : "number";
        }
        Reference reference = References.of(name.name(), topology);
        if (topology.groups().stream()
                .anyMatch(group -> References.ofMissing(group).contains(reference))) {
            return "p";
        }
        if (reference instanceof Reference.Field field) {
            return ofField(field.field());
        }
        if (reference instanceof Reference.Total total) {
            return ofField(total.field());
        }
        return !(reference instanceof Reference.Plain) ? "number" : ofObject ? ofField(name.name()) : "";
    }

    private static String ofField(String field) {
        String name = field.toLowerCase(Locale.ROOT);
        return MOMENTA.contains(name) ? "p" : ANGLES.contains(name) ? "number" : "";
    }
}

package org.almin.kinematics.internal.toml;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.formula.internal.Section;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Resolutions;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.scope.FormulaCheck;

/** Reads the entries of a card's [resolution]. */
final class ResolutionReader {
    private final FormulaCheck check;

    private final Topology topology;
    private final Formulas formulas;

    ResolutionReader(Topology topology, Formulas formulas) {
        this.topology = topology;
        this.formulas = formulas;
        check = new FormulaCheck(topology);
    }

    /** Reads the entry of a measured particle or a missing momentum. */
    Map<String, Syntax> read(Section table, String label, boolean missing) {
        Section entry = table.section(label);
        if (missing) {
            entry.allow("x", "y", Resolutions.CORRELATION, Resolutions.RECOIL);
        }
        Map<String, Syntax> errors = new HashMap<>();
        for (String component : missing ? List.of("x", "y") : components(entry)) {
            String what = "the resolution of " + label + "'s " + component;
            if (!entry.has(component)) {
                throw table.error(label, what + " is missing; give a number, a formula, \"fixed\" or \"unmeasured\"");
            }
            errors.put(
                    component,
                    entry.isTable(component) ? transfer(entry, component, missing) : error(entry, component, what));
        }
        if (entry.has(Resolutions.CORRELATION)) {
            if (!errors.values().stream().allMatch(Resolutions::isGaussian)) {
                throw entry.error(Resolutions.CORRELATION, "a correlation needs Gaussian errors on both x and y");
            }
            Syntax formula = formulas.syntax(entry, Resolutions.CORRELATION, topology);
            if (Math.abs(entry.at(Resolutions.CORRELATION, () -> check.constant(formula))) >= 1) {
                throw entry.error(Resolutions.CORRELATION, "a correlation must be above -1 and below 1");
            }
            errors.put(Resolutions.CORRELATION, formula);
        }
        if (entry.flag(Resolutions.RECOIL)) {
            errors.put(Resolutions.RECOIL, new Syntax.Literal(1));
        }
        return errors;
    }

    /** Returns the three coordinates in which an entry gives the errors of a particle. */
    static List<String> components(Section entry) {
        entry.allow("pt", "e", "p", "eta", Resolutions.THETA, "phi");
        return Stream.of(Resolutions.SIZES, Resolutions.POLAR, List.of("phi"))
                .map(choices -> {
                    List<String> given = choices.stream().filter(entry::has).toList();
                    if (given.size() > 1) {
                        throw entry.error(
                                given.get(1),
                                "a resolution has " + given.get(0) + " or " + given.get(1) + ", but not both");
                    }
                    return given.isEmpty() ? choices.get(0) : given.get(0);
                })
                .toList();
    }

    /** Reads a formula of an entry, or of a table within it. */
    Syntax formula(Section entry, Section table, String key) {
        Syntax written = formulas.syntax(table, key, topology);
        return entry.has(Resolutions.THETA) ? Resolutions.withTheta(written) : written;
    }

    /** Reads a component that is written as a table with a density. */
    Syntax transfer(Section entry, String component, boolean missing) {
        Section table = entry.section(component).allow("density");
        Syntax density = formula(entry, table, "density");
        table.at("density", () -> check.constant(density));
        List<String> known = (missing
                        ? Resolutions.OF_MISSING.stream()
                        : Stream.concat(Resolutions.OF_PARTICLE.stream(), Stream.of(Resolutions.THETA)))
                .map(Resolutions.FITTED::concat)
                .toList();
        List<String> fitted = Momenta.numbersIn(density)
                .filter(name -> name.startsWith(Resolutions.FITTED))
                .toList();
        for (String name : fitted) {
            if (!known.contains(name)) {
                throw table.error("density", Names.unknown("fitted value", name, known));
            }
        }
        if (fitted.isEmpty()) {
            throw table.error(
                    "density", "the density must depend on a fitted value, such as " + Resolutions.FITTED + component);
        }
        return Resolutions.transfer(density);
    }

    private Syntax error(Section entry, String component, String what) {
        Syntax formula = formula(entry, entry, component);
        double constant = entry.at(component, () -> check.constant(formula));
        if (constant <= 0 || Double.isInfinite(constant)) {
            throw entry.error(component, what + " is " + constant + ", but must be positive and finite, or \"fixed\"");
        }
        if (Momenta.numbersIn(formula).anyMatch(name -> name.startsWith(Resolutions.FITTED))) {
            throw entry.error(
                    component,
                    what + " reads a fitted value, so write it as " + component + " = { density = \"...\" }");
        }
        return formula;
    }
}

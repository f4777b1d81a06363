package org.almin.kinematics.internal.toml;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        Section entry = missing
                ? table.section(label).allow("x", "y", Resolutions.CORRELATION)
                : table.section(label).allow("pt", "eta", "phi");
        Map<String, Syntax> errors = new HashMap<>();
        for (String component : missing ? List.of("x", "y") : List.of("pt", "eta", "phi")) {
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
        return errors;
    }

    /** Reads a component that is written as a table with a density. */
    Syntax transfer(Section entry, String component, boolean missing) {
        Section table = entry.section(component).allow("density");
        Syntax density = formulas.syntax(table, "density", topology);
        table.at("density", () -> check.constant(density));
        List<String> known = (missing ? Resolutions.OF_MISSING : Resolutions.OF_PARTICLE)
                .stream().map(Resolutions.FITTED::concat).toList();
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
        Syntax formula = formulas.syntax(entry, component, topology);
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

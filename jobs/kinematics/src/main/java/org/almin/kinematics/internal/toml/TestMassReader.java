package org.almin.kinematics.internal.toml;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.almin.codegen.internal.graph.Graph;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.Section;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.DecayTree;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.scope.FormulaCheck;

/** Reads a card's {@code invisible} tables. */
final class TestMassReader {
    private TestMassReader() {}

    static Map<String, Syntax> read(Section table, DecayTree tree) {
        return read(table, tree, -1);
    }

    /** Returns the test masses by the suffix of their variable's name, which is empty unless they are lists to scan. */
    static Map<String, Map<String, Syntax>> scan(Section table, DecayTree tree) {
        List<String> lists = table.keys().stream().filter(table::isList).toList();
        if (lists.isEmpty()) {
            return Map.of("", read(table, tree));
        }
        List<Double> named = table.numbers(lists.get(0));
        for (String label : lists) {
            if (named.isEmpty() || table.numbers(label).size() != named.size()) {
                throw table.error(label, "the lists of test masses must have one length, and not be empty");
            }
        }
        Map<String, Map<String, Syntax>> points = new LinkedHashMap<>();
        for (int point = 0; point < named.size(); point++) {
            Map<String, Syntax> masses = read(table, tree, point);
            String mass =
                    BigDecimal.valueOf(named.get(point)).stripTrailingZeros().toPlainString();
            if (points.put("_" + mass.replace('.', 'p'), masses) != null) {
                throw table.error(
                        lists.get(0),
                        "the test masses of '" + lists.get(0) + "' name the columns, so " + mass
                                + " must not occur twice");
            }
        }
        return points;
    }

    /** Checks the formulas of a table, which takes the topology that its labels help to define. */
    static void check(Section table, Topology topology) {
        FormulaCheck check = new FormulaCheck(topology);
        table.keys().stream()
                .filter(label -> !table.isList(label))
                .forEach(label -> table.at(label, () -> check.checked(table.formula(label))));
    }

    /** Returns a formula's value if it has no names, or else NaN. */
    private static double constant(Syntax formula) {
        return hasNames(formula)
                ? Double.NaN
                : Scope.of(new Graph(), Map.of()).lower(formula).constant();
    }

    private static boolean hasNames(Syntax formula) {
        return formula instanceof Syntax.Call call
                ? Momenta.takesParticles(call) || call.arguments().stream().anyMatch(TestMassReader::hasNames)
                : Momenta.numbersIn(formula).findAny().isPresent();
    }

    static double checked(Section table, String label, double mass) {
        if (!(mass >= 0 && Double.isFinite(mass))) {
            throw table.error(
                    label, "the mass of '" + label + "' is " + mass + ", but must be finite and not negative");
        }
        return mass;
    }

    private static Map<String, Syntax> read(Section table, DecayTree tree, int point) {
        Map<String, Syntax> masses = new LinkedHashMap<>();
        for (String label : table.keys()) {
            if (table.isList(label) && point < 0) {
                throw table.error(label, "only a variable's own invisible may scan a list of test masses");
            }
            Syntax formula = table.isList(label)
                    ? new Syntax.Literal(
                            checked(table, label, table.numbers(label).get(point)))
                    : table.formula(label);
            double mass = table.at(label, () -> constant(formula));
            masses.put(
                    table.at(label, () -> tree.known(label)),
                    Double.isNaN(mass) ? formula : new Syntax.Literal(checked(table, label, mass)));
        }
        return masses;
    }
}

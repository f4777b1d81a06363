package org.almin.kinematics.internal.toml;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.almin.codegen.internal.graph.Graph;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.Section;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.DecayTree;
import org.almin.kinematics.internal.card.DerivedFunctions;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.References;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.scope.FormulaCheck;

/** Reads a card's {@code invisible} tables. */
final class TestMassReader {
    private TestMassReader() {}

    static Map<String, Syntax> read(Section table, DecayTree tree, Formulas formulas) {
        return read(table, tree, formulas, label -> {
            throw table.error(label, "only a variable's own invisible may scan a list of test masses");
        });
    }

    /**
     * The test masses of a variable or fit.
     *
     * @param masses the formulas, in which a name stands for each list
     * @param points the values of those names, by the suffix of the variable's name. Without lists there is one, and it is empty
     */
    record Scan(Map<String, Syntax> masses, Map<String, Map<Reference, Double>> points) {}

    static Scan scan(Section table, DecayTree tree, Formulas formulas) {
        List<String> labels = table.keys().stream().filter(table::isList).toList();
        if (labels.isEmpty()) {
            return new Scan(read(table, tree, formulas), Map.of("", Map.of()));
        }
        List<Double> named = table.numbers(labels.get(0));
        for (String label : labels) {
            if (named.isEmpty() || table.numbers(label).size() != named.size()) {
                throw table.error(label, "the lists of test masses must have one length, and not be empty");
            }
            table.numbers(label).forEach(mass -> checked(table, label, mass));
        }
        // Equal lists get one name, so that the symmetry between their particles shows.
        List<List<Double>> lists =
                labels.stream().map(table::numbers).distinct().toList();
        Map<String, Map<Reference, Double>> points = new LinkedHashMap<>();
        for (int point = 0; point < named.size(); point++) {
            Map<Reference, Double> values = new HashMap<>();
            for (List<Double> list : lists) {
                values.put(References.scanned(values.size()), list.get(point));
            }
            String mass =
                    BigDecimal.valueOf(named.get(point)).stripTrailingZeros().toPlainString();
            if (points.put("_" + mass.replace('.', 'p'), values) != null) {
                throw table.error(
                        labels.get(0),
                        "the test masses of '" + labels.get(0) + "' name the columns, so " + mass
                                + " must not occur twice");
            }
        }
        return new Scan(
                read(
                        table,
                        tree,
                        formulas,
                        label -> new Syntax.Name(References.scanned(lists.indexOf(table.numbers(label)))
                                .text())),
                points);
    }

    /** Checks and rewrites the formulas, which takes the topology that their labels help to define. */
    static Map<String, Syntax> expanded(Section table, Map<String, Syntax> masses, Topology topology) {
        FormulaCheck check = new FormulaCheck(topology);
        Map<String, Syntax> expanded = new LinkedHashMap<>();
        masses.forEach((label, mass) ->
                expanded.put(label, table.at(label, () -> check.checked(DerivedFunctions.expand(mass, topology)))));
        return expanded;
    }

    /** Returns a formula's value if it has no names, or else NaN. */
    private static double constant(Syntax formula) {
        return hasNames(formula)
                ? Double.NaN
                : Scope.of(new Graph(), Map.of()).lower(formula).constant();
    }

    private static boolean hasNames(Syntax formula) {
        return formula instanceof Syntax.Call call
                ? Momenta.takesParticles(call)
                        || DerivedFunctions.NAMES.contains(call.function())
                        || call.arguments().stream().anyMatch(TestMassReader::hasNames)
                : Momenta.numbersIn(formula).findAny().isPresent();
    }

    static double checked(Section table, String label, double mass) {
        if (!(mass >= 0 && Double.isFinite(mass))) {
            throw table.error(
                    label, "the mass of '" + label + "' is " + mass + ", but must be finite and not negative");
        }
        return mass;
    }

    private static Map<String, Syntax> read(
            Section table, DecayTree tree, Formulas formulas, Function<String, Syntax> ofList) {
        Map<String, Syntax> masses = new LinkedHashMap<>();
        for (String label : table.keys()) {
            Syntax formula = table.isList(label) ? ofList.apply(label) : formulas.syntax(table, label);
            double mass = table.at(label, () -> constant(formula));
            masses.put(
                    table.at(label, () -> tree.known(label)),
                    Double.isNaN(mass) ? formula : new Syntax.Literal(checked(table, label, mass)));
        }
        return masses;
    }
}

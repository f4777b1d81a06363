package org.almin.kinematics.internal.toml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.almin.core.internal.spec.SpecParser;
import org.almin.formula.internal.Parser;
import org.almin.formula.internal.Section;
import org.almin.formula.internal.SoftConstraint;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.DecayTree;
import org.almin.kinematics.internal.card.DerivedFunctions;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Candidates;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.kinematics.internal.scope.FormulaCheck;

/** Reads almin's own cards. */
public final class TomlCard {

    private final Section root;
    private final Topology topology;
    private final Formulas formulas;

    private final SelectionReader selection;
    private final Set<String> notes = new LinkedHashSet<>();

    /** The numbers replace those of the card's [define]. */
    public TomlCard(Section root, Map<String, Double> set) {

        this.root = root.allow(
                "decays",
                "invisible",
                "variables",
                "fits",
                "resolution",
                "masses",
                "pdg",
                "columns",
                "missing",
                "unit",
                "tree",
                "objects",
                "particles",
                "select",
                "weight",
                "outputs",
                "define",
                "defaults",
                "met",
                "solver",
                "proof_budget");
        formulas = new Formulas(root, set);
        DecayTree tree = new DecayTree();
        if (root.texts("decays", tree::add).isEmpty()) {
            throw root.error("decays", "a card needs decays, such as decays = [\"w -> l v\"]");
        }
        Map<String, Syntax> invisible = TestMassReader.read(root.section("invisible"), tree, formulas);
        for (String label : invisible.keySet()) {
            if (!tree.daughters(label).isEmpty()) {
                throw root.error("invisible", "'" + label + "' decays, so only a variable's own invisible may name it");
            }
        }
        Section missing = root.section("missing");
        List<Topology.Group> groups = missing.keys().stream()
                .map(name -> {
                    Section group = missing.section(name).allow("parents", "balanced");
                    return new Topology.Group(name, group.texts("parents", tree::known), group.flag("balanced"));
                })
                .toList();
        Topology written = root.at(groups.isEmpty() ? "decays" : "missing", () -> Topology.of(tree, invisible, groups));
        formulas.requireOtherNames(tree.labels(), "a particle");
        formulas.requireOtherNames(
                written.groups().stream().map(Topology.Group::name).toList(), "a missing momentum");
        topology = new Topology(
                tree,
                TestMassReader.expanded(root.section("invisible"), invisible, written),
                written.visible(),
                written.groups());
        selection = new SelectionReader(root, topology, formulas);
    }

    public CardSpec read(String file) {
        List<Quantity> quantities = new ArrayList<>();
        for (String kind : List.of("variables", "fits")) {
            Section table = root.section(kind);
            table.keys().forEach(name -> quantities.addAll(quantities(name, table.section(name), kind.equals("fits"))));
        }
        Set<String> names = new HashSet<>();
        for (Quantity quantity : quantities) {
            if (!names.add(quantity.isFit() + quantity.name())) {
                throw root.section(quantity.isFit() ? "fits" : "variables")
                        .error(
                                quantity.additions().family(),
                                "a scan of test masses makes a second '" + quantity.name() + "'; rename one");
            }
        }
        Selection input = selection.read(new MappingReader(root, topology, formulas).read());
        Map<String, Map<String, Syntax>> resolutions = resolutions();
        Map<String, Double> masses = masses(root.section("masses"), topology.tree());
        notes.addAll(new UnusedKeys(root, topology, formulas, input, quantities, resolutions).notes());
        return new CardSpec(
                file,
                topology,
                input.withBesideMomenta(RawNames.of(root, topology, input, quantities, resolutions)),
                quantities,
                resolutions,
                masses,
                false,
                Map.of(),
                List.copyOf(notes));
    }

    /** Returns one variable or fit, or one for each test mass that it scans. */
    private List<Quantity> quantities(String name, Section table, boolean fit) {
        List<String> keys =
                new ArrayList<>(List.of("subject_to", "invisible", "permute", "require", "outputs", "solver"));
        keys.addAll(fit ? List.of("add") : List.of("minimize", "proof_budget", "solutions"));
        table.allow(keys.toArray(String[]::new));
        TestMassReader.Scan scan = table.has("invisible")
                ? TestMassReader.scan(table.section("invisible"), topology.tree(), formulas)
                : new TestMassReader.Scan(topology.invisible(), Map.of("", Map.of()));

        Quantity family = quantity(
                name, TestMassReader.expanded(table.section("invisible"), scan.masses(), topology), table, fit);
        return scan.points().entrySet().stream()
                .map(point -> family.at(point.getKey(), point.getValue()))
                .toList();
    }

    private Quantity quantity(String name, Map<String, Syntax> unknowns, Section table, boolean fit) {
        FormulaCheck check = table.at("invisible", () -> new FormulaCheck(topology, unknowns.keySet()));
        Optional<Syntax> objective = fit
                ? Optional.empty()
                : Optional.of(table.at("minimize", () -> check.checked(formulas.syntax(table, "minimize", topology))));
        List<Syntax.Comparison> constraints = new ArrayList<>();
        List<SoftConstraint> soft = new ArrayList<>();
        table.placedTexts("subject_to", (text, place) -> {
            SoftConstraint.plusMinusWarning(text).ifPresent(warning -> notes.add(place + ": " + warning));
            return SoftConstraint.isSoft(text)
                    ? soft.add(softConstraint(text, check, fit))
                    : constraints.add(check.checked(comparison(text)));
        });
        if (fit && constraints.isEmpty() && soft.isEmpty()) {
            throw table.error("subject_to", "the fit '" + name + "' needs constraints in subject_to");
        }
        Section written = table.section("outputs");
        Map<String, Syntax> outputs = new LinkedHashMap<>();
        written.keys()
                .forEach(output -> outputs.put(
                        output, written.at(output, () -> check.checked(formulas.syntax(written, output, topology)))));
        return new Quantity(
                name,
                objective,
                List.copyOf(constraints),
                List.copyOf(soft),
                table.has("add")
                        ? Optional.of(table.at("add", () -> check.checked(formulas.syntax(table, "add", topology))))
                        : Optional.empty(),
                solutions(table),
                unknowns,
                table.at("permute", () -> permutable(table.groups("permute"))),
                solver(table).or(() -> solver(root)),
                proofBudget(table.has("proof_budget") ? table : root),
                new Quantity.Additions(name, selection.conditions(table, "require"), outputs, Map.of()));
    }

    private Syntax.Comparison comparison(String text) {
        Syntax.Comparison written = Parser.comparison(formulas.expanded(text));
        return new Syntax.Comparison(
                text.strip(),
                DerivedFunctions.expand(written.left(), topology),
                written.relation(),
                DerivedFunctions.expand(written.right(), topology));
    }

    private SoftConstraint softConstraint(String text, FormulaCheck check, boolean fit) {
        SoftConstraint constraint =
                Parser.softConstraint(formulas.expanded(text), syntax -> DerivedFunctions.expand(syntax, topology));
        if (!fit) {
            throw new IllegalArgumentException(
                    "a soft constraint adds to a chi-square, so it belongs in a [fits.NAME] table or in minimize as a term");
        }
        check.checked(constraint.term());
        return constraint;
    }

    private int solutions(Section table) {
        if (!table.has("solutions")) {
            return 0;
        }
        for (String key : List.of("solver", "proof_budget")) {
            if (table.has(key)) {
                throw table.error(key, "solutions are found by algebra, so the variable takes no " + key);
            }
        }
        double count = formulas.number(table, "solutions");
        if (count < 1 || count > Quantity.MOST_SOLUTIONS || count != (int) count) {
            throw table.error("solutions", "solutions must be a whole number from 1 to " + Quantity.MOST_SOLUTIONS);
        }
        return (int) count;
    }

    private static OptionalInt proofBudget(Section table) {
        if (!table.has("proof_budget")) {
            return OptionalInt.empty();
        }
        double programs = table.number("proof_budget");
        if (programs < 0 || programs != (int) programs) {
            throw table.error("proof_budget", "proof_budget must be a whole number, 0 or more");
        }
        return OptionalInt.of((int) programs);
    }

    private static Optional<String> solver(Section table) {
        return table.optionalText("solver")
                .map(text -> table.at("solver", () -> SpecParser.parse(text).toString()));
    }

    private List<List<String>> permutable(List<List<String>> groups) {
        Set<String> seen = new HashSet<>();
        double assignments = 1;
        for (List<String> group : groups) {
            for (int i = 0; i < group.size(); i++) {
                if (!seen.add(topology.measured(group.get(i)))) {
                    throw new IllegalArgumentException("permute names '" + group.get(i) + "' twice");
                }
                assignments *= i + 1;
            }
        }
        if (assignments > Candidates.MOST) {
            throw new IllegalArgumentException("permute gives more than " + Candidates.MOST + " assignments");
        }
        return groups;
    }

    private Map<String, Double> masses(Section table, DecayTree tree) {
        Map<String, Double> masses = new LinkedHashMap<>();
        for (String label : table.keys()) {
            masses.put(
                    table.at(label, () -> tree.known(label)),
                    TestMassReader.checked(table, label, formulas.number(table, label)));
        }
        return masses;
    }

    private Map<String, Map<String, Syntax>> resolutions() {
        Section table = root.section("resolution");
        Map<String, Map<String, Syntax>> all = selection.resolutions();
        for (String label :
                table.keys().stream().filter(key -> !selection.isList(key)).toList()) {
            boolean group = topology.isGroup(label);
            all.put(
                    label,
                    new ResolutionReader(topology, formulas)
                            .read(table, group ? label : table.at(label, () -> topology.measured(label)), group));
        }
        return all;
    }
}

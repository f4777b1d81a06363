package org.almin.fitting.internal.files;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.almin.api.Constraint;
import org.almin.api.Parameter;
import org.almin.api.internal.Names;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.core.internal.spec.SpecParser;
import org.almin.formula.internal.Parser;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.Section;
import org.almin.formula.internal.SoftConstraint;
import org.almin.formula.internal.Syntax;

/** What problem and fit files have in common: parameters, named formulas, constraints and the solver. */
public final class Declarations {
    private static final int MOST_PARAMETERS = 500;

    public final List<Parameter> parameters = new ArrayList<>();
    public final List<String> notes = new ArrayList<>();

    /** What belongs beside the answer. */
    public final List<String> remarks = new ArrayList<>();

    public final Map<String, String> definitions = new LinkedHashMap<>();
    public final Optional<String> solver;

    private final Section root;
    private final Map<String, Node> names = new LinkedHashMap<>();
    /** The names that are neither parameters nor definitions, in the order of their inputs. */
    private final List<String> columns = new ArrayList<>();

    private final Set<String> used = new HashSet<>();
    private final Scope scope;

    /** Without a table, an unknown name is a mistake. With one, it is a column. */
    public Declarations(Section root, boolean hasTable) {
        this.root = root;
        Graph graph = new Graph().takeLimits();
        scope = new Scope(graph) {
            /** Here only the names in a model matter, and its areas do not. */
            @Override
            protected Node call(Syntax.Call call) {
                if (!hasTable || !call.function().equals("normalized")) {
                    return super.call(call);
                }
                requireArguments(call, 1);
                return lower(call.first()).over(graph.input(Source.WEIGHTS, 0));
            }

            @Override
            protected Collection<String> ownFunctions() {
                return hasTable ? List.of("normalized") : List.of();
            }

            @Override
            protected Node name(String name) {
                used.add(name);
                Node known = names.get(name);
                if (known != null || !hasTable || name.equals("pi")) {
                    return known != null ? known : builtIn(name, names.keySet());
                }
                if (!columns.contains(name)) {
                    columns.add(name);
                }
                return graph.input(Source.DATA, columns.indexOf(name));
            }
        };
        Section table = root.section("parameters");
        if (table.keys().isEmpty() || table.keys().size() > MOST_PARAMETERS) {
            throw root.error(
                    "parameters",
                    "[parameters] must list from 1 to " + MOST_PARAMETERS + " parameters, as in x = { start = 0.0 }");
        }
        for (String name : table.keys()) {
            names.put(name, graph.input(Source.VARIABLES, parameters.size()));
            parameters.add(table.at(
                    name,
                    () -> table.isNumber(name)
                            ? Parameter.of(name, table.number(name))
                            : parameter(name, table.section(name))));
        }
        Section defined = root.section("define");
        for (String name : defined.keys()) {
            Node node = lower(defined, name);
            if (names.put(name, node) != null || columns.contains(name)) {
                throw defined.error(
                        name,
                        "'" + name + "' is "
                                + (columns.contains(name) ? "used before it is defined" : "defined twice"));
            }
            definitions.put(name, text(defined, name));
        }
        solver = root.optionalText("solver")
                .map(text -> root.at("solver", () -> SpecParser.parse(text).toString()));
    }

    public static String text(Section section, String key) {
        return section.isNumber(key) ? String.valueOf(section.number(key)) : section.text(key);
    }

    public Node lower(Section section, String key) {
        return section.at(key, () -> scope.lower(section.formula(key)));
    }

    /** Returns the parts of a maximum, or else the whole formula. */
    public List<Node> pieces(String key) {
        return root.at(
                key,
                () -> root.formula(key).partsOf("max").stream()
                        .map(scope::lower)
                        .toList());
    }

    /** Gives each constraint that is not soft with its LEFT - RIGHT. */
    public void constraints(BiConsumer<Constraint, Node> taker) {
        root.texts("subject_to", text -> {
            if (!SoftConstraint.isSoft(text)) {
                SoftConstraint.plusMinusWarning(text).ifPresent(notes::add);
                Syntax.Comparison comparison = Parser.comparison(text);
                Node row = ofParameters(scope.lower(comparison.left()).minus(scope.lower(comparison.right())));
                taker.accept(new Constraint(comparison.text(), comparison.relation()), row);
            }
            return text;
        });
    }

    /** Gives each soft constraint's text with its term, in units of chi-square. */
    public void softConstraints(BiConsumer<String, Node> taker) {
        root.texts("subject_to", text -> {
            if (SoftConstraint.isSoft(text)) {
                taker.accept(
                        text,
                        ofParameters(scope.lower(Parser.softConstraint(text).term())));
            }
            return text;
        });
    }

    private Node ofParameters(Node node) {
        if (node.dependsOn(Source.DATA)) {
            throw new IllegalArgumentException("a constraint may hold parameters only, but has the "
                    + Names.unknown("name", columnsOf(node).get(0), names.keySet()));
        }
        if (node.dependsOn(Source.WEIGHTS)) {
            throw new IllegalArgumentException("a constraint cannot hold normalized");
        }
        return node;
    }

    /** Notes the parameters and definitions that no formula has named. Call it when all formulas are read. */
    public void noteUnused() {
        names.keySet().stream()
                .filter(name -> !used.contains(name))
                .forEach(name -> notes.add("'" + name + "' is used in no formula, and so has no effect"));
    }

    /** Counts a parameter as used, though it stands in no formula. */
    void use(String name) {
        used.add(name);
    }

    void requireColumnsOnly(String key, String formula) {
        Node node = scope.lower(Parser.formula(formula));
        if (node.dependsOn(Source.WEIGHTS)) {
            throw new IllegalArgumentException(key + " cannot hold normalized");
        }
        node.inputs(Source.VARIABLES).findFirst().ifPresent(index -> {
            throw new IllegalArgumentException(key + " must be a formula of the columns, but holds the parameter '"
                    + parameters.get(index).name() + "'");
        });
    }

    /** Returns the columns that a formula reads. */
    List<String> columnsOf(String formula) {
        return columnsOf(scope.lower(Parser.formula(formula)));
    }

    public List<String> columnsOf(Node node) {
        return node.inputs(Source.DATA).mapToObj(columns::get).toList();
    }

    private Parameter parameter(String name, Section entry) {
        entry.allow("start", "step", "min", "max", "fixed", "constant");
        double start = entry.number("start");
        Parameter plain = entry.flag("constant") ? Parameter.constant(name, start) : Parameter.of(name, start);
        Parameter limited = plain.withLimits(
                entry.number("min", Double.NEGATIVE_INFINITY), entry.number("max", Double.POSITIVE_INFINITY));
        if (limited.mode() == Parameter.Mode.CONSTANT && entry.has("fixed") && !entry.flag("fixed")) {
            notes.add("'" + name + "' is constant, so fixed = false has no effect");
        }
        if (limited.start() != start) {
            notes.add("the start of '" + name + "' lies outside its limits, and is moved to " + limited.start());
        }
        Parameter stepped = limited.withStep(entry.number(
                "step",
                Math.min(Parameter.of(name, limited.start()).step(), (limited.upper() - limited.lower()) / 10)));
        return entry.flag("fixed") ? stepped.fixed() : stepped;
    }
}

package org.almin.kinematics.internal.toml;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.formula.internal.Section;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.References;
import org.almin.kinematics.internal.card.Resolutions;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.kinematics.internal.scope.MeasuredFormula;

/** Reads the keys of a card that select objects and events. */
final class SelectionReader {
    private static final Pattern RANGE =
            Pattern.compile("\\s*([^\\s\\[]+)\\s*\\[\\s*(\\d{0,9})\\s*(:\\s*(\\d{0,9})\\s*)?]\\s*");

    /** A list is built by recursion, and the stack holds this many levels. */
    private static final int DEEPEST = 200;

    private final Section root;
    private final Topology topology;
    private final Formulas formulas;
    private final Map<String, Selection.ObjectList> objects = new LinkedHashMap<>();
    private final Map<String, Selection.Range> particles = new LinkedHashMap<>();

    private final Map<String, List<String>> withResolution = new HashMap<>();

    SelectionReader(Section root, Topology topology, Formulas formulas) {
        this.formulas = formulas;
        this.root = root;
        this.topology = topology;
        Section lists = root.section("objects");
        formulas.requireOtherNames(lists.keys(), "a list");
        Map<String, Integer> depths = new HashMap<>();
        for (String name : lists.keys()) {
            Selection.ObjectList list = objectList(lists, name);
            int depth = 1
                    + list.from().stream()
                            .mapToInt(source -> depths.getOrDefault(source, 0))
                            .max()
                            .orElse(0);
            if (depth > DEEPEST) {
                throw lists.error(name, "lists are made from lists more than " + DEEPEST + " deep");
            }
            depths.put(name, depth);
            objects.put(name, list);
            withResolution.put(name, listsWithResolution(name, list));
        }
        Section labels = root.section("particles");
        labels.keys().forEach(label -> particles.put(label, labels.at(label, () -> range(labels, label))));
    }

    Selection read(Selection.Mapping mapping) {
        Section table = root.section("outputs");
        Map<String, Selection.Formula> outputs = new LinkedHashMap<>();
        table.keys().forEach(name -> outputs.put(name, formula(table, name)));
        Selection selection = new Selection(
                mapping,
                objects,
                particles,
                conditions(root, "select"),
                root.has("weight") ? Optional.of(formula(root, "weight")) : Optional.empty(),
                outputs,
                root.has("met") ? Optional.of(met()) : Optional.empty(),
                root::placeOfText,
                text -> MeasuredFormula.compile(text, root.placeOfText(text), topology),
                Map.of());
        selection.met().ifPresent(met -> requireNoCircle(selection, met));
        return selection;
    }

    private Selection.Missing met() {
        if (topology.groups().stream().noneMatch(group -> group.name().equals("met") && !group.balanced())) {
            throw root.error(
                    "met", "[missing] leaves no missing momentum 'met' that is read, so there is none to replace");
        }
        Section entry = root.section("met").allow("x", "y");
        return new Selection.Missing(formula(entry, "x"), formula(entry, "y"));
    }

    private void requireNoCircle(Selection selection, Selection.Missing met) {
        for (String name :
                new Dependencies(selection, met.formulas().flatMap(formula -> formula.inputs().stream())).lists) {
            Stream<Reference> read =
                    Objects.requireNonNull(objects.get(name)).formulas().flatMap(formula -> formula.inputs().stream());
            if (read.flatMap(reference -> Stream.concat(Stream.of(reference), selection.inner(reference)))
                    .anyMatch(reference -> reference.text().matches("met_[xy]"))) {
                throw root.error("met", "met depends on the list '" + name + "', which depends on met");
            }
        }
    }

    List<Selection.Formula> conditions(Section table, String key) {
        return table.placedTexts(
                key, (text, place) -> MeasuredFormula.compile(text, formulas.expanded(text), place, topology));
    }

    /** Tells whether a key of [resolution] names a list, and not a label. */
    boolean isList(String name) {
        return objects.containsKey(name) && !topology.visible().contains(name);
    }

    /** Returns the resolutions of the labels whose objects bring their own. A Gaussian error is a number that the event gives. */
    Map<String, Map<String, Syntax>> resolutions() {
        Map<String, Map<String, Syntax>> all = new HashMap<>();
        particles.forEach((label, range) -> {
            List<String> lists = withResolution.getOrDefault(range.list(), List.of());
            if (!lists.isEmpty()) {
                all.put(
                        label,
                        components(label, lists).stream()
                                .collect(Collectors.toMap(
                                        component -> component, component -> resolution(label, lists, component))));
            }
        });
        return all;
    }

    private List<String> components(String label, List<String> lists) {
        Section table = root.section("resolution");
        List<List<String>> given = lists.stream()
                .map(table::section)
                .map(ResolutionReader::components)
                .distinct()
                .toList();
        if (given.size() > 1) {
            throw table.error(
                    lists.get(0),
                    "'" + label + "' takes objects from " + Names.list(lists)
                            + ", so their resolutions must be in the same coordinates");
        }
        return given.get(0);
    }

    private Syntax resolution(String label, List<String> lists, String component) {
        Section table = root.section("resolution");
        List<Syntax> written = lists.stream()
                .map(table::section)
                .map(entry -> entry.isTable(component)
                        ? Resolutions.ofLabel(
                                new ResolutionReader(topology, formulas).transfer(entry, component, false), label)
                        : formulas.syntax(entry, component, topology))
                .distinct()
                .toList();
        if (written.stream().allMatch(Resolutions::isGaussian)) {
            return References.resolution(label, component);
        }
        if (written.size() > 1) {
            throw table.error(
                    lists.get(0),
                    "'" + label + "' takes objects from " + Names.list(lists) + ", so if their " + component
                            + " is fixed, unmeasured or a density in one, it must be in all alike");
        }
        return written.get(0);
    }

    /** Returns the nearest lists with a resolution that a list's objects come from; none unless all of them have one. */
    private List<String> listsWithResolution(String name, Selection.ObjectList list) {
        if (!list.resolution().isEmpty()) {
            return List.of(name);
        }
        List<List<String>> found = list.from().stream()
                .map(source -> source.equals(name) ? List.<String>of() : withResolution.getOrDefault(source, List.of()))
                .toList();
        return found.contains(List.of())
                ? List.of()
                : found.stream().flatMap(List::stream).distinct().toList();
    }

    private Selection.ObjectList objectList(Section lists, String name) {
        Section table = lists.section(name).allow("from", "where", "sort", "mass", "fields");
        List<String> from = table.texts("from", source -> {
            if (lists.has(source) && !source.equals(name) && !objects.containsKey(source)) {
                throw new IllegalArgumentException("the list '" + source + "' must be defined before '" + name + "'");
            }
            return source;
        });
        if (from.isEmpty()) {
            throw lists.error(name, "the list '" + name + "' needs from, such as from = \"Jet\"");
        }
        if (table.has("mass")
                && (!(formulas.number(table, "mass") >= 0) || objects.keySet().containsAll(from))) {
            throw table.error("mass", "mass must not be negative, and belongs to a list that is made from columns");
        }
        Map<String, Selection.Formula> resolution = new HashMap<>();
        Section errors = root.section("resolution");
        if (errors.has(name) && !topology.visible().contains(name)) {
            Section entry = errors.section(name);
            // A density is evaluated in the fit, so the list only marks its place.
            ResolutionReader.components(entry)
                    .forEach(component -> resolution.put(
                            component,
                            entry.isTable(component)
                                    ? MeasuredFormula.compile(
                                            "1", new Syntax.Literal(1), entry.place(component), topology)
                                    : entry.has(Resolutions.THETA)
                                            ? entry.at(
                                                    component,
                                                    () -> MeasuredFormula.compile(
                                                            formulas.text(entry, component),
                                                            new ResolutionReader(topology, formulas)
                                                                    .formula(entry, entry, component),
                                                            entry.place(component),
                                                            topology))
                                            : formula(entry, component)));
        }
        return new Selection.ObjectList(
                from.stream().distinct().toList(),
                conditions(table, "where"),
                table.has("sort")
                        ? formula(table, "sort")
                        : MeasuredFormula.compile("pt", new Syntax.Name("pt"), lists.place(name), topology),
                table.has("mass") ? OptionalDouble.of(formulas.number(table, "mass")) : OptionalDouble.empty(),
                fields(table.section("fields")),
                resolution,
                lists.place(name));
    }

    private Map<String, Selection.Formula> fields(Section table) {
        Map<String, Selection.Formula> fields = new LinkedHashMap<>();
        table.keys().forEach(field -> fields.put(field, formula(table, field)));
        return fields;
    }

    private Selection.Range range(Section table, String label) {
        if (!topology.visible().contains(label)) {
            throw new IllegalArgumentException(Names.unknown("measured particle", label, topology.visible()));
        }
        Matcher matcher = RANGE.matcher(formulas.expanded(table.text(label)));
        if (!matcher.matches() || (matcher.group(3) == null && matcher.group(2).isEmpty())) {
            throw new IllegalArgumentException(
                    "'" + label + "' must be an object, such as \"jets[0]\", or any of some, such as \"jets[0:4]\"");
        }
        int from = matcher.group(2).isEmpty() ? 0 : Integer.parseInt(matcher.group(2));
        int to = matcher.group(3) == null
                ? from + 1
                : matcher.group(4).isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(matcher.group(4));
        if (to <= from) {
            throw new IllegalArgumentException(
                    "the range " + from + ":" + to + " is empty; it runs from its first number to before its second");
        }
        return new Selection.Range(matcher.group(1), from, to, table.place(label));
    }

    private Selection.Formula formula(Section table, String key) {
        return table.at(
                key,
                () -> table.isNumber(key)
                        ? MeasuredFormula.compile(
                                formulas.text(table, key), table.formula(key), table.place(key), topology)
                        : MeasuredFormula.compile(
                                table.text(key), formulas.text(table, key), table.place(key), topology));
    }
}

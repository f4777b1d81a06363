package org.almin.kinematics.internal.toml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

/** Finds the keys of a card that no job on it would look at, so that the user is told. */
record UnusedKeys(
        Section root,
        Topology topology,
        Formulas formulas,
        Selection selection,
        List<Quantity> quantities,
        Map<String, Map<String, Syntax>> resolutions) {
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        Dependencies all = new Dependencies(selection, references());
        selection.particles().values().forEach(range -> all.addList(range.list()));
        List<Reference> read = List.copyOf(all.references);
        boolean hasFits = quantities.stream().anyMatch(Quantity::isFit);
        check(notes, "objects", name -> all.lists.contains(name) ? "" : "nothing uses this list");
        check(notes, "columns", name -> ofColumns(name, read));
        read.stream()
                .filter(Reference.Plain.class::isInstance)
                .forEach(column -> bypassed(column.text()).ifPresent(notes::add));
        checkFields(notes, read);
        if (selection.met().isPresent()) {
            Set<Reference> ofMet = selection
                    .met()
                    .get()
                    .formulas()
                    .flatMap(formula -> formula.inputs().stream())
                    .collect(Collectors.toSet());
            read.stream()
                    .filter(column -> !ofMet.contains(column) && column.text().matches("(?i)met_(pt|phi)"))
                    .forEach(
                            column -> notes.add(
                                    root.placeOfText(column.text()) + ": '" + column.text()
                                            + "' is the file's column, although the card replaces met; for that write pt(met) or phi(met)"));
        }
        check(notes, "defaults", name -> isRead(name, read) ? "" : "no formula reads it, so only --keep can");
        check(notes, "define", name -> formulas.isUsed(name) ? "" : "no formula uses it");
        if (selection.met().isPresent()
                && quantities.stream().allMatch(quantity -> quantity.unknowns().isEmpty())
                && read.stream().noneMatch(reference -> reference.text().matches("met_[xy]"))) {
            notes.add(root.place("met") + ": met has no effect: nothing reads the missing momentum");
        }
        check(
                notes,
                "pdg",
                label -> selection.particles().containsKey(label) ? "the label takes its object from [particles]" : "");
        check(notes, "resolution", name -> hasFits ? ofResolution(name) : "the card has no [fits.NAME]");
        if (root.has("proof_budget") && quantities.stream().allMatch(Quantity::isFit)) {
            notes.add(root.place("proof_budget")
                    + ": proof_budget has no effect: only variables are proved, and the card has none");
        }
        return notes;
    }

    /** A field that is no component and that no formula names is most likely a misspelt one. */
    private void checkFields(List<String> notes, List<Reference> read) {
        List<Reference> all = Stream.concat(
                        read.stream(),
                        selection.objects().values().stream()
                                .flatMap(Selection.ObjectList::formulas)
                                .flatMap(formula -> formula.inputs().stream()))
                .toList();
        selection
                .objects()
                .forEach((name, list) -> list.fields().keySet().stream()
                        .filter(field -> !isRead(field, all)
                                && all.stream()
                                        .noneMatch(reference -> reference.text().contains(field)))
                        .forEach(field -> notes.add(list.place() + ": the field '" + field + "' of '" + name
                                + "' has no effect: nothing reads it")));
    }

    /** Warns of a formula that reads the usual column of a component which [columns] takes from elsewhere. */
    private Optional<String> bypassed(String column) {
        Section names = root.section("columns");
        String name = column.toLowerCase(Locale.ROOT);
        for (String owner : names.keys()) {
            boolean missing = topology.isGroup(owner);
            String lower = owner.toLowerCase(Locale.ROOT);
            if ((missing || topology.visible().contains(owner))
                    && MappingReader.isComponent(name, lower, missing)
                    && !names.has(column)
                    && !column.matches(Pattern.quote(owner) + "_[xy]")) {
                String component = name.substring(lower.length() + 1);
                boolean usual = names.isTable(owner)
                        ? selection.mapping().columns().getOrDefault(owner, Map.of()).values().stream()
                                        .anyMatch(column::equalsIgnoreCase)
                                || (!missing && !names.section(owner).has(component))
                        : selection.mapping().patterns().getOrDefault(owner, "").equalsIgnoreCase(owner + "_{}");
                if (!usual) {
                    return Optional.of(root.placeOfText(column) + ": '" + column
                            + "' is the file's column, although [columns] reads " + owner
                            + " from others; for those write " + component + "(" + owner + ")");
                }
            }
        }
        return Optional.empty();
    }

    /** The column may be named as it is, or be a component or a field, or stand behind a name in [columns]. */
    private boolean isRead(String column, List<Reference> read) {
        String name = column.toLowerCase(Locale.ROOT);
        Selection.Mapping mapping = selection.mapping();
        Stream<String> endings = Stream.of(
                        read.stream()
                                .map(reference -> reference
                                        .text()
                                        .replaceFirst("\\)$", "")
                                        .replaceFirst(".*\\.", "")),
                        mapping.patterns().values().stream(),
                        mapping.columns().values().stream().flatMap(entry -> entry.values().stream()),
                        MappingReader.components())
                .flatMap(names -> names);
        return endings.map(ending -> ending.toLowerCase(Locale.ROOT))
                .anyMatch(ending -> name.equals(ending) || name.endsWith("_" + ending) || name.endsWith("." + ending));
    }

    private boolean isOverridden(String name) {
        return selection.mapping().columns().entrySet().stream()
                .anyMatch(entry -> entry.getValue().keySet().stream()
                        .anyMatch(component -> name.equals(entry.getKey() + "_" + component)));
    }

    private void check(List<String> notes, String table, UnaryOperator<String> reason) {
        Section section = root.section(table);
        for (String key : section.keys()) {
            String why = reason.apply(key);
            if (!why.isEmpty()) {
                notes.add(section.place(key) + ": '" + key + "' in [" + table + "] has no effect: " + why);
            }
        }
    }

    private Stream<Reference> references() {
        Stream<Reference> ofQuantities = quantities.stream().flatMap(quantity -> {
            Momenta momenta = new Momenta(topology, quantity.unknowns().keySet());
            return Stream.concat(
                    Stream.concat(quantity.formulas(), quantity.additions().outputs().values().stream())
                            .flatMap(momenta::referencesIn),
                    quantity.additions().require().stream().flatMap(formula -> formula.inputs().stream()));
        });
        return Stream.of(
                        ofQuantities,
                        selection.formulas().flatMap(formula -> formula.inputs().stream()),
                        resolutions.values().stream()
                                .flatMap(errors -> errors.values().stream())
                                .flatMap(error -> Resolutions.referencesIn(error, topology)))
                .flatMap(references -> references);
    }

    private String ofColumns(String name, List<Reference> read) {
        if (selection.particles().containsKey(name)) {
            return "the label takes its object from [particles]";
        }
        if (isOverridden(name)
                && read.stream().noneMatch(reference -> reference.text().equals(name) && !name.matches(".*_[xy]"))) {
            return "the entry of its particle names that component too";
        }
        for (int index = 0; index < topology.groups().size(); index++) {
            Topology.Group group = topology.groups().get(index);
            if (name.equals(group.name()) || MappingReader.isComponent(name, group.name(), true)) {
                int own = index;
                boolean needed = !Collections.disjoint(References.ofMissing(group), read)
                        || quantities.stream()
                                .flatMap(quantity -> quantity.unknowns().keySet().stream())
                                .anyMatch(label -> topology.groupOf(label) == own);
                if (needed && !group.balanced()) {
                    return "";
                }
            }
        }
        boolean ofLabel = topology.visible().stream()
                .anyMatch(label -> name.equals(label)
                        || (MappingReader.isComponent(name, label, false)
                                && !selection.particles().containsKey(label)));
        boolean named = read.stream()
                .anyMatch(reference -> reference.text().equals(name)
                        || (reference instanceof Reference.Field field
                                && topology.visible().stream()
                                        .anyMatch(label -> name.equals(label + "_" + field.field()))));
        return ofLabel || named ? "" : "nothing reads it";
    }

    private String ofResolution(String name) {
        if (topology.visible().contains(name)) {
            return "";
        }
        if (topology.isGroup(name)) {
            return topology.groups().stream().anyMatch(group -> group.name().equals(name) && group.balanced())
                    ? "a balanced missing momentum is not measured"
                    : quantities.stream()
                                    .filter(Quantity::isFit)
                                    .allMatch(fit -> fit.unknowns().isEmpty())
                            ? "no fit has an invisible particle; to balance the visible ones write a constraint such as px(w1 + w2) ~ gauss(0, 10)"
                            : "";
        }
        Set<String> reached = new HashSet<>();
        Deque<String> open = new ArrayDeque<>();
        selection.particles().forEach((label, range) -> {
            if (!root.section("resolution").has(label)) {
                open.add(range.list());
            }
        });
        while (!open.isEmpty()) {
            String next = open.remove();
            Selection.ObjectList list = selection.objects().get(next);
            if (reached.add(next) && list != null && list.resolution().isEmpty()) {
                open.addAll(list.from());
            }
        }
        return reached.contains(name) ? "" : "no label gets its resolution from this list";
    }
}

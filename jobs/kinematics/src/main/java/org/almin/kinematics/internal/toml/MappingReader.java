package org.almin.kinematics.internal.toml;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.formula.internal.Section;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Selection;

/** Reads the keys of a card that say where a file has its particles. */
record MappingReader(Section root, Topology topology, Formulas formulas) {
    private static final List<String> OF_MISSING = List.of("x", "y", "pt", "phi");
    private static final List<String> OF_PARTICLE = List.of("e", "px", "py", "pz", "pt", "eta", "phi", "m", "mass");

    /** Tells whether a name such as l1_pt is the usual column of a component of a label or a missing momentum. */
    static boolean isComponent(String name, String owner, boolean missing) {
        return (missing
                        ? Stream.concat(OF_MISSING.stream(), Stream.of("px", "py"))
                        : Stream.concat(OF_PARTICLE.stream(), Stream.of("energy")))
                .anyMatch(component -> name.equals(owner + "_" + component));
    }

    static Stream<String> components() {
        return Stream.concat(OF_MISSING.stream(), OF_PARTICLE.stream());
    }

    Selection.Mapping read() {
        Section table = root.section("pdg");
        Map<String, List<Integer>> pdg = new LinkedHashMap<>();
        for (String label : table.keys()) {
            if (!label.equals("missing")) {
                pdg.put(table.at(label, () -> topology.measured(label)), ids(table, label));
            }
        }
        Map<String, String> patterns = new HashMap<>();
        Map<String, Map<String, String>> columns = new HashMap<>();
        Map<String, Map<String, Double>> constants = new HashMap<>();
        Section names = root.section("columns");
        for (String label : names.keys()) {
            if (!names.isTable(label)) {
                String pattern = names.text(label);
                boolean vector = topology.isGroup(label) || topology.visible().contains(label);
                if (!vector && pattern.contains("{}")) {
                    throw names.error(label, Names.unknown("measured particle", label, topology.visible()));
                }
                // A plain name is that of a four-vector, or the prefix of its columns.
                patterns.put(
                        label,
                        !vector || pattern.contains("{}") ? pattern : pattern.replaceFirst("(\\[\\d++])?$", "_{}$1"));
                continue;
            }
            Section entry = topology.isGroup(label)
                    ? names.section(label).allow(OF_MISSING.toArray(String[]::new))
                    : names.section(names.at(label, () -> topology.measured(label)))
                            .allow(OF_PARTICLE.toArray(String[]::new));
            if (entry.has("m") && entry.has("mass")) {
                throw entry.error("mass", "m and mass are the same component; give one");
            }
            for (String key : entry.keys()) {
                String component = key.equals("mass") ? "m" : key;
                if (entry.isNumber(key)) {
                    constants.computeIfAbsent(label, unused -> new HashMap<>()).put(component, entry.number(key));
                } else {
                    columns.computeIfAbsent(label, unused -> new HashMap<>()).put(component, entry.text(key));
                }
            }
        }
        double unit = root.optionalText("unit")
                .map(name -> root.at("unit", () -> Selection.Mapping.unit(name)))
                .orElse(1.0);
        return new Selection.Mapping(
                pdg,
                table.has("missing") ? ids(table, "missing") : Selection.Mapping.PLAIN.missingIds(),
                patterns,
                columns,
                constants,
                defaults(),
                unit,
                root.optionalText("tree").orElse(""));
    }

    private Map<String, Double> defaults() {
        Section table = root.section("defaults");
        Map<String, Double> defaults = new LinkedHashMap<>();
        table.keys()
                .forEach(name -> defaults.put(
                        name,
                        table.isNumber(name) || table.isText(name)
                                ? formulas.number(table, name)
                                : table.flag(name) ? 1 : 0));
        return defaults;
    }

    private static List<Integer> ids(Section table, String key) {
        List<Double> ids = table.numbers(key);
        if (ids.isEmpty() || ids.stream().anyMatch(id -> id != id.intValue())) {
            throw table.error(key, key + " must list one or more whole PDG ids");
        }
        return ids.stream().map(Double::intValue).toList();
    }
}

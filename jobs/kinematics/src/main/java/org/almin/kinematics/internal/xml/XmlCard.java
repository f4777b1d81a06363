package org.almin.kinematics.internal.xml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.almin.api.Relation;
import org.almin.api.internal.Names;
import org.almin.formula.internal.Parser;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.DecayTree;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.kinematics.internal.scope.FormulaCheck;

/** Reads a process card of OPTIMASS 2. It defines one variable, named after the file. */
public final class XmlCard {
    private static final Map<String, String> MASS_FUNCTIONS = Map.of("M2", "m2", "M", "m", "MT2", Quantity.MT2);

    private final XmlElement root;
    private final DecayTree tree = new DecayTree();
    private final Map<String, Syntax> invisible = new LinkedHashMap<>();
    private final Map<String, Syntax> targets = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();

    public XmlCard(String file, String text) {
        root = XmlElement.parse(file, text);
    }

    public CardSpec read() {
        List<XmlElement> chains = root.first("DecayChains").all("DecayChain");
        if (chains.isEmpty()) {
            throw root.error("no DecayChains/DecayChain, so this is no process card of OPTIMASS");
        }
        chains.forEach(chain -> chain.at(() -> readChain(chain.text().toString())));
        readParticles();
        XmlElement subsystems = root.first("ParticleInvisibleSubsystem");
        List<Topology.Group> groups = groups(subsystems);
        Topology topology = subsystems.at(() -> Topology.of(tree, invisible, groups));
        Map<String, Syntax> unknowns = unknowns(topology);
        FormulaCheck check = root.first("ParticleLabels").at(() -> new FormulaCheck(topology, unknowns.keySet()));
        XmlElement function = root.first("ParticleMassFunction").first("ParticleGroup");
        Syntax objective = massFunction(function, "");
        List<Syntax.Comparison> constraints = new ArrayList<>();
        root.first("Constraints")
                .all("Constraint")
                .forEach(element -> constraints.add(element.at(() -> check.checked(constraint(element)))));
        if (isOn(root.attributes(), "transverse_projection")) {
            unknowns.keySet().forEach(label -> constraints.add(Parser.comparison("pz(" + label + ") = 0")));
            notes.add(
                    "transverse_projection holds the pz of every unknown at 0, as it is meant to; OPTIMASS holds only the first");
        }
        String name = root.file().replaceFirst("^.*[/\\\\]", "").replaceFirst("\\.[^.]*$", "");
        Quantity variable = new Quantity(
                name,
                Optional.of(Syntax.call(Quantity.ROOT, function.at(() -> check.checked(objective)))),
                constraints,
                List.of(),
                Optional.empty(),
                0,
                unknowns,
                List.of(),
                Optional.empty(),
                OptionalInt.empty(),
                new Quantity.Additions(name, List.of(), Map.of(), Map.of()));
        return new CardSpec(
                root.file(),
                topology,
                Selection.NONE,
                List.of(variable),
                Map.of(),
                Map.of(),
                true,
                XmlSettings.read(root, notes),
                notes);
    }

    /** Reads {@code A - x B , ( B - y n )}. The brackets only group, so each decay can be read by itself. */
    private DecayTree readChain(String text) {
        if (text.chars().filter(c -> c == '(').count()
                != text.chars().filter(c -> c == ')').count()) {
            throw new IllegalArgumentException("the brackets of the chain do not match");
        }
        int roots = tree.roots().size();
        for (String decay : text.split("[(),]", -1)) {
            String[] sides = decay.split("-", -1);
            if (sides.length == 2) {
                tree.add(sides[0].strip(), List.of(sides[1].strip().split("\\s+")));
            } else if (!decay.isBlank()) {
                throw new IllegalArgumentException(
                        "'" + Names.brief(decay.strip()) + "' is no decay such as 'A - x B'");
            }
        }
        if (tree.roots().size() != roots + 1) {
            throw new IllegalArgumentException("a chain must be one tree, with labels of its own");
        }
        return tree;
    }

    private void readParticles() {
        XmlElement labels = root.first("ParticleLabels");
        Set<String> declared = new HashSet<>();
        for (XmlElement element : labels.children()) {
            String label = element.attribute("label", "");
            if (!label.isEmpty() && !declared.add(label)) {
                throw element.error("the label '" + Names.brief(label) + "' is declared twice");
            }
            if (element.tag().equals("Particle")) {
                readParticle(element, label);
            }
        }
        for (String label : tree.labels()) {
            if (!declared.contains(label)) {
                throw labels.error("'" + label + "' is in a chain but not in ParticleLabels");
            }
        }
    }

    private void readParticle(XmlElement element, String label) {
        Map<String, String> properties = new HashMap<>(element.attributes());
        for (XmlElement entry : root.first("ParticleProperties").all("Particle")) {
            if (entry.attribute("name", "").equals(element.attributes().get("name"))) {
                properties.putAll(entry.attributes());
            }
        }
        boolean hidden = isOn(properties, "invisible");
        if (hidden && (!tree.labels().contains(label) || !tree.daughters(label).isEmpty())) {
            throw element.error("'" + Names.brief(label) + "' is invisible, but is no final-state particle of a chain");
        }
        if (hidden
                || (isOn(properties, "optimize_target")
                        && !tree.daughters(label).isEmpty())) {
            (hidden ? invisible : targets)
                    .put(
                            label,
                            new Syntax.Literal(Math.abs(
                                    element.at(() -> CppFormula.constant(properties.getOrDefault("mass", "0"))))));
        }
    }

    private Map<String, Syntax> unknowns(Topology topology) {
        Map<String, Syntax> unknowns = new LinkedHashMap<>();
        Set<String> replaced = new HashSet<>();
        for (String label : tree.labels()) {
            List<String> hidden = topology.hidden(label);
            if (targets.containsKey(label) && !hidden.isEmpty()) {
                if (hidden.size() > 1 || !replaced.add(hidden.get(0))) {
                    throw root.first("ParticleLabels")
                            .error("the optimize_target '" + label
                                    + "' must have one invisible particle below it, and no target above it");
                }
                unknowns.put(label, targets.get(label));
            } else if (invisible.containsKey(label) && !replaced.contains(label)) {
                unknowns.put(label, invisible.get(label));
            }
        }
        return unknowns;
    }

    private List<Topology.Group> groups(XmlElement section) {
        List<Topology.Group> groups = new ArrayList<>();
        for (XmlElement subsystem : section.all("Subsystem")) {
            String source = subsystem.attribute("set_value", "automatic");
            if (!List.of("manual", "automatic").contains(source)) {
                throw subsystem.error(Names.unknown("set_value", source, List.of("manual", "automatic")));
            }
            List<String> roots = subsystem.all("Particle").stream()
                    .map(particle -> particle.at(() -> tree.known(particle.attribute("label", ""))))
                    .toList();
            if (roots.stream().flatMap(label -> tree.leaves(label).stream()).noneMatch(invisible::containsKey)) {
                throw subsystem.error("a Subsystem must hold an invisible particle");
            }
            groups.add(new Topology.Group(
                    groups.isEmpty() ? "met" : "met" + (groups.size() + 1), roots, source.equals("automatic")));
        }
        if (groups.isEmpty()) {
            throw section.error("ParticleInvisibleSubsystem needs a Subsystem");
        }
        return groups;
    }

    private Syntax massFunction(XmlElement element, String inherited) {
        String function = element.attribute("mass_function", inherited);
        if (element.tag().equals("Particle")) {
            String known = MASS_FUNCTIONS.get(function);
            if (known == null) {
                throw element.error(Names.unknown("mass_function", function, new TreeSet<>(MASS_FUNCTIONS.keySet())));
            }
            return Syntax.call(known, new Syntax.Name(element.at(() -> tree.known(element.attribute("label", "")))));
        }
        List<Syntax> members = element.children().stream()
                .filter(child -> child.tag().matches("Particle(Group)?"))
                .map(child -> massFunction(child, function))
                .toList();
        if (members.isEmpty()) {
            throw element.error("ParticleMassFunction needs a ParticleGroup, and each group a member");
        }
        String kind = element.attribute("group_function", "");
        return switch (kind) {
            case "max" -> new Syntax.Call("max", members);
            case "mean" -> Syntax.call("*", new Syntax.Literal(1.0 / members.size()), new Syntax.Call("+", members));
            default -> throw element.error(Names.unknown("group_function", kind, List.of("max", "mean")));
        };
    }

    private static Syntax.Comparison constraint(XmlElement element) {
        Relation relation = Map.of("greater", Relation.AT_LEAST, "lesser", Relation.AT_MOST)
                .getOrDefault(element.attribute("type", ""), Relation.EQUAL);
        String text = element.text().toString().strip();
        return new Syntax.Comparison(text, CppFormula.parse(text), relation, new Syntax.Literal(0));
    }

    private static boolean isOn(Map<String, String> attributes, String flag) {
        return "True".equals(attributes.get(flag));
    }
}

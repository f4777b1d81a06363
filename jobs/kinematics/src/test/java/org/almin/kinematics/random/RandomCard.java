package org.almin.kinematics.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A variable on a random topology, whose constraints hold for the true momenta. */
final class RandomCard {
    /** The ways to write the same card. */
    enum Spelling {
        PLAIN,
        SCALED,
        TURNED,
        RENAMED
    }

    /** A constraint. The size is the mass that it is about. */
    record Condition(Term left, String relation, Term right, Term size) {
        Condition(Term left, String relation, Term right, double size) {
            this(left, relation, right, Term.number(size));
        }

        /** Returns the miss in terms of squared masses. */
        double miss(Map<String, Precise> particles) {
            double excess = (left.at(particles) - right.at(particles)) * Math.abs(size.at(particles));
            return relation.equals("=") ? Math.abs(excess) : Math.max(0, relation.equals("<=") ? excess : -excess);
        }
    }

    final RandomTopology topology;
    final Term objective;
    final List<Condition> conditions = new ArrayList<>();

    /** The numbers that each event has besides its particles. */
    final Map<String, Double> columns = new LinkedHashMap<>();

    private final double factor;

    RandomCard(Random random) {
        topology = new RandomTopology(random);
        factor = RandomTopology.logUniform(random, 1e-6, 1e6);
        List<String> roots = topology.chains.stream().map(chain -> chain.get(0)).toList();
        Term heaviest = Term.largest(roots.stream().map(topology::mass).toList());
        int kind = random.nextInt(8);
        objective = switch (kind) {
            case 0, 1 ->
                Term.mass(
                        roots.stream()
                                .flatMap(root -> topology.leaves(root).stream())
                                .toList(),
                        "#" + String.join(" + #", roots));
            case 2 -> Term.largest(roots.stream().map(this::transverseMass).toList());
            case 3 -> times(column(random.nextDouble(0.5, 1)), heaviest);
            default -> heaviest;
        };
        List<String> parents = new ArrayList<>(topology.decays.keySet());
        Collections.shuffle(parents, random);
        int count = kind == 2 ? 0 : random.nextInt(Math.min(parents.size(), topology.invisible.size() + 1) + 1);
        parents.subList(0, count).forEach(parent -> conditions.add(condition(parent, random)));
    }

    static String label(String label, Spelling spelling) {
        return spelling == Spelling.RENAMED ? "z" + new StringBuilder(label).reverse() : label;
    }

    String text(Spelling spelling) {
        String text = topology.decays.entrySet().stream()
                        .map(decay -> "'#" + decay.getKey() + " -> #" + String.join(" #", decay.getValue()) + "'")
                        .collect(Collectors.joining(", ", "decays = [", "]\n"))
                + topology.invisible.stream()
                        .map(label -> "#" + label + " = " + topology.masses.get(label))
                        .collect(Collectors.joining(", ", "invisible = { ", " }\n"))
                + "variables.x.minimize = '" + objective.text() + "'\n"
                + conditions.stream()
                        .map(condition -> "'" + spelled(condition, spelling) + "'")
                        .collect(Collectors.joining(", ", "variables.x.subject_to = [", "]\n"));
        return Pattern.compile("#(\\w+)").matcher(text).replaceAll(match -> label(match.group(1), spelling));
    }

    private String spelled(Condition condition, Spelling spelling) {
        String left = condition.left().text();
        String right = condition.right().text();
        String scale = Term.number(factor).text();
        return switch (spelling) {
            case SCALED ->
                factor > 1
                        ? scale + " * " + left + " " + condition.relation() + " " + scale + " * " + right
                        : "(" + left + " - " + right + ") / " + scale + " " + condition.relation() + " 0";
            case TURNED ->
                right + " " + Map.of("=", "=", "<=", ">=", ">=", "<=").get(condition.relation()) + " " + left;
            default -> left + " " + condition.relation() + " " + right;
        };
    }

    private Condition condition(String parent, Random random) {
        Term mass = topology.mass(parent);
        double truth = topology.masses.get(parent);
        String twin = "P" + (parent.charAt(1) == '0' ? 1 : 0) + parent.charAt(2);
        int kind = random.nextInt(topology.symmetric ? 10 : 6);
        return switch (kind) {
            case 0 -> new Condition(mass, "=", Term.number(truth), truth);
            case 1 -> new Condition(mass, "=", column(truth), truth);
            case 2 -> new Condition(mass, "<=", Term.number(1.05 * truth), truth);
            case 3 -> new Condition(mass, ">=", Term.number(0.95 * truth), truth);
            case 4 ->
                new Condition(
                        new Term(
                                "abs(" + mass.text() + " - "
                                        + Term.number(truth).text() + ")",
                                particles -> Math.abs(mass.at(particles) - truth)),
                        "<=",
                        Term.number(truth / 20),
                        truth);
            case 5 -> new Condition(topology.mass("a" + parent.substring(1)), "<=", Term.number(truth), truth);
            case 6 -> new Condition(Term.largest(List.of(mass, topology.mass(twin))), "=", Term.number(truth), truth);
            default -> new Condition(mass, "=", topology.mass(twin), Term.largest(List.of(mass, topology.mass(twin))));
        };
    }

    private Term column(double value) {
        String name = "column" + columns.size();
        columns.put(name, value);
        return new Term(name, unused -> value);
    }

    private static Term times(Term first, Term second) {
        return new Term(first.text() + " * " + second.text(), particles -> first.at(particles) * second.at(particles));
    }

    /** The measured particles count as one, and each invisible one by itself. */
    private Term transverseMass(String root) {
        List<String> leaves = topology.leaves(root);
        List<String> seen = leaves.stream().filter(topology.visible::contains).toList();
        return new Term(
                "mt(#" + root + ")",
                particles -> leaves.stream()
                        .filter(topology.invisible::contains)
                        .map(label -> particles.get(label).transverse())
                        .reduce(Term.sum(seen, particles).transverse(), Precise::plus)
                        .mass());
    }
}

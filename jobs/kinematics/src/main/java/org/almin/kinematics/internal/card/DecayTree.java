package org.almin.kinematics.internal.card;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.almin.api.internal.Names;

/** The decays of a card: one or more trees of uniquely labelled particles. */
public final class DecayTree {
    private static final int MOST_PARTICLES = 200;
    private static final Pattern LABEL = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");

    private final Map<String, List<String>> daughters = new LinkedHashMap<>();
    private final Map<String, String> parents = new LinkedHashMap<>();

    public DecayTree() {}

    /** Adds a line such as {@code t -> b w}, and returns the parent. */
    public String add(String line) {
        String[] sides = line.split("->|\u2192", -1);
        if (sides.length != 2) {
            throw new IllegalArgumentException(
                    "the decay '" + Names.brief(line) + "' needs one arrow, as in 't -> b w'");
        }
        return add(sides[0].strip(), List.of(sides[1].strip().split("[\\s\u00a0]+")));
    }

    public String add(String parent, List<String> products) {
        if (products.size() < 2) {
            throw new IllegalArgumentException("'" + Names.brief(parent) + "' must decay into two or more particles");
        }
        if (daughters.putIfAbsent(checked(parent), products) != null) {
            throw new IllegalArgumentException("'" + parent + "' decays twice");
        }
        for (String product : products) {
            if (parents.putIfAbsent(checked(product), parent) != null) {
                throw new IllegalArgumentException(
                        "'" + product + "' is produced twice; give each particle its own label");
            }
            for (String above = parent; above != null; above = parents.get(above)) {
                if (above.equals(product)) {
                    throw new IllegalArgumentException("'" + product + "' decays into itself");
                }
            }
            if (parents.size() > MOST_PARTICLES) {
                throw new IllegalArgumentException("more than " + MOST_PARTICLES + " particles");
            }
        }
        return parent;
    }

    public List<String> roots() {
        return daughters.keySet().stream()
                .filter(label -> !parents.containsKey(label))
                .toList();
    }

    public List<String> daughters(String label) {
        return daughters.getOrDefault(label, List.of());
    }

    public Optional<String> parent(String label) {
        return Optional.ofNullable(parents.get(label));
    }

    /** Returns a particle and all below it, depth first. */
    public List<String> family(String label) {
        return Stream.concat(Stream.of(label), daughters(label).stream().flatMap(daughter -> family(daughter).stream()))
                .toList();
    }

    public List<String> labels() {
        return roots().stream().flatMap(root -> family(root).stream()).toList();
    }

    public List<String> leaves(String label) {
        return family(label).stream()
                .filter(member -> !daughters.containsKey(member))
                .toList();
    }

    /** Returns the label, or throws if no particle has it. */
    public String known(String label) {
        if (!daughters.containsKey(label) && !parents.containsKey(label)) {
            throw new IllegalArgumentException(Names.unknown("particle", label, labels()));
        }
        return label;
    }

    private static String checked(String label) {
        if (!LABEL.matcher(label).matches()) {
            throw new IllegalArgumentException(
                    "'" + Names.brief(label) + "' is no label: use letters, digits and _, with blanks between labels");
        }
        return label;
    }
}

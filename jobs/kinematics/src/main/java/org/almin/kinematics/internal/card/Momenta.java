package org.almin.kinematics.internal.card;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.pipeline.Reference;

/** Resolves labels, for one choice of unknowns, into sums of measured and unknown momenta. */
public final class Momenta {
    /** The functions whose arguments are particles. */
    public static final List<String> FUNCTIONS =
            List.of("m", "m2", "mt", "et", "e", "p", "px", "py", "pz", "pt", "eta", "phi", "angle", "dot");

    private static final int MOST_UNKNOWNS = 16;

    /**
     * How often each term occurs in a sum.
     *
     * @param missing for each group, its missing momentum
     * @param elements the objects of lists that occur, such as {@code jets[0]}
     */
    public record Sum(
            List<Integer> visible, List<Integer> unknown, List<Integer> missing, SortedMap<String, Integer> elements) {
        Sum plus(int factor, Sum other) {
            SortedMap<String, Integer> both = new TreeMap<>(elements);
            other.elements.forEach((element, count) -> both.merge(element, factor * count, Integer::sum));
            return new Sum(
                    add(visible, factor, other.visible),
                    add(unknown, factor, other.unknown),
                    add(missing, factor, other.missing),
                    both);
        }

        /** Tells whether nothing is subtracted, so that the sum is a physical momentum. */
        public boolean isPositive() {
            return Stream.of(visible, unknown, missing, elements.values())
                    .flatMap(Collection::stream)
                    .allMatch(count -> count >= 0);
        }

        /** Returns the sum in which every term is added, whose energy says how much may cancel in this one. */
        public Sum withSizes() {
            return new Sum(
                    sizes(visible),
                    sizes(unknown),
                    sizes(missing),
                    new TreeMap<>(Maps.transformValues(elements, Math::abs)));
        }

        private static List<Integer> sizes(List<Integer> counts) {
            return counts.stream().map(Math::abs).toList();
        }

        public boolean hasVisible() {
            return visible.stream().anyMatch(count -> count != 0);
        }

        /** Returns how many different particles and objects it holds that are measured. */
        public long measuredTerms() {
            return count(visible) + count(elements.values());
        }

        public long unknownTerms() {
            return count(unknown);
        }

        public long missingTerms() {
            return count(missing);
        }

        private static long count(Collection<Integer> occurrences) {
            return occurrences.stream().filter(count -> count != 0).count();
        }

        private static List<Integer> add(List<Integer> a, int factor, List<Integer> b) {
            return IntStream.range(0, a.size())
                    .mapToObj(i -> a.get(i) + factor * b.get(i))
                    .toList();
        }
    }

    private final Topology topology;
    private final DecayTree tree;
    private final List<String> unknowns;

    /** For each unknown that is sought, the indices of those that it stands for. */
    private final List<List<Integer>> clusters;

    private Momenta(Topology topology, List<String> unknowns, List<List<Integer>> clusters) {
        this.topology = topology;
        this.unknowns = unknowns;
        this.clusters = clusters;
        tree = topology.tree();
    }

    /** Returns those for formulas that are evaluated before anything is solved, and so may name only what is measured. */
    public static Momenta measured(Topology topology) {
        return new Momenta(topology, List.of(), List.of());
    }

    /** Checks that the unknowns cover each invisible leaf once. */
    public Momenta(Topology topology, Collection<String> unknowns) {
        this(
                topology,
                List.copyOf(unknowns),
                IntStream.range(0, unknowns.size()).mapToObj(List::of).toList());
        if (unknowns.size() > MOST_UNKNOWNS) {
            throw new IllegalArgumentException("more than " + MOST_UNKNOWNS + " invisible particles");
        }
        Set<String> covered = new HashSet<>();
        for (String unknown : unknowns) {
            for (String leaf : tree.leaves(tree.known(unknown))) {
                if (!covered.add(leaf)) {
                    throw new IllegalArgumentException(
                            "'" + leaf + "' belongs to two invisible particles; one of them decays into the other");
                }
            }
        }
        for (String leaf : topology.invisible().keySet()) {
            if (!covered.contains(leaf)) {
                throw new IllegalArgumentException(
                        "'" + leaf + "' is not measured, so invisible must name it or a particle above it");
            }
        }
    }

    public Topology topology() {
        return topology;
    }

    /** Returns the unknowns that are sought. One that stands for several has the label of the first. */
    public List<String> unknowns() {
        return clusters.stream().map(members -> unknowns.get(members.get(0))).toList();
    }

    /** Returns, for each unknown that is sought, the indices of the card's unknowns that it stands for. */
    public List<List<Integer>> clusters() {
        return clusters;
    }

    /**
     * Returns these momenta with one unknown in the place of any that some formulas hold only as their sum, such as the two
     * neutrinos of a tau. A transverse mass takes each unknown by itself, so those in one stay apart.
     */
    public Momenta merged(List<Syntax> formulas) {
        List<Sum> sums = formulas.stream().flatMap(this::sumsIn).toList();
        List<Sum> transverse = formulas.stream()
                .flatMap(Momenta::transverseMassesIn)
                .flatMap(this::sumsIn)
                .toList();
        Map<Object, List<Integer>> alike = new LinkedHashMap<>();
        for (int i = 0; i < unknowns.size(); i++) {
            int index = i;
            String label = unknowns.get(i);
            boolean apart = !topology.invisible().containsKey(label)
                    || transverse.stream().anyMatch(sum -> sum.unknown.get(index) != 0);
            Object key = apart
                    ? label
                    : List.of(
                            topology.groupOf(label),
                            sums.stream().map(sum -> sum.unknown.get(index)).toList());
            alike.computeIfAbsent(key, unused -> new ArrayList<>()).add(i);
        }
        return new Momenta(topology, unknowns, List.copyOf(alike.values()));
    }

    private static Stream<Syntax> transverseMassesIn(Syntax syntax) {
        if (!(syntax instanceof Syntax.Call call)) {
            return Stream.of();
        }
        return List.of("mt", Quantity.MT2).contains(call.function())
                ? Stream.of(call)
                : call.arguments().stream().flatMap(Momenta::transverseMassesIn);
    }

    private Sum inSought(Sum sum) {
        return new Sum(
                sum.visible,
                clusters.stream()
                        .map(members -> sum.unknown.get(members.get(0)))
                        .toList(),
                sum.missing,
                sum.elements);
    }

    /** Resolves a label or a sum of labels. */
    public Sum of(Syntax syntax) {
        return inSought(resolve(syntax));
    }

    private Sum resolve(Syntax syntax) {
        if (syntax instanceof Syntax.Name name) {
            return term(name.name());
        }
        if (!syntax.argumentsOf("-").isEmpty()) {
            return sum(List.of(), "").plus(-1, resolve(syntax.argumentsOf("-").get(0)));
        }
        return syntax.argumentsOf("+").stream()
                .map(this::resolve)
                .reduce((a, b) -> a.plus(1, b))
                .orElseThrow(() ->
                        new IllegalArgumentException("expected a particle or a sum of particles, as in m(b1 + l1)"));
    }

    private Sum particle(String label) {
        if (unknowns.contains(label)) {
            return sum(List.of(), label);
        }
        for (String unknown : unknowns) {
            if (tree.family(unknown).contains(label) && !topology.hidden(label).isEmpty()) {
                if (!topology.hidden(label).equals(topology.hidden(unknown))) {
                    throw new IllegalArgumentException("the momentum of '" + label + "' is not defined, since '"
                            + unknown + "' stands for several invisible particles");
                }
                return sum(tree.leaves(label), unknown).plus(-1, sum(tree.leaves(unknown), ""));
            }
        }
        if (unknowns.isEmpty() && !topology.hidden(label).isEmpty()) {
            throw new IllegalArgumentException(
                    "'" + label
                            + "' is not measured, so only the objective, the constraints and the outputs of a variable or fit may name it");
        }
        return tree.daughters(label).stream()
                .map(this::particle)
                .reduce((a, b) -> a.plus(1, b))
                .orElseGet(() -> sum(tree.leaves(label), ""));
    }

    /** A name is a label if it can be, and otherwise a missing momentum or an object of a list. */
    private Sum term(String name) {
        Sum none = sum(List.of(), "");
        List<Integer> missing = topology.groups().stream()
                .map(group -> group.name().equals(name) ? 1 : 0)
                .toList();
        if (missing.contains(1) && !tree.labels().contains(name)) {
            return new Sum(none.visible, none.unknown, missing, none.elements);
        }
        return References.element(name).isPresent()
                ? new Sum(none.visible, none.unknown, none.missing, new TreeMap<>(Map.of(name, 1)))
                : particle(tree.known(name));
    }

    /** Returns what a formula reads besides the labels' momenta: numbers, missing momenta and objects of lists. */
    public Stream<Reference> referencesIn(Syntax syntax) {
        return Stream.concat(
                numbersIn(syntax).map(name -> References.of(name, topology)),
                sumsIn(syntax).flatMap(this::referencesIn));
    }

    private Stream<Reference> referencesIn(Sum sum) {
        return Stream.concat(
                IntStream.range(0, sum.missing.size())
                        .filter(group -> sum.missing.get(group) != 0)
                        .boxed()
                        .flatMap(group -> References.ofMissing(topology.groups().get(group)).stream()),
                sum.elements.keySet().stream()
                        .flatMap(name ->
                                References.components(References.element(name).orElseThrow()).stream()));
    }

    /** Returns the sum of a particle's measured leaves. */
    public Sum measuredBelow(String label) {
        return inSought(sum(tree.leaves(label), ""));
    }

    /** Returns the sums whose functions a formula takes, in order. */
    public Stream<Sum> sumsIn(Syntax syntax) {
        if (!(syntax instanceof Syntax.Call call)) {
            return Stream.of();
        }
        return call.arguments().stream()
                .flatMap(argument -> takesParticles(call) ? Stream.of(of(argument)) : sumsIn(argument));
    }

    /** Tells whether a formula keeps its value when each particle is boosted along the beam by its own amount. */
    public boolean isTransverse(Syntax syntax) {
        return isTransverse(syntax, true);
    }

    /** Tells whether a formula does not depend on the pz of any unknown. */
    public boolean ignoresUnknownPz(Syntax syntax) {
        return isTransverse(syntax, false);
    }

    private boolean isTransverse(Syntax syntax, boolean inMeasured) {
        if (!(syntax instanceof Syntax.Call call)) {
            return true;
        }
        if (!takesParticles(call)) {
            return call.arguments().stream().allMatch(argument -> isTransverse(argument, inMeasured));
        }
        if (!inMeasured && sumsIn(call).allMatch(sum -> sum.unknownTerms() == 0)) {
            return true;
        }
        Sum sum = of(call.first());
        return switch (call.function()) {
            case "px", "py", "pt", "phi" -> true;
            case "mt", Quantity.MT2 -> !inMeasured || sum.measuredTerms() <= 1;
            case "m", "m2", "et" -> sum.measuredTerms() + sum.unknownTerms() + sum.missingTerms() <= 1;
            default -> false;
        };
    }

    /** Returns the names in a formula that stand for numbers. */
    public static Stream<String> numbersIn(Syntax syntax) {
        if (syntax instanceof Syntax.Name name) {
            return Stream.of(name.name()).filter(text -> !text.equals("pi"));
        }
        return syntax instanceof Syntax.Call call && !takesParticles(call)
                ? call.arguments().stream().flatMap(Momenta::numbersIn)
                : Stream.of();
    }

    public static boolean takesParticles(Syntax.Call call) {
        return FUNCTIONS.contains(call.function()) || call.function().equals(Quantity.MT2);
    }

    private Sum sum(List<String> leaves, String unknown) {
        return new Sum(
                topology.visible().stream()
                        .map(label -> leaves.contains(label) ? 1 : 0)
                        .toList(),
                unknowns.stream().map(label -> label.equals(unknown) ? 1 : 0).toList(),
                Collections.nCopies(topology.groups().size(), 0),
                new TreeMap<>());
    }
}

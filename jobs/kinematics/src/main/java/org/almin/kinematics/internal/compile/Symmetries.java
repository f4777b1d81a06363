package org.almin.kinematics.internal.compile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Relation;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.References;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Reference;

/**
 * The ways to exchange measured labels that leave a variable or fit the same problem, as the two jets of a W do. They are
 * found by writing the problem down in a form that does not depend on the order of terms.
 */
public final class Symmetries {
    /** With more exchanges than this, as for eight jets, only those of two labels are tried. Missing one only costs time. */
    private static final int MOST_TRIED = 5040;
    /** With more unknowns than this they are not exchanged. */
    private static final int MOST_UNKNOWNS = 3;

    private static final Set<String> COMMUTATIVE = Set.of("+", "*", "max", "min", "dot", "angle");

    /** Each exchange gives, for each measured label, the one that takes its place. The first changes nothing. */
    public final List<int[]> exchanges = new ArrayList<>();
    /** For each measured label, whether the problem depends on it at all. */
    public final boolean[] matters;

    private final CardSpec card;
    private final Quantity quantity;
    private final Momenta momenta;
    private final List<String> labels;

    /** Takes the groups of labels, by their indices, that may change places at all. */
    public Symmetries(CardSpec card, Quantity quantity, Collection<List<Integer>> groups) {
        this.card = card;
        this.quantity = quantity;
        labels = card.topology().visible();
        momenta = new Momenta(card.topology(), quantity.unknowns().keySet());
        matters = new boolean[labels.size()];
        int unknowns = momenta.unknowns().size();
        List<int[]> ofUnknowns = permutations(
                unknowns,
                unknowns > MOST_UNKNOWNS
                        ? List.of()
                        : List.of(IntStream.range(0, unknowns).boxed().toList()));
        double count = groups.stream()
                .flatMapToInt(group -> IntStream.rangeClosed(1, group.size()))
                .asDoubleStream()
                .reduce(1, (a, b) -> a * b);
        List<int[]> tried = count <= MOST_TRIED ? permutations(labels.size(), groups) : transpositions(groups);
        String original = describe(tried.get(0), ofUnknowns.get(0));
        tried.stream()
                .filter(measured -> ofUnknowns.stream()
                        .anyMatch(unknown -> describe(measured, unknown).equals(original)))
                .forEach(exchanges::add);
    }

    /** Returns every way to permute within the groups. The first is the identity. */
    public static List<int[]> permutations(int size, Collection<List<Integer>> groups) {
        List<int[]> all = new ArrayList<>(List.of(IntStream.range(0, size).toArray()));
        for (List<Integer> group : groups) {
            for (int i = 1; i < group.size(); i++) {
                List<int[]> earlier = List.copyOf(all);
                for (int j = 0; j < i; j++) {
                    for (int[] order : earlier) {
                        all.add(swapped(order, group.get(i), group.get(j)));
                    }
                }
            }
        }
        return all;
    }

    private List<int[]> transpositions(Collection<List<Integer>> groups) {
        List<int[]> all = permutations(labels.size(), List.of());
        groups.forEach(group ->
                group.forEach(i -> group.stream().filter(j -> j < i).forEach(j -> all.add(swapped(all.get(0), i, j)))));
        return all;
    }

    private static int[] swapped(int[] order, int first, int second) {
        int[] copy = order.clone();
        copy[first] = order[second];
        copy[second] = order[first];
        return copy;
    }

    private String describe(int[] measured, int[] unknown) {
        List<String> facts = new ArrayList<>();
        Function<Syntax, String> text = syntax -> describe(syntax, measured, unknown);
        quantity.objective().map(text).ifPresent(facts::add);
        quantity.added().map(text).ifPresent(term -> facts.add("add " + term));
        quantity.soft().forEach(constraint -> facts.add("soft " + text.apply(constraint.term())));
        for (Syntax.Comparison constraint : quantity.constraints()) {
            Stream<String> sides =
                    Stream.of(constraint.left(), constraint.right()).map(text);
            facts.add(constraint.relation()
                    + (constraint.relation() == Relation.EQUAL ? sides.sorted() : sides)
                            .toList()
                            .toString());
        }
        Topology topology = card.topology();
        for (int i = 0; i < unknown.length; i++) {
            String label = momenta.unknowns().get(i);
            facts.add("unknown " + unknown[i] + " " + topology.groupOf(label)
                    + text.apply(Objects.requireNonNull(quantity.unknowns().get(label)))
                    + describe(momenta.measuredBelow(label), measured, unknown));
        }
        for (int i = 0; i < labels.size(); i++) {
            String label = labels.get(i);
            Topology.Group group = topology.groups().get(topology.groupOf(label));
            if (group.balanced() || (quantity.isFit() && card.recoils(group))) {
                facts.add("balances " + mark(i, measured) + " " + topology.groupOf(label));
            }
        }
        for (String label : quantity.isFit() ? card.resolutions().keySet() : Set.<String>of()) {
            String owner = labels.contains(label) ? mark(labels.indexOf(label), measured) : label;
            card.resolutions()
                    .getOrDefault(label, Map.of())
                    .forEach((component, error) -> facts.add(owner + component + text.apply(error)));
        }
        return facts.stream().sorted().toList().toString();
    }

    private String describe(Syntax syntax, int[] measured, int[] unknown) {
        if (syntax instanceof Syntax.Call call) {
            Stream<String> arguments = call.arguments().stream()
                    .map(argument -> Momenta.takesParticles(call)
                            ? describe(momenta.of(argument), measured, unknown)
                            : describe(argument, measured, unknown));
            return call.function() + (COMMUTATIVE.contains(call.function()) ? arguments.sorted() : arguments).toList();
        }
        Reference reference = syntax instanceof Syntax.Name name ? References.of(name.name(), card.topology()) : null;
        if (reference instanceof Reference.Field field && field.subject() instanceof Reference.Label label) {
            return mark(label.index(), measured) + field.field();
        }
        if (reference instanceof Reference.Resolution error) {
            return mark(error.label().index(), measured) + "error of " + error.component();
        }
        return syntax + (reference == null ? "" : innerLabels(Stream.of(reference), measured));
    }

    private String describe(Momenta.Sum sum, int[] measured, int[] unknown) {
        return Stream.concat(
                                IntStream.range(0, measured.length)
                                        .filter(i -> sum.visible().get(i) != 0)
                                        .mapToObj(i -> sum.visible().get(i) + mark(i, measured)),
                                IntStream.range(0, unknown.length)
                                        .filter(i -> sum.unknown().get(i) != 0)
                                        .mapToObj(i -> sum.unknown().get(i) + "?" + unknown[i]))
                        .sorted()
                        .toList()
                        .toString()
                + sum.missing()
                + sum.elements()
                + innerLabels(
                        sum.elements().keySet().stream()
                                .flatMap(
                                        name -> References.components(
                                                References.element(name).orElseThrow())
                                                .stream()),
                        measured);
    }

    /** A label within an index keeps its place, since the text around it names it. */
    private String innerLabels(Stream<Reference> references, int[] measured) {
        return references
                .flatMap(card.selection()::inner)
                .flatMap(inner -> inner.ofLabel().stream())
                .map(label -> mark(label.index(), measured))
                .collect(Collectors.joining());
    }

    /** Returns a label's new name, and notes that the problem mentions it. */
    private String mark(int label, int[] measured) {
        matters[label] = true;
        return "@" + measured[label] + ";";
    }
}

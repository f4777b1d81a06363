package org.almin.kinematics.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.lanes.LaneDraft;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.kinematics.internal.scope.MeasuredFormula;

/** The numbers that an exported function is given, and how they become an event's numbers under one permutation. */
final class FunctionInputs {
    private static final List<String> AXES = List.of("e", "px", "py", "pz");

    private static final Map<String, Function<Lorentz, Node>> DERIVED = Map.ofEntries(
            Map.entry("e", Lorentz::e),
            Map.entry("energy", Lorentz::e),
            Map.entry("px", Lorentz::x),
            Map.entry("py", Lorentz::y),
            Map.entry("pz", Lorentz::z),
            Map.entry("pt", p -> p.pt2().sqrt()),
            Map.entry("p", p -> p.spatialDot(p).sqrt()),
            Map.entry("eta", Lorentz::eta),
            Map.entry("phi", Lorentz::phi),
            Map.entry("m", FunctionInputs::mass),
            Map.entry("mass", FunctionInputs::mass));

    /** As columns: E, px, py and pz of each measured label, the missing momenta, and any others. */
    final List<String> names = new ArrayList<>();

    /** The labels that may change places. A row of {@link #table} has for each the label whose particle it takes, and then the case. */
    final List<Integer> permuted;

    final List<double[]> table = new ArrayList<>();

    private final CompiledCard card;
    private final CompiledCard.Computation computation;
    private final Topology topology;

    /** The places of the numbers that the minimum depends on, which must be finite. */
    private final Set<Integer> needed = new TreeSet<>();

    FunctionInputs(CompiledCard card, Topology topology) {
        this.card = card;
        this.topology = topology;
        computation = card.computations().get(0);
        permuted = computation.permute().stream()
                .flatMap(List::stream)
                .map(card.measured()::indexOf)
                .toList();
        card.measured().forEach(label -> AXES.forEach(axis -> names.add(label + "_" + axis)));
        card.missing().stream()
                .filter(CompiledCard.Missing::isRead)
                .forEach(missing -> List.of("_x", "_y").forEach(axis -> needed.add(add(missing.name() + axis))));
        Stream.concat(
                        card.extras().stream().map(CompiledCard.Extra::reference),
                        computation.require().stream().flatMap(formula -> formula.inputs().stream()))
                .forEach(this::add);
        List<int[]> orders = computation
                .candidates()
                .map(candidates -> candidates.permutations(computation.require().isEmpty()))
                .orElse(List.of(new int[0]));
        for (int[] order : orders) {
            for (int number = 0; number < computation.problem().cases(); number++) {
                table.add(DoubleStream.concat(
                                permuted.stream().mapToDouble(label -> order[label]), DoubleStream.of(number))
                        .toArray());
            }
        }
    }

    /** Returns the numbers with each energy as the solvers take it. */
    Node[] cleaned(Node[] given) {
        return Vectors.of(
                given.length,
                k -> k % 4 == 0 && k < 4 * card.measured().size()
                        ? Measurements.energy(given[k], given[k + 1], given[k + 2], given[k + 3])
                        : given[k]);
    }

    /** Returns 1 if cleaned numbers are usable. */
    Node areUsable(Node[] numbers) {
        return Gates.allPositive(
                numbers[0],
                IntStream.range(0, numbers.length)
                        .filter(k -> needed.contains(k)
                                || (k % 4 == 0 && k < 4 * card.measured().size()))
                        .mapToObj(k -> Measurements.isUsable(numbers[k]))
                        .toList());
    }

    /** Returns the numbers of an event, as the problem reads them, under a row of the table. */
    Node[] event(Node[] numbers, Node[] row) {
        Graph graph = numbers[0].graph;
        Node[] event = Vectors.of(
                card.eventLength(),
                k -> k < 4 * card.measured().size()
                        ? particle(k / 4, numbers, row).components().get(k % 4)
                        : graph.constant(0));
        card.missing().stream()
                .filter(CompiledCard.Missing::isRead)
                .forEach(missing ->
                        System.arraycopy(numbers, names.indexOf(missing.name() + "_x"), event, missing.index(), 2));
        card.extras().forEach(extra -> event[extra.index()] = value(extra.reference(), numbers, row));
        computation.scanned().forEach((index, mass) -> event[index] = graph.constant(mass));
        if (computation.problem().cases() > 1) {
            event[event.length - 1] = row[permuted.size()];
        }
        return event;
    }

    /** Returns 1 if a row of the table meets the conditions of {@code require}. */
    Node meetsRequirements(LaneDraft draft, Node[] numbers, Node[] row) {
        return Gates.allPositive(
                numbers[0],
                computation.require().stream()
                        .map(formula -> draft
                                .apply(
                                        List.of(MeasuredFormula.nodeOf(formula, topology)),
                                        new Node[0],
                                        formula.inputs().stream()
                                                .map(reference -> value(reference, numbers, row))
                                                .toArray(Node[]::new))[0]
                                .apply(Op.ABS))
                        .toList());
    }

    private void add(Reference reference) {
        if (!reference.innerFormulas().isEmpty() && !permuted.isEmpty()) {
            throw new IllegalArgumentException(
                    "'" + reference.text() + "' cannot follow a permutation there; give it a column of its own");
        }
        if (card.selection().mapping().unit() != 1
                && names.subList(0, 4 * card.measured().size()).contains(reference.text())) {
            throw new IllegalArgumentException(
                    "the column '" + reference.text()
                            + "' would be needed both in GeV and in the card's unit; write it as a function of the particle, such as px(b)");
        }
        if (derived(reference).isPresent()) {
            return;
        }
        List<String> columns = label(reference)
                .map(label -> partners(label).stream()
                        .map(partner -> column(reference, partner))
                        .toList())
                .orElse(List.of(reference.text()));
        for (String column : columns) {
            int place = add(column);
            if (computation.needs().ofMinimum().contains(reference)
                    || !computation.needs().ofOutputs().contains(reference)) {
                needed.add(place);
            }
        }
    }

    private int add(String name) {
        if (!names.contains(name)) {
            names.add(name);
        }
        return names.indexOf(name);
    }

    private Node value(Reference reference, Node[] numbers, Node[] row) {
        return label(reference)
                .map(label -> derived(reference)
                        .map(field -> field.apply(particle(label, numbers, row)))
                        .orElseGet(() ->
                                taken(label, row, partner -> numbers[names.indexOf(column(reference, partner))])))
                .orElseGet(() -> numbers[names.indexOf(reference.text())]);
    }

    private Lorentz particle(int label, Node[] numbers, Node[] row) {
        return Lorentz.of(List.of(Vectors.of(4, axis -> taken(label, row, partner -> numbers[4 * partner + axis]))));
    }

    /** Returns a number of the partner whose particle a label takes. */
    private Node taken(int label, Node[] row, IntFunction<Node> ofPartner) {
        return !permuted.contains(label)
                ? ofPartner.apply(label)
                : partners(label).stream()
                        .map(partner -> row[permuted.indexOf(label)]
                                .plus(-partner)
                                .apply(Op.ABS)
                                .negated()
                                .plus(1)
                                .apply(Op.GATE, ofPartner.apply(partner)))
                        .reduce(Node::plus)
                        .orElseThrow();
    }

    private List<Integer> partners(int label) {
        return computation.permute().stream()
                .filter(group -> group.contains(card.measured().get(label)))
                .findAny()
                .map(group -> group.stream().map(card.measured()::indexOf).toList())
                .orElse(List.of(label));
    }

    private String column(Reference reference, int label) {
        return card.measured().get(label) + "_"
                + (reference instanceof Reference.Resolution error
                        ? error.component() + "_resolution"
                        : ((Reference.Field) reference).field());
    }

    private static Optional<Integer> label(Reference reference) {
        return (reference instanceof Reference.Resolution error ? Optional.of(error.label()) : reference.ofLabel())
                .map(Reference.Label::index);
    }

    private static Optional<Function<Lorentz, Node>> derived(Reference reference) {
        return reference
                .ofLabel()
                .map(label -> DERIVED.get(
                        reference instanceof Reference.Component component
                                ? AXES.get(component.axis())
                                : ((Reference.Field) reference).field().toLowerCase(Locale.ROOT)));
    }

    private static Node mass(Lorentz p) {
        return p.dot(p).apply(Op.MAX, p.e().graph.constant(0)).sqrt();
    }
}

package org.almin.kinematics.internal.scope;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.References;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Reference;

/** An event's measured numbers as nodes, and what follows from them for one choice of unknowns. */
public final class EventNodes {

    public final Graph graph = new Graph();
    public final Topology topology;
    public final Momenta momenta;
    public final List<Lorentz> visible;

    /** How many numbers an event has. */
    public final int length;

    /** The test masses of the card's unknowns. */
    public final List<Node> testMasses;

    /** The mass of each unknown that is sought. One that stands for several has at least the sum of theirs. */
    public final List<Node> masses;

    /** The labels of the card's unknowns. */
    public final List<String> labels;

    /** Which case of the constraints is solved, if the event has such a number. */
    public final Optional<Node> caseNumber;

    /** Whether no formula depends on an unknown's pz. Each unknown then has none, and its energy is the transverse one. */
    public final boolean transverse;
    /** The event's typical transverse momentum, by which all momenta are divided. */
    public final Node scale;
    /** The numbers that formulas can name. */
    private final Map<String, Node> numbers = new HashMap<>();

    /**
     * The further columns follow the momenta in the event's array, in this order.
     *
     * @param keepsAll whether every unknown stays as it is. Otherwise a pz that nothing depends on is left out, and unknowns that
     *     occur only as their sum are merged
     */
    public EventNodes(Topology topology, Quantity quantity, List<Reference> extras, boolean keepsAll) {
        this.topology = topology;
        length = topology.extraIndex(extras.size());
        labels = List.copyOf(quantity.unknowns().keySet());
        Momenta apart = new Momenta(topology, labels);
        momenta = keepsAll ? apart : apart.merged(quantity.formulas().toList());
        transverse = !keepsAll && quantity.formulas().allMatch(momenta::ignoresUnknownPz);
        visible = IntStream.range(0, topology.visible().size())
                .mapToObj(i -> Lorentz.inputs(graph, Source.DATA, 4 * i))
                .toList();
        for (int i = 0; i < extras.size(); i++) {
            numbers.put(extras.get(i).text(), graph.input(Source.DATA, topology.extraIndex(i)));
        }
        for (int group = 0; group < topology.groups().size(); group++) {
            Lorentz missing = missing(group, visible);
            numbers.put(topology.groups().get(group).name() + "_x", missing.x());
            numbers.put(topology.groups().get(group).name() + "_y", missing.y());
        }
        caseNumber = Optional.ofNullable(numbers.get(References.CASE.text()));
        testMasses = quantity.unknowns().values().stream()
                .map(measuredScope(Map.of())::lower)
                .toList();
        masses = momenta.clusters().stream()
                .map(members ->
                        members.stream().map(testMasses::get).reduce(Node::plus).orElseThrow())
                .toList();
        Node squares = masses.stream().map(Node::squared).reduce(graph.constant(0), Node::plus);
        for (Lorentz particle : visible) {
            squares = squares.plus(particle.et2());
        }
        for (int group = 0; group < topology.groups().size(); group++) {
            squares = members(group).isEmpty()
                    ? squares
                    : squares.plus(missing(group, visible).pt2());
        }
        scale = squares.apply(Op.MAX, graph.constant(1e-60)).sqrt();
    }

    /** Returns the scope of formulas that name only what is measured. Some names of their own come before the event's. */
    public MomentumScope measuredScope(Map<String, Node> own) {
        return new MomentumScope(Momenta.measured(topology), inputs(visible, own), MomentumScope.Unknowns.none(graph));
    }

    /** Returns the scope in which the measured labels and the unknowns have these momenta. */
    public MomentumScope scope(List<Lorentz> measured, List<Lorentz> unknowns) {
        return scope(measured, MomentumScope.Unknowns.of(unknowns, masses, scale));
    }

    public MomentumScope scope(List<Lorentz> measured, MomentumScope.Unknowns unknowns) {
        return new MomentumScope(momenta, inputs(measured, Map.of()), unknowns);
    }

    private MomentumScope.Inputs inputs(List<Lorentz> measured, Map<String, Node> own) {
        return new MomentumScope.Inputs() {
            @Override
            public Node number(Reference reference) {
                Node number = own.getOrDefault(reference.text(), numbers.get(reference.text()));
                if (number == null) {
                    throw new IllegalArgumentException(
                            Names.unknown("name", reference.text(), Sets.union(own.keySet(), numbers.keySet())));
                }
                return number;
            }

            @Override
            public Lorentz measured(int label) {
                return measured.get(label);
            }
        };
    }

    /** Tells whether an unknown stands for several, so that its mass may be more than their sum. */
    public boolean isMerged(int unknown) {
        return momenta.clusters().get(unknown).size() > 1;
    }

    /** Returns the indices of a group's unknowns. */
    public List<Integer> members(int group) {
        return IntStream.range(0, masses.size())
                .filter(i -> topology.groupOf(momenta.unknowns().get(i)) == group)
                .boxed()
                .toList();
    }

    /** Returns a group's missing transverse momentum, given the visible particles. */
    public Lorentz missing(int group, List<Lorentz> particles) {
        Topology.Group definition = topology.groups().get(group);
        Lorentz sum = Lorentz.zero(graph);
        if (!definition.balanced()) {
            return new Lorentz(
                    sum.e(),
                    graph.input(Source.DATA, topology.missingIndex(group)),
                    graph.input(Source.DATA, topology.missingIndex(group) + 1),
                    sum.z());
        }
        for (String root : definition.roots()) {
            sum = sum.plus(-1, visiblePart(momenta.measuredBelow(root), particles));
        }
        return sum;
    }

    /** Returns what a group's unknowns add up to: its missing momentum and the measured particles below them. */
    public Lorentz total(int group, Lorentz missing, List<Lorentz> particles) {
        Lorentz total = missing;
        for (int member : members(group)) {
            total = total.plus(
                    1, visiblePart(momenta.measuredBelow(momenta.unknowns().get(member)), particles));
        }
        return total;
    }

    public Lorentz visiblePart(Momenta.Sum sum, List<Lorentz> particles) {
        Lorentz result = Lorentz.zero(graph);
        for (int i = 0; i < particles.size(); i++) {
            result = result.plus(sum.visible().get(i), particles.get(i));
        }
        return result;
    }

    /** Returns the measured momentum that an unknown first forms a sum with in some formulas, or else all that is measured. */
    public Lorentz companion(int unknown, Stream<Syntax> formulas) {
        return formulas.flatMap(momenta::sumsIn)
                .filter(sum -> sum.unknown().get(unknown) > 0 && sum.hasVisible() && sum.isPositive())
                .findFirst()
                .map(sum -> visiblePart(sum, visible))
                .orElseGet(this::allVisible);
    }

    public Lorentz allVisible() {
        return visible.stream().reduce(Lorentz.zero(graph), (a, b) -> a.plus(1, b));
    }
}

package org.almin.kinematics.internal.mass.pose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.rows.Balance;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.kinematics.internal.scope.MomentumScope;
import org.almin.proof.internal.accuracy.Tolerances;
import org.almin.proof.internal.cone.Relaxation;

/**
 * Stand-ins for the unknowns' components and products, in which rows are written first. A row whose derivatives by
 * them are constants of the event is linear, which is what a {@link Relaxation} needs.
 *
 * <p>Each unknown is taken at unit scale, and in the frame that moves along the beam with its measured companion. That
 * makes the search independent of the event's longitudinal boost.
 */
final class Symbols {
    private final EventNodes event;
    private final int first;
    private final List<Node> boosts;
    private final List<List<Integer>> pairs = new ArrayList<>();

    /** Takes the inputs from {@code first} on. The boosts are the hyperbolic sines of the frames' rapidities. */
    Symbols(EventNodes event, int first, List<Node> boosts) {
        this.event = event;
        this.first = first;
        this.boosts = event.transverse ? Collections.nCopies(boosts.size(), event.graph.constant(0)) : boosts;
    }

    MomentumScope scope() {
        List<Lorentz> unknowns = IntStream.range(0, boosts.size())
                .mapToObj(i -> Lorentz.inputs(event.graph, Source.VARIABLES, first + 4 * i))
                .toList();
        return event.scope(
                event.visible,
                new MomentumScope.Unknowns(
                        inLab(unknowns, boosts), event.masses, this::product, event.transverse, event.scale));
    }

    /** Returns the unknowns in GeV, as the detector would see them if their frames had these boosts. */
    List<Lorentz> inLab(List<Lorentz> unknowns, List<Node> frames) {
        return IntStream.range(0, frames.size())
                .mapToObj(i -> unknowns.get(i).boosted(frames.get(i)).times(event.scale))
                .toList();
    }

    /** Returns the symbols that the rows may hold: all components, and the products that occur in these. */
    List<Node> usedBy(List<Node> rows) {
        List<Node> all = IntStream.range(0, 4 * boosts.size() + pairs.size())
                .mapToObj(k -> event.graph.input(Source.VARIABLES, first + k))
                .toList();
        List<Node> slopes = Calculus.jacobian(rows, all);
        return IntStream.range(0, all.size())
                .filter(k -> k < 4 * boosts.size()
                        || IntStream.range(0, rows.size())
                                .anyMatch(
                                        row -> !slopes.get(row * all.size() + k).is(0)))
                .mapToObj(all::get)
                .toList();
    }

    /** Returns the two unknowns of each product among some symbols. */
    List<Relaxation.Pair> pairsAmong(List<Node> symbols) {
        return symbols.stream()
                .skip(4L * boosts.size())
                .map(symbol -> IntStream.range(0, pairs.size())
                        .filter(k -> excess(k).equals(symbol))
                        .mapToObj(pairs::get)
                        .findAny()
                        .orElseThrow())
                .map(pair -> pair(pair.get(0), pair.get(1)))
                .toList();
    }

    private Node excess(int pair) {
        return event.graph.input(Source.VARIABLES, first + 4 * boosts.size() + pair);
    }

    private Relaxation.Pair pair(int i, int j) {
        Node zero = event.graph.constant(0);
        Lorentz time = new Lorentz(zero.plus(1), zero, zero, zero);
        Lorentz beam = new Lorentz(zero, zero, zero, zero.plus(1));
        Lorentz other = time.boosted(boosts.get(j));
        return i == j
                ? new Relaxation.Pair(i, j, zero.plus(1), zero)
                : new Relaxation.Pair(
                        i,
                        j,
                        time.boosted(boosts.get(i)).dot(other),
                        beam.boosted(boosts.get(i)).dot(other));
    }

    /**
     * Returns how far rounding may move a linear row's coefficient. That is a product of two measured momenta, or of one and
     * a boost, in which terms as large as the energies may cancel. The scale and the boosts are choices, and have no error.
     */
    Node rounding(Stream<Syntax> formulas) {
        MomentumScope scope = scope();
        Node energy = formulas.flatMap(event.momenta::sumsIn)
                .filter(sum -> sum.missingTerms() > 0 || !sum.elements().isEmpty())
                .map(sum -> scope.knownPart(sum.withSizes()).e())
                .reduce(event.allVisible().e(), (a, b) -> a.apply(Op.MAX, b))
                .over(event.scale)
                .plus(1);
        return boosts.stream()
                .map(sinh -> sinh.squared().plus(1).sqrt())
                .reduce(energy, (a, b) -> a.apply(Op.MAX, b))
                .times(energy)
                .times(Tolerances.COEFFICIENT_ERROR);
    }

    /** Returns a linear row's constant and then its coefficients, or nothing if it is not linear. */
    Optional<List<Node>> coefficients(Node row, List<Node> symbols) {
        List<Node> slopes = Calculus.gradient(row, symbols);
        if (!Calculus.isSmooth(row) || slopes.stream().anyMatch(slope -> slope.dependsOn(Source.VARIABLES))) {
            return Optional.empty();
        }
        Node constant = event.graph
                .substitute(List.of(row), node -> symbols.contains(node) ? event.graph.constant(0) : null)
                .get(0);
        return Optional.of(Stream.concat(Stream.of(constant), slopes.stream()).toList());
    }

    /** Puts the unknowns in place of the symbols. */
    List<Node> resolve(List<Node> rows, List<Lorentz> unknowns, Balance balance) {
        List<Node> values = new ArrayList<>(unknowns.stream()
                .flatMap(unknown -> unknown.components().stream())
                .toList());
        for (List<Integer> pair : pairs) {
            int i = pair.get(0);
            int j = pair.get(1);
            if (i == j) {
                values.add(balance.excessMass(i).squared());
                continue;
            }
            Node product = boosts.get(i).equals(boosts.get(j))
                    ? unknowns.get(i).dot(unknowns.get(j))
                    : unknowns.get(i).boosted(boosts.get(i)).dot(unknowns.get(j).boosted(boosts.get(j)));
            values.add(product.minus(
                    event.scale.squared().inverse().times(event.masses.get(i).times(event.masses.get(j)))));
        }
        Map<Node, Node> replacements = new HashMap<>();
        for (int k = 0; k < values.size(); k++) {
            replacements.put(event.graph.input(Source.VARIABLES, first + k), values.get(k));
        }
        return event.graph.substitute(rows, replacements::get);
    }

    private Node product(int i, int j) {
        if (i == j && !event.isMerged(i)) {
            return event.masses.get(i).squared();
        }
        if (!pairs.contains(List.of(i, j))) {
            pairs.add(List.of(i, j));
        }
        return excess(pairs.indexOf(List.of(i, j)))
                .times(event.scale.squared())
                .plus(event.masses.get(i).times(event.masses.get(j)));
    }
}

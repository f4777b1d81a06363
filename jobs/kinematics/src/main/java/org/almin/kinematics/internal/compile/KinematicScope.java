package org.almin.kinematics.internal.compile;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Lorentz;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Quantity;

/** Gives a card's formulas their meaning, in GeV, for some four-momenta. */
public final class KinematicScope extends Scope {
    private final EventNodes event;
    private final List<Lorentz> visible;
    private final List<Lorentz> unknowns;
    private final BiFunction<Integer, Integer, Node> products;

    /** The products are those of two different unknowns, the lower index first. */
    public KinematicScope(
            EventNodes event,
            List<Lorentz> visible,
            List<Lorentz> unknowns,
            BiFunction<Integer, Integer, Node> products) {
        super(event.graph);
        this.event = event;
        this.visible = visible;
        this.unknowns = unknowns;
        this.products = products;
    }

    @Override
    protected Node name(String name) {
        Node number = event.numbers.get(name);
        return number != null ? number : builtIn(name, event.numbers.keySet());
    }

    @Override
    protected Node call(Syntax.Call call) {
        if (!Momenta.takesParticles(call)) {
            return super.call(call);
        }
        Momenta.Sum sum = event.momenta.of(call.first());
        Lorentz vector = vector(sum);
        return switch (call.function()) {
            case "m2" -> product(sum, sum);
            case "e" -> vector.e();
            case "px" -> vector.x();
            case "py" -> vector.y();
            case "pz" -> vector.z();
            case "eta" -> vector.eta();
            case "phi" -> vector.phi();
            case "angle" ->
                vector.angle(vector(event.momenta.of(call.arguments().get(1))));
            case "dot" -> product(sum, event.momenta.of(call.arguments().get(1)));
            case Quantity.MT2 -> transverseMass2(sum);
            default -> signedRoot(squareOf(call).orElseThrow());
        };
    }

    /** Returns the smooth signed square of a function that is a root, such as a mass. */
    Optional<Node> squareOf(Syntax.Call call) {
        if (!Momenta.takesParticles(call)) {
            return Optional.empty();
        }
        Momenta.Sum sum = event.momenta.of(call.first());
        long parts = sum.unknown().stream().filter(count -> count != 0).count() + (sum.hasVisible() ? 1 : 0);
        return Optional.ofNullable(
                switch (call.function()) {
                    case "m" -> product(sum, sum);
                    case "mt" -> parts > 1 ? transverseMass2(sum) : vector(sum).et2();
                    case "et" -> vector(sum).et2();
                    case "pt" -> vector(sum).pt2();
                    case "p" -> vector(sum).spatialDot(vector(sum));
                    default -> null;
                });
    }

    /** Tells whether a formula is the mass or transverse mass of particles that are all added. */
    boolean isPhysicalMass(Syntax formula) {
        return formula instanceof Syntax.Call call
                && List.of("m", "mt").contains(call.function())
                && event.momenta.of(call.first()).isPositive();
    }

    /** Returns the least that the squared mass of a physical sum can be, whatever the rounding: all its parts at rest together. */
    Node leastMass2(Momenta.Sum sum) {
        Lorentz measured = event.visiblePart(sum, visible);
        Node mass = measured.dot(measured)
                .minus(measured.e().squared().times(EventNodes.COEFFICIENT_ERROR))
                .apply(Op.MAX, graph.constant(0))
                .sqrt();
        for (int i = 0; i < unknowns.size(); i++) {
            mass = mass.plus(event.masses.get(i).times(sum.unknown().get(i)));
        }
        return mass.squared();
    }

    /** The offset keeps the slope finite at zero. */
    private static Node signedRoot(Node square) {
        return square.over(square.apply(Op.ABS).plus(1e-100).sqrt());
    }

    private Lorentz vector(Momenta.Sum sum) {
        Lorentz result = event.visiblePart(sum, visible);
        for (int i = 0; i < unknowns.size(); i++) {
            result = result.plus(sum.unknown().get(i), unknowns.get(i));
        }
        return result;
    }

    /** The Minkowski product, expanded so that it is linear in each unknown. */
    private Node product(Momenta.Sum a, Momenta.Sum b) {
        return product(a, event.visiblePart(a, visible), b, event.visiblePart(b, visible));
    }

    /** Takes the two sums' measured parts as given. */
    private Node product(Momenta.Sum a, Lorentz first, Momenta.Sum b, Lorentz second) {
        Node result = first.dot(second);
        for (int i = 0; i < unknowns.size(); i++) {
            int inA = a.unknown().get(i);
            int inB = b.unknown().get(i);
            result = result.plus(Lorentz.zero(graph)
                            .plus(inB, first)
                            .plus(inA, second)
                            .dot(unknowns.get(i)))
                    .plus(event.masses.get(i).squared().times(inA * inB));
            for (int j = 0; j < i; j++) {
                result = result.plus(products.apply(j, i)
                        .times(inA * b.unknown().get(j) + inB * a.unknown().get(j)));
            }
        }
        return result;
    }

    /** The measured particles count as one, and each unknown by itself. */
    private Node transverseMass2(Momenta.Sum sum) {
        Lorentz measured = event.visiblePart(sum, visible);
        Node energy = measured.et2().apply(Op.MAX, graph.constant(0)).sqrt();
        if (event.transverse) {
            Lorentz projected = new Lorentz(energy, measured.x(), measured.y(), graph.constant(0));
            return product(sum, projected, sum, projected);
        }
        for (int i = 0; i < unknowns.size(); i++) {
            Node softened =
                    event.scale.times(1e-9).squared().plus(event.masses.get(i).squared());
            energy = energy.plus(softened.plus(unknowns.get(i).pt2())
                    .sqrt()
                    .times(sum.unknown().get(i)));
        }
        return energy.squared().minus(vector(sum).pt2());
    }
}

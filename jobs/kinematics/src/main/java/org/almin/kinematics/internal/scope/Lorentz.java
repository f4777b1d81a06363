package org.almin.kinematics.internal.scope;

import java.util.List;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;

/** A four-vector of nodes. */
public record Lorentz(Node e, Node x, Node y, Node z) {
    public static Lorentz zero(Graph graph) {
        Node zero = graph.constant(0);
        return new Lorentz(zero, zero, zero, zero);
    }

    /** Takes E, px, py and pz. */
    public static Lorentz of(List<Node> components) {
        return new Lorentz(components.get(0), components.get(1), components.get(2), components.get(3));
    }

    /** Returns the four inputs that start at an index. */
    public static Lorentz inputs(Graph graph, Source source, int from) {
        return new Lorentz(
                graph.input(source, from),
                graph.input(source, from + 1),
                graph.input(source, from + 2),
                graph.input(source, from + 3));
    }

    public static Lorentz onShell(Node squaredMass, Node x, Node y, Node z) {
        return new Lorentz(
                squaredMass
                        .plus(x.squared())
                        .plus(y.squared())
                        .plus(z.squared())
                        .sqrt(),
                x,
                y,
                z);
    }

    public List<Node> components() {
        return List.of(e, x, y, z);
    }

    public Lorentz plus(double factor, Lorentz other) {
        return new Lorentz(
                e.plus(other.e.times(factor)),
                x.plus(other.x.times(factor)),
                y.plus(other.y.times(factor)),
                z.plus(other.z.times(factor)));
    }

    public Lorentz times(Node factor) {
        return new Lorentz(e.times(factor), x.times(factor), y.times(factor), z.times(factor));
    }

    public Node dot(Lorentz other) {
        return e.times(other.e).minus(spatialDot(other));
    }

    public Node spatialDot(Lorentz other) {
        return x.times(other.x).plus(y.times(other.y)).plus(z.times(other.z));
    }

    public Node pt2() {
        return x.squared().plus(y.squared());
    }

    /** Returns E^2 - pz^2. */
    public Node et2() {
        return e.minus(z).times(e.plus(z));
    }

    public Node eta() {
        Node ratio = z.over(pt2().sqrt());
        return ratio.plus(ratio.squared().plus(1).sqrt()).apply(Op.LOG);
    }

    public Node phi() {
        return y.apply(Op.ATAN2, x);
    }

    public Node angle(Lorentz other) {
        Node crossX = y.times(other.z).minus(z.times(other.y));
        Node crossY = z.times(other.x).minus(x.times(other.z));
        Node crossZ = x.times(other.y).minus(y.times(other.x));
        return crossX.squared()
                .plus(crossY.squared())
                .plus(crossZ.squared())
                .plus(1e-60)
                .sqrt()
                .apply(Op.ATAN2, spatialDot(other));
    }

    /** Returns the hyperbolic sine of the rapidity, kept finite for a vector along the beam. */
    public Node sinhRapidity() {
        return z.over(et2().apply(Op.MAX, e.squared().times(1e-8).plus(1e-200)).sqrt());
    }

    /** Boosts along the beam by the rapidity with this hyperbolic sine. */
    public Lorentz boosted(Node sinh) {
        Node cosh = sinh.squared().plus(1).sqrt();
        return new Lorentz(
                cosh.times(e).plus(sinh.times(z)), x, y, sinh.times(e).plus(cosh.times(z)));
    }
}

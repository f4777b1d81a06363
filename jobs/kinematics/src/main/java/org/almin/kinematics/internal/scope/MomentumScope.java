package org.almin.kinematics.internal.scope;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.DerivedFunctions;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.References;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.proof.internal.accuracy.Tolerances;

/**
 * Gives the kinematic functions their meaning, in GeV. It is the same in every formula of a card: in a cut, a test mass, a
 * resolution, an objective, a constraint and an output. Those differ only in the nodes that their terms stand for.
 *
 * <p>In a sum, a missing momentum counts as a massless particle without pz.
 */
public final class MomentumScope extends Scope {
    /** The mass, in units of the event's scale, that keeps derivatives finite where a massless unknown is at rest. */
    public static final double SOFTENING = 1e-9;

    /** The nodes for what an event gives. They are asked for only when a formula needs them. */
    public interface Inputs {
        /** Returns a number, or throws an {@link IllegalArgumentException} if there is none of that name. */
        Node number(Reference reference);

        /** Returns the momentum of the measured label with this index. */
        Lorentz measured(int label);
    }

    /**
     * The particles that are sought.
     *
     * @param products gives the product of two, the lower index first
     * @param transverse whether each has no pz, and its transverse energy as its energy
     * @param scale the event's scale
     */
    public record Unknowns(
            List<Lorentz> momenta,
            List<Node> masses,
            BiFunction<Integer, Integer, Node> products,
            boolean transverse,
            Node scale) {
        public static Unknowns of(List<Lorentz> momenta, List<Node> masses, Node scale) {
            return new Unknowns(
                    momenta,
                    masses,
                    (i, j) -> i.equals(j)
                            ? masses.get(i).squared()
                            : momenta.get(i).dot(momenta.get(j)),
                    false,
                    scale);
        }

        public static Unknowns none(Graph graph) {
            return of(List.of(), List.of(), graph.constant(1));
        }
    }

    private final Momenta momenta;
    private final Inputs inputs;
    private final Unknowns unknowns;
    private final Map<Node, Node> roots = new LinkedHashMap<>();

    public MomentumScope(Momenta momenta, Inputs inputs, Unknowns unknowns) {
        super(unknowns.scale.graph);
        this.momenta = momenta;
        this.inputs = inputs;
        this.unknowns = unknowns;
    }

    @Override
    protected Node name(String name) {
        return name.equals("pi") ? builtIn(name, List.of()) : inputs.number(References.of(name, momenta.topology()));
    }

    @Override
    protected Collection<String> ownFunctions() {
        return Stream.concat(Momenta.FUNCTIONS.stream(), DerivedFunctions.NAMES.stream())
                .toList();
    }

    @Override
    protected Node call(Syntax.Call call) {
        if (!Momenta.takesParticles(call)) {
            return super.call(call);
        }
        requireArguments(call, List.of("angle", "dot").contains(call.function()) ? 2 : 1);
        Momenta.Sum sum = momenta.of(call.first());
        return switch (call.function()) {
            case "m2" -> product(sum, sum);
            case "e" -> vector(sum).e();
            case "px" -> vector(sum).x();
            case "py" -> vector(sum).y();
            case "pz" -> vector(sum).z();
            case "eta" -> vector(sum).eta();
            case "phi" -> vector(sum).phi();
            case "angle" -> vector(sum).angle(vector(momenta.of(call.arguments().get(1))));
            case "dot" -> product(sum, momenta.of(call.arguments().get(1)));
            case Quantity.MT2 -> transverseMass2(sum);
            default -> root(squareOf(call).orElseThrow());
        };
    }

    /** Returns the smooth signed square of a function that is a root, such as a mass. */
    public Optional<Node> squareOf(Syntax.Call call) {
        if (!Momenta.takesParticles(call)) {
            return Optional.empty();
        }
        Momenta.Sum sum = momenta.of(call.first());
        boolean onePart = sum.missingTerms() == 0 && sum.unknownTerms() + Math.min(1, sum.measuredTerms()) <= 1;
        return Optional.ofNullable(
                switch (call.function()) {
                    case "m" -> product(sum, sum);
                    case "mt" -> onePart ? vector(sum).et2() : transverseMass2(sum);
                    case "et" -> vector(sum).et2();
                    case "pt" -> vector(sum).pt2();
                    case "p" -> vector(sum).spatialDot(vector(sum));
                    default -> null;
                });
    }

    /** Returns f |f| where that is no less smooth than f: for a root, a constant of the event, or their product. */
    public Optional<Node> signedSquare(Syntax formula) {
        Optional<Node> root = formula instanceof Syntax.Call call ? squareOf(call) : Optional.empty();
        if (root.isPresent()) {
            return root;
        }
        Node value = factor(formula);
        if (!value.dependsOn(Source.VARIABLES)) {
            return Optional.of(value.times(value.apply(Op.ABS)));
        }
        List<Optional<Node>> factors =
                formula.argumentsOf("*").stream().map(this::signedSquare).toList();
        return factors.stream().allMatch(Optional::isPresent)
                ? factors.stream().map(Optional::orElseThrow).reduce(Node::times)
                : Optional.empty();
    }

    /** Lowers a formula that may be a divisor, which has a meaning only within a product. */
    public Node factor(Syntax formula) {
        return lower(Syntax.call("*", formula));
    }

    public boolean varies(Syntax formula) {
        return factor(formula).dependsOn(Source.VARIABLES);
    }

    /** Tells whether a formula is the mass or transverse mass of particles that are all added. */
    public boolean isPhysicalMass(Syntax formula) {
        return formula instanceof Syntax.Call call
                && List.of("m", "mt").contains(call.function())
                && momenta.of(call.first()).isPositive();
    }

    /** Returns the least that the squared mass of a physical sum can be, whatever the rounding: all its parts at rest together. */
    public Node leastMass2(Momenta.Sum sum) {
        Lorentz measured = measuredPart(sum);
        Node mass = measured.dot(measured)
                .minus(measured.e().squared().times(Tolerances.COEFFICIENT_ERROR))
                .apply(Op.MAX, graph.constant(0))
                .sqrt();
        for (int i = 0; i < unknowns.masses.size(); i++) {
            mass = mass.plus(unknowns.masses.get(i).times(sum.unknown().get(i)));
        }
        return mass.squared();
    }

    /** Returns the terms of a sum that the event gives: all but the unknowns. */
    public Lorentz knownPart(Momenta.Sum sum) {
        return measuredPart(sum).plus(1, missingPart(sum));
    }

    /** Returns each root that has been lowered and that varies, with its signed square. */
    public Map<Node, Node> roots() {
        return Collections.unmodifiableMap(roots);
    }

    /** Where the root varies, an offset keeps its slope finite at zero. */
    private Node root(Node square) {
        if (!square.dependsOn(Source.VARIABLES)) {
            return Gates.signedRoot(square);
        }
        Node root = square.over(square.apply(Op.ABS).plus(1e-100).sqrt());
        roots.put(root, square);
        return root;
    }

    private Lorentz measuredPart(Momenta.Sum sum) {
        Lorentz result = Lorentz.zero(graph);
        for (int i = 0; i < sum.visible().size(); i++) {
            result = sum.visible().get(i) == 0
                    ? result
                    : result.plus(sum.visible().get(i), inputs.measured(i));
        }
        for (Map.Entry<String, Integer> element : sum.elements().entrySet()) {
            List<Reference> components =
                    References.components(References.element(element.getKey()).orElseThrow());
            result = result.plus(
                    element.getValue(),
                    Lorentz.of(components.stream().map(inputs::number).toList()));
        }
        return result;
    }

    private Lorentz missingPart(Momenta.Sum sum) {
        Lorentz result = Lorentz.zero(graph);
        for (int group = 0; group < sum.missing().size(); group++) {
            if (sum.missing().get(group) != 0) {
                List<Reference> xy =
                        References.ofMissing(momenta.topology().groups().get(group));
                Node zero = graph.constant(0);
                result = result.plus(
                        sum.missing().get(group),
                        Lorentz.onShell(zero, inputs.number(xy.get(0)), inputs.number(xy.get(1)), zero));
            }
        }
        return result;
    }

    private Lorentz vector(Momenta.Sum sum) {
        Lorentz result = knownPart(sum);
        for (int i = 0; i < unknowns.momenta.size(); i++) {
            result = result.plus(sum.unknown().get(i), unknowns.momenta.get(i));
        }
        return result;
    }

    /** The Minkowski product, expanded so that it is linear in each unknown. */
    private Node product(Momenta.Sum a, Momenta.Sum b) {
        return product(a, knownPart(a), b, knownPart(b));
    }

    /** Takes the two sums' known parts as given. */
    private Node product(Momenta.Sum a, Lorentz first, Momenta.Sum b, Lorentz second) {
        Node result = first.dot(second);
        for (int i = 0; i < unknowns.momenta.size(); i++) {
            int inA = a.unknown().get(i);
            int inB = b.unknown().get(i);
            result = result.plus(Lorentz.zero(graph)
                            .plus(inB, first)
                            .plus(inA, second)
                            .dot(unknowns.momenta.get(i)))
                    .plus(unknowns.products.apply(i, i).times(inA * inB));
            for (int j = 0; j < i; j++) {
                result = result.plus(unknowns.products
                        .apply(j, i)
                        .times(inA * b.unknown().get(j) + inB * a.unknown().get(j)));
            }
        }
        return result;
    }

    /** The measured particles count as one, and each missing momentum and each unknown by itself. */
    private Node transverseMass2(Momenta.Sum sum) {
        Node zero = graph.constant(0);
        Node energy = missingPart(sum).e();
        if (sum.measuredTerms() > 0) {
            energy = energy.plus(measuredPart(sum).et2().apply(Op.MAX, zero).sqrt());
        }
        if (unknowns.transverse) {
            Lorentz projected =
                    new Lorentz(energy, knownPart(sum).x(), knownPart(sum).y(), zero);
            return product(sum, projected, sum, projected);
        }
        for (int i = 0; i < unknowns.momenta.size(); i++) {
            Node softened = unknowns.scale
                    .times(SOFTENING)
                    .squared()
                    .plus(unknowns.masses.get(i).squared());
            energy = energy.plus(softened.plus(unknowns.momenta.get(i).pt2())
                    .sqrt()
                    .times(sum.unknown().get(i)));
        }
        return energy.squared().minus(vector(sum).pt2());
    }
}

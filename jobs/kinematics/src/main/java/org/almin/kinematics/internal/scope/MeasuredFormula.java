package org.almin.kinematics.internal.scope;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Parser;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.DerivedFunctions;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.References;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Selection;

/** Compiles a formula that is evaluated before anything is solved, such as a cut. */
public final class MeasuredFormula implements MomentumScope.Inputs {

    private final Graph graph = new Graph();
    private final Topology topology;

    /** What has been asked for, in the order of the kernel's data. */
    private final List<Reference> inputs = new ArrayList<>();

    /** The places of those that have been asked for since this was cleared. */
    private final BitSet asked = new BitSet();

    private final MomentumScope scope;

    private MeasuredFormula(Topology topology) {
        this.topology = topology;
        scope = new MomentumScope(Momenta.measured(topology), this, MomentumScope.Unknowns.none(graph));
    }

    /** Compiles a text in which no name of [define] is left. */
    public static Selection.Formula compile(String text, String place, Topology topology) {
        return compile(text, text, place, topology);
    }

    /** The first text is what messages show. */
    public static Selection.Formula compile(String shown, String text, String place, Topology topology) {

        return compile(shown, DerivedFunctions.expand(Parser.formula(text), topology), place, topology);
    }

    public static Selection.Formula compile(String text, Syntax syntax, String place, Topology topology) {

        requireExactIds(syntax);
        MeasuredFormula formula = new MeasuredFormula(topology);
        Node node = formula.scope.lower(syntax);
        return new Selection.Formula(
                text.strip(),
                place,
                syntax,
                List.copyOf(formula.inputs),
                Kernel.compile(List.of(node)),
                Suppliers.memoize(() ->
                        Kernel.compile(List.of(new Doubt(formula.scope, formula.graph, formula::flags).of(syntax)))),
                syntax instanceof Syntax.Name && formula.inputs.size() == 1,
                formula.inputs.size() == 1 ? window(syntax) : Optional.empty());
    }

    /** Returns a compiled formula as a node, whose data are the formula's inputs. */
    public static Node nodeOf(Selection.Formula formula, Topology topology) {
        return new MeasuredFormula(topology).scope.lower(formula.syntax());
    }

    /** Refuses to test for a whole number of up to 64 bits that a double cannot tell from its neighbours. */
    private static void requireExactIds(Syntax syntax) {
        if (syntax instanceof Syntax.Call call) {
            boolean equality = call.function().equals("=") || call.function().equals("!=");
            for (Syntax side : call.arguments()) {
                if (equality
                        && side.partsOf("-").get(0) instanceof Syntax.Literal literal
                        && literal.value() >= 0x1p53
                        && literal.value() <= 0x1p64) {
                    throw new IllegalArgumentException(
                            "formulas compute with doubles, which from 2^53 on cannot tell an id from its neighbours; copy the id with --keep and choose the rows afterwards");
                }
                requireExactIds(side);
            }
        }
    }

    /** The variables of the kernel of a {@link Doubt} say which inputs are unknown. */
    private Stream<Node> flags(Syntax leaf) {
        asked.clear();
        scope.lower(leaf);
        return asked.stream().mapToObj(k -> graph.input(Source.VARIABLES, k)).toList().stream();
    }

    @Override
    public Node number(Reference reference) {
        for (Topology.Group group : topology.groups()) {
            int axis = References.ofMissing(group).indexOf(reference);
            if (axis >= 0 && group.balanced()) {
                return group.roots().stream()
                        .flatMap(root -> topology.tree().leaves(root).stream())
                        .filter(topology.visible()::contains)
                        .map(label -> measured(topology.visible().indexOf(label))
                                .components()
                                .get(1 + axis))
                        .reduce(graph.constant(0), Node::minus);
            }
        }
        if (!inputs.contains(reference)) {
            reference.innerFormulas().forEach(text -> compile(text, "", topology));
            inputs.add(reference);
        }
        asked.set(inputs.indexOf(reference));
        return graph.input(Source.DATA, inputs.indexOf(reference));
    }

    @Override
    public Lorentz measured(int label) {
        return Lorentz.of(
                References.components(new Reference.Label(topology.visible().get(label), label)).stream()
                        .map(this::number)
                        .toList());
    }

    private static Optional<Selection.Window> window(Syntax syntax) {
        if (!(syntax instanceof Syntax.Call call
                && call.arguments().size() == 2
                && call.arguments().get(1) instanceof Syntax.Literal literal)) {
            return Optional.empty();
        }
        boolean absolute = call.first().argumentsOf("abs").size() == 1;
        Syntax subject = absolute ? call.first().argumentsOf("abs").get(0) : call.first();
        if (!(subject instanceof Syntax.Name name) || name.name().equals("pi")) {
            return Optional.empty();
        }
        double limit = literal.value();
        return Optional.ofNullable(
                switch (call.function()) {
                    case "<" -> below(Math.nextDown(limit), absolute);
                    case "=" -> absolute ? null : new Selection.Window(limit, limit);
                    case "<=" -> below(limit, absolute);
                    case ">" -> absolute ? null : new Selection.Window(Math.nextUp(limit), Double.POSITIVE_INFINITY);
                    case ">=" -> absolute ? null : new Selection.Window(limit, Double.POSITIVE_INFINITY);
                    default -> null;
                });
    }

    private static Selection.Window below(double limit, boolean absolute) {
        return new Selection.Window(absolute ? -limit : Double.NEGATIVE_INFINITY, limit);
    }
}

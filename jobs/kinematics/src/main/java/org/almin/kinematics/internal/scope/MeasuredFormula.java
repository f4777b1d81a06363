package org.almin.kinematics.internal.scope;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Syntax;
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

    private MeasuredFormula(Topology topology) {
        this.topology = topology;
    }

    public static Selection.Formula compile(String text, Syntax syntax, String place, Topology topology) {
        MeasuredFormula formula = new MeasuredFormula(topology);
        Node node = new MomentumScope(Momenta.measured(topology), formula, MomentumScope.Unknowns.none(formula.graph))
                .lower(syntax);
        return new Selection.Formula(
                text.strip(),
                place,
                List.copyOf(formula.inputs),
                Kernel.compile(List.of(node)),
                syntax instanceof Syntax.Name && !formula.inputs.isEmpty(),
                window(syntax));
    }

    @Override
    public Node number(Reference reference) {
        if (!inputs.contains(reference)) {
            inputs.add(reference);
        }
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

package org.almin.kinematics.internal.scope;

import java.util.Collection;
import java.util.Collections;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Reference;

/** Finds the mistakes in a card's formula while its line is still known, by lowering it on placeholders. */
public final class FormulaCheck implements MomentumScope.Inputs {
    private final Graph graph = new Graph();
    private final Topology topology;
    private final MomentumScope scope;

    /** In a test mass or a resolution, a number may have the name of a particle, as "e" and "p" often do. */
    private final boolean isOfVariable;

    /** Checks the formulas of a variable or fit with these unknowns. */
    public FormulaCheck(Topology topology, Collection<String> unknowns) {
        this(new Momenta(topology, unknowns), true);
    }

    /** Checks test masses and resolutions, which may name only what is measured. */
    public FormulaCheck(Topology topology) {
        this(Momenta.measured(topology), false);
    }

    private FormulaCheck(Momenta momenta, boolean isOfVariable) {
        this.isOfVariable = isOfVariable;
        topology = momenta.topology();
        int count = momenta.unknowns().size();
        Node any = graph.input(Source.DATA, 0);
        scope = new MomentumScope(
                momenta,
                this,
                MomentumScope.Unknowns.of(
                        Collections.nCopies(count, Lorentz.inputs(graph, Source.DATA, 0)),
                        Collections.nCopies(count, any),
                        any));
    }

    public Syntax checked(Syntax syntax) {
        scope.lower(syntax);
        return syntax;
    }

    public Syntax.Comparison checked(Syntax.Comparison comparison) {
        scope.lower(comparison.left());
        scope.lower(comparison.right());
        return comparison;
    }

    /** Checks a formula, and returns its value if it is the same in every event, or else NaN. */
    public double constant(Syntax formula) {
        return scope.lower(formula).constant();
    }

    @Override
    public Node number(Reference reference) {
        reference.innerFormulas().forEach(text -> MeasuredFormula.compile(text, "", topology));
        String name = reference.text();
        if (topology.tree().labels().contains(name) && isOfVariable) {
            throw new IllegalArgumentException(
                    "'" + name + "' is a particle, not a number; write m(" + name + "), pt(" + name + ") or the like");
        }
        return graph.input(Source.DATA, 0);
    }

    @Override
    public Lorentz measured(int label) {
        return Lorentz.inputs(graph, Source.DATA, 0);
    }
}

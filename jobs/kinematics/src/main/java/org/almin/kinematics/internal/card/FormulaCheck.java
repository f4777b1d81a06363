package org.almin.kinematics.internal.card;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.Syntax;

/** Finds the mistakes in a card's formula while its line is still known. */
final class FormulaCheck extends Scope {
    private final Topology topology;
    private final Momenta momenta;

    FormulaCheck(Topology topology, Collection<String> unknowns) {
        super(new Graph());
        this.topology = topology;
        momenta = new Momenta(topology, unknowns);
    }

    Syntax checked(Syntax syntax) {
        lower(syntax);
        return syntax;
    }

    Syntax.Comparison checked(Syntax.Comparison comparison) {
        lower(comparison.left());
        lower(comparison.right());
        return comparison;
    }

    @Override
    protected Node name(String name) {
        if (topology.tree().labels().contains(name)) {
            throw new IllegalArgumentException(
                    "'" + name + "' is a particle, not a number; write m(" + name + "), pt(" + name + ") or the like");
        }
        return graph.input(Source.DATA, 0);
    }

    @Override
    protected Collection<String> ownFunctions() {
        return Momenta.FUNCTIONS;
    }

    @Override
    protected Node call(Syntax.Call call) {
        if (!Momenta.takesParticles(call)) {
            return call.function().equals(Quantity.ROOT) ? lower(call.first()) : super.call(call);
        }
        requireArguments(call, List.of("angle", "dot").contains(call.function()) ? 2 : 1);
        call.arguments().forEach(momenta::of);
        return graph.input(Source.DATA, 0);
    }

    /** Checks a formula whose names are all numbers of the event, and returns its value if it has no names, or else NaN. */
    static double constant(Syntax formula) {
        Graph graph = new Graph();
        Map<String, Node> names = new HashMap<>();
        Momenta.numbersIn(formula).forEach(name -> names.put(name, graph.input(Source.DATA, 0)));
        return Scope.of(graph, names).lower(formula).constant();
    }
}

package org.almin.fitting;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.almin.codegen.internal.calculus.Exponentials;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Parser;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.Syntax;

/** Reads one model. A name that is no definition or column is a parameter, and normalized(SHAPE) has unit area. */
final class ModelScope extends Scope {
    private final Map<String, String> definitions;
    private final List<String> columns;
    private final Optional<Range> range;
    private final List<String> parameters = new ArrayList<>();
    private final Map<String, Node> defined = new HashMap<>();
    private final Set<String> begun = new HashSet<>();
    private final Set<Double> literals = new TreeSet<>();

    /** What is normalized. For now, the peak and the area of the shape with the index k are the inputs 2k and 2k + 1 of {@link Source#WEIGHTS}. */
    private final List<Node> shapes = new ArrayList<>();

    ModelScope(Map<String, String> definitions, List<String> columns, Optional<Range> range) {
        super(new Graph().takeLimits());
        this.definitions = definitions;
        this.columns = columns;
        this.range = range;
    }

    FormulaModel model(Syntax formula) {
        Node node = lower(formula);
        List<Coefficient> coefficients = new ArrayList<>();
        for (Node shape : shapes) {
            Range box = range.orElseThrow();
            List<Integer> read = shape.inputs(Source.DATA).boxed().toList();
            List<Integer> observables = read.isEmpty()
                    ? box.columns()
                    : read.stream().filter(column -> column < box.ends.size()).toList();
            if (observables.isEmpty()) {
                throw new IllegalArgumentException(
                        "normalized reads the column '" + columns.get(read.get(0)) + "', which has no range");
            }
            coefficients.add(new Peak(
                    FormulaModel.of(parameters, Exponentials.exponent(shape), coefficients, literals),
                    box,
                    observables));
            coefficients.add(Integral.over(
                    FormulaModel.of(parameters, shifted(shape), coefficients, literals), box, observables));
        }
        return FormulaModel.of(parameters, node, coefficients, literals);
    }

    private Node shifted(Node shape) {
        return Exponentials.exponent(shape).is(0)
                ? shape
                : Exponentials.shifted(shape, graph.input(Source.WEIGHTS, 2 * shapes.indexOf(shape)));
    }

    @Override
    protected Node name(String name) {
        String definition = definitions.get(name);
        if (definition != null && begun.add(name)) {
            defined.put(name, lower(Parser.formula(definition)));
        }
        if (definition != null) {
            return Optional.ofNullable(defined.get(name))
                    .orElseThrow(() -> new IllegalArgumentException("'" + name + "' is defined by itself"));
        }
        if (columns.contains(name)) {
            return graph.input(Source.DATA, columns.indexOf(name));
        }
        if (name.equals("pi")) {
            return builtIn(name, columns);
        }
        if (!parameters.contains(name)) {
            parameters.add(name);
        }
        return graph.input(Source.VARIABLES, parameters.indexOf(name));
    }

    @Override
    protected Collection<String> ownFunctions() {
        return List.of("normalized");
    }

    @Override
    protected Node call(Syntax.Call call) {
        if (!call.function().equals("normalized")) {
            call.arguments().stream()
                    .filter(Syntax.Literal.class::isInstance)
                    .forEach(literal -> literals.add(((Syntax.Literal) literal).value()));
            return super.call(call);
        }
        requireArguments(call, 1);
        if (range.isEmpty()) {
            throw new IllegalArgumentException("normalized needs a range");
        }
        Node shape = lower(call.first());
        if (!shapes.contains(shape)) {
            shapes.add(shape);
        }
        return shifted(shape)
                .times(graph.input(Source.WEIGHTS, 2 * shapes.indexOf(shape) + 1)
                        .inverse());
    }
}

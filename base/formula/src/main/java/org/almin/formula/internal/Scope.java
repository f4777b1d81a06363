package org.almin.formula.internal;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;

/** Turns syntax into nodes. A subclass says what the names mean, and may add functions. */
public abstract class Scope {
    private static final Map<String, Op> FUNCTIONS = Stream.of(
                    Op.ABS, Op.SQRT, Op.EXP, Op.LOG, Op.SIN, Op.COS, Op.TAN, Op.ASIN, Op.ACOS, Op.ATAN, Op.ATAN2,
                    Op.SINH, Op.COSH, Op.TANH, Op.ERF, Op.ERFC, Op.LGAMMA, Op.MIN, Op.MAX)
            .collect(Collectors.toMap(Op::method, op -> op, (first, second) -> first, TreeMap::new));

    protected final Graph graph;

    protected Scope(Graph graph) {
        this.graph = graph;
    }

    /** Returns a scope of the names in a map, which may grow later. */
    public static Scope of(Graph graph, Map<String, Node> names) {
        return new Scope(graph) {
            @Override
            protected Node name(String name) {
                Node node = names.get(name);
                return node != null ? node : builtIn(name, names.keySet());
            }
        };
    }

    /** Returns a formula's node, or throws an {@link IllegalArgumentException} that names what is unknown. */
    public final Node lower(Syntax syntax) {
        if (syntax instanceof Syntax.Literal literal) {
            return graph.constant(literal.value());
        }
        return syntax instanceof Syntax.Name name ? name(name.name()) : call((Syntax.Call) syntax);
    }

    protected abstract Node name(String name);

    /** Returns the functions that a subclass adds, for error messages. */
    protected Collection<String> ownFunctions() {
        return List.of();
    }

    protected final Node builtIn(String name, Collection<String> known) {
        if (!name.equals("pi")) {
            throw new IllegalArgumentException(Names.unknown("name", name, known));
        }
        return graph.constant(Math.PI);
    }

    protected Node call(Syntax.Call call) {
        List<Syntax> arguments = call.arguments();
        return switch (call.function()) {
            case "+" -> fold(Op.ADD, arguments);
            case "-" -> lower(call.first()).negated();
            case "*" -> product(arguments);
            case "^" -> fold(Op.POW, arguments);
            case "<", ">", "<=", ">=", "=", "!=", "and", "or" -> condition(call, arguments.size());
            case "not" -> condition(call, 1);
            case "if" -> {
                graph.takeLimits();
                yield condition(call, 3);
            }
            default -> function(call);
        };
    }

    private Node condition(Syntax.Call call, int arity) {
        requireArguments(call, arity);
        return Conditions.of(
                call.function(), call.arguments().stream().map(this::lower).toList());
    }

    public static void requireArguments(Syntax.Call call, int count) {
        if (call.arguments().size() != count) {
            throw new IllegalArgumentException(
                    call.function() + " takes " + count + (count == 1 ? " argument" : " arguments") + ", not "
                            + call.arguments().size());
        }
    }

    private Node function(Syntax.Call call) {
        Shapes.Shape shape = Shapes.BY_NAME.get(call.function());
        if (shape != null) {
            requireArguments(call, shape.arity());
            return shape.formula()
                    .apply(call.arguments().stream().map(this::lower).toList());
        }
        Op op = FUNCTIONS.get(call.function());
        if (op == null) {
            throw new IllegalArgumentException(Names.unknown(
                    "function",
                    call.function(),
                    Stream.concat(
                                    ownFunctions().stream(),
                                    Stream.concat(FUNCTIONS.keySet().stream(), Shapes.BY_NAME.keySet().stream())
                                            .sorted())
                            .toList()));
        }
        if (op != Op.MIN && op != Op.MAX) {
            requireArguments(call, op.arity);
        }
        return op.arity == 1 ? lower(call.first()).apply(op) : fold(op, call.arguments());
    }

    private Node fold(Op op, List<Syntax> arguments) {
        Node result = lower(arguments.get(0));
        for (Syntax argument : arguments.subList(1, arguments.size())) {
            result = result.apply(op, lower(argument));
        }
        return result;
    }

    private Node product(List<Syntax> factors) {
        Node result = graph.constant(1);
        for (Syntax factor : factors) {
            List<Syntax> divisor = factor.argumentsOf("/");
            result = divisor.isEmpty() ? result.times(lower(factor)) : result.over(lower(divisor.get(0)));
        }
        return result;
    }
}

package org.almin.formula.internal;

import java.util.List;
import java.util.stream.Collectors;
import org.almin.api.Relation;

/**
 * A formula as written. Operators are calls too: "+" and "*" take any number of arguments, "-" negates its one
 * argument, "/" marks its one argument as a divisor within a product, and "^" takes two.
 */
public sealed interface Syntax {
    /** A literal. */
    record Literal(double value) implements Syntax {}

    /** A parameter, column, particle or definition. */
    record Name(String name) implements Syntax {}

    /** A function or operator and its arguments. */
    record Call(String function, List<Syntax> arguments) implements Syntax {
        public Call {
            arguments = List.copyOf(arguments);
        }

        public Syntax first() {
            return arguments.get(0);
        }
    }

    /** A constraint: its text and its two sides. */
    record Comparison(String text, Syntax left, Relation relation, Syntax right) {}

    /** Returns the parts whose "max" or "min" this is, to any depth; or else just this. */
    default List<Syntax> partsOf(String function) {
        List<Syntax> arguments = argumentsOf(function);
        return arguments.isEmpty()
                ? List.of(this)
                : arguments.stream()
                        .flatMap(argument -> argument.partsOf(function).stream())
                        .toList();
    }

    /** Returns a text that reads back as this formula, with brackets around every operation. */
    default String text() {
        if (!(this instanceof Call call)) {
            return this instanceof Name name ? "`" + name.name() + "`" : String.valueOf(((Literal) this).value());
        }
        List<String> parts = call.arguments().stream().map(Syntax::text).toList();
        return switch (call.function()) {
            case "/" -> "/ " + parts.get(0);
            case "*" ->
                parts.stream()
                        .map(part -> part.startsWith("/") ? part : "* " + part)
                        .collect(Collectors.joining(" ", "(1 ", ")"));
            case "-", "not" -> "(" + call.function() + " " + parts.get(0) + ")";
            case "+", "^", "<", ">", "<=", ">=", "=", "!=", "and", "or" ->
                "(" + String.join(" " + call.function() + " ", parts) + ")";
            default -> call.function() + "(" + String.join(", ", parts) + ")";
        };
    }

    static Call call(String function, Syntax... arguments) {
        return new Call(function, List.of(arguments));
    }

    /** Returns the arguments if this is a call of that function, and an empty list if not. */
    default List<Syntax> argumentsOf(String function) {
        return this instanceof Call call && call.function().equals(function) ? call.arguments() : List.of();
    }
}

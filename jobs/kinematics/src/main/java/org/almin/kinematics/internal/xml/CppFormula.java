package org.almin.kinematics.internal.xml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.almin.api.internal.Names;
import org.almin.codegen.internal.graph.Graph;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.Syntax;

/** Reads the one-line C++ of an OPTIMASS card, with C++'s meaning: 1/2 is 0, and ^ is no power. */
final class CppFormula {
    private static final int DEEPEST = 100;
    private static final int MOST_TOKENS = 2000;
    private static final Pattern TOKEN =
            Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?|[A-Za-z_]\\w*+(::\\w++)?|\\S");
    private static final Map<String, String> METHODS = Map.ofEntries(
            Map.entry("M", "m"),
            Map.entry("Mag", "m"),
            Map.entry("M2", "m2"),
            Map.entry("Mag2", "m2"),
            Map.entry("E", "e"),
            Map.entry("Energy", "e"),
            Map.entry("T", "e"),
            Map.entry("Px", "px"),
            Map.entry("X", "px"),
            Map.entry("Py", "py"),
            Map.entry("Y", "py"),
            Map.entry("Pz", "pz"),
            Map.entry("Z", "pz"),
            Map.entry("Pt", "pt"),
            Map.entry("Perp", "pt"),
            Map.entry("P", "p"),
            Map.entry("Eta", "eta"),
            Map.entry("PseudoRapidity", "eta"),
            Map.entry("Phi", "phi"),
            Map.entry("Mt", "et"));

    private enum Kind {
        INTEGER,
        REAL,
        VECTOR
    }

    /** A value with its C++ type. An integer is always a literal. */
    private record Value(Syntax syntax, Kind kind) {}

    private final String text;
    private final Deque<String> tokens = new ArrayDeque<>();
    private int depth;

    private CppFormula(String text) {
        this.text = text.strip();
        TOKEN.matcher(text).results().limit(MOST_TOKENS + 1).forEach(match -> tokens.add(match.group()));
        if (tokens.size() > MOST_TOKENS) {
            throw error("more than " + MOST_TOKENS + " symbols");
        }
    }

    static Syntax parse(String text) {
        CppFormula parser = new CppFormula(text);
        Syntax result = parser.number(parser.sum());
        if (!parser.tokens.isEmpty()) {
            throw parser.error(
                    parser.take("^")
                            ? "^ is no power in C++; write pow(a, b)"
                            : "unexpected '" + parser.tokens.getFirst() + "'");
        }
        return result;
    }

    /** Reads an attribute, which may be any constant expression. */
    static double constant(String text) {
        double value = Scope.of(new Graph(), Map.of()).lower(parse(text)).constant();
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("'" + Names.brief(text) + "' is not a constant number");
        }
        return value;
    }

    private Value sum() {
        Value result = product();
        for (boolean plus = take("+"); plus || take("-"); plus = take("+")) {
            Value term = plus ? product() : negated(product());
            if ((result.kind == Kind.VECTOR) != (term.kind == Kind.VECTOR)) {
                throw error("a number is added to a four-vector");
            }
            result = areIntegers(result, term)
                    ? integer(whole(result) + whole(term))
                    : new Value(
                            Syntax.call("+", result.syntax, term.syntax),
                            result.kind == Kind.VECTOR ? Kind.VECTOR : Kind.REAL);
        }
        return result;
    }

    private Value product() {
        Value result = signed();
        for (boolean times = take("*"); times || take("/"); times = take("*")) {
            Value factor = signed();
            if (areIntegers(result, factor)) {
                if (!times && whole(factor) == 0) {
                    throw error("division by zero");
                }
                result = integer(times ? whole(result) * whole(factor) : whole(result) / whole(factor));
            } else if (times && result.kind == Kind.VECTOR && factor.kind == Kind.VECTOR) {
                result = real("dot", result.syntax, factor.syntax);
            } else {
                result = real("*", number(result), times ? number(factor) : Syntax.call("/", number(factor)));
            }
        }
        return result;
    }

    private Value signed() {
        if (++depth > DEEPEST) {
            throw error("nested more than " + DEEPEST + " deep");
        }
        Value result = take("-") ? negated(signed()) : take("+") ? signed() : atom();
        while (take(".")) {
            result = method(result, next());
        }
        depth--;
        return result;
    }

    private Value atom() {
        String token = next();
        if (token.equals("(")) {
            Value inner = sum();
            expect(")");
            return inner;
        }
        if (token.matches("\\.?\\d.*")) {
            return new Value(
                    new Syntax.Literal(Double.parseDouble(token)), token.matches("\\d+") ? Kind.INTEGER : Kind.REAL);
        }
        if (!token.matches("\\w.*")) {
            throw error("unexpected '" + token + "'");
        }
        if (token.equals("M_PI")) {
            return new Value(new Syntax.Literal(Math.PI), Kind.REAL);
        }
        if (!"(".equals(tokens.peek())) {
            return new Value(new Syntax.Name(token), Kind.VECTOR);
        }
        String function = token.replaceFirst("^(std|TMath)::", "")
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^f(abs|min|max)$", "$1");
        List<Syntax> arguments = arguments().stream().map(this::number).toList();
        if (arguments.isEmpty() != function.equals("pi") || (function.startsWith("pow") && arguments.size() != 2)) {
            throw error("wrong number of arguments to " + token);
        }
        return new Value(
                arguments.isEmpty()
                        ? new Syntax.Literal(Math.PI)
                        : new Syntax.Call(function.matches("pow(er)?") ? "^" : function, arguments),
                Kind.REAL);
    }

    private Value method(Value target, String name) {
        List<Value> arguments = arguments();
        if (target.kind != Kind.VECTOR || arguments.stream().anyMatch(argument -> argument.kind != Kind.VECTOR)) {
            throw error("." + name + "() needs particles");
        }
        Syntax self = target.syntax;
        if (arguments.isEmpty() && METHODS.containsKey(name)) {
            return real(METHODS.get(name), self);
        }
        Syntax other = arguments.isEmpty() ? self : arguments.get(0).syntax;
        return switch (name + arguments.size()) {
            case "V0", "Vect0" -> target;
            case "Dot1" -> real("dot", self, other);
            case "Angle1" -> real("angle", self, other);
            case "DeltaPhi1" -> new Value(deltaPhi(self, other), Kind.REAL);
            case "DeltaR1" ->
                real("sqrt", Syntax.call("+", square(deltaPhi(self, other)), square(difference("eta", self, other))));
            case "Mt20" -> new Value(square(Syntax.call("et", self)), Kind.REAL);
            case "Perp20" -> new Value(square(Syntax.call("pt", self)), Kind.REAL);
            case "Theta0" -> real("atan2", Syntax.call("pt", self), Syntax.call("pz", self));
            case "CosTheta0" -> new Value(ratio(Syntax.call("pz", self), Syntax.call("p", self)), Kind.REAL);
            case "Et0" -> real("*", Syntax.call("e", self), ratio(Syntax.call("pt", self), Syntax.call("p", self)));
            case "Rapidity0" ->
                real(
                        "log",
                        ratio(
                                Syntax.call("+", Syntax.call("e", self), Syntax.call("pz", self)),
                                Syntax.call("et", self)));
            default -> throw error("the constraint depends on ." + name + "(), which is C++ that almin cannot run");
        };
    }

    private static Syntax deltaPhi(Syntax a, Syntax b) {
        return Syntax.call(
                "atan2", Syntax.call("sin", difference("phi", a, b)), Syntax.call("cos", difference("phi", a, b)));
    }

    private static Syntax difference(String function, Syntax a, Syntax b) {
        return Syntax.call("+", Syntax.call(function, a), Syntax.call("-", Syntax.call(function, b)));
    }

    private static Syntax ratio(Syntax a, Syntax b) {
        return Syntax.call("*", a, Syntax.call("/", b));
    }

    private static Syntax square(Syntax a) {
        return Syntax.call("^", a, new Syntax.Literal(2));
    }

    private List<Value> arguments() {
        expect("(");
        List<Value> arguments = new ArrayList<>();
        while (!take(")")) {
            if (!arguments.isEmpty()) {
                expect(",");
            }
            arguments.add(sum());
        }
        return arguments;
    }

    private Syntax number(Value value) {
        if (value.kind == Kind.VECTOR) {
            throw error(
                    "a bare name or four-vector stands where a number is needed; names from C++ blocks cannot be used");
        }
        return value.syntax;
    }

    private static Value negated(Value value) {
        return value.kind == Kind.INTEGER
                ? integer(-whole(value))
                : new Value(Syntax.call("-", value.syntax), value.kind);
    }

    private static boolean areIntegers(Value a, Value b) {
        return a.kind == Kind.INTEGER && b.kind == Kind.INTEGER;
    }

    private static long whole(Value value) {
        return (long) ((Syntax.Literal) value.syntax).value();
    }

    private static Value integer(long value) {
        return new Value(new Syntax.Literal((double) value), Kind.INTEGER);
    }

    private static Value real(String function, Syntax... arguments) {
        return new Value(Syntax.call(function, arguments), Kind.REAL);
    }

    private String next() {
        if (tokens.isEmpty()) {
            throw error("unexpected end");
        }
        return tokens.removeFirst();
    }

    private void expect(String symbol) {
        if (!take(symbol)) {
            throw error("expected '" + symbol + "'");
        }
    }

    private boolean take(String symbol) {
        return symbol.equals(tokens.peek()) && tokens.poll() != null;
    }

    private IllegalArgumentException error(String cause) {
        return new IllegalArgumentException("in '" + Names.brief(text) + "': " + cause);
    }
}

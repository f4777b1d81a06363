package org.almin.formula.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.almin.api.Relation;
import org.almin.api.internal.Names;

/** Reads formulas. A mistake is an {@link IllegalArgumentException} that gives the column. */
public final class Parser {
    private static final int DEEPEST = 200;
    private static final int LONGEST = 1_000_000;
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*+");
    private static final Pattern QUOTED = Pattern.compile("`[^`]++`");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\d_]++");
    /** What can follow "not" only if that is the operator, and not a name. */
    private static final Pattern OPERAND = Pattern.compile("(?!(and|or)\\b)[\\p{L}\\d_`(]");
    /** The longer spellings come first. */
    private static final List<String> COMPARISONS = List.of("<=", ">=", "!=", "==", "=", "<", ">");
    /** Functions of a list of objects. Such a call is a name, which the selection gives a value. */
    private static final List<String> OF_LISTS = List.of("count", "sum", "product", "min_dr");

    private final String text;
    private final Matcher matcher;
    private int position;
    private int depth;

    private Parser(String text) {
        // Word processors put their own minus sign and blanks into text that is pasted from them.
        this.text = text.replace('\u2212', '-').replace('\u00a0', ' ');
        matcher = NUMBER.matcher(this.text);
        if (text.length() > LONGEST) {
            throw error("longer than " + LONGEST + " characters");
        }
    }

    public static Syntax formula(String text) {
        Parser parser = new Parser(text);
        Syntax formula = parser.disjunction();
        parser.end();
        return formula;
    }

    /** Reads formulas with commas between them, and returns the text of each. */
    public static List<String> arguments(String text) {
        Parser parser = new Parser(text);
        List<String> arguments = new ArrayList<>();
        do {
            int start = parser.position;
            parser.disjunction();
            arguments.add(parser.text.substring(start, parser.position).strip());
        } while (parser.take(","));
        parser.end();
        return arguments;
    }

    public static Syntax.Comparison comparison(String text) {
        Parser parser = new Parser(text);
        Syntax left = parser.sum();
        Relation relation = parser.take("<=")
                ? Relation.AT_MOST
                : parser.take(">=") ? Relation.AT_LEAST : parser.take("==") || parser.take("=") ? Relation.EQUAL : null;
        if (relation == null) {
            throw parser.error("expected =, <= or >=");
        }
        Syntax right = parser.sum();
        parser.end();
        return new Syntax.Comparison(text.strip(), left, relation, right);
    }

    /** Reads a text for which {@link SoftConstraint#isSoft} holds. */
    public static SoftConstraint softConstraint(String text) {
        return softConstraint(text, UnaryOperator.identity());
    }

    /** Also rewrites both sides. */
    public static SoftConstraint softConstraint(String text, UnaryOperator<Syntax> rewriting) {
        Parser parser = new Parser(text);
        Syntax left = parser.sum();
        if (!parser.take("~")) {
            throw parser.error("expected ~");
        }
        Syntax density = parser.sum();
        parser.end();
        return SoftConstraint.of(text.strip(), rewriting.apply(left), rewriting.apply(density));
    }

    private Syntax disjunction() {
        List<Syntax> terms = new ArrayList<>(List.of(conjunction()));
        while (takeWord("or")) {
            terms.add(conjunction());
        }
        return terms.size() == 1 ? terms.get(0) : new Syntax.Call("or", terms);
    }

    private Syntax conjunction() {
        List<Syntax> terms = new ArrayList<>(List.of(negation()));
        while (takeWord("and")) {
            terms.add(negation());
        }
        return terms.size() == 1 ? terms.get(0) : new Syntax.Call("and", terms);
    }

    private Syntax negation() {
        int negations = 0;
        for (int before = position; takeWord("not"); before = position, negations++) {
            int after = position;
            boolean operator = match(OPERAND);
            position = operator ? after : before;
            if (!operator) {
                break;
            }
        }
        Syntax condition = chain();
        return negations == 0
                ? condition
                : Syntax.call("not", negations % 2 == 1 ? condition : Syntax.call("not", condition));
    }

    /** As in mathematics, a &lt; b &lt; c means that both hold. */
    private Syntax chain() {
        List<Syntax> links = new ArrayList<>();
        Syntax left = sum();
        for (Optional<String> sign = comparisonSign(); sign.isPresent(); sign = comparisonSign()) {
            Syntax right = sum();
            links.add(Syntax.call(sign.get(), left, right));
            left = right;
        }
        return links.isEmpty() ? left : links.size() == 1 ? links.get(0) : new Syntax.Call("and", links);
    }

    private Optional<String> comparisonSign() {
        for (String sign : COMPARISONS) {
            if (take(sign)) {
                return Optional.of(sign.equals("==") ? "=" : sign);
            }
        }
        return Optional.empty();
    }

    private boolean takeWord(String word) {
        int before = position;
        boolean found = match(WORD) && matcher.group().equals(word);
        position = found ? position : before;
        return found;
    }

    private Syntax sum() {
        List<Syntax> terms = new ArrayList<>(List.of(product()));
        for (boolean plus = take("+"); plus || take("-"); plus = take("+")) {
            terms.add(plus ? product() : Syntax.call("-", product()));
        }
        return terms.size() == 1 ? terms.get(0) : new Syntax.Call("+", terms);
    }

    private Syntax product() {
        List<Syntax> factors = new ArrayList<>(List.of(signed()));
        for (boolean times = take("*"); times || take("/"); times = take("*")) {
            factors.add(times ? signed() : Syntax.call("/", signed()));
        }
        return factors.size() == 1 ? factors.get(0) : new Syntax.Call("*", factors);
    }

    private Syntax signed() {
        if (++depth > DEEPEST) {
            throw error("nested more than " + DEEPEST + " deep");
        }
        Syntax result = take("-") ? Syntax.call("-", signed()) : take("+") ? signed() : power();
        depth--;
        return result;
    }

    private Syntax power() {
        Syntax base = atom();
        return take("^") || take("**") ? Syntax.call("^", base, signed()) : base;
    }

    private Syntax atom() {
        if (take("(")) {
            return closed(disjunction());
        }
        if (match(NUMBER)) {
            double value = Double.parseDouble(matcher.group());
            if (Double.isInfinite(value)) {
                throw error("the number is too large");
            }
            return new Syntax.Literal(value);
        }
        String name = name();
        if (!take("(")) {
            return new Syntax.Name(name);
        }
        int start = position;
        List<Syntax> arguments = new ArrayList<>();
        do {
            arguments.add(disjunction());
        } while (take(","));
        if (!Character.isLetter(name.charAt(0))) {
            throw error("'" + Names.brief(name) + "' is no function");
        }
        if (name.equals("bit") && arguments.size() == 2) {
            // Only the selection can read all 64 bits of a cell, so this is a name too.
            return closed(
                    new Syntax.Name("bit(" + text.substring(start, position).strip() + ")"));
        }
        return closed(
                OF_LISTS.contains(name) && arguments.size() == 1 && arguments.get(0) instanceof Syntax.Name list
                        ? new Syntax.Name(name + "(" + list.name() + ")")
                        : new Syntax.Call(name, arguments));
    }

    /** A name has parts that are joined by points, each with any indices. An index may be a formula, which stays text within the name. */
    private String name() {
        if (match(QUOTED)) {
            return matcher.group().replace("`", "");
        }
        if (!match(IDENTIFIER)) {
            throw error("expected a number, a name or '('");
        }
        int start = matcher.start();
        while (true) {
            if (text.startsWith("[", position)) {
                position++;
                disjunction();
                if (!take("]")) {
                    throw error("expected ']'");
                }
            } else if (text.startsWith(".", position)
                    && matcher.usePattern(IDENTIFIER)
                            .region(position + 1, text.length())
                            .lookingAt()) {
                position = matcher.end();
            } else {
                return text.substring(start, position);
            }
        }
    }

    private Syntax closed(Syntax inner) {
        if (!take(")")) {
            throw error("expected ')'");
        }
        return inner;
    }

    private void end() {
        skipBlanks();
        if (position < text.length()) {
            throw error("unexpected '" + text.charAt(position) + "'"
                    + ("&|!".indexOf(text.charAt(position)) >= 0 ? "; write and, or, not" : ""));
        }
    }

    private boolean match(Pattern pattern) {
        skipBlanks();
        boolean found =
                matcher.usePattern(pattern).region(position, text.length()).lookingAt();
        position = found ? matcher.end() : position;
        return found;
    }

    private boolean take(String symbol) {
        skipBlanks();
        boolean found = text.startsWith(symbol, position);
        position += found ? symbol.length() : 0;
        return found;
    }

    private void skipBlanks() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
    }

    private IllegalArgumentException error(String cause) {
        return new IllegalArgumentException("in '" + Names.brief(text) + "', column " + (position + 1) + ": " + cause);
    }
}

package org.almin.formula.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.almin.api.internal.Names;
import org.almin.codegen.internal.graph.Graph;

/**
 * A constraint such as {@code m(w) ~ gauss(80.4, 2.1)}, which adds a term to the objective and forbids nothing.
 *
 * @param width the standard deviation of a Gaussian, or the full width of a Breit-Wigner
 */
public record SoftConstraint(String text, Syntax left, Shape shape, Syntax centre, Syntax width) {
    private static final Pattern WITH_ERROR = Pattern.compile("([^<>=]++)==?([^<>=]+)\\+-([^<>=]++)");

    /** The densities that may follow the tilde. */
    public enum Shape {
        GAUSS,
        BREIT_WIGNER
    }

    /** Tells whether an entry of {@code subject_to} is a soft constraint, and not one for {@link Parser#comparison}. */
    public static boolean isSoft(String text) {
        return text.replaceAll("`[^`]*+`", "").contains("~");
    }

    /** Returns a warning if a constraint has "+-", which looks like an error but only subtracts. */
    public static Optional<String> plusMinusWarning(String text) {
        if (!text.contains("+-")) {
            return Optional.empty();
        }
        Matcher parts = WITH_ERROR.matcher(text);
        String meant = parts.matches()
                ? parts.group(1).strip() + " ~ gauss(" + parts.group(2).strip() + ", "
                        + parts.group(3).strip() + ")"
                : "LEFT ~ gauss(MEAN, SIGMA)";
        return Optional.of(
                "in '" + Names.brief(text) + "', +- subtracts; for a value with an error write '" + meant + "'");
    }

    static SoftConstraint of(String text, Syntax left, Syntax density) {
        List<Syntax> gauss = density.argumentsOf("gauss");
        List<Syntax> arguments = gauss.isEmpty() ? density.argumentsOf("breit_wigner") : gauss;
        if (arguments.size() != 2) {
            throw new IllegalArgumentException("in '" + Names.brief(text)
                    + "': ~ must be followed by gauss(MEAN, SIGMA) or breit_wigner(MASS, WIDTH)");
        }
        Syntax width = arguments.get(1);
        if (isNumber(width) && Scope.of(new Graph(), Map.of()).lower(width).constant() <= 0) {
            throw new IllegalArgumentException("in '" + Names.brief(text) + "': the width must be positive");
        }
        return new SoftConstraint(
                text, left, gauss.isEmpty() ? Shape.BREIT_WIGNER : Shape.GAUSS, arguments.get(0), width);
    }

    /** Returns how many widths the left side lies above the centre. */
    public Syntax distance() {
        return Syntax.call("*", Syntax.call("+", left, Syntax.call("-", centre)), Syntax.call("/", width));
    }

    /** Returns -2 log(density / its peak). A chi-square gains this, and a negative log-likelihood half of it. */
    public Syntax term() {
        return termAt(distance());
    }

    /** Returns the same for any distance in widths. */
    public Syntax termAt(Syntax distance) {
        Syntax squared = Syntax.call("^", distance, new Syntax.Literal(2));
        return shape == Shape.GAUSS
                ? squared
                : times(2, Syntax.call("log", Syntax.call("+", new Syntax.Literal(1), times(4, squared))));
    }

    private static Syntax times(double factor, Syntax formula) {
        return Syntax.call("*", new Syntax.Literal(factor), formula);
    }

    private static boolean isNumber(Syntax formula) {
        return formula instanceof Syntax.Call call
                ? call.arguments().stream().allMatch(SoftConstraint::isNumber)
                : formula instanceof Syntax.Literal;
    }
}

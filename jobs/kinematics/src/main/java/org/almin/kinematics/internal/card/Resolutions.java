package org.almin.kinematics.internal.card;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.pipeline.Reference;

/** The entries of a card's [resolution]. A component has a Gaussian error or a transfer function. */
public final class Resolutions {
    /** The key of a missing momentum's entry that correlates x and y. */
    public static final String CORRELATION = "correlation";
    /** The key of a missing momentum's entry that makes its errors those of the recoil. It is there only if it is true. */
    public static final String RECOIL = "recoil";
    /** The polar angle. It is a particle's own name only in an entry that has it as a key, since it may be a column. */
    public static final String THETA = "theta";
    /** A particle's entry has one of these, one of {@link #POLAR}, and phi. */
    public static final List<String> SIZES = List.of("pt", "e", "p");

    public static final List<String> POLAR = List.of("eta", THETA);
    /** Starts the name of a fitted value in a transfer function. */
    public static final String FITTED = "fitted.";

    public static final List<String> OF_PARTICLE = List.of("pt", "eta", "phi", "m", "e", "p", "px", "py", "pz");
    public static final List<String> OF_MISSING = List.of("x", "y", "pt", "phi");
    /** The names in an entry that do not stand for columns. */
    private static final Set<String> OWN_NAMES = Stream.concat(OF_PARTICLE.stream(), OF_MISSING.stream())
            .flatMap(name -> Stream.of(name, FITTED + name, FITTED + THETA, "fixed", "unmeasured"))
            .collect(Collectors.toSet());
    /** The function that marks a transfer function. No formula can spell it. */
    private static final String DENSITY = "#density";

    private Resolutions() {}

    /** Marks a density as a transfer function. */
    public static Syntax transfer(Syntax density) {
        return Syntax.call(DENSITY, density);
    }

    /** Writes the name theta as a formula of eta. */
    public static Syntax withTheta(Syntax formula) {
        if (formula instanceof Syntax.Call call && !Momenta.takesParticles(call)) {
            return new Syntax.Call(
                    call.function(),
                    call.arguments().stream().map(Resolutions::withTheta).toList());
        }
        return formula.equals(new Syntax.Name(THETA))
                ? Syntax.call(
                        "*",
                        new Syntax.Literal(2),
                        Syntax.call("atan", Syntax.call("exp", Syntax.call("-", new Syntax.Name("eta")))))
                : formula;
    }

    /** Returns the density, if a component's resolution is a transfer function. */
    public static Optional<Syntax> density(Syntax resolution) {
        return resolution.argumentsOf(DENSITY).stream().findFirst();
    }

    /** Returns what a resolution reads from the event, besides the values of its own particle. */
    public static Stream<Reference> referencesIn(Syntax resolution, Topology topology) {
        return Momenta.measured(topology)
                .referencesIn(resolution)
                .filter(reference -> !OWN_NAMES.contains(reference.text()));
    }

    private static Stream<String> columnsIn(Syntax resolution) {
        return Momenta.numbersIn(resolution).filter(name -> !OWN_NAMES.contains(name));
    }

    /** Tells whether a component has a standard deviation. */
    public static boolean isGaussian(Syntax resolution) {
        return !resolution.equals(CardSpec.FIXED)
                && !resolution.equals(CardSpec.UNMEASURED)
                && density(resolution).isEmpty();
    }

    /** Turns the fields that a list's formula reads into those of the object that a label has taken. */
    public static Syntax ofLabel(Syntax formula, String label) {
        if (formula instanceof Syntax.Call call) {
            return Momenta.takesParticles(call)
                    ? call
                    : new Syntax.Call(
                            call.function(),
                            call.arguments().stream()
                                    .map(part -> ofLabel(part, label))
                                    .toList());
        }
        return columnsIn(formula)
                .<Syntax>map(field -> new Syntax.Name(label + "." + field))
                .findFirst()
                .orElse(formula);
    }
}

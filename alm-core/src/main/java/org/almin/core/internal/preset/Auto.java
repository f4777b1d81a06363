package org.almin.core.internal.preset;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.almin.api.Derivatives;
import org.almin.api.Evaluator;
import org.almin.api.Offer.Role;
import org.almin.api.Options;
import org.almin.api.Preset;
import org.almin.api.Problem;
import org.almin.api.Trait;
import org.almin.api.internal.Names;
import org.almin.core.internal.spec.Spec;

/** The default solver. It knows no backend, only the roles that backends offer to play. */
public final class Auto implements Preset {
    public static final String ID = "auto";

    /** A basin that draws a third of all starts is then missed once in a hundred problems. */
    private static final int STARTS = 12;
    /** Beyond this many parameters a dense iteration is slow, and scattered starts cover next to nothing. */
    private static final int MOST_EXPLORED = 50;

    /** With gradients, {@code alm} solves nine problems in ten within a tenth of these calls. */
    private static final int LAST_RESORT_CALLS = 15_000;

    /** For a warning: the backend to install for each role. */
    private static final Map<Role, String> SHIPPED = new EnumMap<>(Map.of(
            Role.CONIC, "conic", Role.LOCAL, "reduced-gradient", Role.SMOOTH, "migrad", Role.NON_SMOOTH, "combi"));

    private final Offers offers;

    public Auto(Offers offers) {
        this.offers = offers;
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "The default: the fastest backend that suits the problem, then restarts and other backends where it needs them";
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.RETRIES_FAILURES);
    }

    @Override
    public List<String> warnings() {
        List<String> missing = SHIPPED.entrySet().stream()
                .filter(role -> !offers.fill(role.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        return missing.isEmpty()
                ? List.of()
                : List.of("auto works without " + Names.list(missing)
                        + " (not installed), so it may be slower or less sure");
    }

    /** Returns the spec for a plain function of one parameter. */
    @Override
    public String spec(Options options) {
        Problem plain = Problem.builder().parameter("x", 0).minimize(x -> 0).build();
        return spec(options, plain, plain.newEvaluator());
    }

    @Override
    public String spec(Options options, Problem problem, Evaluator evaluator) {
        List<Spec> general = general(problem, evaluator);
        List<Spec> conic = evaluator.conicForm().isPresent() ? offers.specs(Role.CONIC, problem) : List.of();
        return fallback(join(conic, general.isEmpty() ? List.of(offers.defaultMinimizer()) : general))
                .toString();
    }

    private List<Spec> general(Problem problem, Evaluator evaluator) {
        List<Spec> local = offers.specs(Role.LOCAL, problem);
        List<Spec> smooth = offers.specs(Role.SMOOTH, problem);
        List<Spec> nonSmooth = offers.specs(Role.NON_SMOOTH, problem);
        List<Spec> restarted = restarted(STARTS, List.of(local));
        List<Spec> augmented = augmented(smooth, local);
        boolean constrained = !problem.constraints().isEmpty();
        if (evaluator.offersStarts()) {
            List<Spec> further = orElse(offers.specs(Role.FURTHER_START, problem), local);
            List<Spec> first = orElse(offers.specs(Role.FIRST_START, problem), further);
            return join(
                    restarted(Math.max(STARTS, 2 * evaluator.usefulStarts()), List.of(first, further)),
                    augmented(smooth, further));
        }
        if (problem.residuals() > 0) {
            // A fit is started where its author expects the answer, so it is restarted only after a failure.
            return join(join(local, restarted), join(constrained ? augmented : smooth, nonSmooth));
        }
        if (constrained) {
            return join(
                    explored(problem, local),
                    limited(
                            problem,
                            join(
                                    augmented,
                                    nonSmooth.stream()
                                            .map(minimizer -> Spec.of("alm", minimizer))
                                            .toList())));
        }
        // With exact second derivatives a further start costs a few dozen calls, and without them as many as a user may
        // be willing to wait for.
        boolean cheap = problem.derivatives() == Derivatives.SECOND && problem.dimension() <= MOST_EXPLORED;
        return join(cheap ? explored(problem, local) : local, join(nonSmooth, smooth));
    }

    /** Puts each minimizer inside {@code alm}, and lets a local method finish its answer. */
    private static List<Spec> augmented(List<Spec> minimizers, List<Spec> finishers) {
        return minimizers.stream()
                .map(minimizer -> Spec.of("alm", minimizer))
                .map(alm -> finishers.isEmpty() ? alm : Spec.of("chain", alm, fallback(finishers)))
                .toList();
    }

    private List<Spec> explored(Problem problem, List<Spec> local) {
        if (local.isEmpty()) {
            return local;
        }
        List<Spec> further = orElse(offers.specs(Role.EXPLORATION, problem), local);
        return List.of(new Spec(
                "explore",
                Stream.of(local, further).map(Auto::fallback).distinct().toList(),
                problem.dimension() <= MOST_EXPLORED ? Map.of() : Map.of("calls", "0")));
    }

    /** After many starts have failed, the problem is most likely infeasible, and the last resorts must not take a million calls to agree. */
    private static List<Spec> limited(Problem problem, List<Spec> specs) {
        int calls = LAST_RESORT_CALLS * (problem.hasGradients() ? 1 : Math.min(problem.dimension() + 1, MOST_EXPLORED));
        return specs.stream().map(spec -> limited(spec, calls)).toList();
    }

    private static Spec limited(Spec spec, int calls) {
        return spec.name().equals("alm")
                ? spec.withDefaults(Map.of("max_calls", "" + calls))
                : new Spec(
                        spec.name(),
                        spec.arguments().stream()
                                .map(part -> limited(part, calls))
                                .toList(),
                        spec.options());
    }

    private static List<Spec> restarted(int starts, List<List<Spec>> solvers) {
        List<Spec> filled = solvers.stream()
                .filter(steps -> !steps.isEmpty())
                .map(Auto::fallback)
                .distinct()
                .toList();
        return filled.isEmpty() ? List.of() : List.of(new Spec("multistart", filled, Map.of("starts", "" + starts)));
    }

    private static Spec fallback(List<Spec> steps) {
        return steps.size() == 1 ? steps.get(0) : new Spec("fallback", steps, Map.of());
    }

    private static List<Spec> orElse(List<Spec> preferred, List<Spec> other) {
        return preferred.isEmpty() ? other : preferred;
    }

    private static List<Spec> join(List<Spec> first, List<Spec> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
